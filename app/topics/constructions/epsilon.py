"""ε-closures, and the automaton that does without ε-transitions."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from ...core.budget import Budget
from ...core.regular.automaton import Automaton
from ...core.regular.subsets import Subset, closure, remove_epsilon
from ...document import Cell, Document, Frame, Table, Text, _, joined
from ...notation import formula
from ...subjects.automaton.view import marks
from .model import Board, Construction
from .on_automata import GIVEN, AutomatonWorking, budget, drawing, keys, state_count


class EpsilonRemoval(AutomatonWorking):
    """A step for the closure of each state, then one for its transitions."""

    @cached_property
    def made(self) -> Automaton:
        return remove_epsilon(self.before.automaton, budget())

    def verdict(self) -> Text:
        if not self.before.automaton.has_epsilon:
            return _("There is nothing to do: the automaton has no ε-transition.")
        return _("The new automaton has no ε-transition. It keeps its {states}.", states=state_count(self.made))

    def _closure(self, state: int) -> Subset:
        return closure(self.before.automaton, [state], Budget.unlimited())  # `made` has done as much

    @property
    def step_count(self) -> int:
        return 2 * len(self.made.names)

    def frame(self, step: int) -> Frame:
        is_second, state = divmod(step, len(self.made.names))
        reached, name = self._closure(state), self.before.state(state)
        if not is_second:
            sentence = _("The ε-closure of {state} is {states}.", state=name, states=self.before.states(reached))
            return Frame(sentence, (), lit=(f"closure-{state}", *keys(GIVEN, reached)))
        parts = [self._transitions(state)]
        if state in self.made.is_final and state not in self.before.automaton.is_final:
            parts.append(_("It becomes final, since its closure holds a final state."))
        return Frame(joined(parts, " "), (), lit=(f"moves-{state}", *keys(GIVEN, reached)))

    def _targets(self, state: int) -> Iterator[tuple[Text, list[int]]]:
        for letter, heading in self.after.columns:
            yield heading, [step.target for step in self.made.moves.get((state, letter), ())]

    def _transitions(self, state: int) -> Text:
        name = self.before.state(state)
        moves = [formula(heading, " → ", self.after.states(own)) for heading, own in self._targets(state) if own]
        if not moves:
            return _("No state of the closure of {state} reads a letter.", state=name)
        listed = self.before.write.listed(moves, len(moves))
        return _("{state} takes the transitions of its closure: {moves}.", state=name, moves=listed)

    def _table(self, name: str, states: range, is_keyed: bool) -> Table:
        def row(state: int) -> Iterator[Cell]:
            first, second = (f"closure-{state}", f"moves-{state}") if is_keyed else ("", "")
            # In the player a state is not yet known to be final when its row shows.
            yield Cell(((marks(self.before.automaton if is_keyed else self.made, state), self.before.state(state)),))
            yield Cell((self.before.states(self._closure(state)),), key=first)
            yield from (Cell((self.after.states(own),), key=second) for _heading, own in self._targets(state))

        header = (_("State"), _("ε-closure"), *(heading for _letter, heading in self.after.columns))
        align = "r" + "l" * (len(header) - 1)
        return Table(name, _("ε-closures"), header, lambda: map(row, states), len(states), align, "row")

    def table(self) -> Table:
        return self._table("closures", self.made.states, is_keyed=False)

    def written(self) -> Document:
        return (self.table(),)

    def board(self, steps: range) -> Board:
        count = len(self.made.names)
        states = [step % count for step in steps]
        shown = range(min(states), max(states) + 1)
        born = {f"closure-{state}": state for state in shown} | {f"moves-{state}": count + state for state in shown}
        given = drawing(self.before, GIVEN, _("The automaton given"))
        return Board(companions=(*given, self._table("closures-so-far", shown, is_keyed=True)), born=born)


REMOVE_EPSILON = Construction(
    "remove-epsilon",
    _(
        "The ε-closure of a state holds the states that ε-transitions alone lead to, itself included. Each state takes "
        "the transitions of its closure, and is final if its closure holds a final state."
    ),
    "automaton",
    EpsilonRemoval,
    "closure",
)
