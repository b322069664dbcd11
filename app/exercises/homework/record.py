"""A student's answers and points, and what they are about."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from math import fsum

from ..decoding import encode_question
from ..model import Exercise, Question, Sheet
from ..practice.progress import Progress
from ..practice.work import Attempt, Work
from ..sequence import undeclared
from .assignment import AssignedSheet

FULL = 10_000  # the credit of a right answer; marks have four decimals


@dataclass
class Standing:
    """What a question has earned."""

    credit: int = 0  # out of FULL
    is_closed: bool = False  # it can earn no more
    is_lost: bool = False  # there was no room to keep its answer
    slips: int = 0  # the places that have held a wrong pick, a bit for each

    @property
    def is_settled(self) -> bool:
        return self.is_closed or self.credit == FULL


@dataclass
class ExerciseRecord:
    """The work on an exercise."""

    exercise: Exercise
    subject: str  # the digest of its subject, as the teacher wrote it
    draw: int  # with the student's name, it gives the variant: the index that the exercise had when work began
    digests: list[str]  # each tells a question from any for which its work would mean something else
    work: Work
    standings: list[Standing]

    @classmethod
    def blank(cls, assignment: AssignedSheet, student: str, index: int, draw: int) -> ExerciseRecord:
        exercise, sheet = assignment.exercise(index, student, draw), assignment.sheet
        work = Work.posted({}, len(exercise.questions))
        progress = Progress(exercise, lambda: None, work, assignment.prose, "en")
        digests = [_question_digest(exercise, progress, at) for at in range(len(work.attempts))]
        subject = subject_digest(sheet.exercises[index], sheet)
        return cls(exercise, subject, draw, digests, work, [Standing() for _ in digests])

    @property
    def is_started(self) -> bool:
        is_touched = any(each != Attempt({}) for each in self.work.attempts)
        return is_touched or any(each != Standing() for each in self.standings)

    @property
    def is_settled(self) -> bool:
        return all(each.is_settled or not self.points(at) for at, each in enumerate(self.standings))

    def points(self, index: int) -> float:
        return self.exercise.questions[index].points

    def earned(self, index: int) -> float:
        return self.points(index) * (self.standings[index].credit / FULL)


def digest(value: object) -> str:
    return sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:8]


def asked(question: Question) -> dict[str, object]:
    """A teacher may mend a wording or the points, and the students keep their work."""
    return encode_question(replace(question, points=1, text="", correction=""))


def subject_digest(exercise: Exercise, sheet: Sheet) -> str:
    return digest([exercise.subject, exercise.source, exercise.choices, dict(sheet.conventions)])


def _question_digest(exercise: Exercise, progress: Progress, index: int) -> str:
    """Of the question, and of those that make its subject. It is short: it only serves within an exercise."""
    chain = [[asked(exercise.questions[at]), progress.hides_subject(at)] for at in (*progress.sources(index), index)]
    return digest([exercise.source, chain, index in undeclared(exercise)])[:6]


def tally(records: Sequence[ExerciseRecord]) -> tuple[float, float]:
    """The points that are earned, and those at stake."""
    places = [(each, at) for each in records for at in range(len(each.standings))]
    return fsum(each.earned(at) for each, at in places), fsum(each.points(at) for each, at in places)


def percentage(records: Sequence[ExerciseRecord]) -> float:
    """To two decimals. Only a full score reads 100."""
    earned, total = tally(records)
    return 100 if earned == total else min(round(100 * earned / total, 2), 99.99)
