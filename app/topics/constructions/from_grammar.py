"""From a regular grammar to an automaton."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from ...core.regular.conversion import Obstacle, linearity, to_automaton
from ...document import Document, Frame, Paragraph, Text, _
from ...subjects.automaton.subject import AutomatonSubject
from ...subjects.grammar.subject import GrammarSubject
from .model import Board, Construction, Working
from .on_automata import state_count


class FromGrammar(Working):
    step_count = 1

    @cached_property
    def result(self) -> AutomatonSubject:
        assert isinstance(self.given, GrammarSubject)
        side = linearity(self.given.grammar)
        if isinstance(side, Obstacle):
            raise self.given.refusal("not-linear", side.rules[0])
        return AutomatonSubject.of(to_automaton(self.given.grammar, side), self.given.profile)

    def verdict(self) -> Text:
        return _("The automaton of the grammar has {states}.", states=state_count(self.result.automaton))

    def written(self) -> Document:
        return (Paragraph(self.verdict()),)

    def frames(self, steps: range) -> Iterable[Frame]:
        return (Frame(self.verdict(), ()),)

    def board(self, steps: range) -> Board:
        return Board()


FROM_GRAMMAR = Construction("from-grammar", "", "any", FromGrammar, "linear")
