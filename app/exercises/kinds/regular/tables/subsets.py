"""The table of the subset construction."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from .....core.budget import Budget
from .....core.grammar import Symbol
from .....core.regular.subsets import Subset, closure, move
from .....document import Text, _
from .....subjects.automaton.view import AutomatonView
from ....forms import EMPTY_SET, PaletteKey
from ....gaps import Gap
from .exploring import ExplorationTable
from .names import StateNames, in_braces


def state_keys(view: AutomatonView, after: str = "") -> list[PaletteKey]:
    return [PaletteKey(name + after, view.state(state)) for state, name in enumerate(view.automaton.names)]


def set_separator(view: AutomatonView) -> str:
    """The keys can only switch a member on and off if no name looks like several."""
    return ", " if all(name.replace("'", "").replace("_", "").isalnum() for name in view.automaton.names) else ""


def state_boxes(view: AutomatonView, right: Subset) -> Gap:
    boxes = ((view.state(state), state in right) for state in view.automaton.states)
    return Gap((*boxes, (_("none"), not right)), several=True)


class SubsetTable(ExplorationTable[Subset]):
    heading = _("Set of states")
    final_rule = _("A set is final if it holds a final state.")
    nothing: Subset = frozenset()

    def __init__(self, view: AutomatonView) -> None:
        self.view, self.write, self.alphabet = view, view.write, view.automaton.alphabet
        self.names, self.separator = StateNames(view.automaton.names), set_separator(view)
        self.start_rule = _("Start from the set of all the initial states.")
        self.move_rule = _("Gather the states that this letter leads to from each member of the set.")
        if view.automaton.has_epsilon:
            closing = _("Then add all that ε-transitions lead to.")
            self.start_rule, self.move_rule = (self.start_rule, " ", closing), (self.move_rule, " ", closing)

    @property
    def instruction(self) -> Text:
        return _(
            "Give a row to each set, in any order. Under a letter, write a set or the name of its row. Names are "
            "optional, and so is the empty set."
        )

    def keys(self) -> list[PaletteKey]:
        return [*state_keys(self.view, "" if self.separator else " "), PaletteKey(EMPTY_SET, EMPTY_SET)]

    @cached_property
    def initial(self) -> Subset:
        return closure(self.view.automaton, self.view.automaton.initial, Budget.unlimited())

    def _moved(self, states: Subset, letter: Symbol) -> Subset:
        return move(self.view.automaton, states, letter, Budget.unlimited())

    def successor(self, meaning: Subset, letter: Symbol) -> Subset:
        return closure(self.view.automaton, self._moved(meaning, letter), Budget.unlimited())

    def is_final(self, meaning: Subset) -> bool:
        return not self.view.automaton.is_final.isdisjoint(meaning)

    def read(self, text: str, named: Mapping[str, Subset]) -> Subset | None:
        return self.names.subset(text)

    def unread(self, text: Text) -> Text:
        return _("{text} is neither a set of states nor the name of a row.", text=text)

    def typed(self, meaning: Subset) -> str:
        return in_braces(self.view.automaton.names[state] for state in sorted(meaning))

    def shown(self, meaning: Subset) -> Text:
        return self.view.states(meaning)

    def wrong_move(self, source: Subset, letter: Symbol, given: Subset, expected: Subset) -> Text:
        shown = self.view.letter(letter)
        if extra := given - expected:
            state = self.view.state(min(extra))
            return _("no state of this set leads to {state} on {letter}.", state=state, letter=shown)
        if forgotten := self._moved(source, letter) - given:
            steps = (step for state in sorted(source) for step in self.view.automaton.moves.get((state, letter), ()))
            state = self.view.state(next(step.source for step in steps if step.target in forgotten))
            return _("under {letter}, a transition that leaves {state} is forgotten.", state=state, letter=shown)
        return _("under {letter}, a state that ε-transitions then lead to is forgotten.", letter=shown)

    def gap(self, meaning: Subset) -> Gap:
        return state_boxes(self.view, meaning)
