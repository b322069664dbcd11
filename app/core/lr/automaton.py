"""The LR(0) automaton. States are numbered as they are found, breadth first, as in the textbooks.

Aho, Lam, Sethi and Ullman, "Compilers: principles, techniques, and tools", §4.6.2.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..grammar import Form, Symbol
from ..limits import Limit
from .items import START, Item, Items


def closure(items: Items, kernel: Sequence[Item]) -> list[Item]:
    """CLOSURE(I) holds I and, with each of its items A → α · B β, the item B → · γ for each rule B → γ."""
    found = list(kernel)
    expanded: set[Symbol] = set()
    for item in found:  # grows as it is read, until no item is added
        symbol = items.next[item]
        if symbol and not symbol.is_terminal and symbol not in expanded:
            expanded.add(symbol)
            found += items.initial[symbol]
    return found


def goto(items: Items, state: Sequence[Item]) -> dict[Symbol, list[Item]]:
    """GOTO(I, X) is the closure of the items A → α X · β such that A → α · X β is in I. These are its kernel.

    The textbook reads I again for each symbol X of the grammar, though few come after a dot. One reading gives all.
    """
    kernels: dict[Symbol, list[Item]] = {}
    for item in state:
        if symbol := items.next[item]:
            kernels.setdefault(symbol, []).append(items.advance(item))
    return kernels


def build_lr0(items: Items) -> LRAutomaton:
    """The canonical collection: start from CLOSURE({S' → · S}), and add each GOTO(I, X) that is new."""
    kernels = [[START]]
    number = {frozenset([START]): 0}  # a state is known by its kernel
    states: list[LRState] = []
    size = 0
    for kernel in kernels:  # grows as it is read
        state = closure(items, kernel)
        Limit.ITEMS.check(size := size + len(state))
        moves = {}
        for symbol, target in goto(items, state).items():
            key = frozenset(target)
            if key not in number:
                number[key] = len(kernels)
                kernels.append(target)
                Limit.STATES.check(len(kernels))
            moves[symbol] = number[key]
        states.append(LRState(tuple(kernel), tuple(state[len(kernel) :]), moves))
    return LRAutomaton(items, states)


class LRState(NamedTuple):
    """A set of items, with its transitions."""

    kernel: tuple[Item, ...]
    closure: tuple[Item, ...]  # the items that CLOSURE adds, whose dot is at the start
    moves: Mapping[Symbol, int]  # the number of GOTO(I, X), for each X


@dataclass(frozen=True)
class LRAutomaton:
    """The LR(0) or LR(1) automaton, which recognises viable prefixes. State 0 is the initial one."""

    items: Items
    states: Sequence[LRState]

    @cached_property
    def sources(self) -> list[list[int]]:
        """For each state, those that move to it. The first is on a shortest way from state 0."""
        sources: list[list[int]] = [[] for _ in self.states]
        for number, state in enumerate(self.states):
            for target in state.moves.values():
                sources[target].append(number)
        return sources

    @cached_property
    def accepting(self) -> int:
        """The state where the start rule is finished."""
        state = self.after(self.items.accepted)
        assert state is not None
        return state

    def entered_by(self, state: int) -> Symbol | None:
        """The accessing symbol of a state: every move to it reads the same one."""
        return self.items.next[self.items.retreat(self.states[state].kernel[0])] if state else None

    def shifted(self, state: int) -> int:
        """The terminals that a state moves over, as a bit set."""
        bit = self.items.sets.alphabet.bit
        return sum([bit.get(symbol, 0) for symbol in self.states[state].moves])

    def after(self, prefix: Form) -> int | None:
        """The state that a sequence of symbols leads to, if it is a viable prefix."""
        state: int | None = 0
        for symbol in prefix:
            state = None if state is None else self.states[state].moves.get(symbol)
        return state

    def prefix(self, state: int) -> Form:
        """A shortest viable prefix that leads to a state."""
        symbols = []
        while symbol := self.entered_by(state):
            symbols.append(symbol)
            state = self.sources[state][0]
        return tuple(reversed(symbols))
