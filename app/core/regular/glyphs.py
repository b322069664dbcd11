"""The signs and letters that spell a regular expression, with no more brackets than it needs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Literal, NamedTuple

from ..grammar import Form, Symbol, terminal
from .expression import Expression
from .labels import letter_runs

POSTFIXES = {"star": "*", "plus": "⁺", "option": "?"}
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
SHORTEST_POWER = 5
LONGEST_RANGE = 1000
ALL_CHARACTERS = 90  # an alphabet so large is likely that of a dot or of [^…]


class Glyph(NamedTuple):
    """A member is a letter within a class. A leaf is a letter or a class that is left for the caller to write."""

    kind: Literal["sign", "union", "epsilon", "letter", "member", "leaf"]
    text: str = ""
    leaf: Expression | None = None


OPEN, CLOSE = Glyph("sign", "("), Glyph("sign", ")")


@dataclass(frozen=True)
class Speller:
    """With an `alphabet`, a large class is Σ or [^…]. If it `is_flat`, (ab)c is abc, as if it were the same tree."""

    alphabet: Form = ()
    is_flat: bool = False
    keeps_leaves: bool = False
    smallest_sigma: int = 8  # a smaller alphabet is clearer as a class

    def glyphs(self, expression: Expression, is_factor: bool = False) -> Iterator[Glyph]:
        """From left to right, at a cost in proportion to those that are taken."""
        is_bracketed = is_factor and expression.operator == "union"
        pending = [iter((OPEN, expression, CLOSE) if is_bracketed else (expression,))]
        while pending:
            part = next(pending[-1], None)
            if part is None:
                pending.pop()
            elif isinstance(part, Glyph):
                yield part
            else:
                pending.append(self._parts(part))

    def _parts(self, node: Expression) -> Iterator[Expression | Glyph]:
        if node.letters:
            yield from (Glyph("leaf", leaf=node),) if self.keeps_leaves else self.letters(node.letters)
        elif not node.operands:
            yield Glyph("epsilon", "ε") if node.is_nullable else Glyph("sign", "∅")
        elif node.operator in POSTFIXES:
            yield from _base(node.operands[0])
            yield Glyph("sign", POSTFIXES[node.operator])
        elif node.operator == "union":
            for rank, operand in enumerate(node.operands):
                yield from (Glyph("union"),) if rank else ()
                yield from self._within(node, operand)
        else:
            for operand, run in groupby(node.operands):
                count = len(list(run))
                if count >= SHORTEST_POWER and not self.keeps_leaves:
                    yield from (*_base(operand), Glyph("sign", str(count).translate(RAISED)))
                else:
                    yield from self._within(node, operand) * count

    def _within(self, node: Expression, operand: Expression) -> tuple[Expression | Glyph, ...]:
        is_bracketed = not self.is_flat if operand.operator == node.operator else operand.operator == "union"
        return (OPEN, operand, CLOSE) if is_bracketed else (operand,)

    def letters(self, letters: Form) -> Iterator[Glyph]:
        """Any one of these."""
        if len(letters) == 1:
            yield Glyph("letter", letters[0].name)
            return
        is_large = len(letters) >= self.smallest_sigma and 2 * len(letters) > len(self.alphabet) > 0
        if is_large and self._whole.issuperset(letters):
            others = sorted(self._whole.difference(letters), key=lambda letter: letter.name)
            if not others and terminal("Σ") not in self._whole:
                yield Glyph("sign", "Σ")
                return
            if others and len(self.alphabet) > ALL_CHARACTERS:
                yield from (Glyph("sign", "[^"), *members(tuple(others)), Glyph("sign", "]"))
                return
        yield from (Glyph("sign", "["), *members(letters), Glyph("sign", "]"))

    @cached_property
    def _whole(self) -> frozenset[Symbol]:
        return frozenset(self.alphabet)


def members(letters: Form) -> Iterator[Glyph]:
    """What stands between the brackets of a class."""
    for run in _code_runs(letters) if len(letters) > ALL_CHARACTERS else letter_runs(letters):
        first, last = (Glyph("member", letter.name) for letter in (run[0], run[-1]) if letter)
        yield from (first, Glyph("sign", "-"), last) if len(run) > 1 else (first,)


def _code_runs(letters: Form) -> Iterator[Sequence[Symbol | None]]:
    """Runs of any characters that follow one another, and not only of digits or Latin letters."""
    offsets = (ord(each.name) - rank if len(each.name) == 1 else None for rank, each in enumerate(letters))
    for offset, group in groupby(zip(offsets, letters, strict=True), lambda pair: pair[0]):
        run = [letter for _offset, letter in group]
        is_range = offset is not None and 4 < len(run) < LONGEST_RANGE
        yield from [run] if is_range else ([letter] for letter in run)


def _base(operand: Expression) -> tuple[Expression | Glyph, ...]:
    """`(a*)*` and `(a⁺)?` keep their brackets: to a programmer, two signs in a row mean something else."""
    return (OPEN, operand, CLOSE) if operand.operands else (operand,)
