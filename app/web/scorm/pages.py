"""The page of a package. The whole sheet is one form, in which the student's record travels.

student    the platform's name for the student     record     as `homework.storing` writes it, never cut
recorded   the score that the platform held        exercise   the number of the one on show, or 0 for their list

A visit opens with `place`, as the platform held it, and with `spare`, a record that the browser kept: `over` lists the
states that it was made over, and `typed` is the form as it was left, if the record lacks some of it.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from urllib.parse import parse_qsl

from flask import Blueprint, Flask, current_app, g, render_template, request

from ...document import Text, _, joined, ngettext
from ...exercises.homework.assignment import AssignedSheet
from ...exercises.homework.fitting import fitted
from ...exercises.homework.merging import merge
from ...exercises.homework.record import ExerciseRecord, percentage, tally
from ...exercises.homework.session import HomeworkSession
from ...exercises.homework.storing import SavedWork, read_records, write_records
from ...exercises.points import worded_points, worded_share
from ...exercises.practice.work import Work, number
from ...render.language import plain
from ..practice import sealing
from ..practice.page import acted, posted_fields, renderers
from ..visitor import language

SETTING, ADDRESS = "HOMEWORK", "/homework"
_NEEDED = ("static", "drawing.read")

blueprint = Blueprint("homework", __name__)


def configuration(assignment: AssignedSheet) -> dict[str, str]:
    """What makes the application this homework, and nothing else."""
    return {SETTING: " ".join((sealing.seal(assignment.sheet), *map(str, assignment.varying)))}


@cache
def _assignment(setting: str) -> AssignedSheet:
    sealed, *varying = setting.split()
    return AssignedSheet(sealing.unseal(sealed), tuple(map(int, varying)))


def install(app: Flask) -> None:
    app.register_blueprint(blueprint)
    app.before_request(_keep_to_the_sheet)


def _keep_to_the_sheet() -> str | None:
    """The other pages would solve its questions."""
    g.lang = _assignment(current_app.config[SETTING]).sheet.lang
    return None if request.blueprint == blueprint.name or request.endpoint in _NEEDED else show()


class HomeworkVisit:
    """A student's record, with what the form on show adds to it."""

    def __init__(self, posted: Mapping[str, str]) -> None:
        self.assignment = _assignment(current_app.config[SETTING])
        self.student, self.recorded = posted.get("student", ""), _score(posted.get("recorded", ""))
        self.saved = self._with_spare(posted) if posted.get("spare") else self._read(posted.get("record", ""))
        self.records = self.saved.records
        self.number = _add_typing(self.records, posted)

    def _read(self, text: str) -> SavedWork:
        return read_records(text, self.assignment, self.student)

    def _with_spare(self, posted: Mapping[str, str]) -> SavedWork:
        state, over, spare = posted.get("record", ""), posted.get("over", "").split(" "), self._read(posted["spare"])
        if write_records(spare.records) == posted["spare"]:  # or else the form is that of another sheet
            _add_typing(spare.records, dict(parse_qsl(posted.get("typed", "").replace("%0D%0A", "%0A"))))
        if state in over:
            return spare
        saved = self._read(state)
        if state:  # or else this is a new attempt
            ancestors = [self._read(each).records for each in set(over)]
            for record, other, *earlier in zip(saved.records, spare.records, *ancestors, strict=True):
                merge(record, other, earlier)
        return saved

    def resume(self, place: str) -> None:
        """Go back to a question, such as `2.1`, unless the list has to tell of work that is left aside."""
        exercise, _dot, question = place.partition(".")
        self.number = 0 if self.saved.changed or self.saved.has_strays else number(exercise, len(self.records))
        if self.number:
            work = self.records[self.number - 1].work
            work.at = max(number(question, len(work.attempts)) - 1, 0)

    def session(self, posted: Mapping[str, str]) -> HomeworkSession:
        record = self.records[self.number - 1]
        pressed = {name: posted.get(name, "") for name in ("do", "hint")}
        return HomeworkSession(record, dict(record.work.fields()) | pressed, self.assignment.prose, language())

    def resumed(self, record: ExerciseRecord) -> HomeworkSession:
        return HomeworkSession.resumed(record, self.assignment.prose, language())

    def report(self) -> dict[str, object]:
        """`values` are for the platform. Its score never goes down, even if the sheet has changed."""
        whole, kept = write_records(self.records), fitted(self.records, self.assignment.prose)
        is_over = all(each.is_settled for each in self.records)
        values = {"cmi.core.lesson_status": "completed" if is_over else "incomplete"}
        place = f"{self.number}.{self.records[self.number - 1].work.at + 1}" if self.number else "0"
        values["cmi.core.lesson_location"] = place
        if any(each.is_started for each in self.records):
            score = max(percentage(self.records), self.recorded)
            values = {"cmi.suspend_data": kept, "cmi.core.score.raw": f"{score:g}"} | values
        shown = _("Score: {share}", share=worded_share(*tally(self.records), language()))
        return {"values": values, "record": whole, "isCut": kept != whole, "score": plain(shown, language())}

    def notices(self) -> list[Text]:
        notices: list[Text] = []
        if changed := self.saved.changed:
            notices.append(
                ngettext(
                    "Exercise {numbers} has changed since your last visit. Its questions that changed start afresh.",
                    "Exercises {numbers} have changed since your last visit. Their questions that changed start "
                    "afresh.",
                    len(changed),
                    numbers=joined(changed),
                )
            )
        if self.saved.has_strays:
            notices.append(
                _(
                    "Some of your earlier work is left aside: its exercise is no longer on the sheet, or that work "
                    "can no longer be read."
                )
            )
        if self.recorded > percentage(self.records):
            total = tally(self.records)[1]
            score = worded_share(total * (self.recorded / 100), total, language())
            notices.append(_("The course keeps your earlier score, {score}, until you do better.", score=score))
        return notices


