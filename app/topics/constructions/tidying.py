"""Completing an automaton with a sink, and trimming it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import groupby

from ...core.grammar import Symbol
from ...core.regular.automaton import Automaton
from ...core.regular.operations import complete, layers, mirror, missing_moves, trim
from ...document import Bullets, Cell, Document, Frame, Styled, Table, Text, _, cell, joined
from ...subjects.automaton.view import arrow_key, marks, state_key
from .model import Board, Construction
from .on_automata import GIVEN, MADE, AutomatonWorking, drawing, keys, state_count


class Completion(AutomatonWorking):
    """A step to add the sink, then one for each state that lacks a letter. The sink is the last of those."""

    @cached_property
    def made(self) -> Automaton:
        return complete(self.before.automaton)

    @cached_property
    def _lacking(self) -> list[tuple[int, list[Symbol]]]:
        missing = groupby(missing_moves(self.before.automaton), key=lambda pair: pair[0])
        return [(state, [letter for _state, letter in own]) for state, own in missing]

    @property
    def _sink(self) -> int:
        return len(self.before.automaton.names)

    def verdict(self) -> Text:
        if self.before.automaton.is_complete:
            return _("There is nothing to do: every state already reads every letter.")
        sink = self.after.state(self._sink)
        return _(
            "With the sink {sink}, the automaton is complete: it has {states}.",
            sink=sink,
            states=state_count(self.made),
        )

    @property
    def step_count(self) -> int:
        return len(self._lacking) + 2 if self._lacking else 1

    def frame(self, step: int) -> Frame:
        if not self._lacking:
            return Frame(self.verdict(), ())
        sink = self.after.state(self._sink)
        if step == 0:
            return Frame(
                _("Add a state that is not final: the sink {sink}.", sink=sink), (), lit=keys(MADE, [self._sink])
            )
        if step > len(self._lacking):
            state, sentence = self._sink, _("On every letter, {sink} leads to itself.", sink=sink)
        else:
            state, letters = self._lacking[step - 1]
            sentence = _(
                "{state} has no transition on {letters}: it goes to {sink}.",
                state=self.after.state(state),
                letters=self.after.write.symbols(letters),
                sink=sink,
            )
        return Frame(sentence, (), lit=(*keys(MADE, [state]), self._arrow(state)))

    def _arrow(self, state: int) -> str:
        return MADE + arrow_key(next(step for step in self.made.leaving[state] if step.target == self._sink))

    def table(self) -> Table:
        def row(state: int) -> Iterator[Cell]:
            yield cell((marks(self.made, state), self._state(state)))
            for letter, _heading in self.after.columns:
                yield cell(joined(self._state(step.target) for step in self.made.moves.get((state, letter), ())))

        header = (_("State"), *(heading for _letter, heading in self.after.columns))
        align, states = "r" + "c" * (len(header) - 1), self.made.states
        return Table("completed", _("Completed table"), header, lambda: map(row, states), len(states), align)

    def _state(self, state: int) -> Text:
        return Styled("added", self.after.state(state)) if state == self._sink else self.after.state(state)

    def written(self) -> Document:
        return (self.table(),) if self._lacking else ()

    def board(self, steps: range) -> Board:
        figure = drawing(self.after, MADE, _("The new automaton"))
        sources = [*(state for state, _letters in self._lacking), self._sink] if figure and self._lacking else []
        return Board(companions=figure, born={self._arrow(state): step for step, state in enumerate(sources, 1)})


class Trimming(AutomatonWorking):
    """A step for each layer of the search forwards, the same backwards, and one to conclude."""

    @cached_property
    def made(self) -> Automaton:
        return trim(self.before.automaton)

    @cached_property
    def _forward(self) -> list[list[int]]:
        return list(layers(self.before.automaton)) or [[]]

    @cached_property
    def _backward(self) -> list[list[int]]:
        return list(layers(mirror(self.before.automaton))) or [[]]

    @cached_property
    def _found(self) -> tuple[set[int], set[int]]:
        """The accessible states, and the co-accessible ones."""
        return {state for layer in self._forward for state in layer}, {
            state for layer in self._backward for state in layer
        }

    @cached_property
    def _useless(self) -> list[int]:
        accessible, coaccessible = self._found
        return [state for state in self.before.automaton.states if state not in accessible or state not in coaccessible]

    def verdict(self) -> Text:
        if not self._useless:
            return _("There is nothing to do: every state is useful.")
        if not self.made.final:
            return _("No state is useful: the language is empty. One state is kept, since an automaton needs one.")
        removed = self.before.states(self._useless)
        return _(
            "Without {removed}, the automaton is trim: it has {states}.", removed=removed, states=state_count(self.made)
        )

    @property
    def step_count(self) -> int:
        return len(self._forward) + len(self._backward) + 1

    def frame(self, step: int) -> Frame:
        turn = len(self._forward)
        if step == self.step_count - 1:
            return Frame(self.verdict(), (), lit=keys(GIVEN, self._useless))
        layer = self._forward[step] if step < turn else self._backward[step - turn]
        states = self.before.states(layer)
        if step == 0:
            sentence = _("The initial states are accessible: {states}.", states=states)
        elif step < turn:
            sentence = _("One more transition leads to {states}: accessible too.", states=states)
        elif step == turn:
            sentence = _("No other state is accessible. The final states are co-accessible: {states}.", states=states)
        else:
            sentence = _("One more transition backwards leads to {states}: co-accessible too.", states=states)
        column = "accessible" if step < turn else "coaccessible"
        return Frame(sentence, (), lit=(*keys(GIVEN, layer), *keys(column, layer)))

    def _table(self, name: str, is_keyed: bool) -> Table:
        def row(state: int) -> Iterator[Cell]:
            yield cell((marks(automaton, state), self.before.state(state)))
            for column, found in zip(("accessible", "coaccessible"), self._found, strict=True):
                yield Cell(
                    (_("yes") if state in found else _("no"),), key=column + state_key(state) if is_keyed else ""
                )

        automaton, header = self.before.automaton, (_("State"), _("Accessible"), _("Co-accessible"))
        states = automaton.states
        return Table(name, _("Useful states"), header, lambda: map(row, states), len(states), "rcc", "column")

    def table(self) -> Table:
        return self._table("useful", is_keyed=False)

    def written(self) -> Document:
        accessible, coaccessible = map(self.before.states, self._found)
        lines = (
            _("Accessible states: {states}.", states=accessible),
            _("Co-accessible states: {states}.", states=coaccessible),
            _("Useless states: {states}.", states=self.before.states(self._useless)),
        )
        return (Bullets(lines),)

    def board(self, steps: range) -> Board:
        if not (figure := drawing(self.before, GIVEN, _("The automaton given"))):
            return Board()
        born: dict[str, int] = {}
        for column, start, found in (
            ("accessible", 0, self._forward),
            ("coaccessible", len(self._forward), self._backward),
        ):
            born |= dict.fromkeys(keys(column, self.before.automaton.states), start + len(found))  # a no is known last
            born |= {key: step for step, layer in enumerate(found, start) for key in keys(column, layer)}
        return Board(companions=(*figure, self._table("useful-so-far", is_keyed=True)), born=born)


COMPLETE = Construction(
    "complete",
    _("Every missing transition goes to a new state, the sink, which is not final and is never left."),
    "automaton",
    Completion,
    "complete",
)
TRIM = Construction(
    "trim",
    _(
        "A state is accessible if a path leads to it from an initial state, and co-accessible if one leads from it to "
        "a final state. Only the states that are both are useful."
    ),
    "automaton",
    Trimming,
    "complete",
)
