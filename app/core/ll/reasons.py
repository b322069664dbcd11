"""Why a terminal is in FIRST or FOLLOW: a shortest chain of the algorithm's clauses, found breadth first."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from typing import Literal, NamedTuple

from .. import generating
from ..grammar import END, Grammar, Rule, Symbol
from ..recursion import LeftCorner, corners
from ..sets import Sets

FirstChain = tuple[LeftCorner, ...]
"""From a non-terminal down to a terminal: each corner's symbol is the head of the next one's rule."""


class Occurrence(NamedTuple):
    """An occurrence of a symbol in the right side of a rule."""

    rule: Rule
    offset: int


class FollowChain(NamedTuple):
    """Why a terminal is in FOLLOW: from the non-terminal asked about, back to where the terminal came in."""

    tails: tuple[Occurrence, ...]  # clauses 3 and 4: each ends its rule, and so inherits FOLLOW of that rule's head
    source: Occurrence | None  # clause 2; None for clause 1, the end marker after the axiom
    neighbour: int  # the offset, in the source's rule, of the symbol that brings the terminal
    first: FirstChain  # why that symbol starts with the terminal; empty if it is the terminal


def first_clause(corner: LeftCorner) -> Literal["1a", "1b"]:
    return "1b" if corner.offset else "1a"


def tail_clause(tail: Occurrence) -> Literal["3", "4"]:
    return "3" if tail.offset == len(tail.rule.right) - 1 else "4"


def why_nullable(sets: Sets, symbol: Symbol) -> list[Rule]:
    """The rules of a lowest derivation of ε, each once, that of `symbol` first."""
    queue, seen = [symbol], {symbol}
    for head in queue:
        fresh = [part for part in dict.fromkeys(sets.nullable[head].right) if part not in seen]
        seen.update(fresh)
        queue += fresh
    return [sets.nullable[head] for head in queue]


def why_first(grammar: Grammar, sets: Sets, symbol: Symbol, terminal: Symbol) -> FirstChain:
    """A shortest chain of rules by which a terminal is in FIRST of a symbol."""
    return _chain(_ways_to_start(grammar, sets, terminal), symbol)


def _ways_to_start(grammar: Grammar, sets: Sets, terminal: Symbol) -> dict[Symbol, tuple[int, LeftCorner | None]]:
    """For each symbol that can start with the terminal: in how few rules, and by which corner."""
    standing_at: defaultdict[Symbol, list[LeftCorner]] = defaultdict(list)
    for rule in grammar.rules:
        for corner in corners(rule, sets.nullable):
            standing_at[corner.symbol].append(corner)
    ways: dict[Symbol, tuple[int, LeftCorner | None]] = {terminal: (0, None)}
    queue = [terminal]
    for symbol in queue:
        for corner in standing_at[symbol]:
            if corner.rule.head not in ways:
                ways[corner.rule.head] = ways[symbol][0] + 1, corner
                queue.append(corner.rule.head)
    return ways


def _chain(ways: dict[Symbol, tuple[int, LeftCorner | None]], symbol: Symbol) -> FirstChain:
    chain = []
    while corner := ways[symbol][1]:
        chain.append(corner)
        symbol = corner.symbol
    return tuple(chain)


def why_follow(
    grammar: Grammar, sets: Sets, symbol: Symbol, terminal: Symbol, end_follows_axiom: bool = True
) -> FollowChain:
    """A shortest chain of clauses by which a terminal is in FOLLOW of a symbol.

    Rules that the axiom reaches are preferred, since only they give a derivation to show.
    """
    reachable = generating.reachable(grammar)
    useful = [rule for rule in grammar.rules if rule.head in reachable]
    axiom = grammar.start if terminal == END and end_follows_axiom else None
    ways = _ways_to_start(grammar, sets, terminal)
    for rules in (useful, grammar.rules):
        if chain := _shortest_follow(rules, sets.nullable, ways, symbol, axiom):
            return chain
    raise KeyError(terminal)


def _neighbours(
    rule: Rule, nullable: Container[Symbol], ways: dict[Symbol, tuple[int, LeftCorner | None]]
) -> Iterator[tuple[int, int | None, bool]]:
    """For each offset: the best symbol after it to bring the terminal, and whether all after it can vanish."""
    best, vanishes = None, True
    for offset in reversed(range(len(rule.right))):
        yield offset, best, vanishes
        symbol = rule.right[offset]
        if symbol not in nullable:
            best, vanishes = None, False
        if symbol in ways and (best is None or ways[symbol][0] <= ways[rule.right[best]][0]):
            best = offset


def _shortest_follow(
    rules: Sequence[Rule],
    nullable: Container[Symbol],
    ways: dict[Symbol, tuple[int, LeftCorner | None]],
    symbol: Symbol,
    axiom: Symbol | None,
) -> FollowChain | None:
    tails: defaultdict[Symbol, list[Occurrence]] = defaultdict(list)
    sources: list[tuple[Symbol, int, Occurrence | None, int]] = [(axiom, 0, None, 0)] if axiom else []
    for rule in rules:
        for offset, neighbour, vanishes in _neighbours(rule, nullable, ways):
            if vanishes:
                tails[rule.right[offset]].append(Occurrence(rule, offset))
            if neighbour is not None:
                sources.append(
                    (rule.right[offset], ways[rule.right[neighbour]][0], Occurrence(rule, offset), neighbour)
                )
    distance, came_by = {symbol: 0}, {}
    queue = [symbol]
    for current in queue:
        for tail in tails[current]:
            if tail.rule.head not in distance:
                distance[tail.rule.head], came_by[tail.rule.head] = distance[current] + 1, tail
                queue.append(tail.rule.head)
    within_reach = [each for each in sources if each[0] in distance]
    if not within_reach:
        return None
    current, _, source, neighbour = min(within_reach, key=lambda each: distance[each[0]] + each[1])
    path = []
    while current != symbol:
        path.append(came_by[current])
        current = path[-1].rule.right[path[-1].offset]
    first = _chain(ways, source.rule.right[neighbour]) if source else ()
    return FollowChain(tuple(reversed(path)), source, neighbour, first)
