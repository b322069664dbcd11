"""What is written can be tried again, and what is clicked in a short list cannot."""

import re
from dataclasses import replace

import pytest

from app.exercises.kinds import KINDS
from app.exercises.model import Exercise, Question, Sheet
from app.exercises.sheets.shipped import shipped

from .student import FIRST, SCORE, STATUS, TRANSFORMED, Pupil
from .test_score import ANSWERS

pytestmark = pytest.mark.usefixtures("short_comparisons")

NULLABLE = "S -> A B c\nA -> a A | eps\nB -> b | eps"
NESTED = "S -> a S b | c"
TABLE = {"q0.S a": "1", "q0.S c": "2"}


def ask(kind, **values):
    return KINDS[kind].ask(**values)


def at(grammar, *questions):
    return Pupil(Sheet((Exercise(grammar, questions),), version=2)).press("exercise:1")


def test_a_right_draft_is_marked_before_the_next_question_asks_for_it():
    pupil = Pupil().press("exercise:2", "go:1", typed=TRANSFORMED)
    assert pupil.score == 50 and "release" not in pupil.buttons and "q1.R" in pupil.fields


def test_a_wrong_draft_is_named_and_the_warning_stands_by_its_button():
    page = Pupil().press("exercise:2", "go:1", typed={"q0.text": "E -> n"}).sees
    told = ("n’est pas encore juste", "Aller à la question 1", "grammaire du corrigé", "ne rapportera plus")
    assert sorted(told, key=page.index) == list(told)


def test_a_draft_earns_on_leaving_and_at_the_next_opening():
    assert Pupil().press("exercise:1", "exercise:0", typed=FIRST).score == 25
    assert Pupil().press("exercise:1").type(FIRST).comes_back().score == 25


def test_a_draft_costs_nothing():
    pupil = at(NESTED, ask("table")).press("exercise:0", typed={"q0.S a": "2"}).press("exercise:1")
    assert pupil.press("check", typed=TABLE).score == 100


def test_a_choice_is_flagged_until_it_is_checked_and_marked_before_an_aid_ends_it():
    pupil = at(NESTED, ask("table"), ask("verdict"), ask("trace", word="c"), ask("first"))
    assert "Justifiez" not in pupil.press("go:1", typed=TABLE).sees
    reminder = "la question 2, un choix reste à vérifier"
    assert reminder in pupil.press("go:2", typed={"q1.ok": "yes"}).sees and pupil.score == 25
    assert reminder in pupil.comes_back().sees
    assert reminder not in pupil.press("aid").sees and pupil.score == 50


@pytest.mark.parametrize(
    "question, wrong, right",
    [
        (ask("llk"), {"least": "none"}, {"least": "1"}),
        (ask("equivalence", other="S -> a S b | a c b | c"), {"same": "no"}, {"same": "yes"}),
        (ask("equivalence", other="S -> c"), {"same": "yes"}, {"same": "no", "word": "a c b"}),
        (ask("type"), {"type": "3"}, {"type": "2"}),
        (ask("lr-verdict"), {"ok": "no"}, {"ok": "yes"}),
        (ask("membership", word="c"), {"member": "no"}, {"member": "yes"}),
    ],
)
def test_a_single_choice_has_one_try(question, wrong, right):
    wrong, right = ({f"q0.{name}": value for name, value in each.items()} for each in (wrong, right))
    assert at(NESTED, question).press("check", "check", typed=right).score == 100
    pupil = at(NESTED, question)
    assert "qu’un essai" in pupil.sees and "hint" not in pupil.buttons
    assert pupil.press("check", typed=wrong).press("check", typed=right).score == 0


def test_the_word_that_parts_two_languages_is_written_so_it_can_be_tried_again():
    pupil = at(NESTED, ask("equivalence", other="S -> c")).press("check", typed={"q0.same": "no", "q0.word": "c"})
    assert pupil.press("check", typed={"q0.word": "a c b"}).score == 100


@pytest.mark.parametrize("kind", ["table", "lr-table", "first", "closure", "nullable", "regex"])
def test_a_blank_answer_gets_no_verdict(kind):
    pupil = at("S -> a S | eps", ask(kind)).press("check")
    assert "rien à vérifier" in pupil.sees and "✗" not in pupil.sees and "Pas encore" not in pupil.sees


