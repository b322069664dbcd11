"""The subset construction on demand, for searches that only visit a part of it."""

from __future__ import annotations

from collections.abc import Iterable

from ..budget import Budget
from ..grammar import Symbol
from .automaton import Automaton, Transition
from .operations import coaccessible

DEAD = 0  # the empty subset


class LazySubsets:
    """A deterministic automaton whose states are numbered as they are met. Its methods raise `Exhausted`.

    The textbook keeps whole ε-closures. Here a subset only holds the states that are final, or that read a letter on
    the way to a final one. The others change no word, and would tell equal subsets apart.
    """

    def __init__(self, automaton: Automaton, budget: Budget) -> None:
        self.automaton, self.budget = automaton, budget
        alive = coaccessible(automaton)
        self.reading: list[list[tuple[Symbol, int]]] = [[] for _ in automaton.states]
        self.silent: list[list[int]] = [[] for _ in automaton.states]
        for source, letter, target in automaton.transitions:
            if target in alive and letter:
                self.reading[source].append((letter, target))
            elif target in alive:
                self.silent[source].append(target)
        self.subsets: list[frozenset[int]] = [frozenset()]
        self._numbers = {self.subsets[DEAD]: DEAD}
        self._closures: dict[frozenset[int], int] = {}
        self._moves: dict[int, dict[Symbol, int]] = {}

    def closure(self, states: Iterable[int]) -> int:
        """The subset of these states and of those that their ε-transitions lead to."""
        kernel = frozenset(states)
        if kernel not in self._closures:
            met, pending, steps = set(kernel), list(kernel), 4
            for state in pending:
                steps += 1 + len(self.silent[state])
                for target in self.silent[state]:
                    if target not in met:
                        met.add(target)
                        pending.append(target)
            self.budget.spend(steps)
            subset = frozenset(state for state in pending if self.reading[state] or state in self.automaton.is_final)
            if subset not in self._numbers:
                self._numbers[subset] = len(self.subsets)
                self.subsets.append(subset)
            self._closures[kernel] = self._numbers[subset]
        return self._closures[kernel]

    def start(self) -> int:
        return self.closure(self.automaton.initial)

    def accepts(self, subset: int) -> bool:
        return not self.automaton.is_final.isdisjoint(self.subsets[subset])

    def moves(self, subset: int) -> dict[Symbol, int]:
        """Where each letter leads, in dictionary order. Those that lead to `DEAD` are left out."""
        if subset not in self._moves:
            steps = [step for state in self.subsets[subset] for step in self.reading[state]]
            self.budget.spend(8 + 2 * len(steps))
            targets: dict[Symbol, list[int]] = {}
            for letter, target in steps:
                targets.setdefault(letter, []).append(target)
            self._moves[subset] = {letter: self.closure(targets[letter]) for letter in alphabetical(targets)}
        return self._moves[subset]

    def whole(self) -> Automaton:
        """All of it but `DEAD`, which only stays as the lone state of an empty language."""
        order, transitions = [self.start()], []
        rank = {order[0]: 0}
        for subset in order:
            for letter, target in self.moves(subset).items():
                if target not in rank:
                    rank[target] = len(order)
                    order.append(target)
                transitions.append(Transition(rank[subset], letter, rank[target]))
        final = tuple(rank[subset] for subset in order if self.accepts(subset))
        return Automaton(tuple(map(str, rank.values())), self.automaton.alphabet, tuple(transitions), (0,), final)


def alphabetical(letters: Iterable[Symbol]) -> list[Symbol]:
    return sorted(letters, key=lambda letter: letter.name)
