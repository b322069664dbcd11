"""A student's earlier answers, read for the question that rests on them."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from ...core.grammar import END
from ..context import GrammarContext
from ..marking.answers import AnswerParser
from ..marking.implied import EarlierAnswers, ImpliedAnswers

T = TypeVar("T")


def implied(context: GrammarContext, *used: str, first: object = None, follow: object = None) -> ImpliedAnswers:
    """What follows from the earlier answers to the kinds `used`. `first` or `follow` is the answer being marked."""
    read = AnswerParser(context.read.reader, "earlier")

    def own(kind: str, parse: Callable[[object], T]) -> T | None:
        return parse(context.earlier[kind]) if kind in used and kind in context.earlier else None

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
