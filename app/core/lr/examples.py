"""Example words for an LR conflict: for an action in a cell, a short word whose parse takes it there.

The search goes backwards from the action's item to the start of the automaton, remembering whether the lookahead
has still to be supplied. Isradisaikul and Myers, "Finding counterexamples from parsing conflicts" (2015), §4.
"""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count, islice
from typing import NamedTuple

from ..budget import Budget, Exhausted
from ..grammar import END, Form, Rule, Symbol
from ..ll.conflict_examples import LARGEST_TREE, after, before, rules_in, tokens_in
from ..shortest import ShortestWords, Site
from .items import START
from .table import Action, LRTable


class LRConflictExample(NamedTuple):
    """A word, and the place in it where the action is taken."""

    word: Form
    position: int  # of the lookahead
    derivation: tuple[Rule, ...]  # leftmost


class _SearchNode(NamedTuple):
    state: int
    item: int
    awaits: bool  # the lookahead must start what follows this item's rule


def _earlier(
    table: LRTable, shortest: ShortestWords, place: _SearchNode, ahead: Symbol
) -> Iterator[tuple[int, _SearchNode, Site | None]]:
    """One step back: over a symbol, or out to an item that predicted this rule."""
    automaton, items = table.automaton, table.automaton.items
    state, item, awaits = place
    if items.dot[item]:
        yield from ((0, _SearchNode(source, items.retreat(item), awaits), None) for source in automaton.sources[state])
        return
    head = items.rule[item].head
    for moved in automaton.states[automaton.states[state].moves[head]].kernel:
        outer, rule, offset = items.retreat(moved), items.rule[moved], items.dot[moved] - 1
        if rule is items.added and not items.is_written:
            yield 0, _SearchNode(state, outer, awaits), None
        elif rule.number in shortest.rule_cost:
            cost, rest = shortest.rule_cost[rule.number] - shortest.cost[head], rule.right[offset + 1 :]
            if not awaits or items.beyond[outer][1]:
                yield cost, _SearchNode(state, outer, awaits), Site(rule, offset)
            if awaits and (starter := shortest.starter(rest, ahead)) is not None:
                extra = shortest.starting(ahead)[rest[starter]][0] - shortest.cost[rest[starter]]
                yield cost + extra, _SearchNode(state, outer, False), Site(rule, offset, offset + 1 + starter)


def find_example(
    table: LRTable, shortest: ShortestWords, state: int, ahead: Symbol, action: Action, budget: Budget
) -> LRConflictExample | None:
    """Search for a short example.

    None if there is no such word. Raises `Exhausted` if the search, or the word, is too long.
    """
    items, order = table.automaton.items, count()
    if action.kind == "accept":
        nodes = list(islice(shortest.expand((items.grammar.start,)), LARGEST_TREE)) if shortest.around else None
        return None if nodes is None else _example(nodes, len(tokens_in(nodes)))
    heap: list[tuple[int, int, _SearchNode, int, tuple[Site, ...]]] = []
    for item in table.items_behind(state, ahead, action):
        if (cost := shortest.rule_cost.get(items.rule[item].number)) is not None:
            heappush(heap, (cost, next(order), _SearchNode(state, item, action.kind == "reduce"), item, ()))
    seen: set[_SearchNode] = set()
    while heap:
        cost, _, place, item, path = heappop(heap)
        if place.item == START:
            if place.awaits and ahead != END:
                continue
            rule, dot = items.rule[item], items.dot[item]
            read = [
                *islice(before(shortest, path), LARGEST_TREE),
                rule,
                *islice(shortest.expand(rule.right[:dot]), LARGEST_TREE),
            ]
            rest = [
                *islice(shortest.expand(rule.right[dot:]), LARGEST_TREE),
                *islice(after(shortest, path, ahead), LARGEST_TREE),
            ]
            return _example(read + rest, len(tokens_in(read)))
        if place not in seen:
            seen.add(place)
            for more, earlier, site in _earlier(table, shortest, place, ahead):
                budget.spend(5 + len(path) // 8)
                heappush(heap, (cost + more, next(order), earlier, item, (site, *path) if site else path))
    return None


def _example(nodes: list[Rule | Symbol], position: int) -> LRConflictExample:
    if len(nodes) >= LARGEST_TREE:
        raise Exhausted
    return LRConflictExample(tokens_in(nodes), position, rules_in(nodes))
