"""A student's earlier answers, read for the question that rests on them."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar, cast

from ...core.grammar import END
from ...core.lr.table import LRTable
from ..context import GrammarContext
from ..marking.answers import AnswerParser, is_attempted
from ..marking.bottom_up import representative_state
from ..marking.implied import EarlierAnswers, ImpliedAnswers
from ..marking.lr_answers import LRAnswerParser
from ..marking.lr_implied import ImpliedLRTable, OwnClosure
from ..marking.lr_typed import TypedItem

T = TypeVar("T")


def implied(context: GrammarContext, *used: str, first: object = None, follow: object = None) -> ImpliedAnswers:
    """What follows from the earlier answers to the kinds `used`. `first` or `follow` is the answer being marked."""
    read = AnswerParser(context.read.reader, "earlier")

    def own(kind: str, parse: Callable[[object], T]) -> T | None:
        return parse(context.earlier[kind]) if kind in used and is_attempted(context.earlier.get(kind)) else None

    work = EarlierAnswers(
        own("nullable", read.nullable),
        own("first", read.sets),
        own("follow", read.sets),
        own("predict", read.by_rule),
        own("table", read.cells),
    )
    profile = context.subject.profile
    epsilon, end = profile.set_epsilon == "inside", profile.end_marker != "none"
    if not context.strict:
        epsilon = any(None in row for row in (work.first or context.read.sets(first)).values())
        end = end or END in (work.follow or context.read.sets(follow)).get(context.subject.grammar.start, ())
    return ImpliedAnswers(context.subject.analysis, work, epsilon, end)


def implied_ll1(context: GrammarContext) -> ImpliedAnswers:
    return implied(context, "nullable", "first", "follow", "predict", "table")


def implied_lr(context: GrammarContext, table: LRTable, with_own_table: bool = True) -> ImpliedLRTable:
    sets, read = implied(context, "nullable", "first", "follow"), LRAnswerParser.of(context.subject, "earlier")
    filled = read.cells(context.earlier.get("lr-table")) if with_own_table else {}
    items = [each for each in read.closure(context.earlier.get("closure")) if isinstance(each, TypedItem)]
    if not items:
        return ImpliedLRTable(table, sets, filled=filled)
    asked = dict(context.earlier_questions["closure"].parameters)
    state = cast(int, asked.get("state", representative_state(table)))
    closure = OwnClosure(table, state, items, sets) if state < len(table.automaton.states) else None
    return ImpliedLRTable(table, sets, closure, filled)
