"""Nullable, FIRST and FOLLOW by fixed-point iteration: passes over the rules, in order, until one adds nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from ..grammar import END, Grammar, Rule, Symbol
from ..sets import Sets

Round = Mapping[Symbol, int]
"""A bit set for each non-terminal, as it stands after a pass."""


def epsilon_bit(sets: Sets) -> int:
    """The bit that stands for ε in a round, just above the alphabet's."""
    return 1 << len(sets.alphabet.symbols)


def _passes(grammar: Grammar, found: dict[Symbol, int], apply: Callable[[Rule], None]) -> Iterator[Round]:
    """The sets after each pass. What a pass adds is used at once. The last round repeats the one before it."""
    while True:
        before = dict(found)
        for rule in grammar.rules:
            apply(rule)
        yield dict(found)
        if found == before:
            return


def nullable_rounds(grammar: Grammar, sets: Sets) -> Iterator[Round]:
    found, epsilon = dict.fromkeys(grammar.nonterminals, 0), epsilon_bit(sets)

    def apply(rule: Rule) -> None:
        # X is nullable if X → Y1 … Yn and every Yi is; n may be 0.
        if all(found.get(symbol) for symbol in rule.right):
            found[rule.head] = epsilon

    return _passes(grammar, found, apply)


def first_rounds(grammar: Grammar, sets: Sets, epsilon_inside: bool) -> Iterator[Round]:
    """FIRST after each pass.

    With ε inside FIRST, the passes find the nullable symbols too; otherwise those are known beforehand.
    """
    found, epsilon = dict.fromkeys(grammar.nonterminals, 0), epsilon_bit(sets)

    def apply(rule: Rule) -> None:
        for symbol in rule.right:
            own = sets.alphabet.bit[symbol] if symbol.is_terminal else found[symbol]
            found[rule.head] |= own & ~epsilon  # clauses 1a and 1b
            if not (own & epsilon if epsilon_inside else symbol in sets.nullable):
                return
        if epsilon_inside:
            found[rule.head] |= epsilon  # clauses 1c and 2

    return _passes(grammar, found, apply)


def follow_rounds(grammar: Grammar, sets: Sets, end_follows_axiom: bool) -> Iterator[Round]:
    found = dict.fromkeys(grammar.nonterminals, 0)
    if end_follows_axiom:
        found[grammar.start] = sets.alphabet.bit[END]  # clause 1

    def apply(rule: Rule) -> None:
        after = found[rule.head]  # clauses 3 and 4, for as long as the rest of the rule can vanish
        for symbol in reversed(rule.right):
            if not symbol.is_terminal:
                found[symbol] |= after
            after = sets.first_bits[symbol] | (after if symbol in sets.nullable else 0)  # clause 2

    return _passes(grammar, found, apply)
