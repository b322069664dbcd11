"""The questions on LR in a sheet."""

import pytest

from app.core.problems import InputError
from app.document import Table
from app.exercises import sheets
from app.exercises.kinds.lr import view_of
from app.exercises.kinds.lr_closure import STATE
from app.exercises.sheets.copies import copies
from app.exercises.sheets.file import write_sheet

from ..support.pages import table, visible
from .support import form_of, one_question, render_file
from .test_papers import body

EXPRESSIONS = "E → E + T | T\nT → T * F | F\nF → ( E ) | id"


def test_the_subject_numbers_the_states_and_the_correction_works_them_out():
    text = "grids = true\n" + one_question(EXPRESSIONS, "kind = 'lr-table'")
    subject, correction = body(text, False), body(text, True)
    assert "I11" in visible(subject)
    assert {each for row in table(subject, "lr-table")[1:] for each in row[1:]} == {""}
    assert "d5" in table(correction, "lr-table")[1]
    assert (len(table(correction, "items")), correction.count('class="graph"')) == (13, 1)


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
    asked = [fields[f"e1-q{rank}-kind"] for rank in range(7)]
    assert asked == ["closure", "lr-automaton", "lr-verdict", "follow", "lr-table", "lr-verdict", "lr-trace"]
    assert (fields["e1-q2-method"], fields["e1-q4-method"]) == ("lr0", "slr1")
    assert client.post("/teach/moodle.xml", data=fields).status_code == 200


@pytest.mark.parametrize("kind", ["lr0", "slr1", "lalr1", "lr1"])
def test_a_generated_exercise_has_its_chain(client, kind):
    fields = form_of(client.post("/teach", data=form_of(client.get("/teach")) | {"action": "generated", "kind": kind}))
    assert fields["e1-q0-method"] == kind
    assert client.post("/teach/correction.tex", data=fields).status_code == 200


def in_version_2(grammar, question, top=""):
    return top + one_question(grammar, question).replace("version = 1", "version = 2")


def test_a_new_sheet_gives_no_state_away_unless_it_is_told_to():
    def subject(keys):
        return body(in_version_2(EXPRESSIONS, f"kind = 'lr-table'\n{keys}", "grids = true\n"), False)

    assert "•" not in visible(subject("")) and "11" not in visible(subject("")) and "vous-même" in subject("")
    assert len(table(subject("kernels = true"), "lr-table")) == 13 and "I11" in visible(subject("kernels = true"))
    assert "•" not in visible(body(one_question(EXPRESSIONS, "kind = 'lr-table'\nkernels = false"), False))


def test_the_quiz_numbers_the_states_even_so():
    statement = render_file(in_version_2("S → a S | b", "kind = 'lr-table'"), "moodle", False).split("</questiontext>")[
        0
    ]
    assert "I4" in statement and "vous-même" not in statement


def test_without_kernels_the_table_may_follow_a_transformation():
    questions = "kind = 'transform'\napply = 'll1'\n[[exercise.question]]\nkind = 'lr-table'"
    assert "→" not in visible(body(in_version_2(EXPRESSIONS, questions), False)).partition("table SLR(1)")[2]


def test_a_closure_has_no_number_once_the_students_have_their_own():
    questions = "kind = 'lr-table'\n[[exercise.question]]\nkind = 'closure'\nstate = 7"
    subject = visible(body(in_version_2(EXPRESSIONS, questions), False))
    assert "T → T * • F" in subject and "I7" not in subject


def test_an_augmented_exercise_and_its_variants_add_no_rule():
    questions = "kind = 'lr-table'\n[[exercise.question]]\nkind = 'closure'\nstate = 2"
    text = in_version_2("Z → S #\nS → ( L ) | x\nL → S | L , S", questions).replace(
        "grammar", "augmented = true\ngrammar"
    )
    assert "Z → S • #" in visible(body(text, True))
    for each in (text, *map(write_sheet, copies(sheets.read_solved(text), 4, 1))):
        context = sheets.read_solved(each).exercises[0].answers[1].context
        states = view_of(context).table.automaton.states
        assert (len(states), len(states[context.question[STATE]].closure)) == (9, 4)
    with pytest.raises(InputError, match="augmented-axiom-used"):
        sheets.read_solved(text.replace("Z → S #", "Z → S").replace("| x", "| x Z"))


def test_the_table_does_not_repeat_the_item_sets_of_the_automaton():
    def item_tables(method):
        questions = f"kind = 'lr-automaton'\n[[exercise.question]]\nkind = 'lr-table'\nmethod = '{method}'"
        answer = sheets.read_solved(in_version_2(EXPRESSIONS, questions)).exercises[0].answers[1]
        return [block.name for block in answer.correction if isinstance(block, Table)].count("items")

    assert (item_tables("lr0"), item_tables("slr1"), item_tables("lalr1")) == (0, 0, 1)
