"""What a course platform keeps of a student's work must open in every later package of the same sheet."""

import json
import re

import pytest

from ..scorm.student import STATE, Pupil, sheet_of
from .test_version_1 import sample


@pytest.fixture(params=["homework-1.json", "homework-2.json"])
def saved(request):
    return json.loads(sample(request.param))


def test_its_points_and_its_answers_come_back(saved, short_comparisons):
    pupil = Pupil(sheet_of(saved["sheet"]), saved["student"], {STATE: saved["suspend_data"]})
    assert pupil.score == 78.12  # 6 points, and a quarter for the draft, which is marked on opening
    assert pupil.press("exercise:2").fields["q1.E"] == "n, é"
    assert pupil.press("exercise:0", "exercise:1", "check", typed={"q1.ok": "yes"}).score == 78.12


def test_work_on_an_exercise_that_changed_is_told(saved):
    pupil = Pupil(sheet_of(saved["sheet"].replace("A b", "A c")), saved["student"], {STATE: saved["suspend_data"]})
    assert pupil.score == 53.12 and re.search("laissée de côté|a changé", pupil.sees)


def test_a_student_keeps_the_same_variant(saved):
    pupil = Pupil(sheet_of(saved["sheet"]), saved["student"], {STATE: saved["on_variant"]}, varies=True)
    assert pupil.press("exercise:2").fields["q0.text"] == "brouillon"
