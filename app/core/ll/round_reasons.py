"""Why a pass adds a member to a set: the rule that it was reading, and the earlier additions that it relied on."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ..grammar import Grammar, Symbol
from ..sets import Sets
from .reasons import FollowChain, Occurrence, why_first
from .rounds import Addition

Arrivals = Mapping[Symbol, Addition]
"""For one member: how it came into the set of each symbol."""


def arrivals(log: Iterable[Addition], bit: int) -> Arrivals:
    return {each.symbol: each for each in log if each.bits & bit}


def of_epsilon(arrived: Arrivals, symbol: Symbol) -> list[Addition]:
    """That of `symbol`, then those of the symbols that had to vanish, each once."""
    queue, seen = [symbol], {symbol}
    for head in queue:
        fresh = [part for part in dict.fromkeys(arrived[head].rule.right) if part not in seen]
        seen.update(fresh)
        queue += fresh
    return [arrived[head] for head in queue]


def of_first(arrived: Arrivals, symbol: Symbol) -> list[Addition]:
    """From a non-terminal down to the terminal itself."""
    chain = []
    while not symbol.is_terminal:
        chain.append(addition := arrived[symbol])
        symbol = addition.rule.right[addition.offset]
    return chain


def of_follow(
    grammar: Grammar, sets: Sets, arrived: Arrivals, symbol: Symbol, terminal: Symbol
) -> tuple[FollowChain, list[int]]:
    """Back to where the terminal came in, with the pass of each tail and of the source."""
    tails: list[Occurrence] = []
    numbers: list[int] = []
    while addition := arrived.get(symbol):
        rule, offset = occurrence = Occurrence(addition.rule, addition.offset)
        numbers.append(addition.number)
        for neighbour, after in enumerate(rule.right[offset + 1 :], offset + 1):
            if sets.first_bits[after] & sets.alphabet.bit[terminal]:
                first = why_first(grammar, sets, after, terminal)
                return FollowChain(tuple(tails), occurrence, neighbour, first), numbers
        tails.append(occurrence)
        symbol = rule.head
    return FollowChain(tuple(tails), None, 0, ()), numbers  # the end marker, which is there from the start
