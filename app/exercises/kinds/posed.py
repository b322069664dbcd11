"""A question in its place in an exercise."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ...core.budget import Budget
from ...core.problems import InputError, Problem
from ...job import Job
from ...notation import Notation, notation
from ...topics.transform.request import APPLY
from ..model import Question


@dataclass(frozen=True)
class Posed:
    """`job` holds the grammar that the question is about, its word and its transformations."""

    question: Question
    job: Job
    budget: Budget  # of the whole sheet: each search is charged to it once it has ended
    earlier: frozenset[str] = frozenset()  # the kinds already asked about this grammar, each with its method if any
    is_given: bool = True  # whether the subject shows this grammar, or the student has to find it

    @cached_property
    def write(self) -> Notation:
        return notation(self.job)


def job_for(question: Question, about: Job) -> Job:
    job = Job(about.given | {"word": question.word, "method": question.method, APPLY.name: list(question.apply)})
    if about.given["grammar"]:
        job.reading = about.reading
    return job


def unanswerable(code: str, source: str, /, **facts: str | int) -> InputError:
    """A question that cannot be corrected, because of the key `source`."""
    return InputError(Problem(code, facts=facts, source=source))
