"""Make identifiers that are valid in all four target languages, from any text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Hashable, Iterable

LONGEST = 40


def _spelled(character: str) -> str:
    if character == "'":
        return "_prime"
    if character.isascii() or unicodedata.combining(character):
        return character if character.isascii() else ""
    name = unicodedata.name(character, "")
    return name.rpartition(" ")[2].lower() if name.startswith("GREEK") else "_"


def identifier(text: str) -> str:
    """A text as ASCII letters and digits, with underscores between them. It may be empty, or start with a digit."""
    spelled = "".join(map(_spelled, unicodedata.normalize("NFKD", text[:LONGEST])))
    return "_".join(re.findall("[A-Za-z0-9]+", spelled))


class NameAllocator:
    """Gives each thing a name of its own. Two never differ by the case of their first letter alone."""

    def __init__(self, reserved: Iterable[str] = ()) -> None:
        self._taken = set(reserved)
        self._counts: dict[str, int] = {}
        self._given: dict[Hashable, str] = {}

    def of(self, thing: Hashable, wish: str) -> str:
        if thing not in self._given:
            name = wish
            while (folded := name[0].lower() + name[1:]) in self._taken:
                self._counts[wish] = self._counts.get(wish, 1) + 1
                name = f"{wish}_{self._counts[wish]}"
            self._taken.add(folded)
            self._given[thing] = name
        return self._given[thing]
