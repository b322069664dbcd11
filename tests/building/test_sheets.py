"""The questions on trees, attributes and automata, on paper and in a quiz."""

from pathlib import Path

import pytest

from app.core.problems import InputError
from app.document import TreeFigure
from app.exercises import sheets
from app.exercises.kinds import KINDS
from app.exercises.sheets import file
from app.exercises.varying import has_variants
from app.render.language import plain
from app.web.practice.sealing import seal, unseal

from ..sheets.support import render_file

SAMPLE = (Path(__file__).parent / "sample.toml").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def solved():
    return sheets.read_solved(SAMPLE)


def key(solved, exercise, question):
    """The right choices of a quiz, by row."""
    context = solved.exercises[exercise].answers[question].context
    rows = KINDS[context.question.kind].gaps(context).rows
    return [[plain(text, "en") for gap in gaps for text, is_right in gap.choices if is_right] for _name, gaps in rows]


def test_the_keys_of_the_quiz(solved):
    assert "".join(right[1] for (right,) in key(solved, 0, 0)) == "13646246"
    assert "".join(right[1] for (right,) in key(solved, 0, 1)) == "245246"
    automaton = key(solved, 0, 2)
    assert (len(automaton), sum(map(len, automaton))) == (12, 34 + 22)  # the textbook's items and moves
    assert automaton[1] == ["E' → E •", "E → E • + T", "on +, to I(E +)"]
    assert key(solved, 1, 0)[3] == ["S → c • , $"]
    assert key(solved, 2, 0) == [[value] for value in ("13", "18", "13", "15", "13", "13", "13")]
    assert 'type="essay"' not in render_file(SAMPLE, "moodle", False)


def test_the_subject_holds_no_value_and_no_tree_that_is_asked_for(solved):
    def trees(exercise, question):
        given = KINDS["attributes"].given(solved.exercises[exercise].answers[question].context)
        return [block for block in given if isinstance(block, TreeFigure)]

    shown = {text for node in trees(2, 0)[0].nodes for text in node.inherited + node.synthesized}
    assert shown == {"i = 10", "val = 8", "val = 3", "val = 2", "h = ……", "v = ……"}
    assert not trees(3, 1)


@pytest.mark.parametrize("detail", ["brief", "full"])
def test_a_long_value_is_whole_in_the_correction(detail):
    text = SAMPLE.replace("version = 2", f'version = 2\ndetail = "{detail}"').replace("x + y", "x + y + zed")
    page = render_file(text, "html", True).replace("&quot;", "").replace("&#34;", "").replace('"', "")
    assert "Somme(Variable(x), Variable(y))<" in page


def test_the_parameters_go_through_the_file_and_the_link(solved):
    questions = [each.questions for each in solved.sheet.exercises]
    for sheet in (sheets.read_solved(file.write_sheet(solved.sheet)).sheet, unseal(seal(solved.sheet))):
        assert [each.questions for each in sheet.exercises] == questions


def test_equations_keep_an_exercise_from_varying(solved):
    assert [has_variants(each.exercise) for each in solved.exercises] == [True, True, False, False]


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        (", inputs = { i = 10 }", "", "missing-input"),
        ("{ i = 10 }", "3", "sheet-text"),
        ("{ i = 10 }", '"i = 1", tree = "first"', "sheet-tree"),
        ('"tree", word = "(id)"', '"attributes", word = "(id)"', "no-equations"),
        ('{ kind = "tree", word = "x + y" }', '{ kind = "grammar", text = "sums" }', "hidden-equations"),
        ('"rightmost"', '"up"', "sheet-choice"),
    ],
)
def test_a_question_with_no_answer_is_refused(old, new, code):
    with pytest.raises(InputError) as refusal:
        sheets.read_solved(SAMPLE.replace(old, new))
    assert refusal.value.problems[0].code == code
