"""From a regular grammar to its automaton, rule by rule."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ...core.grammar import Form, Grammar, Rule
from ...core.problems import InputError, Place, Problem
from ...core.regular.automaton import Transition
from ...core.regular.conversion import GrammarConversion, Obstacle, RuleImage, Side, convert, linearity
from ...document import (
    Cell,
    Document,
    Frame,
    GraphEdge,
    GraphFigure,
    Paragraph,
    Table,
    Text,
    _,
    cell,
    ngettext,
)
from ...subjects.automaton.subject import AutomatonSubject
from ...subjects.automaton.view import state_key
from ...subjects.grammar.subject import GrammarSubject
from .model import Board, Construction, Working

SYMBOLS_SHOWN = 40  # of one side of a rule
MOST_DRAWN = 40  # transitions, an arrow each

METHODS: dict[Side, Text] = {
    "right": _(
        "The grammar is right-linear. Each non-terminal is a state, and the axiom is initial. A rule A → w B reads the "
        "word w from A to B; A → w reads it from A to a new final state; A → ε makes A final."
    ),
    "left": _(
        "The grammar is left-linear. Each non-terminal is a state, and the axiom is final. A rule A → B w reads the "
        "word w from B to A; A → w reads it from a new initial state to A; A → ε makes A initial."
    ),
}


def _rule_text(grammar: Grammar, rule: Rule) -> str:
    def side(form: Form) -> str:
        shown = " ".join(map(grammar.label, form[:SYMBOLS_SHOWN])) or "ε"
        return f"{shown} …" if len(form) > SYMBOLS_SHOWN else shown

    return f"{side(rule.left)} → {side(rule.right)}"


def why_not_regular(subject: GrammarSubject) -> Problem | None:
    if not isinstance(found := linearity(subject.grammar), Obstacle):
        return None
    line = subject.reading.lines.get(found.rules[-1].number)
    place = Place(line) if line else None
    rules = [_rule_text(subject.grammar, rule) for rule in found.rules]
    if len(rules) == 2:
        return Problem("mixed-linear", place, {"right": rules[0], "left": rules[1]})
    return Problem("not-linear" if found.rules[0].is_context_free else "not-one-left", place, {"rule": rules[0]})


@dataclass(frozen=True)
class RuleByRule(Working):
    """The automaton of a regular grammar. The first step places the states, and each other takes a rule."""

    @cached_property
    def side(self) -> Side:
        assert isinstance(self.given, GrammarSubject)
        if problem := why_not_regular(self.given):
            raise InputError(problem)
        side = linearity(self.given.grammar)
        assert isinstance(side, str)
        return side

    @cached_property
    def _made(self) -> GrammarConversion:
        return convert(self.given.write.grammar, self.side)

    @cached_property
    def result(self) -> AutomatonSubject:
        return AutomatonSubject.of(self._made.automaton, self.given.write.profile)

    def verdict(self) -> Text:
        return ngettext(
            "The grammar is regular: it gives an automaton with {count} state.",
            "The grammar is regular: it gives an automaton with {count} states.",
            len(self._made.automaton.names),
        )

    def _gives(self, image: RuleImage) -> Text:
        view = self.result.view
        if image.path:
            return view.path(image.path[0].source, image.path)
        state = self.given.write.symbol(image.rule.head)
        return _("{state} is final", state=state) if self.side == "right" else _("{state} is initial", state=state)

    def table(self) -> Table:
        images = self._made.images

        def rows() -> Iterator[tuple[Cell, Cell]]:
            return ((cell(self.given.write.numbered_rule(each.rule)), cell(self._gives(each))) for each in images)

        return Table("images", _("Rule by rule"), (_("Rule"), _("In the automaton")), rows, len(images), "ll", "row")

    def written(self) -> Document:
        return Paragraph(METHODS[self.side]), self.table()

    @property
    def step_count(self) -> int:
        return 1 + len(self._made.images)

    def frames(self, steps: range) -> Iterable[Frame]:
        return (self._frame(self._made.images[step - 1]) if step else self._opening() for step in steps)

    def _opening(self) -> Frame:
        axiom = self.given.write.symbol(self.given.write.grammar.start)
        if self.side == "right":
            text = _("Each non-terminal is a state. The axiom {axiom} is initial.", axiom=axiom)
        else:
            text = _("Each non-terminal is a state. The axiom {axiom} is final.", axiom=axiom)
        return Frame(text, (), lit=(state_key(0),))

    def _frame(self, image: RuleImage) -> Frame:
        rule, view = self.given.write.numbered_rule(image.rule), self.result.view
        text: Text = _("{rule} gives {path}.", rule=rule, path=self._gives(image))
        if not image.path:
            text = _("{rule} ends a derivation: {mark}.", rule=rule, mark=self._gives(image))
        if image.new_states:
            names = view.write.listed(map(view.state, image.new_states), len(image.new_states))
            text = (
                text,
                " ",
                ngettext("New state: {states}.", "New states: {states}.", len(image.new_states), states=names),
            )
        states = (state for step in image.path for state in (step.source, step.target))
        lit = (*map(state_key, (image.state, *states)), *map(_transition_key, image.path))
        return Frame(text, (), lit=tuple(dict.fromkeys(lit))[:MOST_DRAWN])

    def board(self, steps: range) -> Board:
        automaton = self._made.automaton
        if len(automaton.names) > MOST_DRAWN or len(automaton.transitions) > MOST_DRAWN:
            return Board()
        born: dict[str, int] = {}
        for step, image in enumerate(self._made.images, 1):
            for key in (*map(state_key, image.new_states), *map(_transition_key, image.path)):
                born.setdefault(key, step)
        return Board(companions=(self._figure(),), born=born)

    def _figure(self) -> GraphFigure:
        """An arrow a transition, so that no letter shows before its rule."""
        view = self.result.view
        edges = tuple(
            GraphEdge(step.source, step.target, view.letter(step.letter), _transition_key(step))
            for step in view.automaton.transitions
        )
        return replace(view.figure(name="growing"), edges=edges)


def _transition_key(step: Transition) -> str:
    return f"t{step.source}-{step.target}-{step.letter.name.encode(errors='replace').hex() if step.letter else ''}"


FROM_GRAMMAR = Construction("from-grammar", "", "any", RuleByRule, "linear")
