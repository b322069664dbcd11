"""A student's answers and points, and the text that a course platform keeps of them.

The text is its version, a dot, then JSON, compressed, in base64. The JSON lists the exercises that were started, each
as [digest, question on show, questions], and a question is [credit, flags, state, basis, fields], then its slips
if it has any.
"""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntFlag
from hashlib import sha256
from math import fsum
from typing import Any

from ...core.shallow_json import read_json
from ..decoding import encode_question
from ..model import Exercise, Sheet
from ..practice.work import STATES, Attempt, Work

VERSION = "1"
ROOM = 4_096  # characters that SCORM 1.2 keeps for a student
FULL = 10_000  # the credit of a right answer; marks have four decimals
_LONGEST_JSON = 20_000_000  # bytes


class _Flag(IntFlag):
    CLOSED, LOST, RELEASED, AIDED = 1, 2, 4, 8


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
    """The work on an exercise. `digest` tells it from any exercise for which that work would mean something else."""

    exercise: Exercise
    digest: str
    work: Work
    standings: list[Standing]

    @classmethod
    def blank(cls, exercise: Exercise, sheet: Sheet) -> ExerciseRecord:
        count = len(exercise.questions)
        return cls(exercise, _digest(exercise, sheet), Work.posted({}, count), [Standing() for _ in range(count)])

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


def _digest(exercise: Exercise, sheet: Sheet) -> str:
    """A teacher may mend a title, a wording or the points, and the students keep their work."""
    questions = [encode_question(replace(each, points=1, text="", correction="")) for each in exercise.questions]
    asked = [exercise.subject, exercise.source, exercise.choices, questions, dict(sheet.conventions)]
    return sha256(json.dumps(asked, sort_keys=True).encode()).hexdigest()[:8]


def tally(records: Sequence[ExerciseRecord]) -> tuple[float, float]:
    """The points that are earned, and those at stake."""
    places = [(each, at) for each in records for at in range(len(each.standings))]
    return fsum(each.earned(at) for each, at in places), fsum(each.points(at) for each, at in places)


def percentage(records: Sequence[ExerciseRecord]) -> float:
    """To two decimals. Only a full score reads 100."""
    earned, total = tally(records)
    return 100 if earned == total else min(round(100 * earned / total, 2), 99.99)


# Writing


def write_records(records: Sequence[ExerciseRecord]) -> str:
    started = [
        [each.digest, each.work.at, list(map(_question, each.standings, each.work.attempts))]
        for each in records
        if each.is_started or sum(other.digest == each.digest for other in records) > 1  # twins keep their order
    ]
    data = json.dumps(started, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
    return f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip('=')}"


def _question(standing: Standing, attempt: Attempt) -> list[object]:
    held = standing.is_closed, standing.is_lost, attempt.released, attempt.aided
    flags = sum(flag for flag, is_held in zip(_Flag, held, strict=True) if is_held)
    return [standing.credit, flags, attempt.state, attempt.basis, attempt.fields, *filter(None, [standing.slips])]


def fitted(records: Sequence[ExerciseRecord]) -> str:
    """A text that a platform can keep: every point, and as many answers as there is room for."""
    if len(text := write_records(records)) <= ROOM:
        return text
    kept = [_without_answers(each) for each in records]
    for index, ranks in _by_need(records):
        trial = _with_answers(kept[index], records[index], ranks)
        if len(write_records([*kept[:index], trial, *kept[index + 1 :]])) <= ROOM:
            kept[index] = trial
    return write_records(kept)


def _without_answers(record: ExerciseRecord) -> ExerciseRecord:
    """A question that was right no longer holds back those that would give it away."""
    pairs = list(zip(record.standings, record.work.attempts, strict=True))
    standings = [replace(each, is_lost=each.is_lost or bool(attempt.fields)) for each, attempt in pairs]
    attempts = [
        Attempt({}, "" if attempt.fields else attempt.state, attempt.released or each.credit == FULL)
        for each, attempt in pairs
    ]
    return replace(record, work=Work(attempts, record.work.at), standings=standings)


def _by_need(records: Sequence[ExerciseRecord]) -> Iterator[tuple[int, list[int]]]:
    """Each answer, with those that its subject was made from. First those that can still earn points."""
    places = [(index, rank) for index, each in enumerate(records) for rank in range(len(each.standings))]
    for index, rank in sorted(places, key=lambda place: records[place[0]].standings[place[1]].is_settled):
        attempts = records[index].work.attempts
        if attempts[rank].fields:
            yield index, [rank, *(at for at, each in enumerate(attempts[:rank]) if each.basis)]


def _with_answers(kept: ExerciseRecord, whole: ExerciseRecord, ranks: Sequence[int]) -> ExerciseRecord:
    sources = [whole if at in ranks else kept for at in range(len(kept.standings))]
    work = Work([each.work.attempts[at] for at, each in enumerate(sources)], kept.work.at)
    return replace(kept, work=work, standings=[each.standings[at] for at, each in enumerate(sources)])


# Reading


def read_records(text: str, exercises: Sequence[Exercise], sheet: Sheet) -> tuple[list[ExerciseRecord], bool]:
    """A record for each exercise, and whether some work was left aside: it is damaged, or was about something else."""
    blank = [ExerciseRecord.blank(each, sheet) for each in exercises]
    try:
        stored = _decoded(text) if text else []
        records = []
        for record in blank:
            found = next((at for at, each in enumerate(stored) if each[0] == record.digest), None)
            records.append(record if found is None else _filled(record, *stored.pop(found)[1:]))
        return records, bool(stored)
    except (ValueError, TypeError, LookupError, zlib.error):
        return blank, True


def _decoded(text: str) -> list[Any]:
    version, _, payload = text.partition(".")
    inflater = zlib.decompressobj()
    data = inflater.decompress(base64.urlsafe_b64decode(payload + "=="), _LONGEST_JSON)
    if version != VERSION or not inflater.eof:
        raise ValueError
    return list(read_json(data))


def _filled(record: ExerciseRecord, at: int, questions: list[Any]) -> ExerciseRecord:
    standings, attempts = [], []
    for _, (credit, flags, state, basis, fields, *slips) in zip(record.standings, questions, strict=True):
        "".join((basis, *fields, *dict(fields).values())).encode()  # they are texts, and a page can hold them
        if credit not in range(FULL + 1) or state not in ("", *STATES):
            raise ValueError
        is_closed, is_lost, released, aided = (bool(flags & flag) for flag in _Flag)
        standings.append(Standing(credit, is_closed, is_lost, abs(int(*slips))))
        attempts.append(Attempt(dict(fields), state, released, aided, basis))
    return replace(record, work=Work(attempts, range(len(attempts))[at]), standings=standings)
