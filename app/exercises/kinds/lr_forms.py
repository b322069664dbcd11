"""The ways of answering the questions on LR. Their job holds the question's method."""

from __future__ import annotations

from ...core.grammar import Rule, Symbol
from ...core.limits import Limit
from ...core.lr.table import has_lookaheads
from ...document import Styled, Text, _
from ...job import Job
from ...notation import notation
from ...render.language import plain
from ...topics.lr import cells, states, trace
from ...topics.lr.request import METHOD, action_code, cell_name, dotted, table
from ..marking.marks import Finding
from . import lr_questions
from .attempt import Attempt
from .forms import STEPS, Fields, Key, Slot, Way, field, member_keys
from .lr_attempt import LRShapes


def fits(job: Job) -> bool:
    count = len(table(job).automaton.states)
    return count <= Limit.PRACTICE_STATES.most and count * (len(job.grammar.symbols) + 1) <= Limit.PRACTICE_CELLS.most


def _check_size(job: Job) -> None:
    Limit.PRACTICE_STATES.check(len(table(job).automaton.states))
    if not fits(job):
        raise Limit.PRACTICE_CELLS.exceeded()


def _states(attempt: Attempt) -> dict[str, object]:
    job = attempt.job
    _check_size(job)
    return {"kernels": lr_questions.kernels(job), "added_rule": lr_questions.added_rule(job)}


def _closure(job: Job, fields: Fields) -> object:
    """A field for each rule, ticked or filled with lookaheads, and one where whole items are typed."""
    tapped = (
        {"rule": rule.number, "lookaheads": fields[str(rule.number)] * has_lookaheads(job[METHOD])}
        for rule in job.grammar.rules
        if str(rule.number) in fields
    )
    return [*tapped, *fields.get("text", "").splitlines()]


def _item_slots(job: Job) -> list[Slot]:
    def slot(rule: Rule) -> Slot:
        return Slot(str(rule.number), dotted(notation(job), rule, 0), rule.head, lambda found: found.rule == rule)

    return list(map(slot, job.grammar.rules))


def _closure_view(attempt: Attempt) -> dict[str, object]:
    keys = member_keys(attempt) if has_lookaheads(attempt.job[METHOD]) else {}
    return keys | {"kernel": list(lr_questions.kernel(attempt.job, attempt.question))}


def _cell_slots(job: Job) -> list[Slot]:
    write = notation(job)

    def slot(state: int, column: Symbol) -> Slot:
        name, label = f"{state} {write.code(column)}", cell_name(job, state, column)
        group = "action" if column.is_terminal else "goto"

        def holds(found: Finding) -> bool:
            """Marking the cells of a row that was not attempted would say which ones to fill."""
            return found.state == state and found.symbol is column and found.code != "row-empty"

        return Slot(name, label, column, holds, group)

    numbers = range(len(table(job).automaton.states))
    return [slot(state, column) for state in numbers for column in (*write.columns, *write.rows)]


def _table(job: Job, fields: Fields) -> object:
    return "\n".join(f"[{name.replace(' ', ', ', 1)}] = {' '.join(value.split())}" for name, value in fields.items())


def _table_view(attempt: Attempt) -> dict[str, object]:
    job, view = attempt.job, _states(attempt)
    targets = range(1, len(table(job).automaton.states))
    actions = table(job).possible_actions()
    keys = [
        Key(plain(action_code(action), str(job.given.get("page_lang"))), action_code(action), "action")
        for action in actions
    ]
    keys += [Key(str(state), str(state), "goto") for state in targets]
    aid = (_("See the item sets and their moves"), states.item_sets(job).blocks)
    return view | {"keys": keys, "separator": "/", "aid": aid, "legend": cells.LEGEND}


def _verdict(job: Job, fields: Fields) -> object:
    return {"ok": fields.get("ok", ""), "conflicts": [{name: fields.get(name, "") for name in ("state", "lookahead")}]}


def _verdict_view(attempt: Attempt) -> dict[str, object]:
    return _states(attempt) | {"aid": (_("See the item sets and their moves"), states.item_sets(attempt.job).blocks)}


def _trace_view(attempt: Attempt) -> dict[str, object]:
    job, write = attempt.job, notation(attempt.job)
    _check_size(job)
    Limit.PRACTICE_STEPS.check(len(trace.lr_run(job).steps), "word")
    actions: dict[str, Text] = {"shift": _("Shift"), "accept": _("Accept"), "error": _("Error")}
    actions |= {} if table(job).ok else {"conflict": _("Conflict")}
    reductions = [
        Key(f"r{rule.number}", (Styled("strong", f"r{rule.number}"), " ", write.rule(rule)))
        for rule in job.grammar.rules
    ]
    shown = cells.action_table(job)
    return {
        "so_far": trace.trace_table(job, asked=len(LRShapes.of(job).moves(attempt.answer))),
        "moves": [[Key(*action) for action in actions.items()], reductions],
        "aid": (shown.title, [shown]),
    }


def _codes(job: Job, typed: str) -> list[str]:
    return [move.code for move in LRShapes.of(job).moves(typed)]


WAYS = {
    "closure": Way("closure", _closure, _closure_view, _item_slots),
    "lr-table": Way("lr_table", _table, _table_view, _cell_slots),
    "lr-verdict": Way("lr_verdict", _verdict, _verdict_view),
    "lr-trace": Way("steps", field(STEPS), _trace_view, is_stepwise=True, typed_moves=_codes),
}
