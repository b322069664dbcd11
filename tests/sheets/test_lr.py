"""The questions on LR in a sheet."""

import pytest

from app.core.problems import InputError
from app.exercises import sheets
from app.exercises.kinds import KINDS
from app.exercises.kinds.lr import view_of
from app.exercises.kinds.lr_closure import STATE
from app.exercises.sheets.copies import copies
from app.exercises.sheets.file import write_sheet

from ..support.pages import table, visible
from .support import form_of, one_question
from .test_papers import body

EXPRESSIONS = "E → E + T | T\nT → T * F | F\nF → ( E ) | id"


def test_the_subject_numbers_the_states_and_the_correction_works_them_out():
    text = "grids = true\n" + one_question(EXPRESSIONS, "kind = 'lr-table'")
    subject, correction = body(text, False), body(text, True)
    assert "I11" in visible(subject)
    assert {each for row in table(subject, "lr-table")[1:] for each in row[1:]} == {""}
    assert "d5" in table(correction, "lr-table")[1]
    assert (len(table(correction, "items")), correction.count('class="graph"')) == (13, 1)


def test_the_quiz_holds_the_table():
    context = sheets.read_solved(one_question("S → a S | b", "kind = 'lr-table'")).exercises[0].answers[0].context
    rights = [
        [[right for _, right in gap.choices].index(True) for gap in gaps]
        for _, gaps in KINDS["lr-table"].gaps(context).rows
    ]
    # The choices are: empty, s1 to s4, r1, r2, acc.
    assert rights == [[2, 3, 0, 1], [0, 0, 7, 0], [2, 3, 0, 4], [0, 0, 6, 0], [0, 0, 5, 0]]


def test_a_variant_asks_for_the_same_state():
    solved = sheets.read_solved(one_question(EXPRESSIONS, "kind = 'closure'\nstate = 7"))
    for each in copies(solved, 8, 1):
        context = sheets.read_solved(write_sheet(each)).exercises[0].answers[0].context
        assert len(view_of(context).table.automaton.states[context.question[STATE]].closure) == 2


@pytest.mark.parametrize(
    ("question", "code"),
    [
        ("kind = 'closure'\nstate = 12", "no-such-state"),
        ("kind = 'closure'\nstate = 'two'", "sheet-state"),
        ("kind = 'lr-table'\nmethod = 'lr2'", "sheet-choice"),
        ("kind = 'first'\nstate = 0", "sheet-unused"),
        ("kind = 'lr-trace'\nmethod = 'lr0'\nword = 'id * id'", "sheet-lr-conflict"),
        ("kind = 'transform'\napply = 'll1'\n[[exercise.question]]\nkind = 'lr-table'", "sheet-hidden-states"),
    ],
)
def test_a_question_with_no_answer(question, code):
    with pytest.raises(InputError, match=code):
        sheets.read_solved(one_question(EXPRESSIONS, question))


def test_the_chain_is_one_click(client):
    fields = form_of(client.post("/teach", data=form_of(client.get("/teach")) | {"action": "lr-chain 0"}))
    asked = [fields[f"e1-q{rank}-kind"] for rank in range(6)]
    assert asked == ["closure", "lr-verdict", "follow", "lr-table", "lr-verdict", "lr-trace"]
    assert (fields["e1-q1-method"], fields["e1-q3-method"]) == ("lr0", "slr1")
    assert client.post("/teach/moodle.xml", data=fields).status_code == 200


@pytest.mark.parametrize("kind", ["lr0", "slr1", "lalr1", "lr1"])
def test_a_generated_exercise_has_its_chain(client, kind):
    fields = form_of(client.post("/teach", data=form_of(client.get("/teach")) | {"action": "generated", "kind": kind}))
    assert fields["e1-q0-method"] == kind
    assert client.post("/teach/correction.tex", data=fields).status_code == 200
