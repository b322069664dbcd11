"""Thompson's construction, a subexpression at a time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from ...core.regular.automaton import Automaton
from ...core.regular.thompson import ThompsonAutomaton, by_fragments
from ...document import Cell, Document, Frame, Message, Table, Text, _
from ...notation import formula, subscript
from ...subjects.automaton.view import arrow_key, state_key
from .model import Board, Construction
from .on_automata import MADE, ExpressionWorking, drawing, keys, state_count

LONGEST_SPELLED = 60  # nodes of a subexpression that is written out beside the names of its parts

_RULES: dict[str, Message] = {
    "empty": _("{part}: no transition leads from {entry} to {exit}."),
    "epsilon": _("{part}: an ε-transition leads from {entry} to {exit}."),
    "letters": _("{part}: reading it leads from {entry} to {exit}."),
    "union": _(
        "{part}: from the new entry {entry}, ε leads into either operand, and from each to the new exit {exit}."
    ),
    "concatenation": _(
        "{part}: the exit of the first operand and the entry of the second are one state, {joint}. The whole goes from "
        "{entry} to {exit}."
    ),
    "star": _(
        "{part}: ε leads from {entry} into the operand, and out of it to {exit}. One more ε-transition goes back to "
        "repeat it, and another skips it."
    ),
    "plus": _(
        "{part}: ε leads from {entry} into the operand, and out of it to {exit}. One more ε-transition goes back to "
        "repeat it."
    ),
    "option": _(
        "{part}: ε leads from {entry} into the operand, and out of it to {exit}. One more ε-transition skips it."
    ),
}
_POSTFIXES = {"star": "*", "plus": "⁺", "option": "?"}


def _name(rank: int) -> Text:
    return "r" + subscript(rank + 1)


class ThompsonWorking(ExpressionWorking):
    """A step for each fragment, and one for the initial and final states."""

    @cached_property
    def _built(self) -> ThompsonAutomaton:
        return by_fragments(self.regex.expression, self.regex.alphabet)

    @property
    def made(self) -> Automaton:
        return self._built.automaton

    def verdict(self) -> Text:
        return _("Thompson's automaton has {states}.", states=state_count(self.made))

    def _definition(self, rank: int) -> Text:
        """r₃ = r₁ | r₂ = a | b"""
        fragment = self._built.fragments[rank]
        operator, parts = fragment.node.operator, [_name(part) for part in fragment.parts]
        sides: list[Text] = [_name(rank)]
        if operator == "union":
            sides += " = ", parts[0], f" {self.regex.union} ", parts[1]
        elif parts:
            sides += " = ", *parts, _POSTFIXES.get(operator, "")
        if fragment.taken <= LONGEST_SPELLED and fragment.expression.size <= LONGEST_SPELLED:
            sides += " = ", self.regex.show(fragment.expression)
        return formula(*sides)

    @property
    def step_count(self) -> int:
        return len(self._built.fragments) + 1

    def frame(self, step: int) -> Frame:
        state, fragments = self.after.state, self._built.fragments
        if step == len(fragments):
            entry, end = fragments[-1].entry, fragments[-1].exit
            sentence = _(
                "The entry {entry} is the initial state, and the exit {exit} the only final one.",
                entry=state(entry),
                exit=state(end),
            )
            return Frame(sentence, (), lit=keys(MADE, [entry, end]))
        fragment = fragments[step]
        values = {"part": self._definition(step), "entry": state(fragment.entry), "exit": state(fragment.exit)}
        states = [fragment.entry, fragment.exit]
        if fragment.node.operator == "concatenation":
            states.append(fragments[fragment.parts[0]].exit)
            values["joint"] = state(states[-1])
        arrows = dict.fromkeys(MADE + arrow_key(each) for each in fragment.added)
        lit = (f"fragment-{step}", *keys(MADE, states), *arrows)
        return Frame(replace(_RULES[fragment.node.operator], values=values), (), lit=lit)

    def _table(self, name: str, ranks: range, is_keyed: bool) -> Table:
        def row(rank: int) -> Iterator[Cell]:
            fragment, view = self._built.fragments[rank], self.after
            texts = [self._definition(rank), view.state(fragment.entry), view.state(fragment.exit)]
            if not is_keyed:
                arrows = (view.path(step.source, (step,)) for step in fragment.added)
                texts.append(view.write.listed(arrows, len(fragment.added)))
            return (Cell((text,), key=f"fragment-{rank}" if is_keyed else "") for text in texts)

        header = (_("Subexpression"), _("Entry"), _("Exit"), *([] if is_keyed else [_("New transitions")]))
        return Table(
            name, _("Subexpressions"), header, lambda: map(row, ranks), len(ranks), "lccl"[: len(header)], "row"
        )

    def table(self) -> Table:
        return self._table("fragments", range(len(self._built.fragments)), is_keyed=False)

    def written(self) -> Document:
        return (self.table(),)

    def board(self, steps: range) -> Board:
        """The drawing is long and needs the whole width, so the table only stands in for it."""
        fragments, figure = self._built.fragments, drawing(self.after, MADE, _("The new automaton"))
        if not figure:
            shown = range(min(steps.start, len(fragments) - 1), min(steps.stop, len(fragments)))
            table = self._table("fragments-so-far", shown, is_keyed=True)
            return Board(companions=(table,), born={f"fragment-{rank}": rank for rank in shown})
        born: dict[str, int] = {}
        for rank, fragment in enumerate(fragments):
            for key in (state_key(fragment.entry), state_key(fragment.exit), *map(arrow_key, fragment.added)):
                born.setdefault(MADE + key, rank)
        return Board(companions=figure, born=born)


THOMPSON = Construction(
    "thompson",
    _(
        "Each subexpression gets an automaton with one entry and one exit, from the letters up. A union or a star "
        "adds two states and some ε-transitions; a concatenation merges an exit with an entry."
    ),
    "expression",
    ThompsonWorking,
    "thompson",
)
