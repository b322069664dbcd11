"""For each kind of question, the call to the engine."""

from __future__ import annotations

from ...core.budget import Budget
from ...core.grammar import Grammar
from ...core.limits import Limit
from ...core.problems import InputError, Problem
from ...topics.common.forest import within_limits
from ..marking import filling, grammars, runs
from ..marking.marks import Finding, Mark, failed
from .attempt import Attempt

_SETS = ("nullable", "first", "follow")


def nullable(attempt: Attempt) -> Mark:
    return filling.mark_nullable(attempt.beliefs(), attempt.read.nullable(attempt.answer))


def first(attempt: Attempt) -> Mark:
    return filling.mark_first(attempt.beliefs("nullable"), attempt.read.sets(attempt.answer))


def follow(attempt: Attempt) -> Mark:
    return filling.mark_follow(attempt.beliefs("nullable", "first"), attempt.read.sets(attempt.answer))


def predict(attempt: Attempt) -> Mark:
    return filling.mark_predict(attempt.beliefs(*_SETS), attempt.read.by_rule(attempt.answer))


def table(attempt: Attempt) -> Mark:
    return filling.mark_table(attempt.beliefs(*_SETS, "predict"), attempt.read.cells(attempt.answer))


def verdict(attempt: Attempt) -> Mark:
    return filling.mark_verdict(attempt.beliefs(*_SETS, "predict", "table"), *attempt.read.verdict(attempt.answer))


def trace(attempt: Attempt) -> Mark:
    if not all(symbol.is_terminal for symbol in attempt.word):
        raise InputError(Problem("form-for-earley", source="word"))
    return runs.mark_trace(attempt.job.analysis, attempt.word, attempt.read.moves(attempt.answer))


def derivation(attempt: Attempt) -> Mark:
    steps = attempt.read.derivation(attempt.answer)
    with within_limits():
        return runs.mark_derivation(attempt.job.analysis.grammar, attempt.word, steps, Budget(Limit.WORK.most))


def ambiguity(attempt: Attempt) -> Mark:
    try:
        word = attempt.read.form(attempt.answer)
    except InputError as error:
        return _unreadable(error)
    with within_limits("answer"):
        mark = runs.mark_ambiguity(attempt.job.analysis.grammar, word, Budget(Limit.WORK.most))
    return mark if mark.is_right or attempt.answer else failed([Finding("no-answer")])


def own_grammar(attempt: Attempt) -> Grammar:
    job = attempt.job
    try:
        return grammars.read_answer(attempt.read.text(attempt.answer), job.grammar, job.reading_options.end)
    except InputError as error:
        raise error.about("answer") from None


def grammar(attempt: Attempt) -> Mark:
    return _grammar(attempt, attempt.job.grammar, tuple(dict.fromkeys(attempt.question.apply)), is_given=False)


def transform(attempt: Attempt) -> Mark:
    reference = attempt.job.analysis.grammar
    return _grammar(attempt, reference, grammars.lasting_goals(reference, attempt.question.apply), is_given=True)


def _grammar(attempt: Attempt, reference: Grammar, goals: tuple[str, ...], is_given: bool) -> Mark:
    try:
        answer = own_grammar(attempt)
    except InputError as error:
        return _unreadable(error)
    return grammars.mark_grammar(reference, answer, goals, is_given)


def _unreadable(error: InputError) -> Mark:
    """A student's slip is a finding. A request that is malformed or too large is refused."""
    if error.problems[0].code in ("bad-type", "limit"):
        raise error
    return failed(Finding("unreadable", problem=problem) for problem in error.problems[:20])
