"""Work that is too long for a course platform: every point is kept, and as many answers as there is room for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..practice.work import Attempt, Work
from ..prose import Prose
from .assignment import progress_of
from .record import FULL, ExerciseRecord, Standing
from .storing import write_records

ROOM = 4_096  # characters that SCORM 1.2 keeps for a student


def fitted(records: Sequence[ExerciseRecord], prose: Prose) -> str:
    """First the subjects that the student has made, then the answers that can still earn points, then the others."""
    if len(text := write_records(records)) <= ROOM:
        return text
    kept = [_without_answers(each) for each in records]

    def offer(index: int, at: int, standing: Standing, attempt: Attempt) -> None:
        standings, attempts = kept[index].standings, kept[index].work.attempts
        before = standings[at], attempts[at]
        standings[at], attempts[at] = standing, attempt
        if len(write_records(kept)) > ROOM:
            standings[at], attempts[at] = before

    places = [(index, at) for index, each in enumerate(records) for at in range(len(each.standings))]
    for index, at in places:
        if records[index].work.attempts[at].basis:
            basis = progress_of(records[index].exercise, records[index].work, prose).short_basis(at)
            offer(index, at, kept[index].standings[at], replace(kept[index].work.attempts[at], basis=basis))
    for index, at in sorted(places, key=lambda place: records[place[0]].standings[place[1]].is_settled):
        if records[index].work.attempts[at].fields:
            offer(index, at, records[index].standings[at], records[index].work.attempts[at])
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
