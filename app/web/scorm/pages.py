"""The page of a package. The whole sheet is one form, in which the student's record travels.

student    the platform's name for the student     record     as `homework.record` writes it, never cut
recorded   the score that the platform held        exercise   the number of the one on show, or 0 for their list
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from functools import cache

from flask import Blueprint, Flask, current_app, g, render_template, request

from ...document import Text, _
from ...exercises.homework.assignment import AssignedSheet
from ...exercises.homework.record import ExerciseRecord, fitted, percentage, read_records, tally, write_records
from ...exercises.homework.session import HomeworkSession
from ...exercises.points import worded_percent, worded_points, worded_share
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
        exercises = self.assignment.exercises(self.student)
        self.records, self.left_aside = read_records(posted.get("record", ""), exercises, self.assignment.sheet)
        self.number = number(posted.get("exercise", ""), len(exercises))
        if self.number:
            record = self.records[self.number - 1]
            record.work = Work.posted(posted, len(record.standings))

    def session(self, posted: Mapping[str, str]) -> HomeworkSession:
        return HomeworkSession(self.records[self.number - 1], posted, self.assignment.prose, language())

    def resumed(self, record: ExerciseRecord) -> HomeworkSession:
        return HomeworkSession.resumed(record, self.assignment.prose, language())

    def report(self) -> dict[str, object]:
        """`values` are for the platform. Its score never goes down, even if the sheet has changed."""
        whole, kept = write_records(self.records), fitted(self.records)
        is_over = all(each.is_settled for each in self.records)
        values = {"cmi.core.lesson_status": "completed" if is_over else "incomplete"}
        if any(each.is_started for each in self.records):
            score = max(percentage(self.records), self.recorded)
            values = {"cmi.suspend_data": kept, "cmi.core.score.raw": f"{score:g}"} | values
        shown = _("Score: {share}", share=worded_share(*tally(self.records), language()))
        return {"values": values, "record": whole, "isCut": kept != whole, "score": plain(shown, language())}

    def notices(self) -> list[Text]:
        notices: list[Text] = []
        if self.left_aside:
            notices.append(
                _(
                    "Some of your earlier work is left aside: an exercise has changed since, or that work can no "
                    "longer be read."
                )
            )
        if self.recorded > percentage(self.records):
            score = worded_percent(self.recorded, language())
            notices.append(_("The course keeps your earlier score, {score}, until you do better.", score=score))
        return notices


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
        posted = dict(visit.records[visit.number - 1].work.fields())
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
