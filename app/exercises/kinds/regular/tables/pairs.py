"""The table of pairs: a box for each two states, ticked if some word tells them apart."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations

from .....core.digraph import components
from .....core.floats import float_sum
from .....core.regular.operations import Pair
from .....document import Document, Paragraph, Text, _
from ....marking.causes import SetConstraints, consequences
from ....marking.marks import share
from .minimising import MinimisationTable
from .model import TICK, Column, Row, TableMark

_RULE = _(
    "Tick the pairs of which only one state is final. Then tick a pair if some letter leads it to a ticked pair, "
    "until nothing changes."
)


class PairTable(MinimisationTable):
    """A triangle: the row of a state has a box for each state before it."""

    @property
    def instruction(self) -> Text:
        return _("Tick each pair of states that some word tells apart.")

    def given(self) -> Document:
        if self.sink is not None and self.sink in self.states:
            yield Paragraph(_("{state} is the sink that completes the automaton.", state=self.view.state(self.sink)))

    @cached_property
    def columns(self) -> Sequence[Column]:
        return Column("", "given"), *(Column(self.view.state(state), "tick") for state in self.states[:-1])

    @cached_property
    def fixed_rows(self) -> dict[str, Text]:
        return {self.automaton.names[state]: self.view.state(state) for state in self.states[1:]}

    def width(self, row: int) -> int:
        return row + 2

    def place(self, rank: int, row: Row) -> Text:
        return _("Row {number}", number=self.fixed_rows[row[0]])

    def _differ(self, pair: Pair) -> bool:
        return self.class_of[pair[0]] != self.class_of[pair[1]]

    def solution(self) -> list[Row]:
        return [
            (self.automaton.names[q], *(TICK if p < q and self._differ((p, q)) else "" for p in self.states[:-1]))
            for q in self.states[1:]
        ]

    def _reached(self, pair: Pair) -> dict[Pair, Text]:
        """The pairs that a letter leads this one to."""
        found: dict[Pair, Text] = {}
        for letter, column in self.moves.items():
            p, q = sorted(column[state] for state in pair)
            if p != q:
                found.setdefault((p, q), self.view.letter(letter))
        return found

    def _has_one_final(self, pair: Pair) -> bool:
        return (pair[0] in self.automaton.is_final) != (pair[1] in self.automaton.is_final)

    def _reason(self, pair: Pair, ticked: dict[Pair, int]) -> Text:
        values = {"one": self.view.state(pair[0]), "other": self.view.state(pair[1])}
        if ticked[pair]:
            return _("no word tells {one} from {other}.", **values)
        letter = next((letter for reached, letter in self._reached(pair).items() if ticked[reached]), None)
        if self._has_one_final(pair):
            return _("only one of {one} and {other} is final.", **values)
        if letter is None:
            return _("some word tells {one} from {other}.", **values)
        return _("{letter} leads {one} and {other} to a pair that is ticked.", **values, letter=letter)

    def mark(self, rows: Sequence[Row]) -> TableMark:
        pairs = list(combinations(self.states, 2))
        true = {pair: int(self._differ(pair)) for pair in pairs}
        places = {
            (p, q): (rank, row, cell)
            for q, (rank, row) in zip(self.states[1:], self.by_key(rows), strict=True)
            for cell, p in enumerate(self.states, 1)
            if p < q
        }
        ticked = {pair: 1 if row[cell].strip() else 0 for pair, (_rank, row, cell) in places.items()}
        if not any(ticked[pair] for pair in pairs if pair[1] == self.sink):  # the sink is left out
            ticked |= {pair: true[pair] for pair in pairs if pair[1] == self.sink}
            places = {pair: place for pair, place in places.items() if pair[1] != self.sink}
        holds = {pair: int(self._has_one_final(pair)) for pair in pairs}
        clauses = SetConstraints(holds, {pair: list(self._reached(pair)) for pair in pairs})
        excused = consequences(ticked, true, clauses)
        wrong = {pair: not excused[pair] & 1 for pair in places if ticked[pair] != true[pair]}
        findings = [
            self.finding("wrong-pair", *places[pair], self._reason(pair, ticked), _RULE, charged=is_charged)
            for pair, is_charged in wrong.items()
        ]
        # Most pairs differ, so the two kinds weigh alike: ticking every box is not nearly right.
        kinds = filter(None, ([pair for pair in places if true[pair] == value] for value in (0, 1)))
        shares = [share(len(set(kind) - wrong.keys()), sum(wrong.get(pair, 0) for pair in kind)) for kind in kinds]
        together = {p: [q for q in self.states if p != q and not ticked[min(p, q), max(p, q)]] for p in self.states}
        return TableMark(
            min(round(float_sum(shares) / len(shares), 4), 0.9999) if wrong else 1,
            findings,
            lambda result: bool(wrong) and self.is_quotient(result, list(components(together))),
        )
