"""Whether the language of an automaton is empty, finite or infinite, with a word that shows it.

With k states, the language is non-empty iff it has a word shorter than k, and infinite iff it has one whose length
is at least k and less than 2k. Rabin and Scott, "Finite automata and their decision problems" (1959).
Trying all those words would take exponential time: the witnesses are read off the graph instead.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..digraph import components
from ..grammar import Form
from .automaton import Automaton, Path, Transition, spelled


@dataclass(frozen=True)
class AutomatonLanguageSize:
    """Whether the language of an automaton is empty or finite, with the words that show it."""

    shortest: Form | None = None  # None if the language is empty
    longest: Form | None = None  # of a finite language
    long_word: Form | None = None  # of an infinite one: k ≤ length < 2k
    loop: Path = ()  # which that word can go round

    @property
    def is_empty(self) -> bool:
        return self.shortest is None

    @property
    def is_finite(self) -> bool:
        return not self.loop


class _ShortestPaths:
    """0-1 breadth-first search from some states, for the paths that read the fewest letters."""

    def __init__(self, leaving: Sequence[Sequence[Transition]], roots: Iterable[int]) -> None:
        self.distance: dict[int, int] = {}
        self._last: dict[int, Transition | None] = {}
        queue: deque[tuple[int, int, Transition | None]] = deque((root, 0, None) for root in roots)
        while queue:
            state, distance, last = queue.popleft()
            if state not in self.distance:
                self.distance[state], self._last[state] = distance, last
                for step in leaving[state]:
                    if step.letter:
                        queue.append((step.target, distance + 1, step))
                    else:
                        queue.appendleft((step.target, distance, step))

    def path(self, state: int) -> Path:
        path = []
        while step := self._last[state]:
            path.append(step)
            state = step.source
        return tuple(reversed(path))


def _backward(automaton: Automaton) -> _ShortestPaths:
    """From the final states, against the transitions."""
    entering: list[list[Transition]] = [[] for _ in automaton.states]
    for source, letter, target in automaton.transitions:
        entering[target].append(Transition(target, letter, source))
    return _ShortestPaths(entering, automaton.final)


def size(automaton: Automaton) -> AutomatonLanguageSize:
    """Decide emptiness and finiteness: the language is infinite iff a cycle of useful states reads a letter."""
    forward, backward = _ShortestPaths(automaton.leaving, automaton.initial), _backward(automaton)
    useful = {
        state: [step for step in automaton.leaving[state] if step.target in backward.distance]
        for state in forward.distance
        if state in backward.distance
    }
    if not useful:
        return AutomatonLanguageSize()
    shortest = spelled(forward.path(next(state for state in useful if state in automaton.is_final)))

    groups = list(components({state: [step.target for step in steps] for state, steps in useful.items()}))
    group_of = {state: rank for rank, group in enumerate(groups) for state in group}
    looping = [
        step
        for steps in useful.values()
        for step in steps
        if step.letter and group_of[step.source] == group_of[step.target]
    ]
    if not looping:
        return AutomatonLanguageSize(shortest, longest=_longest(automaton, groups, group_of))

    step = min(looping, key=lambda step: forward.distance[step.source] + backward.distance[step.source])
    loop = (step, *_ShortestPaths(automaton.leaving, [step.target]).path(step.source))
    u, v, w = spelled(forward.path(step.source)), spelled(loop), spelled(backward.path(step.source))[::-1]
    # |u w| < 2k and |v| ≤ k, so the first u vⁱ w to reach k letters has fewer than 2k.
    turns = max(0, -((len(u) + len(w) - len(automaton.names)) // len(v)))
    return AutomatonLanguageSize(shortest, long_word=u + v * turns + w, loop=loop)


def _longest(automaton: Automaton, groups: list[list[int]], group_of: dict[int, int]) -> Form:
    """The longest word of a finite language.

    No loop reads a letter, so the states of a component share their words, and the components form no cycle.
    """
    best: list[tuple[int, Transition | None]] = []  # for each component, the most letters still to read, and how
    for rank, group in enumerate(groups):
        ways: list[tuple[int, Transition | None]] = [] if automaton.is_final.isdisjoint(group) else [(0, None)]
        for state in group:
            for step in automaton.leaving[state]:
                if group_of.get(step.target, rank) != rank:
                    ways.append((best[group_of[step.target]][0] + (1 if step.letter else 0), step))
        best.append(max(ways, key=lambda way: way[0]))
    rank = max((group_of[state] for state in automaton.initial if state in group_of), key=lambda rank: best[rank][0])
    path = []
    while onward := best[rank][1]:
        path.append(onward)
        rank = group_of[onward.target]
    return spelled(path)
