"""Typeset a regular expression, and its alphabet."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby, islice

from ...core.grammar import Form
from ...core.regular.expression import Expression
from ...core.regular.expression_writing import spelling
from ...core.regular.glyphs import Glyph, members
from ...document import Styled, Text
from ...notation import ELLIPSIS, EPSILON, Notation, formula

LONGEST_SET = 16  # letters; a larger alphabet is shown as a class


def typeset(glyphs: Iterable[Glyph], union: str, most: int, leaf: Callable[[Expression], Text] | None = None) -> Text:
    """At most so many glyphs, then an ellipsis."""
    shown = list(islice(glyphs, most + 1))
    parts: list[Text] = []
    for kind, run in groupby(_spaced(shown[:most]), lambda glyph: glyph.kind):
        if kind in ("letter", "member"):
            parts.append(Styled("terminal", "".join(map(_letter, run))))
        elif kind == "sign":
            parts.append("".join(glyph.text for glyph in run))
        else:
            parts += (leaf(each.leaf) if leaf and each.leaf else EPSILON if each.text else f" {union} " for each in run)
    return formula(*parts, *([ELLIPSIS] if len(shown) > most else []))


def _letter(glyph: Glyph) -> str:
    return glyph.text if _is_long(glyph) and glyph.text.isalnum() else spelling(glyph)


def _is_long(glyph: Glyph) -> bool:
    return glyph.kind in ("letter", "member") and len(glyph.text) > 1


def _spaced(glyphs: list[Glyph]) -> Iterator[Glyph]:
    """A blank parts a letter of several characters from the next."""
    for before, glyph in zip([Glyph("sign"), *glyphs], glyphs, strict=False):
        if before.kind == glyph.kind and (_is_long(before) or _is_long(glyph)):
            yield Glyph("sign", " ")
        yield glyph


def alphabet(letters: Form, write: Notation) -> Text:
    if len(letters) > LONGEST_SET:
        ordered = tuple(sorted(letters, key=lambda letter: letter.name))
        return "Σ = ", typeset((Glyph("sign", "["), *members(ordered), Glyph("sign", "]")), "", write.most(200))
    return formula("Σ = ", write.braces([write.member(letter) for letter in letters]))
