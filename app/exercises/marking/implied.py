"""What follows from a student's own earlier answers, so that an error in them is charged once.

The textbook's clauses are read as in `sets`, but over what the student holds to be nullable and to come first.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...core.analysis import Analysis
from ...core.digraph import closure
from ...core.grammar import END, Rule, Symbol
from ...core.recursion import corners
from ...core.sets import Sets, compute_sets
from .marks import Member

Filled = Mapping[Member, Collection[Member]]
"""Sets by non-terminal, as a student gave them: a row may be anything too."""
LL1Cells = Mapping[tuple[Member, Member], Collection[Rule | str]]


@dataclass(frozen=True)
class EarlierAnswers:
    """A student's earlier answers. One that is blank counts as not given."""

    nullable: Collection[Member] | None = None
    first: Filled | None = None
    follow: Filled | None = None
    predict: Mapping[Rule | str, Collection[Member]] | None = None
    table: LL1Cells | None = None


class SetConstraints(NamedTuple):
    """Set constraints. Each set holds some terminals, and includes other sets."""

    holds: dict[Symbol, int]
    includes: dict[Symbol, list[Symbol]]


@dataclass(frozen=True)
class ImpliedAnswers:
    """The sets and the table that a student's earlier answers imply, right or wrong."""

    analysis: Analysis
    work: EarlierAnswers
    epsilon_in_first: bool = False  # the course's two conventions
    end_follows_axiom: bool = True

    @cached_property
    def truth(self) -> Sets:
        return self.analysis.sets if self.end_follows_axiom else compute_sets(self.analysis.grammar, False)

    def bits(self, members: Iterable[Member]) -> int:
        bit = self.truth.alphabet.bit
        return sum(bit.get(member, 0) for member in set(members) if member)

    def _given(self, filled: Filled) -> dict[Symbol, int]:
        return {symbol: self.bits(filled.get(symbol, ())) for symbol in self.analysis.grammar.nonterminals}

    @cached_property
    def nullable(self) -> Collection[Symbol]:
        first, named = self.work.first, self.work.nullable
        if first and (any(None in row for row in first.values()) or (self.epsilon_in_first and not named)):
            named = [symbol for symbol, row in first.items() if None in row]
        elif not named:
            return self.truth.nullable
        return {symbol for symbol in named if symbol and not symbol.is_terminal}

    @cached_property
    def first_clauses(self) -> SetConstraints:
        clauses, bit = self._no_clauses(), self.truth.alphabet.bit
        for rule in self.analysis.grammar.rules:
            for corner in corners(rule, self.nullable):
                if corner.symbol.is_terminal:
                    clauses.holds[rule.head] |= bit[corner.symbol]
                else:
                    clauses.includes[rule.head].append(corner.symbol)
        return clauses

    @cached_property
    def first(self) -> Mapping[Symbol, int]:
        own = self._given(self.work.first) if self.work.first else closure(*self.first_clauses)
        return own | self.truth.alphabet.bit

    @cached_property
    def follow_clauses(self) -> SetConstraints:
        clauses, grammar = self._no_clauses(), self.analysis.grammar
        clauses.holds[grammar.start] = self.bits([END] if self.end_follows_axiom else [])
        for rule in grammar.rules:
            after, is_last = 0, True
            for symbol in reversed(rule.right):
                if not symbol.is_terminal:
                    clauses.holds[symbol] |= after
                    if is_last:
                        clauses.includes[symbol].append(rule.head)
                vanishes = symbol in self.nullable
                after, is_last = self.first[symbol] | (after if vanishes else 0), is_last and vanishes
        return clauses

    @cached_property
    def follow(self) -> Mapping[Symbol, int]:
        return self._given(self.work.follow) if self.work.follow else closure(*self.follow_clauses)

    @cached_property
    def predict(self) -> Mapping[Rule, int]:
        given, rules = self.work.predict, self.analysis.grammar.rules
        return {rule: self.bits(given.get(rule, ())) if given else self._predict(rule) for rule in rules}

    def _predict(self, rule: Rule) -> int:
        bits = 0
        for corner in corners(rule, self.nullable):
            bits |= self.first[corner.symbol]
        if not all(symbol in self.nullable for symbol in rule.right):
            return bits
        # A table has a column for the end of the word, even in a course whose sets leave it out.
        left_out = self.analysis.sets.follow_bits[rule.head] & ~self.truth.follow_bits[rule.head]
        return bits | self.follow[rule.head] | left_out

    @cached_property
    def contested(self) -> Mapping[Member, int]:
        """For each row of the student's table, the lookaheads that have several rules."""
        twice: dict[Member, int] = {}
        if self.work.table:
            for (row, column), entries in self.work.table.items():
                twice[row] = twice.get(row, 0) | self.bits([column] if len(entries) > 1 else [])
            return twice
        for head, rules in self.analysis.grammar.rules_of.items():
            taken = twice[head] = 0
            for rule in rules:
                twice[head] |= taken & self.predict[rule]
                taken |= self.predict[rule]
        return twice

    def _no_clauses(self) -> SetConstraints:
        rows = self.analysis.grammar.nonterminals
        return SetConstraints(dict.fromkeys(rows, 0), {symbol: [] for symbol in rows})
