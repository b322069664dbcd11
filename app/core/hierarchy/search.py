"""Search for a derivation between two forms, in a grammar of any type.

With non-contracting rules no form outgrows the goal, so the search ends (Kuroda, "Classes of languages and
linear-bounded automata", 1964). For type 0 no search always ends.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from typing import Literal

from ..budget import Budget, Exhausted
from ..grammar import Form, Grammar, Rule
from .pruning import PrunedSuccessors, rewrites_of, usable
from .rewriting import FormEncoding, Move, shared_prefix


@dataclass(frozen=True)
class DerivationSearchResult:
    """The result of a search: a derivation, a proof that there is none, or how far it got."""

    verdict: Literal["found", "absent", "unknown"]
    moves: tuple[Move, ...] = ()
    is_shortest: bool = False
    explored: int = 0  # forms
    checked_up_to: int = 0  # if the search gave up: no derivation has this many moves, or fewer


class _SearchTree:
    """The forms reached from one end, each with the form, the rule and the position that it came by."""

    def __init__(self, root: str, successors: PrunedSuccessors) -> None:
        self.root, self.successors = root, successors
        self.came_by: dict[str, tuple[str, Rule, int] | None] = {root: None}
        self.frontier = [root]
        self.depth = 0

    def new_after(self, form: str) -> Iterator[str]:
        for after, rule, position in self.successors(form):
            if after not in self.came_by:
                self.came_by[after] = form, rule, position
                yield after

    def moves_back(self, form: str) -> list[Move]:
        moves = []
        while link := self.came_by[form]:
            form, rule, position = link
            moves.append(Move(rule, position))
        return moves


def _bidirectional(forward: _SearchTree, backward: _SearchTree) -> tuple[Move, ...] | None:
    """Bidirectional breadth-first search, for a shortest derivation. If a side runs out of forms, there is none."""
    while forward.frontier and backward.frontier:
        side, other = (forward, backward) if len(forward.came_by) <= len(backward.came_by) else (backward, forward)
        level = []
        for form in side.frontier:
            for after in side.new_after(form):
                if after in other.came_by:
                    return (*reversed(forward.moves_back(after)), *backward.moves_back(after))
                level.append(after)
        side.frontier = level
        side.depth += 1
    return None


def _best_first(side: _SearchTree, goal: str, budget: Budget) -> tuple[Move, ...] | None:
    """Best-first search, for long derivations: the form most like the goal comes first, by prefix, then by length."""
    heap = [(0, 0, 0, side.root)]
    while heap:
        for after in side.new_after(heappop(heap)[-1]):
            if after == goal:
                return tuple(reversed(side.moves_back(goal)))
            shared = shared_prefix(after, goal)
            budget.spend(6 + shared // 2)
            heappush(heap, (-shared, abs(len(goal) - len(after)), -len(side.came_by), after))
    return None


def search(grammar: Grammar, source: Form, goal: Form, budget: Budget) -> DerivationSearchResult:
    """Search for a derivation.

    Half of the budget goes to the search for a shortest derivation, and the rest to the search for any.
    """
    if source == goal:
        return DerivationSearchResult("found", is_shortest=True)
    spelling = FormEncoding((*grammar.symbols, *source, *goal))
    start, end, terminals = spelling.write(source), spelling.write(goal), frozenset(spelling.write(grammar.terminals))
    rewrites = usable(rewrites_of(grammar, spelling), start, end)
    try:
        ahead = PrunedSuccessors(rewrites, end, terminals, budget)
        behind = PrunedSuccessors([rewrite.reversed() for rewrite in rewrites], start, terminals, budget)
    except Exhausted:
        return DerivationSearchResult("unknown")
    forward, backward, greedy = _SearchTree(start, ahead), _SearchTree(end, behind), _SearchTree(start, ahead)

    def explored() -> int:
        return max(len(forward.came_by) + len(backward.came_by), len(greedy.came_by))

    reserve = budget.left // 2
    budget.spend(reserve)
    try:
        moves, is_shortest = _bidirectional(forward, backward), True
        budget.left += reserve
    except Exhausted:
        budget.left += reserve
        try:
            moves, is_shortest = _best_first(greedy, end, budget), False
        except Exhausted:
            return DerivationSearchResult("unknown", explored=explored(), checked_up_to=forward.depth + backward.depth)
    if moves is None:
        return DerivationSearchResult("absent", explored=explored())
    return DerivationSearchResult("found", moves, is_shortest, explored())
