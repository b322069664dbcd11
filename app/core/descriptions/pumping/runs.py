"""Words whose exponents are linear forms, such as aᵏ⁻ʲ (ab)ᵏ."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...grammar import Form, Symbol
from ...limits import Limit
from ..linear import LinearForm, Unknown
from ..patterns import Swap, exchanged, primitive_root


class Run(NamedTuple):
    """The first `length` letters of cycle cycle cycle… No shorter word has the cycle as a power.

    The coefficients of the length are multiples of the period, so the constant alone tells where the last cycle stops.
    """

    cycle: Form
    length: LinearForm

    @property
    def period(self) -> int:
        return len(self.cycle)

    @property
    def repeats(self) -> LinearForm:
        """How many whole cycles it holds."""
        return self.length // self.period

    @property
    def remainder(self) -> Form:
        """What follows them."""
        return self.cycle[: self.length.constant % self.period]

    def until(self, offset: LinearForm) -> Run:
        return Run(self.cycle, offset)

    def after(self, offset: LinearForm) -> Run:
        turn = offset.constant % self.period
        return Run(self.cycle[turn:] + self.cycle[:turn], self.length - offset)

    @property
    def next_cycle(self) -> Form:
        """That of a run which would carry it on."""
        return self.after(self.length).cycle


SymbolicWord = tuple[Run, ...]
"""Wherever one is used, the assumptions imply that no length is negative."""


def constant(value: int) -> LinearForm:
    return LinearForm((), value)


def power(letters: Form, exponent: LinearForm) -> SymbolicWord:
    if not letters:
        return ()
    return concatenated([Run(primitive_root(letters), exponent * len(letters))])


def fixed(letters: Form) -> SymbolicWord:
    return concatenated(Run((letter,), constant(1)) for letter in letters)


def concatenated(*words: Iterable[Run]) -> SymbolicWord:
    """With no run that is plainly empty, or that carries on its neighbour."""
    merged: list[Run] = []
    for run in (run for word in words for run in word):
        is_short = not run.length.terms and run.period > 1 and run.length.constant < 2 * run.period
        for part in [Run((letter,), constant(1)) for letter in letters_of((run,))] if is_short else [run]:
            if merged and merged[-1].next_cycle == part.cycle:
                last = merged.pop()
                part = last.until(last.length + part.length)
            if part.length != LinearForm():
                merged.append(part)
    return tuple(merged)


def is_fixed(word: SymbolicWord) -> bool:
    return not any(run.length.terms for run in word)


def is_long(word: SymbolicWord) -> bool:
    """Whether a fixed word is too long to be spelt out, as a description's large numbers can make it."""
    return length(word).constant > Limit.TOKENS.most


def letters_of(word: SymbolicWord) -> Form:
    """Of a fixed word."""
    return tuple(letter for run in word for letter in run.cycle * run.repeats.constant + run.remainder)


def length(word: SymbolicWord) -> LinearForm:
    return sum((run.length for run in word), LinearForm())


def letter_count(word: SymbolicWord, letter: Symbol) -> LinearForm:
    return sum((run.repeats * run.cycle.count(letter) + run.remainder.count(letter) for run in word), LinearForm())


def mirrored(word: SymbolicWord) -> SymbolicWord:
    return tuple(Run(run.next_cycle[::-1], run.length) for run in reversed(word))


def swapped(word: SymbolicWord, swap: Swap) -> SymbolicWord:
    return tuple(Run(tuple(exchanged(letter, swap) for letter in run.cycle), run.length) for run in word)


def whole_runs(word: SymbolicWord, part: str) -> list[SymbolicWord]:
    """The prefixes, the suffixes or the factors that cut no run."""
    starts = [0] if part == "prefix" else range(len(word) + 1)
    ends = [len(word)] if part == "suffix" else range(len(word) + 1)
    return [word[start:end] for start in starts for end in ends if start < end]


def substituted(word: SymbolicWord, forms: Mapping[Unknown, LinearForm]) -> SymbolicWord:
    return concatenated(run.until(run.length.substitute(forms)) for run in word)
