"""What a course platform keeps of a student's work must open in every later package of the same sheet."""

import json

from ..scorm.student import STATE, Pupil, sheet_of
from .test_version_1 import sample

SAVED = json.loads(sample("homework-1.json"))


def test_its_points_and_its_answers_come_back(short_comparisons):
    pupil = Pupil(sheet_of(SAVED["sheet"]), SAVED["student"], {STATE: SAVED["suspend_data"]})
    assert pupil.score == 75
    assert pupil.press("exercise:2").fields["q1.E"] == "n, é"
    assert pupil.press("exercise:0", "exercise:1", "check", typed={"q1.ok": "yes"}).score == 75


def test_a_student_keeps_the_same_variant():
    pupil = Pupil(sheet_of(SAVED["sheet"]), SAVED["student"], {STATE: SAVED["on_variant"]}, varies=True)
    assert pupil.press("exercise:2").fields["q0.text"] == "brouillon"
