"""The questions on LR in a sheet: what the subject gives, the working of the correction, and the gaps of a quiz."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.grammar import Symbol
from ...core.limits import Limit
from ...core.lr.table import has_lookaheads
from ...document import Block, Paragraph, Table, Text, _
from ...topics.ll1 import sets
from ...topics.lr import cells, conflicts, states, trace
from ...topics.lr.request import METHOD, action_code, dotted, table
from . import lr_questions
from .lr_attempt import asked_state
from .posed import Posed, unanswerable
from .sheet_gaps import FILLED_CELL, Gap, Grid, numbered, one_of, ticks, yes_or_no

DRAWN_UP_TO = 24  # states; the text of a larger automaton would be too small on a page


def _check(posed: Posed, shows_states: bool = False) -> None:
    if shows_states and not posed.is_given:
        raise unanswerable("sheet-hidden-states", "kind")
    automaton = table(posed.job).automaton
    posed.budget.spend(5 * sum(len(state.kernel) + len(state.closure) for state in automaton.states))
    Limit.SHEET_STATES.check(len(automaton.states), "kind")


def _has_shown(posed: Posed, *methods: str) -> bool:
    """Each question on LR but the closure shows the table of its method, unless an earlier one has."""
    kinds = ("lr-table", "lr-verdict", "lr-trace")
    return any(f"{kind} {method}" in posed.earlier for kind in kinds for method in methods)


def _working(posed: Posed) -> Iterator[Block]:
    job, method = posed.job, posed.job[METHOD]
    if not _has_shown(posed, *((method,) if has_lookaheads(method) else ("lr0", "slr1"))):
        yield Paragraph(lr_questions.added_rule(job))
        yield from states.item_sets(job).blocks
        if len(table(job).automaton.states) <= DRAWN_UP_TO and states.is_drawn_whole(job):
            yield states.figure(job)
    if method == "slr1" and "follow" not in posed.earlier:
        yield sets.sets_table(job)
    yield Paragraph((cells.reduction_rule(job), " ", cells.LEGEND))
    yield cells.action_table(job)


def kernel(posed: Posed) -> Iterator[Block]:
    return lr_questions.kernel(posed.job, posed.question)


def numbering(posed: Posed) -> Iterator[Block]:
    return lr_questions.numbering(posed.job)


def blank_table(posed: Posed) -> Table:
    return cells.action_table(posed.job)


def closure(posed: Posed) -> Iterator[Block]:
    _check(posed, shows_states=True)
    yield from lr_questions.closure_steps(posed.job, posed.question)


def action_table(posed: Posed) -> Iterator[Block]:
    _check(posed, shows_states=True)
    yield from _working(posed)


def verdict(posed: Posed) -> Iterator[Block]:
    _check(posed)
    if not _has_shown(posed, posed.job[METHOD]):
        yield from _working(posed)
    yield from lr_questions.reasons(posed.job)


def lr_trace(posed: Posed) -> Iterator[Block]:
    _check(posed)
    if trace.lr_run(posed.job).steps[-1].action in ("conflict", "loop"):
        raise unanswerable("sheet-lr-conflict", "word")
    if not _has_shown(posed, posed.job[METHOD]):
        yield from _working(posed)
    yield from (trace.trace_table(posed.job), trace.verdict(posed.job))


def closure_gaps(posed: Posed) -> Grid:
    own, state, write = table(posed.job), asked_state(posed.job, posed.question), posed.write
    items = own.automaton.items
    added = {items.rule[item]: item for item in own.automaton.states[state].closure}
    rules = posed.job.grammar.rules
    if not has_lookaheads(own.method):
        rows = [(dotted(write, rule, 0), [yes_or_no(rule in added)]) for rule in rules]
        return Grid((_("Item"), _("In the closure?")), rows)
    ahead = {rule: items.sets.alphabet.members(own.lookaheads(state, item)) for rule, item in added.items()}
    rows = [(dotted(write, rule, 0), [ticks(posed, write.columns, ahead.get(rule, ()))]) for rule in rules]
    return Grid((_("Item"), _("Its lookaheads, if it is in the closure")), rows)


def table_gaps(posed: Posed) -> Grid:
    """Every list offers the same actions, and “several actions”, so that none gives its cell away."""
    own, write = table(posed.job), posed.write
    numbers = range(len(own.automaton.states))
    actions = own.possible_actions()
    choices = (_("empty"), *map(action_code, actions), _("several actions"))

    def gap(state: int, symbol: Symbol) -> Gap:
        if not symbol.is_terminal:
            target = own.automaton.states[state].moves.get(symbol, 0)  # no move leads to state 0
            return one_of((_("empty"), *map(str, numbers[1:])), target, FILLED_CELL if target else 1)
        held = own.actions(state, symbol)
        right = 0 if not held else 1 + (actions.index(held[0]) if len(held) == 1 else len(actions))
        return one_of(choices, right, FILLED_CELL if held else 1)

    columns = (*write.columns, *write.rows)
    rows = [(str(state), [gap(state, symbol) for symbol in columns]) for state in numbers]
    return Grid((_("State"), *map(write.symbol, columns)), rows)


def verdict_gaps(posed: Posed) -> Grid:
    """Nothing here depends on the numbers of the states, which the question does not give."""
    own = table(posed.job)
    found = list(own.conflicts())
    kinds = tuple((title, any(each.kind == kind for each in found)) for kind, title in conflicts.KINDS.items())
    rows = [
        (_("Is the table free of conflicts?"), [yes_or_no(own.ok)]),
        (_("Kinds of conflict"), [ticks(posed, (), (), *kinds)]),
        (_("Columns with a conflict"), [ticks(posed, posed.write.columns, {each.lookahead for each in found})]),
    ]
    return Grid((), rows)


def trace_gaps(posed: Posed) -> Grid:
    rules, others = posed.job.grammar.rules, ("shift", "accept", "error")
    reductions: list[Text] = [_("reduce by {rule}", rule=numbered(posed, rule)) for rule in rules]
    choices = (_("shift"), _("accept"), _("error"), *reductions)
    rights = (
        len(others) + rules.index(step.rule) if step.rule else others.index(step.action)
        for step in trace.lr_run(posed.job).steps
    )
    return Grid((_("Step"), _("Action")), [(at, [one_of(choices, right)]) for at, right in enumerate(rights, 1)])
