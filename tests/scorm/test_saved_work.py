"""Coming back with nothing but what the platform kept."""

import base64
import random
import re
import zlib
from dataclasses import replace
from urllib.parse import urlencode

import pytest

from app.exercises.homework.assignment import assign
from app.exercises.homework.fitting import ROOM
from app.exercises.homework.merging import merge
from app.exercises.homework.record import ExerciseRecord
from app.exercises.homework.storing import read_records, write_records
from app.exercises.model import Exercise, Question, Sheet

from .student import FIRST, SCORE, SHEET, STATE, TRANSFORMED, Pupil, sheet_of

pytestmark = pytest.mark.usefixtures("short_comparisons")


def started():
    pupil = Pupil().press("exercise:1", "check", typed=FIRST)
    return pupil.press("exercise:0", "exercise:2", "check", typed=TRANSFORMED).press("go:1").type({"q1.E": "è, é"})


def noise(length, seed=0):
    return base64.b64encode(random.Random(seed).randbytes(length)).decode()[:length]


def packed(text):
    return "2." + base64.urlsafe_b64encode(zlib.compress(text.encode())).decode()


def test_answers_come_back_even_unchecked_on_the_students_own_grammar():
    pupil = started().comes_back()
    assert re.fullmatch(r"2\.[\w-]+", pupil.cmi[STATE], re.ASCII) and pupil.score == 75
    assert pupil.press("exercise:2").fields.items() >= {"at": "1", "q1.E": "è, é", "q1.R": "", **TRANSFORMED}.items()
    assert pupil.press("exercise:0", "exercise:1").fields.items() >= FIRST.items()


def test_answers_on_the_students_grammar_outlive_a_visit_on_that_of_the_correction():
    pupil = started().type({"q1.R": "+"}).press("model:0").type({"q1.E'": "ε"}).comes_back().press("exercise:2")
    assert "q1.R" not in pupil.fields and pupil.press("own:0").fields["q1.R"] == "+"
    assert pupil.press("model:0").fields["q1.E'"] == "ε"


def test_a_row_that_the_other_grammar_lacks_is_not_marked():
    pupil = started().type({"q1.E": "n", "q1.R": "+"}).press("model:0", "go:1")
    assert "Aucune erreur" in pupil.sees


def test_a_text_that_does_not_fit_costs_no_point_and_no_other_answer():
    pupil = started().type({"q1.E": noise(6000)})
    assert pupil.report["isCut"] and len(pupil.cmi[STATE]) <= ROOM
    assert pupil.press("exercise:0", "exercise:2").fields["q1.E"] == noise(6000)
    later = pupil.comes_back().press("exercise:2")
    assert later.score == 75 and "n’a pas eu la place" in later.sees and not later.report["isCut"]
    assert later.fields.items() >= {"q1.E": "", "q1.R": "", **TRANSFORMED}.items()


def test_answers_that_can_still_earn_points_are_kept_first():
    pupil = started().press("exercise:0", "exercise:1").type({"q0.S": noise(2500, 1)})
    later = pupil.press("exercise:0", "exercise:2").type({"q1.E": noise(2500, 2)}).comes_back()
    assert later.press("exercise:2").fields["q1.E"] == noise(2500, 2)
    assert later.press("exercise:0", "exercise:1").fields["q0.S"] == "" and later.score == 75


def test_the_points_of_the_largest_sheet_fit():
    exercises = tuple(Exercise(f"S -> a{rank} b", (Question("first"),) * 5) for rank in range(20))
    pupil = Pupil(Sheet(exercises))
    for rank in range(20):
        drafts = {f"q{at}.S": noise(200, 5 * rank + at) for at in range(1, 5)}
        pupil.press("exercise:0", f"exercise:{rank + 1}", "check", typed={"q0.S": f"a{rank}"} | drafts)
    assert len(pupil.cmi[STATE]) <= ROOM and Pupil(pupil.sheet, cmi={STATE: pupil.cmi[STATE]}).score == 20


def test_a_mended_wording_or_another_order_keeps_the_work():
    sheet = sheet_of(SHEET.replace("Ensembles", "Premiers").replace("Pourquoi", "Comment"))
    later = started().comes_back(replace(sheet, exercises=sheet.exercises[::-1]))
    assert later.report["score"].endswith("6\xa0/\xa08") and not re.search("de côté|changé", later.sees)
    assert later.press("exercise:2").fields.items() >= FIRST.items()


def test_work_on_an_exercise_that_changed_is_left_aside_and_the_score_stays():
    later = started().comes_back(sheet_of(SHEET.replace("A b", "A c")))
    assert "L’exercice 1 a changé" in later.sees and "note précédente, 6 / 8" in later.sees
    assert later.score == 75 and later.report["score"].endswith("4\xa0/\xa08")
    assert later.press("exercise:1").fields["q0.S"] == ""


@pytest.mark.parametrize(
    ("old", "new", "score", "is_told"),
    [
        ('4}, {kind = "first"}', '4}, {kind = "follow"}', "6 / 8", True),
        ('4}, {kind = "first"}', '4}, {kind = "nullable"}, {kind = "first"}', "6 / 9", False),
        ('["left-recursion"]', '["ll1"]', "2 / 8", True),
    ],
)
def test_a_question_keeps_its_work_unless_it_or_its_subject_changed(old, new, score, is_told):
    pupil = started()
    later = pupil.comes_back(sheet_of(SHEET.replace(old, new)), place=pupil.place)
    assert later.report["score"].replace("\xa0", " ").endswith(score)
    assert ("L’exercice 2 a changé" in later.sees) == is_told
    assert ("è, é" in later.press("exercise:0", "exercise:2").fields.values()) != is_told


