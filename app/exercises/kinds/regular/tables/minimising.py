"""What the two tables of a minimisation share: the states that they are about, and the result that they give."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import combinations

from .....core.regular.automaton import Automaton
from .....core.regular.minimisation import equivalent_states, successors
from .....core.regular.operations import accessible, complete
from .....document import _
from .....subjects.automaton.view import AutomatonView
from ....gaps import GapTable, one_of, sparse_table
from .model import AnswerTable


class MinimisationTable(AnswerTable):
    """Of a deterministic automaton. A student may leave out its sink, and the states that no word leads to."""

    def __init__(self, given: AutomatonView) -> None:
        self.automaton = total = complete(given.automaton)
        self.view, self.moves = AutomatonView(total, given.write), successors(total)
        self.sink = None if total is given.automaton else len(given.automaton.names)
        self.states = sorted(accessible(total))
        self.class_of = equivalent_states(total)

    def is_quotient(self, result: Automaton, groups: Sequence[Collection[int]]) -> bool:
        """Whether each state of the result is one of these classes, and behaves as some member of it does."""
        groups = [group for group in groups if not set(group).isdisjoint(self.states)]
        if self.sink in self.states and self.sink is not None and not any(self.sink in group for group in groups):
            groups.append([self.sink])
        if not result.is_deterministic or not set(result.alphabet) <= set(self.automaton.alphabet):
            return False
        own = complete(replace(result, alphabet=self.automaton.alphabet))
        if len(groups) not in (len(result.names), len(own.names)) or len(groups) >= len(self.states):
            return False
        group_of, own_moves = {state: rank for rank, group in enumerate(groups) for state in group}, successors(own)
        alike = {
            (state, group_of[member])
            for state in own.states
            for member in group_of
            if (state in own.is_final) == (member in self.automaton.is_final)
        }

        def can_follow(state: int, rank: int) -> bool:
            return all(
                any((own_moves[letter][state], group_of.get(column[member])) in alike for member in groups[rank])
                for letter, column in self.moves.items()
            )

        while stuck := {pair for pair in alike if not can_follow(*pair)}:
            alike -= stuck
        return (own.initial[0], group_of.get(self.automaton.initial[0])) in alike

    def gaps(self) -> GapTable:
        pairs = combinations((state for state in self.states if state != self.sink), 2)
        boxes = [(self.view.states(pair), self.class_of[pair[0]] == self.class_of[pair[1]]) for pair in pairs]
        rows = sparse_table(("", ""), [(_("Pairs of accessible states that no word tells apart"), boxes)]).rows
        count = len({self.class_of[state] for state in self.states})
        size = one_of(map(str, range(1, len(self.automaton.names) + 2)), count - 1)
        return GapTable((), [*rows, (_("States of the minimal complete automaton"), [size])])
