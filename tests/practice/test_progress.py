"""From one question to the next: what is withheld, whose grammar goes on, and what can be undone."""

import re

import pytest

from app.core.problems import InputError
from app.exercises.marking.value_answers import read_value
from app.exercises.model import Exercise, Question, Sheet
from app.exercises.practice import path
from app.exercises.sheets import read_solved, render
from app.exercises.sheets.copies import copies
from app.exercises.sheets.solving import solve
from app.web.practice import sheet_path

from ..support.grammars import DANGLING_ELSE
from ..support.pages import table, visible
from .test_pages import Student
from .test_properties import call, mark

pytestmark = pytest.mark.usefixtures("short_comparisons")

LISTS = "S → ( L ) | a\nL → L , S | S"
OWN = "S → ( S Mine ) | a\nMine → , S Mine | ε"
ASKED = (Question("verdict"), Question("transform").with_values(apply=("ll1",)), Question("first"), Question("table"))
EXAM = sheet_path(Sheet((Exercise(LISTS, ASKED),))) + "&exercise=1"


def answers_in(page):
    """The tables and the listings of a correction, without the markup."""
    correction = page.partition('id="correction"')[2].partition('class="buttons"')[0]
    return {visible(each[0]) for each in re.finditer(r"<(tbody|pre)\b.*?</\1>", correction, re.DOTALL)}


@pytest.mark.parametrize("entry", path.entries().values(), ids=path.entries())
def test_no_page_of_the_path_holds_an_answer_unasked(client, entry):
    address, indexes = f"/practice/path/{entry.name}", range(len(entry.exercise("fr").questions))
    pages = [visible(client.post(address, data={"do": f"go:{at}"}).text) for at in indexes]
    released = {f"released.{at}": "1" for at in indexes}
    for at in indexes:
        for answer in answers_in(client.post(address, data=released | {"at": at, "do": "show"}).text):
            assert [answer in page for page in pages] == [False] * len(pages), (at, answer)


def test_a_later_question_waits_for_the_transformation_or_for_a_click(client):
    student = Student(client, EXAM)
    for action in ("go:2", "hint", "show", "check", "go:3"):
        assert "la grammaire que demande la question 2" in student.press(action)
        assert "L'" not in visible(student.page).replace("′", "'")
    assert "La grammaire du corrigé" in student.press("release")
    assert "PREMIER(L')" in student.press("go:2").replace("′", "'")


def test_a_right_transformation_is_the_grammar_of_the_next_questions(client):
    student = Student(client, EXAM)
    student.press("go:1")
    assert "Réponse acceptée" in student.press("check", {"q1.text": OWN})
    assert "PREMIER(Mine)" in student.press("go:2")
    assert "C’est juste" in student.press("check", {"q2.S": "( a", "q2.Mine": "',' ε"})
    student.press("go:1")
    student.press("check", {"q1.text": "S → a"})
    assert "PREMIER(Mine)" in student.press("go:2")


def test_work_on_the_grammar_of_the_correction_is_not_pulled_away(client):
    student = Student(client, EXAM)
    for action in ("go:2", "release"):
        student.press(action)
    student.press("go:1", {"q2.S": "( a"})
    student.press("check", {"q1.text": OWN})
    assert "Mine" not in student.press("go:2")
    assert "PREMIER(Mine)" in student.press("own:1")
    assert 'value="( a"' in student.page
    assert "Mine" not in student.press("model:1")


def test_each_grammar_keeps_its_answers_and_an_earlier_version_is_told(client):
    asked = (Question("transform").with_values(apply=("ll1",)), Question("follow"))
    student = Student(client, sheet_path(Sheet((Exercise("L → L ; x | x", asked),))) + "&exercise=1")
    student.press("check", {"q0.text": "L → x R\nR → ; x R | ε"})
    assert "version antérieure" not in student.press("go:1")
    student.press("model:0", {"q1.R": "$"})
    del student.typed["q1.R"]
    student.press("own:0")
    assert 'name="q1.R" value="$"' in student.page
    for text in ("L → x T\nT → ; x T | ε", "L → x"):
        student.press("go:0", {"q1.R": "$"})
        student.press("check", {"q0.text": text})
        assert "version antérieure" in student.press("go:1")


def test_a_trace_goes_on_by_the_students_own_table(client):
    student = Student(client, "/practice/exercise?grammar=S -> a S b | eps&word=ab")
    student.press("go:4")
    student.press("check", {"q4.S a": "1", "q4.S $": "2"})
    assert "Cela dévoilerait les réponses aux questions 4, 5, 6" in student.press("go:6")
    assert table(student.page, "own-table")[1] == ["S", "S → a S b", "", "S → ε"]
    for action in ("move:1", "move:match"):
        student.press(action)
    assert "Tous les points" in student.press("move:error")


