"""Where a word that an automaton rejects goes wrong."""

from __future__ import annotations

from ..budget import Budget, Exhausted
from ..grammar import END, Form
from ..steps import Rejection
from .automaton import Automaton
from .run import run


def coaccessible(automaton: Automaton) -> frozenset[int]:
    """The states from which some path leads to a final one."""
    sources: list[list[int]] = [[] for _ in automaton.states]
    for transition in automaton.transitions:
        sources[transition.target].append(transition.source)
    found, pending = set(automaton.final), list(automaton.final)
    while pending:
        for source in sources[pending.pop()]:
            if source not in found:
                found.add(source)
                pending.append(source)
    return frozenset(found)


class Recogniser:
    """A word fails where a parser's would: after its longest prefix that starts a word of the language."""

    def __init__(self, automaton: Automaton) -> None:
        self.automaton = automaton
        self._alive = coaccessible(automaton)

    def rejection(self, word: Form, budget: Budget) -> Rejection | None:
        automaton, found = self.automaton, run(self.automaton, word, budget)
        if found.accepted is None:
            raise Exhausted
        if found.accepted:
            return None
        viable = (read for read, states in enumerate(found.reached) if not self._alive.isdisjoint(states))
        position = max(viable, default=0)
        states = found.reached[position]
        leaving = [step for state in states for step in automaton.leaving[state]]
        budget.spend(len(leaving) + len(automaton.alphabet))
        letters = {step.letter for step in leaving if step.target in self._alive}
        expected = tuple(letter for letter in automaton.alphabet if letter in letters)
        return Rejection(position, expected if automaton.is_final.isdisjoint(states) else (*expected, END))
