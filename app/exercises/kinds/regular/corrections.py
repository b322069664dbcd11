"""The working of a chain of constructions, and its result, as a correction gives them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ....document import Block, GraphFigure, Paragraph, Styled, _
from ....subjects.automaton.subject import AutomatonSubject
from ....subjects.grammar.subject import GrammarSubject
from ....subjects.grammar.view import numbered_grammar
from ....subjects.regex.subject import RegexSubject
from ....subjects.subject import Subject
from ....topics.common.applying import STEPS
from ....topics.constructions.chain import ChainStep
from ....topics.constructions.model import Working
from ....topics.regular.showing import READABLE


def shown_result(result: Subject) -> Iterator[Block]:
    """An automaton is drawn, unless it is too large to be read."""
    if isinstance(result, GrammarSubject):
        yield numbered_grammar(result.write)
    elif isinstance(result, AutomatonSubject) and len(result.automaton.names) <= READABLE:
        yield from result.pictured()
    elif isinstance(result, RegexSubject):
        yield Paragraph(result.show(result.expression))
    else:
        yield from result.stated()


def towards_expression(working: Working, *, is_given_shown: bool) -> Iterator[Block]:
    """Its steps without their drawings. A student's expression seldom looks like the result, so that is not enough."""
    if not is_given_shown:
        yield from shown_result(working.given)
    yield from (block for block in working.written() if not isinstance(block, GraphFigure))


def worked_out(steps: Sequence[ChainStep]) -> Iterator[Block]:
    for step in steps:
        if len(steps) > 1:
            title = STEPS[step.construction.name]
            yield Paragraph(Styled("strong", _("Second language: {step}", step=title) if step.is_on_other else title))
        yield from step.working.written()
        yield Paragraph(step.working.verdict())
        if not isinstance(step.working.result, RegexSubject):  # which the verdict holds
            yield from shown_result(step.working.result)
