"""The LL(1) table and its conflicts.

Aho, Lam, Sethi and Ullman, "Compilers: principles, techniques, and tools", algorithm 4.31.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from ..grammar import Grammar, Rule, Symbol
from ..limits import Limit
from ..sets import Sets

Row = dict[Symbol, tuple[Rule, ...]]
ConflictKind = Literal["first-first", "first-follow", "follow-follow"]


def build_table(grammar: Grammar, sets: Sets) -> LL1Table:
    """For each rule A → α, add A → α to M[A, a]:

    1. for each terminal a in FIRST(α);
    2. if α derives ε, for each a in FOLLOW(A), the end marker included.

    `Sets.predict` gives the lookaheads of both clauses.
    """
    rows: dict[Symbol, Row] = {}
    entries = 0
    for head, rules in grammar.rules_of.items():
        row: dict[Symbol, list[Rule]] = {}
        for rule in rules:
            lookaheads = sets.alphabet.members(sets.predict(rule))
            Limit.CELLS.check(entries := entries + len(lookaheads))
            for lookahead in lookaheads:
                row.setdefault(lookahead, []).append(rule)
        rows[head] = {lookahead: tuple(cell) for lookahead, cell in row.items()}
    return LL1Table(grammar, sets, rows)


class LL1Conflict(NamedTuple):
    """A cell with several rules. The kind says through which sets they came there."""

    nonterminal: Symbol
    lookahead: Symbol
    rules: tuple[Rule, ...]
    kind: ConflictKind


@dataclass(frozen=True)
class LL1Table:
    """The predictive parsing table: M[A, a] is `rows[A][a]`. The grammar is LL(1) if no cell holds two rules."""

    grammar: Grammar
    sets: Sets
    rows: Mapping[Symbol, Row]  # empty cells are left out

    @cached_property
    def contested(self) -> Mapping[Symbol, int]:
        """For each row with a conflict, the lookaheads whose cell holds several rules, as a bit set."""
        bit = self.sets.alphabet.bit
        found = {}
        for head, row in self.rows.items():
            if conflicts := [bit[lookahead] for lookahead, cell in row.items() if len(cell) > 1]:
                found[head] = sum(conflicts)
        return found

    @property
    def ok(self) -> bool:
        return not self.contested

    @property
    def conflict_count(self) -> int:
        return sum(bits.bit_count() for bits in self.contested.values())

    def expected(self, nonterminal: Symbol) -> tuple[Symbol, ...]:
        """The lookaheads that have a rule in this row, in the alphabet's order."""
        return tuple(sorted(self.rows[nonterminal], key=self.sets.alphabet.bit.__getitem__))

    def conflicts(self) -> Iterator[LL1Conflict]:
        for nonterminal, bits in self.contested.items():
            for lookahead in self.sets.alphabet.members(bits):
                yield self.conflict(nonterminal, lookahead)

    def conflict(self, nonterminal: Symbol, lookahead: Symbol) -> LL1Conflict:
        rules = self.rows[nonterminal][lookahead]
        kinds: tuple[ConflictKind, ...] = ("follow-follow", "first-follow", "first-first")
        bit, first = self.sets.alphabet.bit[lookahead], self._first
        through_first = len([rule for rule in rules if first[rule.number] & bit])
        return LL1Conflict(nonterminal, lookahead, rules, kinds[min(through_first, 2)])

    @cached_property
    def _first(self) -> dict[int, int]:
        """FIRST of the right side of each rule in a row with a conflict, by its number."""
        rules = (rule for head in self.contested for rule in self.grammar.rules_of[head])
        return {rule.number: self.sets.first_of(rule.right)[0] for rule in rules}

    def comes_through_first(self, rule: Rule, lookahead: Symbol) -> bool:
        return bool(self.sets.first_of(rule.right)[0] & self.sets.alphabet.bit[lookahead])
