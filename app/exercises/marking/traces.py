"""Marking the trace of the predictive parser, up to its first wrong step."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.analysis import Analysis
from ...core.grammar import END, Form, Rule
from ...core.ll import predictive
from ...core.steps import ParserStep
from .marks import Finding, Mark, failed, share
from .runs import TypedMove


def move_of(step: ParserStep) -> TypedMove:
    return step.rule or step.action


def mark_trace(analysis: Analysis, word: Form, moves: Sequence[TypedMove]) -> Mark:
    """Mark an LL(1) trace. On a grammar that is not LL(1), the right trace may end on a conflict."""
    run = predictive.parse(analysis.grammar, analysis.table, word)
    for index, (step, stack) in enumerate(predictive.replay(analysis.grammar, run)):
        move = moves[index] if index < len(moves) else None
        if move != move_of(step):
            top, ahead = stack[-1], word[step.position] if step.position < len(word) else END
            code = _slip(step, move, stack[-1:])
            rule, text = (move, "") if isinstance(move, Rule) else (None, move or "")
            finding = Finding(code, top, rule, ahead, step=index, because=step.rule, text=text)
            return failed([finding], share(index, len(run.steps) - index))
    if len(moves) > len(run.steps):
        return failed([Finding("past-the-end", step=len(run.steps))], share(len(run.steps), 1))
    return Mark(1)


def _slip(step: ParserStep, move: TypedMove | None, top: Sequence[object]) -> str:
    if move is None:
        return "unfinished"
    if isinstance(move, Rule):
        if move.head not in top:
            return "not-on-top"
        return {"error": "empty-cell", "conflict": "chose-in-conflict"}.get(step.action, "wrong-cell")
    if move == "match":
        return "match-at-end" if step.action == "accept" else "cannot-match"
    return {"accept": "early-accept", "error": "no-error", "conflict": "no-conflict-here"}.get(move, "not-a-move")
