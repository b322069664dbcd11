"""The LL(1) table and its conflicts.

Aho, Lam, Sethi and Ullman, "Compilers: principles, techniques, and tools", algorithm 4.31.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from ..collector import collector_paused
from ..grammar import Grammar, Rule, Symbol
from ..limits import Limit
from ..sets import Sets

Row = dict[Symbol, tuple[Rule, ...]]
ConflictKind = Literal["first-first", "first-follow", "follow-follow"]


class Conflict(NamedTuple):
    """A cell with several rules. The kind says through which sets they came there."""

    nonterminal: Symbol
    lookahead: Symbol
    rules: tuple[Rule, ...]
    kind: ConflictKind


@dataclass(frozen=True)
class LL1Table:
    grammar: Grammar
    sets: Sets
    rows: Mapping[Symbol, Row]  # empty cells are left out
    contested: Mapping[Symbol, int]  # for each row with a conflict, the lookaheads concerned

    @property
    def ok(self) -> bool:
        return not self.contested

    @property
    def conflict_count(self) -> int:
        return sum(bits.bit_count() for bits in self.contested.values())

    def expected(self, nonterminal: Symbol) -> tuple[Symbol, ...]:
        """The lookaheads that have a rule in this row, in the alphabet's order."""
        return tuple(sorted(self.rows[nonterminal], key=self.sets.alphabet.bit.__getitem__))

    def conflicts(self) -> Iterator[Conflict]:
        for nonterminal, bits in self.contested.items():
            for lookahead in self.sets.alphabet.members(bits):
                yield self.conflict(nonterminal, lookahead)

    def conflict(self, nonterminal: Symbol, lookahead: Symbol) -> Conflict:
        rules = self.rows[nonterminal][lookahead]
        kinds: tuple[ConflictKind, ...] = ("follow-follow", "first-follow", "first-first")
        bit, first = self.sets.alphabet.bit[lookahead], self._first
        through_first = len([rule for rule in rules if first[rule.number] & bit])
        return Conflict(nonterminal, lookahead, rules, kinds[min(through_first, 2)])

    @cached_property
    def _first(self) -> dict[int, int]:
        """FIRST of the right side of each rule in a row with a conflict, by its number."""
        rules = (rule for head in self.contested for rule in self.grammar.rules_of[head])
        return {rule.number: self.sets.first_of(rule.right)[0] for rule in rules}

    def comes_through_first(self, rule: Rule, lookahead: Symbol) -> bool:
        return bool(self.sets.first_of(rule.right)[0] & self.sets.alphabet.bit[lookahead])


@collector_paused()
def build_table(grammar: Grammar, sets: Sets) -> LL1Table:
    """A → α goes in M[A, a] for each a in FIRST(α) and, if α derives ε, for each a in FOLLOW(A)."""
    rows: dict[Symbol, Row] = {}
    contested: dict[Symbol, int] = {}
    entries, light, members, predict = 0, Limit.CELLS.light, sets.alphabet.members, sets.predict
    for head, rules in grammar.rules_of.items():
        row = rows[head] = {}
        taken = twice = 0
        for rule in rules:
            bits = predict(rule)
            if (entries := entries + bits.bit_count()) > light:
                Limit.CELLS.check(entries)
            if free := bits & ~taken:
                alone = (rule,)
                for lookahead in members(free):
                    row[lookahead] = alone
            twice |= taken & bits
            taken |= bits
        if twice:
            contested[head] = twice
            for bits, rivals in _rivals(sets, rules, twice):
                together = tuple(rivals)
                for lookahead in members(bits):
                    row[lookahead] = together
    return LL1Table(grammar, sets, rows, contested)


def _rivals(sets: Sets, rules: Sequence[Rule], contested: int) -> list[tuple[int, list[Rule]]]:
    """The contested lookaheads in groups that call for the same rules, so that their cells can share one tuple."""
    groups: list[tuple[int, list[Rule]]] = [(contested, [])]
    for rule in rules:
        if bits := sets.predict(rule) & contested:
            _refine(groups, bits, rule)
    return groups


def _refine(groups: list[tuple[int, list[Rule]]], bits: int, rule: Rule) -> None:
    """Add a rule to the groups of lookaheads that it covers, splitting those that it covers in part."""
    for index, (group, rivals) in enumerate(groups):
        if common := group & bits:
            if common != group:
                groups.append((group ^ common, rivals.copy()))
                groups[index] = common, rivals
            rivals.append(rule)
            if not (bits := bits ^ common):
                return
