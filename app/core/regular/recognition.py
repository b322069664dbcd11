"""Where a word that an automaton rejects goes wrong."""

from __future__ import annotations

from ..budget import Budget, Exhausted
from ..grammar import END, Form
from ..steps import Rejection
from .automaton import Automaton
from .operations import coaccessible
from .run import run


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