def test_an_lr_trace_waits_for_the_table_then_goes_by_the_students_own(client):
    asked = (Question("lr-table"), Question("lr-trace").with_values(word="a"))
    student = Student(client, sheet_path(Sheet((Exercise("S → a | b", asked),))) + "&exercise=1")
    assert "dévoilerait la réponse à la question 1" in student.press("go:1")
    student.press("go:0")
    student.press("go:1", {"q0.0 a": "d3", "q0.0 S": "1"})  # I3 is S → b •
    assert "0 a 3 $ ?" in student.press("check", {"q1.move": "d3"})
    del student.typed["q1.move"]
    student.press("move:r2")
    assert "Tous les points" in student.press("move:accept")


def test_starting_again_can_be_undone(client):
    student = Student(client, "/practice/exercise?grammar=S -> a S b | eps")
    student.press("go:1")
    student.press("check", {"q1.S": "a ε"})
    student.typed.clear()
    student.page += '<input type="hidden" name="q1.S" value="a ε">'
    for _twice in range(2):
        assert "Vous avez recommencé" in student.press("restart")
    assert "C’est juste" in student.press("restore")
    for before in ("[]", "{", '{"at": 3, "q0.\\ud800": "x"}'):
        assert client.post(student.address, data={"do": "restore", "before": before}).status_code == 200


def test_a_faulty_grammar_comes_back_in_an_editor(client):
    typed = {"grammar": "S → a S\n→ → b", "word": "ab", "parsing": "lr"}
    response = client.post("/practice/exercise", data=typed)
    assert (response.status_code, "igne 2" in visible(response.text)) == (422, True)
    assert f"\n{typed['grammar']}</textarea>" in response.text
    assert 'name="word" value="ab"' in response.text


ELSE = "S → i S | i S e S | a"


def test_a_trace_follows_the_conflicts_that_its_question_settles():
    word = "i b t a e a"
    steps = call("parse", DANGLING_ELSE, word=word, method="ll1", settle="3:e")["steps"]
    assert [mark(DANGLING_ELSE, "trace", steps, word=word, settle=each)["right"] for each in ("3", "3:e", "4", "")] == [
        True,
        True,
        False,
        False,
    ]
    steps = call("parse", ELSE, word="i i a e a", method="slr1", lr_settle="4:s5:e")["steps"]
    marks = [mark(ELSE, "lr-trace", steps, word="iiaea", lr_settle=each) for each in ("décaler", "4:d5:e", "r1", "")]
    assert [each["right"] for each in marks] == [True, True, False, False]


def test_a_sheet_states_what_it_settles_and_its_variants_follow():
    asked = (Question("trace").with_values(word="i b t a e a", settle="3"),)
    lr = (Question("lr-trace").with_values(word="i a e a", lr_settle="shift"),)
    solved = solve(Sheet((Exercise(DANGLING_ELSE, asked), Exercise(ELSE, lr))))
    paper = visible(render([solved], "html", False)).replace("′", "'")
    assert "En cas de conflit, choisissez S' → e S dans M[S', e]." in paper
    assert "En cas de conflit, choisissez le décalage." in paper
    for variant in copies(solved, 6, 1):
        assert visible(render([solve(variant)], "html", True)).count("est accepté") == 2


def test_a_choice_that_settles_nothing_is_refused():
    text = (
        'version = 2\n[[exercise]]\ngrammar = "S → a"\n[[exercise.question]]\nkind = "trace"\nword = "a"\nsettle = "1"'
    )
    with pytest.raises(InputError) as raised:
        read_solved(text)
    assert [(each.code, each.place.line) for each in raised.value.problems] == [("settles-nothing", 7)]


def test_a_unary_operator_cannot_be_given_a_loose_level():
    grammar = "E → E = E | E et E | non E | v"
    with pytest.raises(InputError) as raised:
        mark(grammar, "transform", grammar, apply=["levels"], levels="gauche et\ndroite non\naucune =")
    assert raised.value.problems[0].code == "unary-level"
    assert mark(grammar, "transform", grammar, apply=["levels"], levels="gauche et\naucune =\ndroite non")["score"] < 1


def test_a_word_that_is_an_attribute_may_be_typed_with_blanks():
    assert [read_value(typed, "bc*") for typed in ("b c *", "bc*", "b c")] == ["bc*", "bc*", "bc"]
    assert read_value("12", "1 2") == "12"


def test_a_trace_that_names_a_conflict_waits_for_the_verdict(client):
    asked = (Question("verdict"), Question("trace").with_values(word="i b t a e a", settle="3"))
    student = Student(client, sheet_path(Sheet((Exercise(DANGLING_ELSE, asked),))) + "&exercise=1")
    assert "En cas de conflit" not in student.press("go:1")
    assert "En cas de conflit" in student.press("release")