def test_work_on_an_exercise_that_is_gone_is_told():
    sheet = sheet_of(SHEET)
    later = started().comes_back(replace(sheet, exercises=sheet.exercises[1:]))
    assert "n’est plus sur la feuille" in later.sees and later.report["score"].endswith("4\xa0/\xa05")


def test_a_variant_follows_its_exercise():
    pupil = Pupil(varies=True).press("exercise:2").type({"q0.text": "brouillon"}).press("go:0")
    moved = pupil.comes_back(replace(pupil.sheet, exercises=pupil.sheet.exercises[::-1])).comes_back()
    assert moved.press("exercise:1").fields["q0.text"] == "brouillon"
    assert moved.sees == pupil.sees


def test_a_visit_opens_on_the_question_that_was_left():
    pupil = started()
    assert pupil.comes_back(place=pupil.place).fields.items() >= {"exercise": "2", "at": "1", "q1.E": "è, é"}.items()
    pupil = Pupil().press("exercise:1", "go:2")
    assert pupil.comes_back(place=pupil.place).fields["at"] == "2"
    assert pupil.press("exercise:0").comes_back(place=pupil.place).fields["exercise"] == "0"
    assert pupil.comes_back(place="page;7").fields["exercise"] == "0"


def test_a_long_answer_leaves_its_grammar_to_the_next_ones_and_outlives_a_visit_elsewhere():
    text = f"{TRANSFORMED['q0.text']}\n# {noise(8000)}"
    home = Pupil().press("exercise:2", "check", typed={"q0.text": text}).press("go:1").type({"q1.R": "+"})
    away = home.comes_back().press("exercise:2")
    assert len(home.cmi[STATE]) < 300 and away.fields["q1.R"] == "+"
    away.type({"q1.E": "n"}).press("go:0")
    back = away.comes_back(spare=home.report["record"], over=home.cmi[STATE]).press("exercise:2")
    assert back.fields.items() >= {"q0.text": text, "q1.R": "+", "q1.E": "n"}.items()
    assert "pas eu la place" not in back.sees


def test_unconfirmed_work_is_merged_with_later_work_and_reopens_nothing():
    home = Pupil().press("exercise:1").type({"q0.S": "a"})
    over, away = home.cmi[STATE], home.comes_back()
    home.press("check", typed=FIRST).press("exercise:0", "exercise:2").type({"q0.text": "ici"})
    away.press("exercise:2", "show").type({"q0.text": "ailleurs"})
    spare = {"spare": home.report["record"], "over": over}
    back = away.comes_back(**spare)
    assert back.press("exercise:1").fields.items() >= FIRST.items()
    assert back.press("exercise:0", "exercise:2").fields["q0.text"] == "ailleurs"
    assert back.press("check", typed=TRANSFORMED).score == 25
    assert STATE not in Pupil(**spare).cmi  # a new attempt


def test_a_merge_keeps_the_wrong_picks_of_both_copies():
    assignment = assign(sheet_of(SHEET))
    record, spare = (ExerciseRecord.blank(assignment, "ada", 0, 0) for _ in range(2))
    record.standings[0].slips, spare.standings[0].slips = 0b01, 0b10
    merge(record, spare, [])
    assert read_records(write_records([record]), assignment, "ada").records[0].standings[0].slips == 0b11


def test_the_last_keystrokes_come_back_but_not_into_another_sheet():
    pupil = started()
    spare = {
        "spare": pupil.report["record"],
        "over": pupil.cmi[STATE],
        "typed": urlencode(pupil.fields | {"q1.R": "+"}),
    }
    assert pupil.comes_back(**spare).press("exercise:2").fields["q1.R"] == "+"
    moved = pupil.comes_back(replace(pupil.sheet, exercises=pupil.sheet.exercises[::-1]), **spare)
    assert moved.press("exercise:2").fields.items() >= FIRST.items()


def test_twin_exercises_keep_their_own_work():
    twin = Exercise("S -> a", (Question("first"),))
    later = Pupil(Sheet((twin, twin))).press("exercise:2", "check", typed={"q0.S": "a"}).comes_back()
    assert [later.press("exercise:0", f"exercise:{number}").fields["q0.S"] for number in (1, 2)] == ["", "a"]


def test_work_on_one_variant_is_not_read_on_another():
    pupil = Pupil(varies=True).press("exercise:2").type({"q0.text": "brouillon"})
    assert pupil.comes_back().press("exercise:2").fields["q0.text"] == "brouillon"
    assert "brouillon" not in Pupil(name="bob", cmi=pupil.cmi, varies=True).press("exercise:2").page


@pytest.mark.parametrize(
    "damage",
    [
        lambda state: state[:-9],
        lambda state: "3" + state[1:],
        lambda state: "bookmark=3;é",
        lambda state: packed("7"),
        lambda state: packed("[" * 5000),
        lambda state: packed("[[]]"),
        lambda state: packed(
            zlib.decompress(base64.urlsafe_b64decode(state[2:] + "==")).decode().replace("10000", "10001")
        ),
    ],
)
def test_a_state_that_cannot_be_read_is_told_and_not_written_over_by_a_visit(damage):
    held = {STATE: damage(started().cmi[STATE]), SCORE: "75"}
    later = Pupil(cmi=held)
    assert "laissée de côté" in later.sees and later.press("exercise:1").cmi.items() >= held.items()
