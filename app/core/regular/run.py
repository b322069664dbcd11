"""The run of an automaton on a word: all its paths at once, as a set of states after each letter."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ..budget import Budget, Exhausted
from ..grammar import Form, Symbol
from .automaton import Automaton, Path, Transition

Reached = Mapping[int, Transition | None]
"""States, each with the transition that first led to it. An initial state has none."""


@dataclass(frozen=True)
class AutomatonRun:
    """The run of an automaton.

    `reached[i]` holds the states after i letters. It stops at the first empty set, or where the budget ran out.
    """

    reached: tuple[Reached, ...]
    accepted: bool | None
    path: Path = ()  # of an accepted word: one way from an initial state to `end`, which is final
    end: int | None = None


def run(automaton: Automaton, word: Form, budget: Budget) -> AutomatonRun:
    """Simulate an automaton, deterministic or not, on a word."""
    reached: list[Reached] = []
    try:
        reached.append(start(automaton, budget))
        for letter in word:
            if not reached[-1]:
                break
            reached.append(advance(automaton, reached[-1], letter, budget))
    except Exhausted:
        return AutomatonRun(tuple(reached), None)
    end = next((state for state in reached[-1] if state in automaton.is_final), None)
    if end is None:
        return AutomatonRun(tuple(reached), False)
    return AutomatonRun(tuple(reached), True, _path_to(end, reached), end)


def start(automaton: Automaton, budget: Budget) -> Reached:
    """The states before any letter."""
    return _epsilon_closure(automaton, dict.fromkeys(automaton.initial), budget)


def advance(automaton: Automaton, states: Iterable[int], letter: Symbol, budget: Budget) -> Reached:
    """The states after one more letter."""
    following: dict[int, Transition | None] = {}
    for state in states:
        moves = automaton.moves.get((state, letter), ())
        budget.spend(1 + len(moves))
        for move in moves:
            following.setdefault(move.target, move)
    return _epsilon_closure(automaton, following, budget)


def _epsilon_closure(automaton: Automaton, states: dict[int, Transition | None], budget: Budget) -> Reached:
    """The ε-closure: add the states that ε-transitions lead to."""
    pending = list(states)
    for state in pending:
        moves = automaton.moves.get((state, None), ())
        budget.spend(1 + len(moves))
        for move in moves:
            if move.target not in states:
                states[move.target] = move
                pending.append(move.target)
    return states


def _path_to(state: int, reached: list[Reached]) -> Path:
    path = []
    position = len(reached) - 1
    while step := reached[position][state]:
        path.append(step)
        state = step.source
        if step.letter:
            position -= 1
    return tuple(reversed(path))
