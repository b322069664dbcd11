"""Derivations in a grammar of any type: each move replaces one occurrence of a left side."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..grammar import Form, Rule, Symbol


class Move(NamedTuple):
    """A derivation step: a rule, applied at a position."""

    rule: Rule
    position: int  # of the left side in the form, from 0

    @property
    def taken(self) -> range:
        """The places of the left side, before the move."""
        return range(self.position, self.position + len(self.rule.left))

    @property
    def given(self) -> range:
        """The places of the right side, after the move."""
        return range(self.position, self.position + len(self.rule.right))

    def fits(self, form: Form) -> bool:
        return form[self.position : self.taken.stop] == self.rule.left

    def apply(self, form: Form) -> Form:
        return form[: self.position] + self.rule.right + form[self.taken.stop :]


def replay(source: Form, moves: Iterable[Move]) -> Iterator[Sequence[Symbol]]:
    """The source, then the form after each move. One list is rewritten in place: copy what must last."""
    form = list(source)
    yield form
    for move in moves:
        form[move.position : move.taken.stop] = move.rule.right
        yield form


def shared_prefix(one: Sequence[object], other: Sequence[object]) -> int:
    """The length of the longest common prefix."""
    differences = (index for index, (mine, theirs) in enumerate(zip(one, other, strict=False)) if mine != theirs)
    return next(differences, min(len(one), len(other)))


class FormEncoding:
    """Forms as strings, a character a symbol: Python then finds, cuts and hashes them at the speed of C."""

    def __init__(self, symbols: Iterable[Symbol]) -> None:
        self._symbols = tuple(dict.fromkeys(symbols))
        self._letters = {symbol: chr(index) for index, symbol in enumerate(self._symbols)}

    def write(self, form: Iterable[Symbol]) -> str:
        return "".join([self._letters[symbol] for symbol in form])

    def read(self, text: str) -> Form:
        return tuple([self._symbols[ord(letter)] for letter in text])


def occurrences(part: str, text: str, start: int = 0, stop: int | None = None) -> Iterator[int]:
    """Where the part starts in the text, overlaps included."""
    position = text.find(part, start, stop)
    while position >= 0:
        yield position
        position = text.find(part, position + 1, stop)
