"""The text that a course platform keeps of a student's work.

It is its version, a dot, then JSON, compressed, in base64. The JSON lists the exercises, each as
[digest of its subject, draw, question on show, questions]. A question is [digest, credit, flags, state, basis, fields],
then its slips if it has any, or [digest] alone if it is untouched. Version 1 lists the exercises that were started, as
[digest, question on show, questions], and its questions have no digest.
"""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Sequence
from enum import IntFlag
from typing import Any, NamedTuple

from ...core.shallow_json import read_json
from ..practice.work import STATES, Attempt
from .assignment import AssignedSheet
from .record import FULL, ExerciseRecord, Standing, asked, digest, subject_digest

VERSION = "2"
_LONGEST_JSON = 20_000_000  # bytes


class _Flag(IntFlag):
    CLOSED, LOST, RELEASED, AIDED = 1, 2, 4, 8


class _StoredExercise(NamedTuple):
    subject: str
    draw: int
    at: int
    questions: list[list[Any]]


class SavedWork(NamedTuple):
    """A record for each exercise, and what has no place in them."""

    records: list[ExerciseRecord]
    changed: Sequence[int] = ()  # the numbers of the exercises that have lost work by a change
    has_strays: bool = False  # some work is damaged, or its exercise is gone


# Writing


def write_records(records: Sequence[ExerciseRecord]) -> str:
    exercises = [
        [each.subject, each.draw, each.work.at, list(map(_question, each.digests, each.standings, each.work.attempts))]
        for each in records
    ]
    data = json.dumps(exercises, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
    return f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip('=')}"


def _question(name: str, standing: Standing, attempt: Attempt) -> list[object]:
    held = standing.is_closed, standing.is_lost, attempt.released, attempt.aided
    flags = sum(flag for flag, is_held in zip(_Flag, held, strict=True) if is_held)
    fields = attempt.fields | attempt.aside_as_fields
    work = [standing.credit, flags, attempt.state, attempt.basis, fields, *filter(None, [standing.slips])]
    return [name, *work] if any(work) else [name]


# Reading


def read_records(text: str, assignment: AssignedSheet, student: str) -> SavedWork:
    blank = [ExerciseRecord.blank(assignment, student, at, at) for at in range(len(assignment.sheet.exercises))]
    try:
        stored = _decoded(text, blank, assignment) if text else []
        records, changed, has_strays = list(blank), [], False
        paired = _paired(stored, assignment, student)
        for position, entry in enumerate(stored):
            if position in paired:
                index, record = paired[position]
                records[index] = record
                if _fill(record, entry):
                    changed.append(index + 1)
            elif any(question[1:] for question in entry.questions):
                if position < len(blank) and all(index != position for index, _ in paired.values()):
                    changed.append(position + 1)
                else:
                    has_strays = True
        return SavedWork(records, sorted(changed), has_strays)
    except (ValueError, TypeError, LookupError, zlib.error):
        return SavedWork(blank, has_strays=True)


def _decoded(text: str, blank: Sequence[ExerciseRecord], assignment: AssignedSheet) -> list[_StoredExercise]:
    version, _, payload = text.partition(".")
    inflater = zlib.decompressobj()
    data = inflater.decompress(base64.urlsafe_b64decode(payload + "=="), _LONGEST_JSON)
    if version not in ("1", VERSION) or not inflater.eof:
        raise ValueError
    entries = list(read_json(data))
    return [_StoredExercise(*each) for each in (_upgraded(entries, blank, assignment) if version == "1" else entries)]


def _upgraded(entries: list[Any], blank: Sequence[ExerciseRecord], assignment: AssignedSheet) -> list[Any]:
    """From version 1. What is of no exercise goes last, where it is taken for a stray."""
    upgraded = []
    for record in blank:
        exercise, conventions = record.exercise, dict(assignment.sheet.conventions)
        questions = list(map(asked, exercise.questions))
        whole = digest([exercise.subject, exercise.source, exercise.choices, questions, conventions])
        found = next((at for at, each in enumerate(entries) if each[0] == whole), None)
        untouched: list[Any] = [whole, 0, [[]] * len(questions)]
        _, at, works = untouched if found is None else entries.pop(found)
        named = [[name, *work] for name, work in zip(record.digests, works, strict=True)]
        upgraded.append([record.subject, record.draw, at, named])
    return upgraded + [["", 0, at, works] for _, at, works in entries]


def _paired(
    stored: Sequence[_StoredExercise], assignment: AssignedSheet, student: str
) -> dict[int, tuple[int, ExerciseRecord]]:
    """For a stored exercise, the index and blank record of what it has become: the most alike on its subject."""
    candidates = []
    for index, exercise in enumerate(assignment.sheet.exercises):
        subject = subject_digest(exercise, assignment.sheet)
        for position, entry in enumerate(stored):
            if entry.subject == subject:
                record = ExerciseRecord.blank(assignment, student, index, int(entry.draw))
                now, then = set(record.digests), {question[0] for question in entry.questions}
                candidates.append((-len(now & then) / len(now | then), position, index, record))
    paired: dict[int, tuple[int, ExerciseRecord]] = {}
    for _, position, index, record in sorted(candidates, key=lambda each: each[:3]):  # twins keep their order
        if position not in paired and all(index != taken for taken, _ in paired.values()):
            paired[position] = index, record
    return paired


def _fill(record: ExerciseRecord, entry: _StoredExercise) -> bool:
    """Give each question its work. Says whether some is left over."""
    left = dict(enumerate(entry.questions))
    for index, name in enumerate(record.digests):
        found = next((at for at, each in left.items() if each[0] == name), None)
        if found == entry.at:
            record.work.at = index
        if found is not None and (work := left.pop(found)[1:]):
            record.standings[index], record.work.attempts[index] = _read_question(*work)
    return any(question[1:] for question in left.values())


def _read_question(
    credit: int, flags: int, state: str, basis: str, fields: dict[str, str], slips: int = 0
) -> tuple[Standing, Attempt]:
    "".join((basis, *fields, *dict(fields).values())).encode()  # they are texts, and a page can hold them
    if credit not in range(FULL + 1) or state not in ("", *STATES):
        raise ValueError
    is_closed, is_lost, released, aided = (bool(flags & flag) for flag in _Flag)
    attempt = Attempt({}, state, released, aided, basis)
    for name, value in dict(fields).items():
        attempt.put(name, value)
    return Standing(credit, is_closed, is_lost, abs(int(slips))), attempt
