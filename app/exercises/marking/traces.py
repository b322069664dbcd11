"""Marking the trace of the predictive parser, up to its first wrong step."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from ...core.grammar import END, Form, Grammar, Rule
from ...core.ll import predictive
from ...core.steps import ParserRun, ParserStep
from .marks import Finding, Mark, failed, share
from .runs import TypedMove


def mark_trace(
    grammar: Grammar, word: Form, run: ParserRun, own: Callable[[], ParserRun], moves: Sequence[TypedMove]
) -> Mark:
    """Mark an LL(1) trace, by the true `run` or by that of the student's `own` table. It may end on a conflict."""
    return better_mark(_against(grammar, word, run, moves), lambda: _against(grammar, word, own(), moves))


def better_mark(mark: Mark, by_own_table: Callable[[], Mark]) -> Mark:
    """A trace that leaves the true one to follow the student's own table is marked by that table."""
    if mark.is_right or mark.findings[0].code == "unfinished":
        return mark
    fault, own = mark.findings[0], by_own_table()
    if own.findings and (own.findings[0].step or 0) <= (fault.step or 0):
        return mark
    return replace(own, findings=(*own.findings, replace(fault, code="carried", charged=False)))


def follows_own_table(mark: Mark) -> bool:
    return any(finding.code == "carried" for finding in mark.findings)


def _against(grammar: Grammar, word: Form, run: ParserRun, moves: Sequence[TypedMove]) -> Mark:
    for index, (step, stack) in enumerate(predictive.replay(grammar, run)):
        move = moves[index] if index < len(moves) else None
        if move != (step.rule or ("error" if step.action == "loop" else step.action)):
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
