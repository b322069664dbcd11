"""The automaton of residuals, a derivative at a time."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from ...core.regular.automaton import Automaton, Transition
from ...core.regular.expression import flattened, one_of
from ...core.regular.residuals import ResidualAutomaton, residuals
from ...document import Bullets, Cell, Document, Frame, Paragraph, Styled, Table, Text, _, joined, ngettext
from ...notation import ELLIPSIS, formula, subscript
from ...subjects.automaton.view import LEGEND, arrow_key, marks, state_key
from .model import Board, Construction
from .on_automata import MADE, ExpressionWorking, budget, drawing, keys

LINES_SHOWN = 60


def _name(state: int) -> Text:
    return Styled("nonterminal", "L" + subscript(state))


class ResidualsWorking(ExpressionWorking):
    """A step for the language, one for each residual and letter, and one for the final states."""

    @cached_property
    def _found(self) -> ResidualAutomaton:
        return residuals(self.regex.expression, self.regex.alphabet, budget())

    @property
    def made(self) -> Automaton:
        return self._found.automaton

    def verdict(self) -> Text:
        count = len(self.made.names)
        if self._found.empty is not None and count > 1:
            return _(
                "The language has {count} residuals, ∅ included: they are the states of its minimal complete "
                "automaton.",
                count=count,
            )
        return ngettext(
            "The language has {count} residual: it is the state of its minimal complete automaton.",
            "The language has {count} residuals: they are the states of its minimal complete automaton.",
            count,
        )

    def _expression(self, state: int) -> Text:
        known = self._found.expressions
        return self.regex.show(known[state]) if state < len(known) else ELLIPSIS

    def _opening(self) -> Text:
        sides = [_name(0), self.regex.show(self.regex.expression)]
        if flattened(self._found.expressions[0]) is not flattened(self.regex.expression):
            sides.append(self._expression(0))
        return _("The initial state is the language itself: {equality}.", equality=formula(joined(sides, " = ")))

    def _transition(self, state: int, column: int) -> Transition:
        return self.made.moves[state, self.after.columns[column][0]][0]

    def _line(self, state: int, column: int) -> Text:
        """a⁻¹L₀ = (a|b)*abb|bb = L₁"""
        found, step = self._found, self._transition(state, column)
        assert step.letter
        sides: list[Text] = [(self.regex.show(one_of(step.letter)), "⁻¹", _name(state)), _name(step.target)]
        if step in found.derivatives:
            sides.insert(1, self.regex.show(found.derivatives[step]))
        values = {"equality": formula(joined(sides, " = ")), "known": self._expression(step.target)}
        if found.found_by.get(step.target) == step:
            line = _("{equality}, which is new.", **values)
        elif found.is_written_otherwise(step):
            line = _(
                "{equality}: it is written differently, but has the same words as {known}, which Syntagme proved by "
                "comparing automata.",
                **values,
            )
        else:
            line = _("{equality}.", **values)
        heading = self.after.columns[column][1]
        if heading == self.after.letter(step.letter):
            return line
        return line, " ", _("The same holds for each of {letters}.", letters=heading)

    def _closing(self) -> Text:
        write, final, empty = self.regex.write, self.made.final, self._found.empty
        states = write.braces([write.listed(map(_name, final), len(final))] if final else [])
        parts = [_("No new residual is left. The final states are those that hold ε: {states}.", states=states)]
        if empty:
            parts.append(
                _(
                    "The empty residual {state} is a sink: it makes the automaton complete, and trimming removes it.",
                    state=_name(empty),
                )
            )
        return joined(parts, " ")

    @property
    def step_count(self) -> int:
        return len(self.made.names) * len(self.after.columns) + 2

    def frame(self, step: int) -> Frame:
        if step == 0:
            return Frame(self._opening(), (), lit=("row-0", *keys(MADE, [0])))
        if step == self.step_count - 1:
            return Frame(self._closing(), (), lit=keys(MADE, self.made.final))
        state, column = divmod(step - 1, len(self.after.columns))
        transition = self._transition(state, column)
        lit = (f"move-{step}", f"row-{transition.target}", MADE + arrow_key(transition))
        return Frame(self._line(state, column), (), lit=(*lit, *keys(MADE, [transition.target])))

    def _step_of(self, state: int, column: int) -> int:
        return 1 + state * len(self.after.columns) + column

    def _table(self, name: str, states: range, is_keyed: bool) -> Table:
        columns = self.after.columns

        def row(state: int) -> Iterator[Cell]:
            key = f"row-{state}" if is_keyed else ""
            yield Cell(((marks(self.made, state), _name(state)),), key=key)
            yield Cell((self._expression(state),), key=key)
            for column in range(len(columns)):
                key = f"move-{self._step_of(state, column)}" if is_keyed else ""
                yield Cell((_name(self._transition(state, column).target),), key=key)

        header = (_("Residual"), _("Expression"), *(heading for _letter, heading in columns))
        return Table(
            name, _("Residuals"), header, lambda: map(row, states), len(states), "rl" + "c" * len(columns), "row"
        )

    def table(self) -> Table:
        return self._table("residuals", self.made.states, is_keyed=False)

    def written(self) -> Document:
        total = self.step_count - 2
        shown = min(total, self.regex.write.most(LINES_SHOWN))
        yield Paragraph(self._opening())
        if shown:
            yield Bullets(tuple(self._line(*divmod(line, len(self.after.columns))) for line in range(shown)))
        if shown < total:
            yield Paragraph(
                _(
                    "These are the first {shown} lines of {total}. The table has every residual.",
                    shown=shown,
                    total=total,
                )
            )
        yield Paragraph(self._closing())
        yield self.table()
        yield LEGEND
        if len(self._found.expressions) < len(self.made.names):
            first = _name(len(self._found.expressions))
            yield Paragraph(
                _("From {state} on, the expressions are left out: they take too long to work out.", state=first)
            )

    def board(self, steps: range) -> Board:
        width, count = len(self.after.columns), len(self.made.names)
        figure = drawing(self.after, MADE, _("The new automaton"))
        first, last = (min(max(step - 1, 0) // max(width, 1), count - 1) for step in (steps.start, steps.stop - 1))
        shown = self.made.states if figure else range(first, last + 1)
        born = {"row-0": 0, MADE + state_key(0): 0}
        for state in shown:
            for column in range(width):
                step, transition = self._step_of(state, column), self._transition(state, column)
                born[f"move-{step}"] = step
                born.setdefault(MADE + arrow_key(transition), step)
                if self._found.found_by.get(transition.target) == transition:
                    born[f"row-{transition.target}"] = born[MADE + state_key(transition.target)] = step
        return Board(companions=(self._table("residuals-so-far", shown, is_keyed=True), *figure), born=born)


RESIDUALS = Construction(
    "residuals",
    _(
        "The residual a⁻¹L holds the words of L that start with a, without that letter. Each residual is a state, "
        "and a leads from L to a⁻¹L. A residual that has the same words as an earlier one is not new, however it is "
        "written."
    ),
    "expression",
    ResidualsWorking,
    "residuals",
)
