"""The canonical LR(1) automaton. Items that differ only by their lookahead are one item with a set of them.

Aho, Lam, Sethi and Ullman, "Compilers: principles, techniques, and tools", algorithm 4.53.
"""

from __future__ import annotations

from collections.abc import Mapping

from ..budget import Budget, Exhausted
from ..grammar import END, Symbol
from ..limits import Limit
from .automaton import LRAutomaton, LRState
from .items import START, Item, Items

Lookaheads = Mapping[Item, int]
"""A set of LR(1) items: for each rule with a dot, its lookaheads as a bit set."""


def closure(items: Items, kernel: Lookaheads, budget: Budget) -> Lookaheads:
    """CLOSURE(I) holds I and, with each of its items [A → α · B β, a], the item [B → · γ, b] for each rule B → γ
    and each b in FIRST(β a).

    The textbook adds an item for each rule and each lookahead, thousands to a state of a real grammar. All the rules
    of B get the same lookaheads, so these are kept once, under B.
    """
    after: dict[Symbol, int] = {}
    pending = list(kernel.items())
    for item, lookaheads in pending:  # grows as it is read, until no lookahead is added
        symbol = items.next[item]
        if symbol and not symbol.is_terminal:
            first, vanishes = items.beyond[item]
            if vanishes:
                first |= lookaheads  # FIRST(β a)
            if new := first & ~after.get(symbol, 0):
                after[symbol] = after.get(symbol, 0) | new
                budget.spend(len(items.initial[symbol]))
                pending += [(initial, new) for initial in items.initial[symbol]]
    return {**kernel, **{item: bits for symbol, bits in after.items() for item in items.initial[symbol]}}


def goto(items: Items, state: Lookaheads) -> dict[Symbol, dict[Item, int]]:
    """For each X, the kernel of GOTO(I, X): the items [A → α X · β, a] such that [A → α · X β, a] is in I."""
    kernels: dict[Symbol, dict[Item, int]] = {}
    for item, lookaheads in state.items():
        if symbol := items.next[item]:
            kernels.setdefault(symbol, {})[items.advance(item)] = lookaheads
    return kernels


def build_lr1(items: Items, budget: Budget) -> tuple[LRAutomaton, list[Lookaheads]]:
    """Start from CLOSURE({[S' → · S, $]}), and add each GOTO(I, X) that is new.

    Raises `Exhausted` past the budget, or past the limit on states.
    """
    kernels: list[Lookaheads] = [{START: items.sets.alphabet.bit[END]}]
    number = {frozenset(kernels[0].items()): 0}  # a state is known by its kernel
    states: list[LRState] = []
    lookaheads: list[Lookaheads] = []
    for kernel in kernels:  # grows as it is read
        state = closure(items, kernel, budget)
        budget.spend(2 * len(state))
        moves = {}
        for symbol, target in goto(items, state).items():
            key = frozenset(target.items())
            if key not in number:
                number[key] = len(kernels)
                kernels.append(target)
            moves[symbol] = number[key]
        if len(kernels) > Limit.CANONICAL.most:
            raise Exhausted
        states.append(LRState(tuple(kernel), tuple(state)[len(kernel) :], moves))
        lookaheads.append(state)
    return LRAutomaton(items, states), lookaheads
