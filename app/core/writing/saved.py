"""A saved file: the text as typed, then a last line with the format's version and the reading choices.

    # Syntagme 1 {"epsilon": "e"}
    # Syntagme 2 {"subject": "automaton"}

Coming last, that line moves no other: an error keeps its line number. Version 2 names its subject. A grammar is still
saved in version 1, which every release opens, unless it has a choice that version 1 would pass over.

Version 3 is only for a grammar with tokens. Their definitions, then the text to cut, stand as typed between the two,
each under a line of its own. Either may be absent.

    # Syntagme lexer
    nb = [0-9]+
    # Syntagme word
    1+22
    # Syntagme 3 {"subject": "grammar"}
"""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from typing import NamedTuple

from ..problems import InputError, Place, Problem
from ..reading.source import LINE_END
from ..shallow_json import read_json

VERSIONS = ("1", "2", "3")
LEXER, WORD = _SECTIONS = ("lexer", "word")  # among the choices
UNNAMED = "grammar"  # the subject of version 1
_FIRST_CHOICES = ("start", "end", "epsilon", "whole", "split", "terminals", "nonterminals", "bar", "indent", "literal")
_HEADINGS = {
    name: re.compile(rf"(?:\A|\r\n?|\n)[^\S\r\n]*+#\sSyntagme\s{name}[^\S\r\n]*+(?:\r\n?|\n)") for name in _SECTIONS
}
_TRAILER = re.compile(r"# Syntagme ([0-9]+)(?: (\{.*))?")


class SavedFile(NamedTuple):
    """What a file holds: the text as typed, the reading choices, and the name of the subject."""

    text: str
    choices: dict[str, str]
    subject: str


def join(text: str, choices: Mapping[str, str], subject: str = UNNAMED) -> str:
    """The file of a text. Blank choices are left out."""
    chosen = {name: value for name, value in choices.items() if value and (name not in _SECTIONS or value.strip())}
    version = "1" if subject == UNNAMED and all(map(_is_of_version_1, chosen, chosen.values())) else "2"
    text = text.rstrip()
    for name in _SECTIONS:
        if section := chosen.pop(name, ""):  # a text keeps its last line end, which may be a token
            version, text = "3", f"{text}\n# Syntagme {name}\n{section if name == WORD else section.rstrip()}"
    chosen = chosen if version == "1" else {"subject": subject} | chosen
    written = f" {json.dumps(chosen, ensure_ascii=False)}" if chosen else ""
    return f"{text}\n# Syntagme {version}{written}\n"


def _is_of_version_1(name: str, value: str) -> bool:
    if name == "ebnf":
        return value in ("yes", "no")
    return name in _FIRST_CHOICES and not (name == "literal" and "?" in value)


def split(file: str) -> SavedFile:
    """A text with no such last line comes back whole, and names no subject."""
    body = file.rstrip()
    cut = max(body.rfind("\n"), body.rfind("\r")) + 1
    text, last = body[:cut].removesuffix("\n").removesuffix("\r"), body[cut:]
    trailer = _TRAILER.fullmatch(" ".join(last.split()))
    if not trailer:
        return SavedFile(file, {}, "")
    place = Place(len(LINE_END.findall(text)) + 2, 1, len(last))
    if trailer[1] not in VERSIONS:
        raise InputError(Problem("newer-file", place))
    try:
        choices = read_json(trailer[2] or "{}")
    except ValueError:
        choices = None
    if choices is None or not all(isinstance(value, str) and value.isprintable() for value in choices.values()):
        raise InputError(Problem("bad-choices", place))
    for name in reversed(_SECTIONS) if trailer[1] == "3" else ():
        if heading := _HEADINGS[name].search(text):
            text, choices[name] = text[: heading.start()], text[heading.end() :]
    return SavedFile(text, choices, choices.get("subject", UNNAMED))
