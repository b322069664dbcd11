"""What follows from a student's own earlier answers, so that an error in them is charged once.

The textbook's clauses are read as in `sets`, but over what the student holds to be nullable and to come first.
A row that was never attempted is no belief: it is taken to be what the clauses give.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from ...core.analysis import Analysis
from ...core.bitsets import Alphabet
from ...core.digraph import closure
from ...core.grammar import END, Form, Rule, Symbol
from ...core.ll.table import LL1Table, Row
from ...core.recursion import corners
from ...core.sets import Sets, compute_sets
from .causes import SetConstraints
from .marks import Member

Filled = Mapping[Member, Collection[Member]]
"""The sets that a student attempted, by non-terminal: a row may be anything too."""
LL1Cells = Mapping[tuple[Member, Member], Collection[Rule | str]]


@dataclass(frozen=True)
class EarlierAnswers:
    """A student's earlier answers. An empty set is an answer; a blank is not."""

    nullable: Collection[Member] | None = None
    first: Filled | None = None
    follow: Filled | None = None
    predict: Mapping[Rule | str, Collection[Member]] | None = None
    table: LL1Cells | None = None


class MemberBits:
    """Bits for the terminals, then for ε and whatever else a student puts in a set, since that is copied too."""

    def __init__(self, alphabet: Alphabet) -> None:
        self._members: list[Member] = [*alphabet.symbols, None]
        self._ranks = {member: rank for rank, member in enumerate(self._members)}
        self.epsilon = 1 << self._ranks[None]
        self.terminals = self.epsilon - 1

    def of(self, members: Iterable[Member]) -> int:
        bits = 0
        for member in members:
            if member not in self._ranks:
                self._ranks[member] = len(self._members)
                self._members.append(member)
            bits |= 1 << self._ranks[member]
        return bits

    def members(self, bits: int) -> Iterator[Member]:
        while bits:
            lowest = bits & -bits
            yield self._members[lowest.bit_length() - 1]
            bits ^= lowest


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

    @cached_property
    def bits(self) -> MemberBits:
        return MemberBits(self.truth.alphabet)

    @cached_property
    def listed_nullable(self) -> Collection[Symbol]:
        named = self.truth.nullable if self.work.nullable is None else set(self.work.nullable)
        return {symbol for symbol in self.analysis.grammar.nonterminals if symbol in named}

    def nullable_by(self, first: Filled) -> Collection[Symbol]:
        """An ε in a FIRST set says that a symbol is nullable. Its absence says no, if the course would write it."""

        def vanishes(symbol: Symbol) -> bool:
            if symbol in first and (self.epsilon_in_first or None in first[symbol]):
                return None in first[symbol]
            return symbol in self.listed_nullable

        return set(filter(vanishes, self.analysis.grammar.nonterminals))

    @cached_property
    def nullable(self) -> Collection[Symbol]:
        return self.nullable_by(self.work.first or {})

    def first_clauses(self, nullable: Collection[Symbol]) -> SetConstraints[Symbol]:
        clauses, bit = self._no_clauses(), self.truth.alphabet.bit
        for rule in self.analysis.grammar.rules:
            for corner in corners(rule, nullable):
                if corner.symbol.is_terminal:
                    clauses.holds[rule.head] |= bit[corner.symbol]
                else:
                    clauses.includes[rule.head].append(corner.symbol)
        return clauses

    @cached_property
    def first(self) -> Mapping[Symbol, int]:
        own = self._completed(self.work.first, self.first_clauses(self.nullable))
        return {symbol: bits & ~self.bits.epsilon for symbol, bits in own.items()} | self.truth.alphabet.bit

    def first_of(self, form: Form) -> tuple[int, bool]:
        """And whether the form vanishes."""
        bits = 0
        for symbol in form:
            bits |= self.first[symbol]
            if symbol not in self.nullable:
                return bits, False
        return bits, True

    @cached_property
    def follow_clauses(self) -> SetConstraints[Symbol]:
        clauses, grammar = self._no_clauses(), self.analysis.grammar
        clauses.holds[grammar.start] = self.bits.of([END] if self.end_follows_axiom else [])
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
        return self._completed(self.work.follow, self.follow_clauses)

    def lookaheads_after(self, symbol: Symbol) -> int:
        """FOLLOW for a table, which has a column for the end of the word even in a course whose sets leave it out."""
        return self.follow[symbol] | self.analysis.sets.follow_bits[symbol] & ~self.truth.follow_bits[symbol]

    @cached_property
    def predict(self) -> Mapping[Rule, int]:
        given, rules = self.work.predict or {}, self.analysis.grammar.rules
        return {rule: self.bits.of(given[rule]) if rule in given else self._predict(rule) for rule in rules}

    def _predict(self, rule: Rule) -> int:
        bits, vanishes = self.first_of(rule.right)
        return bits | self.lookaheads_after(rule.head) if vanishes else bits

    @cached_property
    def cells(self) -> LL1Cells:
        cells = {place: list(entries) for place, entries in (self.work.table or {}).items()}
        attempted = {row for row, _column in cells}
        for rule, bits in self.predict.items():
            for column in () if rule.head in attempted else self.bits.members(bits):
                cells.setdefault((rule.head, column), []).append(rule)
        return cells

    @cached_property
    def table(self) -> LL1Table:
        """For the parser to run on: the cells that it can reach, with the entries that are rules."""
        rows: dict[Symbol, Row] = {symbol: {} for symbol in self.analysis.grammar.nonterminals}
        for (row, column), entries in self.cells.items():
            rules = tuple(entry for entry in entries if isinstance(entry, Rule))
            if row and row in rows and column and column in self.truth.alphabet.bit and rules:
                rows[row][column] = rules
        return LL1Table(self.analysis.grammar, self.analysis.sets, rows)

    @cached_property
    def contested(self) -> Collection[tuple[Member, Member]]:
        return {place for place, entries in self.cells.items() if len(entries) > 1}

    def _completed(self, filled: Filled | None, clauses: SetConstraints[Symbol]) -> dict[Symbol, int]:
        """The sets that were attempted, as they are, and the others as they follow."""
        given = {row: self.bits.of(members) for row, members in (filled or {}).items() if row and row in clauses.holds}
        return closure(clauses.holds | given, clauses.includes | {row: [] for row in given})

    def _no_clauses(self) -> SetConstraints[Symbol]:
        rows = self.analysis.grammar.nonterminals
        return SetConstraints(dict.fromkeys(rows, 0), {symbol: [] for symbol in rows})
