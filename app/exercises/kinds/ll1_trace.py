"""The question on the trace of the predictive parser."""

from __future__ import annotations

from ...core.grammar import END
from ...document import Document, Paragraph, Text, _
from ...subjects.grammar.subject import GrammarSubject
from ...topics.common.word import terminals_only
from ...topics.ll1 import table, trace
from ...topics.ll1.request import LL1Trace, LL1View
from ..context import GrammarContext, unanswerable
from ..forms import STEPS, AnswerForm, PaletteKey, one_field, rule_keys
from ..gaps import GapTable, numbered, one_of
from ..kind import Advice, Kind, Marker
from ..limits import ExerciseLimit
from ..marking import traces
from ..marking.marks import Finding, Mark
from .advice import at_step, member
from .words import WORD_PARAMETER, stated_word


def _trace(context: GrammarContext) -> LL1Trace:
    return LL1Trace(LL1View(context.subject), context.word)


def _view(context: GrammarContext) -> dict[str, object]:
    whole, done = _trace(context), len(context.read.moves(context.answer))
    ExerciseLimit.PRACTICE_STEPS.check(len(whole.run.steps), "word")
    actions = {"match": _("Match"), "accept": _("Accept"), "error": _("Error")}
    if not whole.view.table.ok:
        actions["conflict"] = _("Conflict")
    return {
        "so_far": trace.trace_table(whole, asked=done),
        "moves": [rule_keys(context.write), [PaletteKey(*action) for action in actions.items()]],
        "aid": (_("See the LL(1) table"), [table.ll1_table(whole.view)]),
    }


def _mark(context: GrammarContext) -> Mark:
    word = terminals_only(context.word)
    return traces.mark_trace(context.subject.analysis, word, context.read.moves(context.answer))


def _advise(context: GrammarContext, finding: Finding) -> Advice:
    top, ahead = finding.nonterminal, finding.symbol
    if top is None or ahead is None:
        return Advice(at_step(context, finding))
    write, whole = context.write, _trace(context)
    where = _(
        "{top} is on top of the stack, and the lookahead is {ahead}.", top=write.symbol(top), ahead=member(write, ahead)
    )
    if top.is_terminal:
        look: Text = _(
            "A terminal on top of the stack must be the lookahead; on {end}, that is the end.", end=write.symbol(END)
        )
    else:
        look = _("Read the cell {cell} of the table.", cell=write.cell(top, ahead))
    step = whole.run.steps[finding.step or 0]
    answer = _("The next step is: {action}.", action=trace.action(whole, step, top).lines)
    return Advice(at_step(context, finding), (where, look, answer))


def _brief(context: GrammarContext) -> Document:
    whole = _trace(context)
    return trace.trace_table(whole), Paragraph(trace.verdict(whole).text)


def _full(context: GrammarContext) -> Document:
    whole = _trace(context)
    if whole.run.accepted is None:
        raise unanswerable("sheet-conflict", "word")
    return trace.trace_table(whole), trace.verdict(whole)


def _gaps(context: GrammarContext) -> GapTable:
    rules, ends = context.subject.grammar.rules, ("match", "accept", "error")
    choices = (*(numbered(context.write, rule) for rule in rules), _("match the token"), _("accept"), _("error"))
    rights = (
        rules.index(step.rule) if step.rule else len(rules) + ends.index(step.action)
        for step in _trace(context).run.steps
    )
    return GapTable((_("Step"), _("Action")), [(at, [one_of(choices, right)]) for at, right in enumerate(rights, 1)])


TRACE = Kind[GrammarSubject](
    name="trace",
    title=_("Trace of a word"),
    heading=lambda question, write: _("Trace"),
    required=(WORD_PARAMETER,),
    reminder="trace",
    statement=lambda context: _("Give the trace of the LL(1) parser on {word}.", word=stated_word(context)),
    form=AnswerForm("steps", one_field(STEPS), _view, is_stepwise=True),
    marker=Marker(_mark, _advise),
    gaps=_gaps,
    under_lr="lr-trace",
    brief=_brief,
    full=_full,
)
