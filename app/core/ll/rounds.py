"""Nullable, FIRST and FOLLOW by fixed-point iteration: passes over the rules, in order, until one adds nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from itertools import count
from typing import NamedTuple

from ..grammar import END, Grammar, Rule, Symbol
from ..sets import Sets

Round = Mapping[Symbol, int]
"""A bit set for each non-terminal, as it stands after a pass."""


class Addition(NamedTuple):
    """What one use of a rule adds to the set of a symbol, and was not there yet."""

    number: int  # of the pass, from 1
    rule: Rule
    offset: int  # where the reading of the right side stands; its length for ε
    symbol: Symbol
    bits: int


_Contributions = Iterator[tuple[int, Symbol, int]]
"""As a rule is read: an offset, a symbol, and the bits that go into its set."""


def epsilon_bit(sets: Sets) -> int:
    """The bit that stands for ε in a round, just above the alphabet's."""
    return 1 << len(sets.alphabet.symbols)


def _passes(
    grammar: Grammar, found: dict[Symbol, int], read: Callable[[Rule], _Contributions], log: list[Addition] | None
) -> Iterator[Round]:
    """The sets after each pass. What a pass adds is used at once. The last round repeats the one before it."""
    for number in count(1):
        before = dict(found)
        for rule in grammar.rules:
            for offset, symbol, bits in read(rule):
                if log is not None and (new := bits & ~found[symbol]):
                    log.append(Addition(number, rule, offset, symbol, new))
                found[symbol] |= bits
        yield dict(found)
        if found == before:
            return


def nullable_rounds(grammar: Grammar, sets: Sets, log: list[Addition] | None = None) -> Iterator[Round]:
    found, epsilon = dict.fromkeys(grammar.nonterminals, 0), epsilon_bit(sets)

    def read(rule: Rule) -> _Contributions:
        # X is nullable if X → Y1 … Yn and every Yi is; n may be 0.
        if all(found.get(symbol) for symbol in rule.right):
            yield len(rule.right), rule.head, epsilon

    return _passes(grammar, found, read, log)


def first_rounds(
    grammar: Grammar, sets: Sets, epsilon_inside: bool, log: list[Addition] | None = None
) -> Iterator[Round]:
    """FIRST after each pass. A rule is read from left to right.

    With ε inside FIRST, the passes find the nullable symbols too; otherwise those are known beforehand.
    """
    found, epsilon = dict.fromkeys(grammar.nonterminals, 0), epsilon_bit(sets)

    def read(rule: Rule) -> _Contributions:
        for offset, symbol in enumerate(rule.right):
            own = sets.alphabet.bit[symbol] if symbol.is_terminal else found[symbol]
            yield offset, rule.head, own & ~epsilon  # clauses 1a and 1b
            if not (own & epsilon if epsilon_inside else symbol in sets.nullable):
                return
        if epsilon_inside:
            yield len(rule.right), rule.head, epsilon  # clauses 1c and 2

    return _passes(grammar, found, read, log)


def follow_rounds(
    grammar: Grammar, sets: Sets, end_follows_axiom: bool, log: list[Addition] | None = None
) -> Iterator[Round]:
    """FOLLOW after each pass. A rule is read from right to left."""
    found = dict.fromkeys(grammar.nonterminals, 0)
    if end_follows_axiom:
        found[grammar.start] = sets.alphabet.bit[END]  # clause 1

    def read(rule: Rule) -> _Contributions:
        after = found[rule.head]  # clauses 3 and 4, for as long as the rest of the rule can vanish
        for offset, symbol in reversed(list(enumerate(rule.right))):
            if not symbol.is_terminal:
                yield offset, symbol, after
            after = sets.first_bits[symbol] | (after if symbol in sets.nullable else 0)  # clause 2

    return _passes(grammar, found, read, log)