def test_blank_cells_are_not_pointed_out_and_cost_nothing():
    pupil = at(NESTED, ask("table")).press("check", typed={"q0.S a": "1"})
    assert "incomplète" in pupil.sees and "✗" not in pupil.sees and pupil.score == 50
    assert "Indice 1" in pupil.press("hint").sees and pupil.press("check", typed=TABLE).score == 100


def test_the_empty_rows_of_an_lr_table_are_not_pointed_out():
    pupil = at(NESTED, ask("lr-table")).press("check", typed={"q0.0 S": "1"})
    assert "incomplète" in pupil.sees and "encore vide" not in pupil.sees


@pytest.mark.parametrize("action", ["check", "hint"])
@pytest.mark.parametrize(
    "grammar, question, slip, right",
    [
        (NESTED, ask("table"), {"S a": "2"}, {"S a": "1", "S c": "2"}),
        (NESTED, ask("first"), {"S": "a b c $ ε"}, {"S": "a c"}),
        ("S -> a", ask("lr-table"), {"0 S": "d1"}, {"0 S": "1", "0 a": "d2", "1 $": "acc", "2 $": "r1"}),
        ("S -> a", ask("closure", state=0, method="lr1"), {"1": "a"}, {"1": "$"}),
        ("S -> a", ask("closure", state=0), {"text": "S -> a ."}, {"text": "S -> . a"}),
        ("S -> a", ask("cyk", word="a"), {"0:1": "∅", "member": "no"}, {"0:1": "S", "member": "yes"}),
        ("S -> a | b", ask("llk", k=1), {"1": "b", "2": "b", "ok": "no"}, {"1": "a", "ok": "yes"}),
        ("S -> a", ask("lr-trace", word="a"), {"move": "r1"}, {"move": "d2 r1 acc"}),
    ],
)
def test_what_is_written_is_tried_again_for_free(grammar, question, slip, right, action):
    slip, right = ({f"q0.{name}": value for name, value in each.items()} for each in (slip, right))
    pupil = at(grammar, question).press(action, typed=slip)
    assert float(pupil.cmi.get(SCORE, 0)) < 100 and "coûte des points" not in pupil.sees
    assert pupil.comes_back().press("exercise:1", "check", typed=right).score == 100


@pytest.mark.parametrize("kind, costs", [("lex", False), ("precedence", True)])
def test_a_token_is_built_but_the_outcome_of_a_conflict_is_picked(kind, costs):
    sheet = shipped()["compiler"]
    number, index = next(
        (number, index)
        for number, exercise in enumerate(sheet.exercises, 1)
        for index, question in enumerate(exercise.questions)
        if question.kind == kind
    )
    right = {f"q{index}.{name}": value for name, value in ANSWERS[f"compiler {number}.{index + 1}"].items()}
    first, *others = right.values()
    slip = dict.fromkeys(right, next((each for each in others if each != first), "error 1:1"))
    pupil = Pupil(sheet).press(f"exercise:{number}", f"go:{index}")
    pupil.press(*["release"] * ("release" in pupil.buttons), "check", typed=slip)
    assert "Pas encore" in pupil.sees and ("coûte des points" in pupil.sees) == costs
    assert ("reste à" in pupil.press("check", typed=right).sees) == costs and "C’est juste" in pupil.sees


def test_a_cost_is_told_at_once_and_again_beside_the_right_answer():
    pupil = at(NESTED, replace(ask("trace", word="c"), points=3)).press("move:1")
    assert "coûte des points. Cette question peut encore rapporter jusqu’à 2 / 3" in pupil.sees
    assert "coûte des points" not in pupil.press("move:1").sees and "jusqu’à 2 / 3" in pupil.sees
    later = pupil.press("move:2", "move:match", "move:accept").comes_back().press("exercise:1")
    assert "Une étape fausse a coûté des points. Cette question reste à 2 / 3" in later.sees
    assert "dévoilée" not in later.sees


