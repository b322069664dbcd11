"""Glushkov's construction: the linearised expression, its sets, and the automaton of its positions."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import count, islice

from ...core.regular.automaton import Automaton
from ...core.regular.expression import Expression, one_of
from ...core.regular.glushkov import LinearisedPart, Positions, PositionSets, members, position_sets
from ...document import Bullets, Cell, Document, Frame, Paragraph, Section, Styled, Table, Text, _, cell
from ...notation import formula, listed, subscript
from ...subjects.automaton.view import arrow_key
from .model import Board, Construction
from .on_automata import MADE, MOST_DRAWN, ExpressionWorking, drawing, keys, state_count

MOST_FACTORS = 40  # of length 2, in a sentence
MOST_DETAILED = 200  # nodes of an expression that each step shows, and whose sets are given for each subexpression
_FIRST, _LAST, _FOLLOW = _("First positions"), _("Last positions"), _("Following positions")


class GlushkovWorking(ExpressionWorking):
    """A step to linearise, one for the transitions of each state, and one for the final states."""

    @cached_property
    def _sets(self) -> PositionSets:
        return position_sets(self.regex.expression)

    @cached_property
    def made(self) -> Automaton:
        return self._sets.automaton(self.regex.alphabet)

    def verdict(self) -> Text:
        return _("Glushkov's automaton has {states}, and no ε-transition.", states=state_count(self.made))

    def _position(self, position: int) -> Text:
        return self.regex.show(one_of(*self._sets.letters[position])), subscript(position)

    def _set(self, positions: Positions) -> Text:
        write = self.regex.write
        shown = write.listed(map(self._position, members(positions)), positions.bit_count())
        return write.braces([shown] if positions else [])

    def _linearised(self, part: LinearisedPart, marked: Positions = 0) -> Text:
        positions = count(part.start)

        def leaf(_node: Expression) -> Text:
            position = next(positions)
            return Styled("marked", self._position(position)) if marked >> position & 1 else self._position(position)

        return self.regex.show(part.node, leaf=leaf)

    def _opening(self) -> Text:
        return _(
            "Number the letters: the linearised expression is {linear}.", linear=self._linearised(self._sets.parts[-1])
        )

    @property
    def step_count(self) -> int:
        return len(self.made.names) + 2

    @property
    def _is_detailed(self) -> bool:
        return self.regex.expression.size <= MOST_DETAILED

    def _lane(self, marked: Positions) -> tuple[tuple[Text], ...]:
        return ((self._linearised(self._sets.parts[-1], marked),),) if self._is_detailed else ()

    def frame(self, step: int) -> Frame:
        sets, state = self._sets, step - 1
        if step == 0:
            states = _("Each position is a state, and 0 is the initial one.")
            return Frame((self._opening(), " ", states), self._lane(0), lit=keys(MADE, [0]))
        if state == len(self.made.names):
            last = _("A word can end with {last}.", last=self._set(sets.last))
            finals = _("Final states: {states}.", states=self.after.states(self.made.final))
            return Frame(
                (last, " ", self._nullable(), " ", finals),
                self._lane(sets.last),
                lit=("last", *keys(MADE, self.made.final)),
            )
        following = sets.follow[state]
        values = {"state": self.after.state(state), "set": self._set(following)}
        if state:
            values["position"] = self._position(state)
        if state and following:
            sentence = _("{position} can be followed by {set}: state {state} leads to each, on its letter.", **values)
        elif state:
            sentence = _("Nothing can follow {position}: no transition leaves state {state}.", **values)
        elif following:
            sentence = _("A word can start with {set}: state {state} leads to each, on its letter.", **values)
        else:
            sentence = _("No word starts with a letter: no transition leaves state {state}.", **values)
        arrows = dict.fromkeys(MADE + arrow_key(each) for each in self.made.leaving[state][: MOST_DRAWN * 3])
        return Frame(sentence, self._lane(following), lit=(f"follow-{state}", *keys(MADE, [state]), *arrows))

    def _nullable(self) -> Text:
        if self._sets.is_nullable:
            return _("ε is in the language, so state 0 is final.")
        return _("ε is not in the language, so state 0 is not final.")

    def table(self) -> Table:
        sets = self._sets

        def row(position: int) -> Iterator[Cell]:
            yield cell(self._position(position))
            yield from (cell(_("yes") if own >> position & 1 else _("no")) for own in (sets.first, sets.last))
            yield cell(self._set(sets.follow[position]))

        positions, header = range(1, len(sets.follow)), (_("Position"), _FIRST, _LAST, _FOLLOW)
        return Table("positions", _("Positions"), header, lambda: map(row, positions), len(positions), "lccl", "row")

    def _factors(self) -> Text:
        follow, write = self._sets.follow, self.regex.write
        pairs = ((before, after) for before in range(1, len(follow)) for after in members(follow[before]))
        total, most = sum(own.bit_count() for own in follow[1:]), write.most(MOST_FACTORS)
        shown = [formula(*map(self._position, pair)) for pair in islice(pairs, most)]
        return write.braces([listed(shown, total, most)] if total else [])

    def _by_subexpression(self) -> Table:
        parts = [part for part in self._sets.parts if part.node.operands]

        def row(part: LinearisedPart) -> Iterator[Cell]:
            holds_epsilon = _("yes") if part.node.is_nullable else _("no")
            return map(cell, (self._linearised(part), holds_epsilon, self._set(part.first), self._set(part.last)))

        header = (_("Subexpression"), _("Holds ε"), _FIRST, _LAST)
        return Table("position-sets", _("Subexpressions"), header, lambda: map(row, parts), len(parts), "lcll", "row")

    def written(self) -> Document:
        sets = self._sets
        yield Paragraph(self._opening())
        yield Bullets(
            (
                _("First positions: {set}.", set=self._set(sets.first)),
                _("Last positions: {set}.", set=self._set(sets.last)),
                _("Factors of length 2: {set}.", set=self._factors()),
                self._nullable(),
            )
        )
        if len(sets.follow) > 1:
            yield self.table()
        if self._is_detailed and self.regex.expression.operands:
            yield Section("position-sets", _("The sets, from the letters up"), (self._by_subexpression(),), folded=True)

    def board(self, steps: range) -> Board:
        sets, total = self._sets, len(self.made.names)
        shown = range(min(max(steps.start - 1, 0), total - 1), min(steps.stop, total))

        def rows() -> Iterator[tuple[Cell, Cell]]:
            for state in shown:
                heading = _("After {position}", position=self._position(state)) if state else _FIRST
                yield cell(heading), Cell((self._set(sets.follow[state]),), key=f"follow-{state}")
            yield cell(_LAST), Cell((self._set(sets.last),), key="last")

        table = Table("sets-so-far", _("Positions"), (_("Set"), _("Positions")), rows, len(shown) + 1, "ll", "row")
        figure = drawing(self.after, MADE, _("The new automaton"))
        born = {f"follow-{state}": state + 1 for state in shown} | {"last": total + 1}
        if figure:
            born |= {MADE + arrow_key(step): step.source + 1 for step in self.made.transitions}
        return Board((_("Linearised expression"),) if self._is_detailed else (), (table, *figure), born)


GLUSHKOV = Construction(
    "glushkov",
    _(
        "Number the letters of the expression, and find the positions that can start a word, end one, and follow each "
        "position. A state is the position that was read last; 0 is the initial one."
    ),
    "expression",
    GlushkovWorking,
    "glushkov",
)
