"""Which true state each of a student's states stands for, whatever its number and its mistakes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from ...core.budget import Budget
from ...core.grammar import Form, Symbol
from ...core.lr.items import START, Item
from ...core.lr.table import LRTable, has_lookaheads
from .automaton_answers import TypedAutomaton
from .marks import Member

ItemSet = Mapping[Item, tuple[Member, ...]]
"""Items with their lookaheads."""

Kernel = frozenset[tuple[Item, frozenset[Member]]]
"""What tells a state from the others. Only in LR(1) are the lookaheads part of it."""

# How well a state fits what leads to it, from the best.
_TRUE, _FAITHFUL, _BY_CONTENT, _NEAR, _BASELESS = range(5)


class Origin(NamedTuple):
    """The move that a state was made for."""

    source: int
    symbol: Symbol


class Pairing:
    """A student's states beside the true ones.

    `true` holds every state that could be placed, in that order, with None for one that the automaton should not have.
    """

    def __init__(self, table: LRTable, given: TypedAutomaton, budget: Budget) -> None:
        self.table, self.items, self.budget = table, table.automaton.items, budget
        # Two copies of a rule are typed alike, so an item is known by its text.
        first: dict[tuple[Form, Form, int], Item] = {}
        places = enumerate(zip(self.items.rule, self.items.dot, strict=True))
        self.same = [first.setdefault((rule.left, rule.right, dot), item) for item, (rule, dot) in places]
        self.truth = [self._true_items(state) for state in range(len(table.automaton.states))]
        self.written: dict[int, ItemSet] = {}
        for number, state in given.states.items():
            held: dict[Item, dict[Member, None]] = {}
            for rule, dot, lookaheads in state.items:
                kept = dict.fromkeys(lookaheads if has_lookaheads(table.method) else ())
                held.setdefault(first[rule.left, rule.right, dot], {}).update(kept)
            if held:
                self.written[number] = {item: tuple(lookaheads) for item, lookaheads in held.items()}
        self.moves = {number: tuple(dict.fromkeys(given.states[number].moves)) for number in self.written}
        self.kernels = {number: self.kernel(held) for number, held in self.written.items()}
        self.true_kernels = list(map(self.kernel, self.truth))
        starts = [number for number, held in self.written.items() if START in held]
        self.start = next(iter(starts or [number for number in self.written if not self.kernels[number]]), None)
        self.true: dict[int, int | None] = {}
        self.origins: dict[int, Origin] = {}
        self.prefixes: dict[int, Form] = {}  # symbols that lead to each; to no true state, if it stands for none
        self._place()

    def _true_items(self, state: int) -> ItemSet:
        kernel, closure, _moves = self.table.automaton.states[state]
        members, bears = self.items.sets.alphabet.members, has_lookaheads(self.table.method)
        held = {
            self.same[each]: members(self.table.lookaheads(state, each)) if bears else () for each in kernel + closure
        }
        self.budget.spend(sum(1 + len(lookaheads) for lookaheads in held.values()))
        return held

    def is_in_kernel(self, item: Item) -> bool:
        return item == START or self.items.dot[item] > 0

    def kernel(self, held: ItemSet) -> Kernel:
        is_canonical = self.table.method == "lr1"
        return frozenset(
            (item, frozenset(lookaheads if is_canonical else ()))
            for item, lookaheads in held.items()
            if self.is_in_kernel(item)
        )

    def true_target(self, source: int, symbol: Symbol) -> int | None:
        state = self.true[source]
        return None if state is None else self.table.automaton.states[state].moves.get(symbol)

    def own_goto(self, source: int, symbol: Symbol) -> Kernel:
        """The kernel that follows from the student's own items, right or wrong."""
        items, held = self.items, self.written[source]
        self.budget.spend(len(held))
        return self.kernel({items.advance(item): held[item] for item in held if items.next[item] is symbol})

    def _place(self) -> None:
        """Follow the moves from the start, the best fit first, so that one wrong arrow misplaces no state."""
        by_kernel = {kernel: state for state, kernel in enumerate(self.true_kernels)}
        copies, turn = Counter(self.kernels.values()), count()
        pending: list[tuple[tuple[int, int], int, int, int | None, Origin | None]] = []
        for number, kernel in self.kernels.items():
            if number == self.start:
                heappush(pending, ((_TRUE, 0), next(turn), number, 0, None))
            elif copies[kernel] == 1 and kernel in by_kernel:
                heappush(pending, ((_BY_CONTENT, 0), next(turn), number, by_kernel[kernel], None))
        while pending:
            _fit, _turn, number, state, origin = heappop(pending)
            if number in self.true:
                continue
            self.true[number] = state
            if origin:
                self.origins[number] = origin
                self.prefixes[number] = (*self.prefixes[origin.source], origin.symbol)
            if state is not None:
                self.prefixes[number] = self.table.automaton.prefix(state)
            for symbol, target in self.moves[number]:
                if target in self.written and target not in self.true:
                    meant = self.true_target(number, symbol)
                    meant = by_kernel.get(self.kernels[target]) if meant is None else meant
                    fit = self._fit(number, symbol, self.kernels[target])
                    heappush(pending, (fit, next(turn), target, meant, Origin(number, symbol)))

    def _fit(self, source: int, symbol: Symbol, kernel: Kernel) -> tuple[int, int]:
        target, own = self.true_target(source, symbol), self.own_goto(source, symbol)
        true = frozenset() if target is None else self.true_kernels[target]
        if not (true or own):
            return _BASELESS, 0
        if kernel and kernel in (true, own):
            return _TRUE if kernel == true else _FAITHFUL, 0
        return _NEAR, min(len(kernel ^ each) + len(core(kernel) ^ core(each)) for each in (true, own) if each)


def core(kernel: Kernel) -> frozenset[Item]:
    """The items without their lookaheads."""
    return frozenset(item for item, _lookaheads in kernel)
