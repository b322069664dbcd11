"""The cause of an LL(1) conflict: left recursion, a common prefix, or sets that overlap."""

from __future__ import annotations

from typing import Literal, NamedTuple

from ..analysis import Analysis
from ..grammar import Form, Rule, Symbol
from ..recursion import Recursion, corners, find_recursion
from .table import LL1Conflict


class Cause(NamedTuple):
    """Why a cell is in conflict, and the rules at fault."""

    kind: Literal["left-recursion", "common-prefix", "two-nullable", "first-meets-follow", "first-meets-first"]
    rules: tuple[Rule, ...]
    prefix: Form = ()
    recursion: Recursion | None = None


def common_prefix(forms: list[Form]) -> Form:
    columns = zip(*forms, strict=False)
    length = next((at for at, column in enumerate(columns) if len(set(column)) > 1), min(map(len, forms)))
    return forms[0][:length]


def cause_of(analysis: Analysis, conflict: LL1Conflict) -> Cause:
    """The cause to mend first, if there are several."""
    sets, head = analysis.sets, conflict.nonterminal
    if (cycle := analysis.left_recursive.get(head)) is not None:
        for rule in conflict.rules:
            if any(analysis.left_recursive.get(corner.symbol) == cycle for corner in corners(rule, sets.nullable)):
                return Cause("left-recursion", (rule,), (), find_recursion(analysis.grammar, sets.nullable, head, rule))
    by_start: dict[Symbol, list[Rule]] = {}
    for rule in conflict.rules:
        if rule.right:
            by_start.setdefault(rule.right[0], []).append(rule)
    if alike := next((rules for rules in by_start.values() if len(rules) > 1), None):
        return Cause("common-prefix", tuple(alike), common_prefix([rule.right for rule in alike]))
    vanishing = tuple(rule for rule in conflict.rules if sets.first_of(rule.right)[1])
    starting = tuple(rule for rule in conflict.rules if analysis.table.comes_through_first(rule, conflict.lookahead))
    if len(starting) > 1:
        return Cause("first-meets-first", starting)
    if starting:
        return Cause("first-meets-follow", (starting[0], next(rule for rule in vanishing if rule != starting[0])))
    return Cause("two-nullable", vanishing)
