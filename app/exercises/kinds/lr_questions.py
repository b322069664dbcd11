"""The questions on LR: their statements, what they give the student, and their corrections."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ...core.lr.table import has_lookaheads
from ...document import Block, Bullets, Cell, Document, Paragraph, Table, Text, _, cell, joined, ngettext
from ...job import Job
from ...notation import LISTED, notation
from ...topics.lr import cells, classes, conflicts
from ...topics.lr import trace as run
from ...topics.lr.request import METHOD, NAMES, action_text, cell_name, item_text, state_name, table, tables
from ..marking import bottom_up
from ..model import Question
from . import statements
from .attempt import Attempt
from .lr_attempt import asked_state, lr_job, on_method


def method_name(question: Question) -> str:
    return NAMES[question.method or METHOD.default]


def ask_closure(question: Question, job: Job) -> Text:
    state = state_name(asked_state(job, question))
    if has_lookaheads(question.method):
        return _(
            "Give the items that the closure adds to the kernel of the {method} state {state}, with their lookaheads.",
            method=method_name(question),
            state=state,
        )
    return _("Give the items that the closure adds to the kernel of the LR(0) state {state}.", state=state)


def ask_table(question: Question, job: Job) -> Text:
    return _("Build the {method} table, ACTION and GOTO.", method=method_name(question))


def ask_verdict(question: Question, job: Job) -> Text:
    return _("Is this grammar {method}? Say why.", method=method_name(question))


def ask_trace(question: Question, job: Job) -> Text:
    word = statements.word(question, job)
    return _("Give the trace of the {method} parser on {word}.", method=method_name(question), word=word)


def added_rule(job: Job) -> Text:
    return _("The grammar is augmented with {rule}.", rule=notation(job).rule(tables(job).items.added))


def kernel(job: Job, question: Question) -> Iterator[Block]:
    job, state = on_method(job, question), asked_state(job, question)
    items = tuple(item_text(job, state, item) for item in table(job).automaton.states[state].kernel)
    if state < 2:
        yield Paragraph(added_rule(job))
    yield Paragraph(_("Kernel of {state}: {items}", state=state_name(state), items=joined(items, " ; ")))


def kernels(job: Job) -> list[tuple[Text, tuple[Text, ...]]]:
    """What numbers the states without giving their closures or their moves away."""
    return [
        (state_name(number), tuple(item_text(job, number, item, job[METHOD] == "lr1") for item in state.kernel))
        for number, state in enumerate(table(job).automaton.states)
    ]


def numbering(job: Job) -> Iterator[Block]:
    """In two halves side by side, to save paper."""
    named = [(cell(name), Cell(items)) for name, items in kernels(job)]
    half = (len(named) + 1) // 2
    rows = [(*one, *other) for one, other in zip(named[:half], [*named[half:], (Cell(), Cell())], strict=False)]
    yield Paragraph((added_rule(job), " ", _("Number the states as below, where each is given by its kernel.")))
    yield Table("kernels", _("The states"), (_("State"), _("Kernel")) * 2, lambda: rows, len(rows), "llll")


def closure_steps(job: Job, question: Question) -> Iterator[Block]:
    job, state = on_method(job, question), asked_state(job, question)
    own = table(job)
    items, added = own.automaton.items, own.automaton.states[state].closure
    if not added:
        yield Paragraph(_("No dot of the kernel is before a non-terminal that has rules: the closure adds nothing."))
        return

    def row(item: int) -> tuple[Cell, Cell]:
        calling = bottom_up.callers(own, state, items.rule[item].head)
        shown = calling[: LISTED if has_lookaheads(own.method) else 1]
        return cell(item_text(job, state, item)), Cell(tuple(item_text(job, state, each) for each in shown))

    header = (_("Item added"), _("Called for by"))
    yield Table("closure", _("Closure"), header, lambda: map(row, added), len(added), "ll")


def reasons(job: Job) -> Iterator[Block]:
    """The verdict, and the items behind each conflict."""
    own, lines = table(job), []
    yield Paragraph(classes.verdict(job).text)
    for each in islice(own.conflicts(), LISTED):
        rivals = (
            _(
                "{action}, because of {items}",
                action=action_text(job, action),
                items=item_text(job, each.state, own.items_behind(each.state, each.lookahead, action)[0]),
            )
            for action in each.actions[:LISTED]
        )
        title = _("{cell}: {kind}", cell=cell_name(job, each.state, each.lookahead), kind=conflicts.kind(each))
        lines.append((title, " (", joined(rivals, " ; "), ")."))
    if lines:
        yield Bullets(tuple(lines))
    if more := own.conflict_count - len(lines):
        yield Paragraph(
            ngettext("The table marks {count} more conflict.", "The table marks {count} more conflicts.", more)
        )


def closure(attempt: Attempt) -> Document:
    return closure_steps(attempt.job, attempt.question)


def action_table(attempt: Attempt) -> Document:
    yield cells.action_table(lr_job(attempt))


def verdict(attempt: Attempt) -> Document:
    return reasons(lr_job(attempt))


def trace(attempt: Attempt) -> Document:
    return run.trace_table(lr_job(attempt)), Paragraph(run.verdict(lr_job(attempt)).text)
