"""The question on the trace of the shift-reduce parser."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...document import Block, Document, Message, Paragraph, Styled, Text, _
from ...subjects.grammar.subject import GrammarSubject
from ...topics.common.word import terminals_only
from ...topics.lr import cells, trace
from ...topics.lr.items import cell_name, state_name
from ...topics.lr.request import LRTrace
from ..context import GrammarContext, unanswerable
from ..forms import STEPS, AnswerForm, PaletteKey, one_field
from ..gaps import GapTable, numbered, one_of
from ..kind import Advice, Kind, Marker
from ..limits import ExerciseLimit
from ..marking import bottom_up
from ..marking.lr_answers import LRAnswerParser
from ..marking.marks import Finding, Mark
from .advice import SLIPS, filled, member
from .lr import (
    ADDED_RULE,
    METHOD_PARAMETER,
    check_for_practice,
    check_for_sheet,
    has_shown,
    method_name,
    view_of,
    with_method,
    working,
)
from .words import WORD_PARAMETER, stated_word

_SLIPS: dict[str, Message] = SLIPS | {
    "not-a-move": _("{text} is not an action. Write s5 to shift, r2 to reduce, acc or error."),
    "not-on-top": _("The right side of this rule is not on top of the stack."),
    "not-a-handle": _("This right side is on top of the stack, but the table does not reduce it here."),
    "handle-missed": _("A handle is on top of the stack: it is too early to shift."),
    "cannot-shift": _("This state does not shift the lookahead."),
    "wrong-target": _("The move on {symbol} leads to another state."),
    "chose-in-conflict": _("The cell holds several actions, and the parser cannot choose."),
    "early-accept": _("The parser only accepts with the axiom alone on the stack, at the end of the word."),
    "added-rule": ADDED_RULE,
}


def _trace(context: GrammarContext) -> LRTrace:
    return LRTrace(view_of(context), context.word)


def _statement(context: GrammarContext) -> Text:
    method = method_name(context.question)
    return _("Give the trace of the {method} parser on {word}.", method=method, word=stated_word(context))


def _view(context: GrammarContext) -> dict[str, object]:
    view, write, whole = view_of(context), context.write, _trace(context)
    check_for_practice(view)
    ExerciseLimit.PRACTICE_STEPS.check(len(whole.run.steps), "word")
    actions: dict[str, Text] = {"shift": _("Shift"), "accept": _("Accept"), "error": _("Error")}
    actions |= {} if view.table.ok else {"conflict": _("Conflict")}
    reductions = [
        PaletteKey(f"r{rule.number}", (Styled("strong", f"r{rule.number}"), " ", write.rule(rule)))
        for rule in view.subject.grammar.rules
    ]
    shown = cells.action_table(view)
    return {
        "so_far": trace.trace_table(whole, asked=len(LRAnswerParser.of(view.subject).moves(context.answer))),
        "moves": [[PaletteKey(*action) for action in actions.items()], reductions],
        "aid": (shown.title, [shown]),
    }


def _typed_moves(context: GrammarContext, typed: str) -> list[str]:
    return [move.code for move in LRAnswerParser.of(context.subject).moves(typed)]


def _mark(context: GrammarContext) -> Mark:
    word = terminals_only(context.word)
    return bottom_up.mark_trace(view_of(context).table, word, LRAnswerParser.of(context.subject).moves(context.answer))


def _advise(context: GrammarContext, finding: Finding) -> Advice:
    view, state, ahead = view_of(context), finding.state, finding.symbol
    write = view.write
    slip = filled(_SLIPS[finding.code], write, replace(finding, text=finding.text.replace("␣", " ")))
    message = _("Step {number}: {mistake}", number=(finding.step or 0) + 1, mistake=slip)
    if state is None or ahead is None:
        return Advice(message)
    whole = _trace(context)
    step = whole.run.steps[finding.step or 0]
    hints = (
        _(
            "{top} is on top of the stack, and the lookahead is {ahead}.",
            top=state_name(state),
            ahead=member(write, ahead),
        ),
        _("Read the cell {cell} of the table.", cell=cell_name(view.write, state, ahead)),
        _("The next step is: {action}.", action=trace.step_action(whole, step, state)),
    )
    return Advice(message, hints)


def _brief(context: GrammarContext) -> Document:
    whole = _trace(context)
    return trace.trace_table(whole), Paragraph(trace.verdict(whole).text)


def _full(context: GrammarContext) -> Iterator[Block]:
    check_for_sheet(context)
    whole = _trace(context)
    if whole.run.steps[-1].action in ("conflict", "loop"):
        raise unanswerable("sheet-lr-conflict", "word")
    if not has_shown(context, view_of(context).method):
        yield from working(context)
    yield from (trace.trace_table(whole), trace.verdict(whole))


def _gaps(context: GrammarContext) -> GapTable:
    rules, others = context.subject.grammar.rules, ("shift", "accept", "error")
    reductions: list[Text] = [_("reduce by {rule}", rule=numbered(context.write, rule)) for rule in rules]
    choices = (_("shift"), _("accept"), _("error"), *reductions)
    rights = (
        len(others) + rules.index(step.rule) if step.rule else others.index(step.action)
        for step in _trace(context).run.steps
    )
    return GapTable((_("Step"), _("Action")), [(at, [one_of(choices, right)]) for at, right in enumerate(rights, 1)])


LR_TRACE = Kind[GrammarSubject](
    name="lr-trace",
    title=_("LR trace of a word"),
    heading=with_method(_("Trace")),
    required=(WORD_PARAMETER,),
    optional=(METHOD_PARAMETER,),
    reminder="lr",
    statement=_statement,
    form=AnswerForm("steps", one_field(STEPS), _view, is_stepwise=True, typed_moves=_typed_moves),
    marker=Marker(_mark, _advise),
    gaps=_gaps,
    scope=method_name,
    brief=_brief,
    full=_full,
)