def _add_typing(records: Sequence[ExerciseRecord], form: Mapping[str, str]) -> int:
    """Gives the number of the form's exercise."""
    if shown := number(form.get("exercise", ""), len(records)):
        record = records[shown - 1]
        earlier, record.work = record.work, Work.posted(form, len(record.standings))
        for before, now in zip(earlier.attempts, record.work.attempts, strict=True):
            if now.state == "wrong" and (before.state, before.fields) != (now.state, now.fields):
                now.state = ""  # that was the verdict on another answer
    return shown


def _score(text: str) -> float:
    with suppress(ValueError):
        if 0 <= float(text) <= 100:
            return round(float(text), 2)
    return 0


@blueprint.route(ADDRESS, methods=["GET", "POST"])
def show() -> str:
    """Besides those of practice, a button may say `exercise:NUMBER`."""
    posted = posted_fields()
    visit = HomeworkVisit(posted)
    action, _colon, argument = posted.get("do", "").partition(":")
    if not (action or visit.number):  # the sheet may have been closed on an answer that was not checked
        for each in visit.records:
            visit.resumed(each).mark_drafts()
    if action == "exercise":
        if visit.number:
            visit.session(posted).leave()
        visit.number = number(argument, len(visit.records))
    elif not action:
        visit.resume(posted.get("place", ""))
    if action in ("exercise", ""):
        posted = {}
    record = visit.records[visit.number - 1] if visit.number else None
    question = acted(record.exercise, visit.session(posted)) if record else {}
    return render_template(
        "homework/sheet.html",
        **{"prose": visit.assignment.prose, **renderers(), **question},
        sheet=visit.assignment.sheet,
        visit=visit,
        record=record,
        report=visit.report(),
        is_open=request.method == "POST",
        is_homework=True,
        tally=tally,
        share=lambda earned, total: worded_share(earned, total, language()),
        points=lambda amount: worded_points(amount, language()),
    )


@blueprint.post(f"{ADDRESS}/keep")
def keep() -> dict[str, object]:
    """What has been typed, with nothing marked."""
    return HomeworkVisit(posted_fields()).report()
