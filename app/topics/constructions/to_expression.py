"""What the two ways from an automaton to an expression share: the result, its shortening, the order of states."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property

from ...core.budget import Budget
from ...core.regular.elimination import Bypass, EliminatedState, LabelAlgebra, Reduction
from ...core.regular.expression import EMPTY, Expression
from ...core.regular.simplification import PlainLaws
from ...document import Link, Paragraph, Styled, Text, _, joined
from ...subjects.automaton.view import AutomatonView
from ...subjects.regex.subject import RegexSubject
from .model import Working
from .names import write_names
from .on_automata import view_of

MOST_OFFERED = 12  # states whose order can be changed by links
LONGEST_IN_VERDICT = 60  # nodes
SHORTENING = _(
    "Syntagme finds and proves such a shortening by identities and by comparing automata. It is not expected by hand: "
    "the longer form is just as right an answer."
)


class ToExpressionWorking(Working):
    @property
    @abstractmethod
    def reduction(self) -> Reduction: ...

    @property
    def before(self) -> AutomatonView:
        return view_of(self.given)

    @cached_property
    def result(self) -> RegexSubject:
        alphabet, profile = self.before.automaton.alphabet, self.before.write.profile
        return RegexSubject.of(self.reduction.expression, alphabet, profile, self.settings.union)

    def show(self, expression: Expression, factor: bool = False) -> Text:
        return self.result.show(expression, factor=factor)

    @cached_property
    def by_hand(self) -> LabelAlgebra:
        """A step whose label is shorter than this gives it must say that it shortens."""
        return LabelAlgebra(PlainLaws(Budget.unlimited()))

    def unshortened(self, step: EliminatedState, bypass: Bypass) -> Expression | None:
        """What the plain laws make of the formula, if the label is shorter than that."""
        onward = self.by_hand.onward(step.loop, step.leaving[bypass.target])
        plain = self.by_hand.bypass(bypass.old, step.entering[bypass.source], onward)
        return plain if bypass.label.size < plain.size else None

    def shortens(self, step: EliminatedState) -> bool:
        return any(self.unshortened(step, bypass) for bypass in step.bypasses)

    @cached_property
    def last_shortening(self) -> Sequence[Text]:
        """The sentence of a last step, if the result is shorter than what the working ends on."""
        if self.reduction.expression is self.reduction.label:
            return ()
        sentence = _("This expression can be shortened to {shorter}.", shorter=self.show(self.reduction.expression))
        return ((sentence, " ", SHORTENING),)

    def verdict(self) -> Text:
        expression = self.reduction.expression
        if expression is EMPTY:
            return _("The automaton accepts no word: its expression is ∅.")
        if expression.size > LONGEST_IN_VERDICT:
            return _("The expression that was found is long."), Styled(
                "aside", (" ", _("Another order may shorten it."))
            )
        return _("The language of the automaton is {expression}.", expression=self.show(expression))

    @cached_property
    def _rank(self) -> dict[str, int]:
        return {name: state for state, name in enumerate(self.before.automaton.names)}

    @cached_property
    def chosen(self) -> Sequence[int]:
        """The states that the user wants taken first."""
        return [self._rank[name] for name in dict.fromkeys(self.settings.order) if name in self._rank]

    def about_the_order(self) -> Iterator[Paragraph]:
        write, order = self.before.write, self.reduction.order
        if unknown := [Styled("code", name) for name in self.settings.order if name not in self._rank]:
            names = write.listed(unknown, len(unknown))
            yield Paragraph(
                _("The order names states that the automaton does not have: {names}.", names=names), "warning"
            )
        if len(order) < 2:
            return
        states = write.listed(map(self.before.state, order), len(order))
        if self.chosen and len({*order} - {*self.chosen}) <= 1:
            sentence: Text = _("Order: {states}, as was asked.", states=states)
        else:
            why = (
                _("After the states that were asked for, a heuristic chose the rest.")
                if self.chosen
                else _("A heuristic chose it to keep the result short; another may do better.")
            )
            sentence = _("Order: {states}.", states=states), Styled("aside", (" ", why))
        reset = Link(Styled("aside", _("Let the heuristic choose")), {"elimination_order": ""})
        yield Paragraph((sentence, " ", reset) if self.settings.order and self.settings.is_interactive else sentence)

    def other_choices(self, place: int) -> Iterator[Paragraph]:
        """Links that keep the order up to this place, and take another state there."""
        if self.settings.is_interactive and place + 1 < len(self.reduction.steps) <= MOST_OFFERED:
            order, names = self.reduction.order, self.before.automaton.names
            parts: list[Text] = [
                Styled("aside", _("In place of {state}, take:", state=self.before.state(order[place])))
            ]
            for state in self.before.by_name(order[place + 1 :]):
                changed = write_names(names[each] for each in (*order[:place], state))
                parts.append(Link(Styled("aside", self.before.state(state)), {"elimination_order": changed}))
            yield Paragraph(joined(parts, " \N{NO-BREAK SPACE}"))