def test_a_choice_that_was_checked_awaits_no_check_until_it_changes():
    reminder = "un choix reste à vérifier"
    pupil = at(NULLABLE, ask("nullable"), ask("follow")).press("check", typed={"q0.A": "1"})
    assert reminder not in pupil.page + pupil.press("go:1").page + pupil.press("go:0").comes_back().page
    assert reminder in pupil.type({"q0.S": "1"}).comes_back().sees
    assert reminder in pupil.press("go:1").sees
    assert pupil.press("go:0", "check", typed={"q0.S": "", "q0.B": "1"}).score == 50


@pytest.mark.parametrize(
    "questions, action",
    [
        ((ask("first"), ask("first")), "show"),
        ((ask("table"), ask("trace", word="c")), "aid"),
        ((ask("closure"), ask("lr-table")), "aid"),
        ((ask("transform", apply=("left-recursion",)), ask("first")), "release"),
    ],
)
def test_what_ends_a_question_is_folded_behind_its_warning(questions, action):
    pupil = at(NESTED, *questions).press("go:1")
    outside = re.sub(r'(?s)<details class="giving-up">.*?</details>', "", pupil.page)
    assert action in pupil.buttons and f'value="{action}"' not in outside


@pytest.mark.parametrize(
    "kind, moves, score",
    [
        ("trace", "1 match 2 match match accept", 100),
        ("trace", "2 match 1 match 1 2 match match accept", 66.67),
        ("lr-trace", "r1 shift shift r2 shift r1 accept", 83.33),
        ("derivation", "2 1 2", 50),
        ("tree", "0.2 0.1 1.2", 50),
    ],
)
def test_a_wrong_step_loses_its_share(kind, moves, score):
    pupil = at(NESTED, ask(kind, word="a c b")).press(*(f"move:{each}" for each in moves.split()))
    assert (pupil.score, pupil.cmi[STATUS]) == (score, "completed")


def test_boxes_can_be_added_to_but_not_tried():
    pupil = at(NULLABLE, ask("nullable")).press("check", typed={"q0.A": "1"})
    assert "incomplète" in pupil.sees and pupil.press("check", typed={"q0.B": "1"}).score == 100
    both = {"q0.A": "1", "q0.B": "1"}
    assert at(NULLABLE, ask("nullable")).press("check:none", "check", typed=both).score == 66.67
    assert at(NESTED, ask("nullable")).press("check:none").score == 100
    pupil = at("S -> a A\nA -> b | c", ask("closure", state=2)).press("check", typed={"q0.1": "1"})
    assert pupil.press("check", typed={"q0.1": "", "q0.2": "1", "q0.3": "1"}).score == 66.67


def test_each_word_has_its_own_try():
    pupil = at(NESTED, ask("membership", words="c\na b")).press("check", typed={"q0.member": "no"})
    assert pupil.page.count('aria-invalid="true"') == 1
    assert pupil.press("check", typed={"q0.member": "yes", "q0.member1": "no"}).score == 50


def test_a_correction_warns_of_the_other_answers_that_it_holds_and_ends_them():
    pupil = at(NESTED, ask("closure"), ask("lr-automaton")).press("go:1")
    assert "Cela dévoile la réponse à la question 1" in pupil.sees
    assert pupil.press("show", "go:0", "check", typed={"q0.1": "1", "q0.2": "1"}).score == 0
    assert "C’est juste" in pupil.sees
    pupil = at(NESTED, ask("table"), ask("predict"), ask("verdict"))
    assert "aux questions 2 et 3" in pupil.sees
    assert pupil.press("check", typed=TABLE).press("show", "go:2", "check", typed={"q2.ok": "yes"}).score == 66.67


def test_what_is_finished_says_so():
    pupil = at(NESTED, ask("verdict"), Question("text", text="?")).press("check", typed={"q0.ok": "no"})
    assert 'class="state good"' not in pupil.press("check", typed={"q0.ok": "yes"}).page
    assert "Terminé · 0" in pupil.press("exercise:0").sees
    assert "Vous avez terminé" in pupil.sees and "Comment gagner" not in pupil.sees
    assert "En cours · 2" in Pupil().press("exercise:1", "exercise:0", typed=FIRST).sees
