"""The predictive parser's run: its verdict, and a row a step."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.grammar import Symbol
from ...core.ll import predictive
from ...core.steps import Run, Step
from ...document import Block, Bullets, Cell, Link, Paragraph, Table, Verdict, _, cell, joined, ngettext
from ...job import Job, once
from ...notation import formula, notation
from ..common import word
from ..common.player import input_lane, stack_lane
from ..common.steps import guide, lookahead
from .conflicts import settled
from .table import RECOVER

ERRORS_SHOWN = 100


@once
def ll1_run(job: Job) -> Run:
    choices = predictive.Choices(guide(job), settled(job))
    return predictive.parse(job.grammar, job.analysis.table, word.terminals_only(job), choices, job[RECOVER])


def action(job: Job, step: Step, top: Symbol) -> Cell:
    write, ahead = notation(job), lookahead(job, step)
    if step.rule:
        return cell(write.numbered_rule(step.rule) if job.profile.cells == "number" else write.rule(step.rule))
    match step.action:
        case "match":
            return cell(_("match {token}", token=write.symbol(top)))
        case "accept":
            return cell(_("accept"), "good")
        case "conflict":
            return cell(_("conflict in {cell}", cell=write.cell(top, ahead)), "warning")
        case "loop":
            return cell(_("endless loop on {cell}", cell=write.cell(top, ahead)), "warning")
        case "skip":
            return cell(_("error: skip {token}", token=write.symbol(ahead)), "bad")
        case "pop":
            return cell(_("error: pop {symbol}", symbol=write.symbol(top)), "bad")
        case "stop":
            return cell(_("end, with errors"), "bad")
    if top.is_terminal:
        return cell(_("error: {expected} ≠ {found}", expected=write.symbol(top), found=write.symbol(ahead)), "bad")
    return cell(_("error: {cell} is empty", cell=write.cell(top, ahead)), "bad")


def trace_table(job: Job) -> Table:
    write, run = notation(job), ll1_run(job)

    def rows() -> Iterator[list[Cell]]:
        for index, (step, stack) in enumerate(predictive.replay(job.grammar, run)):
            lanes = stack_lane(write, stack), input_lane(job, step.position)
            number = Cell((str(index + 1),), key=f"step:{index}")
            yield [number, *(cell(formula(joined(lane, " "))) for lane in lanes), action(job, step, stack[-1])]

    align = "rlrl" if job.profile.stack_top == "right" else "rrrl"
    header = (_("Step"), _("Stack"), _("Input"), _("Action"))
    return Table("trace", _("Trace"), header, rows, len(run.steps), align, "row")


def errors(job: Job) -> Iterator[Block]:
    """Every error that panic mode met."""
    run = ll1_run(job)
    if not (job[RECOVER] and run.errors):
        return
    count = len(run.errors)
    yield Paragraph(ngettext("The parser met {count} error:", "The parser met {count} errors:", count))
    yield Bullets(tuple(word.error_line(job, error) for error in run.errors[:ERRORS_SHOWN]), ordered=True)
    if count > ERRORS_SHOWN:
        yield Paragraph(_("The trace holds the errors past the first {count}.", count=ERRORS_SHOWN), "info")


def verdict(job: Job) -> Verdict:
    run = ll1_run(job)
    last = run.steps[-1]
    if run.accepted:
        return word.accepted(job)
    if run.rejection and run.accepted is False:
        return word.rejected(job, run.rejection)
    if run.rejection:
        text = _("With the rules that you chose, the parser fails. Other choices might accept the word.")
        return Verdict((text, " ", word.error_line(job, run.rejection)), "warning")
    top = next(stack[-1] for step, stack in predictive.replay(job.grammar, run) if step is last)
    write, ahead = notation(job), lookahead(job, last)
    place: Link = write.why(write.cell(top, ahead), "cell", top, ahead)
    if last.action == "loop":
        text = _(
            "With the rules that you chose, the parser comes back to {cell} for ever, reading nothing.", cell=place
        )
    else:
        text = _(
            "The trace stops at step {number}: the cell {cell} holds several rules, so the parser cannot choose.",
            number=len(run.steps),
            cell=place,
        )
    return Verdict(text, "warning")
