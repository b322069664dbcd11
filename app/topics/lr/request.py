"""The method asked for, its table, and how items and actions are written."""

from __future__ import annotations

from collections.abc import Mapping
from typing import cast

from ... import options
from ...core.grammar import Rule, Symbol
from ...core.lr.table import Action, LRTable, Tables, has_lookaheads
from ...document import Styled, Text, _, joined
from ...job import Job, once
from ...notation import ELLIPSIS, Notation, formula, in_order, notation

NAMES = {"lr0": "LR(0)", "slr1": "SLR(1)", "lalr1": "LALR(1)", "lr1": "LR(1)"}
METHOD = options.choice("method", _("Method"), NAMES, default="slr1")
SETTLE = options.text(
    "lr_settle", _("Actions chosen for conflicting cells, each as state:action:lookahead, such as 4:s5:e")
)
AROUND = 20  # symbols of an item on each side of its dot
LOOKAHEADS_SHOWN = 16


def tables(job: Job) -> Tables:
    if Tables not in job.results:
        job.results[Tables] = Tables(job.analysis.grammar, job.analysis.sets)
    return cast(Tables, job.results[Tables])


def with_fields(job: Job, fields: Mapping[str, str]) -> Job:
    """Another request on the same grammar, which shares its tables."""
    other = Job({**job.given, **fields})
    other.reading, other.analysis, other.results[Tables] = job.reading, job.analysis, tables(job)
    return other


def table(job: Job) -> LRTable:
    return tables(job)[job[METHOD]]


@once
def settled(job: Job) -> dict[tuple[int, Symbol], Action]:
    """The user's choices. One that no longer fits the table is ignored."""
    contested = {str(state): state for state in table(job).contested}
    chosen = {}
    for entry in job[SETTLE].split():
        number, code, name = [*entry.split(":", 2), "", ""][:3]
        if number in contested and (ahead := notation(job).by_code.get(name)):
            rivals = {each.code: each for each in table(job).actions(contested[number], ahead)}
            if len(rivals) > 1 and code in rivals:
                chosen[contested[number], ahead] = rivals[code]
    return chosen


def state_name(state: int) -> Text:
    return f"I{state}"


def state_key(state: int) -> str:
    return f"state:{state}"


def cell_key(job: Job, state: int, symbol: Symbol) -> str:
    return notation(job).key(f"lr:{state}", symbol)


def cell_name(job: Job, state: int, symbol: Symbol) -> Text:
    return formula(f"{'ACTION' if symbol.is_terminal else 'GOTO'}[{state}, ", notation(job).member(symbol), "]")


def dotted(write: Notation, rule: Rule, dot: int) -> Text:
    parts = [
        *[ELLIPSIS] * (dot > AROUND),
        *map(write.symbol, rule.right[max(dot - AROUND, 0) : dot]),
        Styled("strong", "•"),
        *map(write.symbol, rule.right[dot : dot + AROUND]),
        *[ELLIPSIS] * (dot + AROUND < len(rule.right)),
    ]
    return formula(write.symbol(rule.head), " → ", joined(parts, " "))


def item_text(job: Job, state: int, item: int, with_lookaheads: bool = True) -> Text:
    """`E → E · + T`. Where the method gives items lookaheads, they follow on the same line."""
    write, own = notation(job), table(job)
    items = own.automaton.items
    text = dotted(write, items.rule[item], items.dot[item])
    if not with_lookaheads or not has_lookaheads(own.method):
        return text
    members = in_order(items.sets.alphabet.members(own.lookaheads(state, item)))
    shown = [*map(write.member, members[:LOOKAHEADS_SHOWN]), *[ELLIPSIS] * (len(members) > LOOKAHEADS_SHOWN)]
    return formula(text, Styled("quiet", "  ,  "), joined(shown, Styled("quiet", " / ")) or "∅")


def action_code(action: Action) -> Text:
    """As a cell of the table holds it. French courses write d for décalage."""
    return _("s{state}", state=str(action.state)) if action.kind == "shift" else action.code


def action_text(job: Job, action: Action) -> Text:
    if action.rule:
        return _("reduce by {rule}", rule=notation(job).numbered_rule(action.rule))
    return _("shift to {state}", state=state_name(action.state)) if action.kind == "shift" else _("accept")
