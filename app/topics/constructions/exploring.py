"""The constructions that fill a table a row at a time, from the initial state: subsets, and products."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import ClassVar

from ...core.budget import Budget
from ...core.grammar import Symbol
from ...core.regular.automaton import Automaton, Transition
from ...core.regular.exploration import Exploration
from ...core.regular.operations import product
from ...core.regular.subsets import Subset, determinise, move
from ...document import Cell, Document, Frame, Paragraph, Styled, Table, Text, _, joined
from ...notation import formula
from ...subjects.automaton.view import LEGEND, arrow_key, marks, state_key
from .model import Board, Construction, Needed
from .on_automata import GIVEN, MADE, AutomatonWorking, budget, drawing, keys, state_count, view_of

SHORT_SET = 4  # states: a cell has room for the set beside its name


class RowByRow(AutomatonWorking):
    """A step for the initial state, one for each row, and one for the final states."""

    title: ClassVar[Text]

    @abstractmethod
    def opening(self) -> Text: ...

    @abstractmethod
    def closing(self, finals: Text) -> Text: ...

    def meaning(self, state: int) -> Text | None:
        """What a state stands for, unless its name says it."""
        return None

    def reached(self, step: Transition) -> Text:
        """Where a transition leads, for a sentence."""
        return self.named(step.target)

    @property
    def columns(self) -> list[tuple[Symbol | None, Text]]:
        return self.after.columns

    @property
    def has_full_cells(self) -> bool:
        return False

    def named(self, state: int) -> Text:
        name, meaning = self.after.state(state), self.meaning(state)
        return name if meaning is None else formula(name, " = ", meaning)

    @cached_property
    def _first_met(self) -> dict[int, Transition]:
        met: dict[int, Transition] = {}
        for step in self.made.transitions:
            if step.target:
                met.setdefault(step.target, step)
        return met

    def is_new(self, step: Transition) -> bool:
        """Whether its target is first met there."""
        return self._first_met.get(step.target) == step

    def _move(self, state: int, letter: Symbol | None) -> Transition | None:
        return next((step for step in self.made.leaving[state] if step.letter is letter), None)

    @property
    def step_count(self) -> int:
        return len(self.made.names) + 2

    def frame(self, step: int) -> Frame:
        if step == 0:
            return Frame(self.opening(), (), lit=("row-0", *keys(MADE, [0])))
        if step > len(self.made.names):
            finals = self.after.states(self.made.final)
            lit = (*(f"row-{state}" for state in self.made.final[:100]), *keys(MADE, self.made.final))
            return Frame((_("No new state is left."), " ", self.closing(finals)), (), lit=lit)
        state = step - 1
        clauses = [self._clause(heading, self._move(state, letter)) for letter, heading in self.columns]
        shown = clauses[: self.after.write.most(6)]
        moves = joined(shown if shown == clauses else [*shown, "…"], _("; "))
        sentence = _("From {state}: {moves}.", state=self.named(state), moves=moves or _("there is no letter to read"))
        arrows = dict.fromkeys(MADE + arrow_key(each) for each in self.made.leaving[state])
        return Frame(sentence, (), lit=(f"row-{state}", *keys(MADE, [state]), *arrows))

    def _clause(self, letter: Text, step: Transition | None) -> Text:
        if step is None:
            return _("{letter} leads nowhere", letter=letter)
        if self.is_new(step):
            return _("{letter} leads to {state}, which is new", letter=letter, state=self.reached(step))
        return _("{letter} leads to {state}", letter=letter, state=self.reached(step))

    def _table(self, name: str, states: range, is_keyed: bool) -> Table:
        has_meanings = self.meaning(0) is not None

        def row(state: int) -> Iterator[Cell]:
            heading, moves = (f"row-{state}", f"moves-{state}") if is_keyed else ("", "")
            yield Cell(((marks(self.made, state), self.named(state)),), key=heading)
            for letter, _heading in self.columns:
                if step := self._move(state, letter):
                    target = self.named(step.target) if self.has_full_cells else self.after.state(step.target)
                    yield Cell((Styled("added", target) if self.is_new(step) else target,), key=moves)
                else:
                    yield Cell(("∅" if has_meanings else "–",), key=moves)

        header = (_("State"), *(heading for _letter, heading in self.columns))
        align = "l" + ("l" if self.has_full_cells else "c") * (len(header) - 1)
        return Table(name, self.title, header, lambda: map(row, states), len(states), align, "row")

    def table(self) -> Table:
        return self._table("rows", self.made.states, is_keyed=False)

    def written(self) -> Document:
        return self.table(), Paragraph((LEGEND.text, " ", _("A state is underlined where it is first met.")))

    def board(self, steps: range) -> Board:
        figure = drawing(self.after, MADE, _("The new automaton"))
        count = len(self.made.names)
        shown = range(min(max(steps.start - 1, 0), count - 1), min(steps.stop, count))
        born = {f"moves-{state}": state + 1 for state in shown}
        for state in self.made.states if figure else shown:
            met = self._first_met[state].source + 1 if state else 0
            born |= {f"row-{state}": met, MADE + state_key(state): met}
        if figure:
            born |= {MADE + arrow_key(step): step.source + 1 for step in self.made.transitions}
        return Board(companions=(self._table("rows-so-far", shown, is_keyed=True), *figure), born=born)


class SubsetConstruction(RowByRow):
    title = _("Table of the subsets")

    @cached_property
    def _found(self) -> Exploration[Subset]:
        return determinise(self.before.automaton, budget(), self.settings.named_by_sets)

    @property
    def made(self) -> Automaton:
        return self._found.automaton

    def verdict(self) -> Text:
        if self.before.automaton.is_deterministic and len(self.made.names) == len(self.before.automaton.names):
            return _("The automaton is already deterministic: each set holds one state.")
        return _("The deterministic automaton has {states}.", states=state_count(self.made))

    def meaning(self, state: int) -> Text | None:
        return None if self.settings.named_by_sets else self.before.states(self._found.meanings[state])

    @cached_property
    def columns(self) -> list[tuple[Symbol | None, Text]]:
        """Letters that lead to one closure may lead to different sets before it."""
        return [(letter, heading) for letter, heading in self.before.columns if letter]

    @cached_property
    def has_full_cells(self) -> bool:
        return all(len(subset) <= SHORT_SET for subset in self._found.meanings)

    def reached(self, step: Transition) -> Text:
        assert step.letter
        moved = move(self.before.automaton, self._found.meanings[step.source], step.letter, Budget.unlimited())
        if moved == self._found.meanings[step.target]:
            return self.named(step.target)
        target = self.named(step.target) if self.is_new(step) else self.after.state(step.target)
        return _("{states}, whose ε-closure is {state}", states=self.before.states(moved), state=target)

    def frame(self, step: int) -> Frame:
        frame = super().frame(step)
        subset = self._found.meanings[max(step - 1, 0)] if step <= len(self.made.names) else ()
        return frame._replace(lit=(*frame.lit, *keys(GIVEN, subset)))

    def board(self, steps: range) -> Board:
        """A class cannot follow the rows without the automaton that they come from."""
        board = super().board(steps)
        if self.settings.is_converted and (given := drawing(self.before, GIVEN, _("The automaton given"))):
            return board._replace(companions=(board.companions[0], *given))
        return board

    def opening(self) -> Text:
        if self.before.automaton.has_epsilon:
            return _("Start from the ε-closure of the initial states: {state}.", state=self.named(0))
        return _("Start from the set of the initial states: {state}.", state=self.named(0))

    def closing(self, finals: Text) -> Text:
        return _("The final states are the sets that hold a final state: {states}.", states=finals)


_FINAL_PAIRS = {
    "union": _("A pair is final if at least one of its states is."),
    "intersection": _("A pair is final if both its states are."),
    "difference": _("A pair is final if its first state is, and its second is not."),
}
_PRODUCTS = {
    "union": _("The automaton of the union has {states}."),
    "intersection": _("The automaton of the intersection has {states}."),
    "difference": _("The automaton of the difference has {states}."),
}


@dataclass(frozen=True)
class ProductConstruction(RowByRow):
    title = _("Table of the product")

    operation: str = "intersection"

    @cached_property
    def made(self) -> Automaton:
        return product(self.before.automaton, view_of(self.other).automaton, self.operation).automaton

    def verdict(self) -> Text:
        return replace(_PRODUCTS[self.operation], values={"states": state_count(self.made)})

    def opening(self) -> Text:
        return _("Start from the pair of the initial states: {state}.", state=self.named(0))

    def closing(self, finals: Text) -> Text:
        return _FINAL_PAIRS[self.operation], " ", _("Final states: {states}.", states=finals)


DETERMINISE = Construction(
    "determinise",
    _(
        "A new state is a set of old ones: all those that the word read so far can lead to. Each row gives, for each "
        "letter, the set that comes next; a set that is new gets a row of its own. The empty set is left out."
    ),
    "automaton",
    SubsetConstruction,
    "subsets",
)


def _product(operation: str, needs: Needed) -> Construction:
    method = _("Both automata run at once: a state of the product is a pair, with one state of each.")
    working = partial(ProductConstruction, operation=operation)
    return Construction(operation, (method, " ", _FINAL_PAIRS[operation]), needs, working, "product", takes_other=True)


# A word that one automaton cannot read is in no intersection, but may be in a union or a difference.
PRODUCTS = (
    _product("union", "complete"),
    _product("intersection", "deterministic"),
    _product("difference", "complete"),
)
