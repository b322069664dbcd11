"""What follows, in an LR table, from a student's own sets, closure and table."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ...core.grammar import Rule, Symbol
from ...core.lr.table import LRTable, has_lookaheads
from .causes import SetConstraints, consequences
from .implied import ImpliedAnswers
from .lr_typed import TypedAction, TypedItem
from .marks import Member

CellAddress = tuple[int, Member]
LRCells = Mapping[CellAddress, Collection[TypedAction]]
DottedRule = tuple[Rule, int]


def cell(table: LRTable, state: int, column: Symbol) -> tuple[TypedAction, ...]:
    if column.is_terminal:
        return tuple(map(TypedAction.of, table.actions(state, column)))
    target = table.automaton.states[state].moves.get(column)
    return () if target is None else (TypedAction("goto", target),)


class OwnClosure:
    """The closure of a state as a student gave it, and what in it follows from the rest."""

    def __init__(self, table: LRTable, state: int, given: Iterable[TypedItem], sets: ImpliedAnswers) -> None:
        self.table, self.state, self.sets = table, state, sets
        # Two copies of a rule are typed alike, so the first stands for both.
        self._alike = {(rule.left, rule.right): rule for rule in reversed(table.automaton.items.rule)}
        self.typed: dict[DottedRule, dict[Member, None]] = {}
        for rule, dot, lookaheads in given:
            self.typed.setdefault((self._alike[rule.left, rule.right], dot), {}).update(dict.fromkeys(lookaheads))
        kernel, closure, _moves = table.automaton.states[state]
        self._kernel, self._closure = (
            {self.spelt(item): table.lookaheads(state, item) for item in part} for part in (kernel, closure)
        )
        self.lookaheads = {item: sets.bits.of(members) for item, members in self.typed.items()} | self._kernel

    def spelt(self, item: int) -> DottedRule:
        items = self.table.automaton.items
        return self._alike[items.rule[item].left, items.rule[item].right], items.dot[item]

    def follows(self, item: DottedRule) -> bool:
        """Whether the other items explain that this one is there, or that it is not."""
        return bool(self._presences.get(item, 0) & 1)

    def lookahead_follows(self, item: DottedRule, member: Member) -> bool:
        return has_lookaheads(self.table.method) and bool(self._lookaheads.get(item, 0) & self.sets.bits.of([member]))

    @cached_property
    def _callers(self) -> dict[DottedRule, list[DottedRule]]:
        """For each item that the closure adds, or was said to, the student's items that call for it."""
        calling: dict[Symbol, list[DottedRule]] = {}
        for rule, dot in self.lookaheads:
            for symbol in rule.right[dot : dot + 1]:
                calling.setdefault(symbol, []).append((rule, dot))
        added = (item for item in (*self._closure, *self.typed) if not item[1] and item not in self._kernel)
        return {item: calling.get(item[0].head, []) for item in added}

    @cached_property
    def _presences(self) -> dict[DottedRule, int]:
        """Each item is a set of one bit, which it has from its callers."""
        added = self._callers
        clauses = SetConstraints(
            {item: int(any(each not in added for each in callers)) for item, callers in added.items()},
            {item: [each for each in callers if each in added] for item, callers in added.items()},
        )
        given = {item: int(item in self.typed) for item in added}
        return consequences(given, {item: int(item in self._closure) for item in added}, clauses)

    @cached_property
    def _lookaheads(self) -> dict[DottedRule, int]:
        """[A → α · B β, a] gives the items of B the lookaheads FIRST(β a)."""
        added = self._callers
        clauses: SetConstraints[DottedRule] = SetConstraints(dict.fromkeys(added, 0), {item: [] for item in added})
        for item, callers in added.items():
            for rule, dot in callers:
                first, vanishes = self.sets.first_of(rule.right[dot + 1 :])
                clauses.holds[item] |= first
                if vanishes and (rule, dot) in added:
                    clauses.includes[item].append((rule, dot))
                elif vanishes:
                    clauses.holds[item] |= self.lookaheads[rule, dot]
        given = {item: self.lookaheads.get(item, 0) for item in added}
        return consequences(given, {item: self._closure.get(item, 0) for item in added}, clauses)


@dataclass(frozen=True)
class ImpliedLRTable:
    """The rows that a student filled, as they are. The others follow from their FOLLOW sets and their closure."""

    truth: LRTable
    sets: ImpliedAnswers
    closure: OwnClosure | None = None
    filled: LRCells = field(default_factory=dict)

    @cached_property
    def _attempted(self) -> set[int]:
        return {state for state, _column in self.filled}

    def cell(self, state: int, column: Member) -> tuple[TypedAction, ...]:
        if state in self._attempted:
            return tuple(entry for entry in self.filled.get((state, column), ()) if entry.kind != "error")
        if not 0 <= state < len(self.truth.automaton.states):
            return ()
        others = [entry for entry in cell(self.truth, state, column) if not entry.rule] if column else []
        own = self.closure if self.closure and self.closure.state == state else None
        if own and not any(column in rule.right[dot : dot + 1] for rule, dot in own.lookaheads):
            others = [entry for entry in others if entry.kind == "accept"]
        bit = self.sets.bits.of([column]) if column is None or column.is_terminal else 0
        return *others, *(TypedAction("reduce", rule=rule) for rule, bits in self._reductions(state, own) if bits & bit)

    def _reductions(self, state: int, own: OwnClosure | None) -> Iterator[tuple[Rule, int]]:
        items, method = self.truth.automaton.items, self.truth.method
        finished = [(items.rule[item], bits) for item, bits in self.truth.reductions[state]]
        if own:
            finished = [(rule, bits) for (rule, dot), bits in own.lookaheads.items() if dot == len(rule.right)]
        for rule, bits in finished:
            if rule is items.added:
                continue
            if method == "slr1":
                yield rule, self.sets.lookaheads_after(rule.head)
            else:
                yield rule, bits if has_lookaheads(method) else self.sets.bits.terminals

    def has_conflict(self) -> bool:
        states, columns = range(len(self.truth.automaton.states)), self.sets.truth.alphabet.symbols
        reducing = (at for at in states if self.truth.reductions[at] or (self.closure and self.closure.state == at))
        places = (*self.filled, *((state, column) for state in reducing for column in columns))
        return any(len(self.cell(*place)) > 1 for place in places)
