"""What a student is told about an answer on regular languages that is written in an unexpected way."""

import pytest

from app.conventions import Profile
from app.document import Paragraph
from app.exercises.context import QuestionContext
from app.render.language import plain
from app.subjects.automaton.subject import AutomatonSubject

from .test_pages import Student
from .test_regular import CONSTRUCT, mark

LOOPS = "initial: 0; final: 2; 0 a 0; 0 b 1; 1 a 2; 1 b 1; 2 b 0"
EQUATIONS = [["0", "aX0+bX1"], ["1", "aX2+bX1"], ["2", "bX0+ε"]]


def said(found):
    return " ".join(plain(each["message"], "en") for each in (found, *found["findings"]))


@pytest.mark.parametrize(
    ("given", "language", "reading"),
    [
        ("a*b+a(ba*b+a)*", "a*bb*a(ba*bb*a)*", "is a repetition"),
        ("(a+b)*c + d", "(aa*b)*c|d", "is a repetition"),
        ("(ab)+c(a+b)", "ab(ab)*c(a|b)", "repeats the group"),
        ("a+b|c", "a|b|c", "is a union"),
    ],
)
def test_a_reading_of_plus_that_is_right_wins_and_is_named(given, language, reading):
    found = mark("regex", given, regex=language)
    assert found["score"] == 1 and reading in said(found)


@pytest.mark.parametrize("given", ["a*+b", "a* + b", "a + b + ε"])
def test_a_plain_union_is_never_taken_for_a_repetition(given):
    assert mark("regex", given, regex="a*b")["score"] == 0


def test_plus_repeats_in_the_result_of_a_construction_and_in_a_table_of_residuals():
    found = mark("construct", {"table": EQUATIONS, "result": "a*b+a(ba*b+a)*"}, apply=["arden"], automaton=LOOPS)
    assert found["score"] == 1 and "is a repetition" in said(found)
    rows = [["x", "", "", "a+b", "M", ""], ["", "", "M", "a*b", "M", "ε"], ["", "x", "", "ε", "", ""]]
    found = mark("construct", {"table": rows}, apply=["residuals"], regex="aa*b")
    assert found["score"] == 1 and "is a repetition" in said(found)


@pytest.mark.parametrize(
    ("automaton", "sides", "result"),
    [
        (LOOPS, ["aX0+bX1+0", "a2+b1", "bX_0+1"], "a*bb*a(ba*bb*a)*"),
        ("initial: 0; final: 0, 1; 0 ε 1; 1 a 1", ["1 + X1", "aX1 + 1"], "a*"),
        ("initial: 0; final: 1; 0 ε 1; 1 a 1", ["1", "a1 + ε"], "a*"),
    ],
)
def test_in_an_equation_1_is_the_empty_word_unless_it_stands_for_a_transition(automaton, sides, result):
    rows = [[str(state), side] for state, side in enumerate(sides)]
    assert mark("construct", {"table": rows, "result": result}, apply=["arden"], automaton=automaton)["score"] == 1


def test_the_order_in_a_pair_only_matters_if_the_automata_share_a_name():
    def product(rows, other):
        first = "initial: p; final: q; p a q; q a q"
        return mark("construct", {"table": rows}, apply=["intersection"], automaton=first, other=other)

    rows = [["x", "", "", "0,p", "1q"], ["", "x", "", "(q,1)", "(1, q)"]]
    assert product(rows, "initial: 0; final: 1; 0 a 1; 1 a 1")["score"] == 1
    found = product([["x", "", "", "0,p", "q,q"], ["", "x", "", "q,q", "q,q"]], "initial: 0; final: q; 0 a q; q a q")
    assert "the first automaton first" in said(found)


@pytest.mark.parametrize(
    ("question", "given", "words"),
    [
        ("automaton", "(a|b)*a", "like a regular expression. The question asks for an automaton"),
        ("automaton", "a+b", "like a regular expression. The question asks for an automaton"),
        ("automaton", "S → a S | b", "like a grammar. The question asks for an automaton"),
        ("regex", "0 a 1\n1 b 2", "like an automaton. The question asks for a regular expression"),
        ("grammar", "a*b", "like a regular expression. The question asks for a grammar"),
        ("automaton", "initial: p\np a p\np b q", "no final state"),
        ("automaton", "initial: ∅\nfinal: q\np a p\np b q", "no initial state"),
    ],
)
def test_what_an_answer_lacks_is_named(question, given, words):
    assert words in said(mark(question, given, regex="a*b"))


def test_a_wrong_verdict_on_a_word_is_told_by_what_is_true():
    assert "in fact in the language" in said(mark("membership", False, regex="a*b", word="ab"))
    assert "in fact outside the language" in said(mark("membership", True, regex="a*b", word="ba"))


def test_the_correction_of_arden_has_its_steps_and_the_field_its_keys(client):
    student = Student(client, "/practice/path/arden?lang=fr")
    assert all(f'data-key-text="{sign}"' in student.page for sign in "⁺ε∅")
    assert "Membre droit" in student.page and "Partie droite" not in student.page
    shown = student.press("show")
    assert "(4)" in shown and "lemme d’Arden sur" in shown and "en reportant" in shown


@pytest.mark.parametrize("names", [("eliminate",), ("determinise", "eliminate")])
def test_the_brief_correction_of_an_elimination_numbers_each_state(names):
    context = QuestionContext(CONSTRUCT.ask(apply=names), AutomatonSubject.read(LOOPS, Profile()))
    lines = [plain(block.text, "en") for block in CONSTRUCT.brief(context) if isinstance(block, Paragraph)]
    assert [line[:2] for line in lines if line[0].isdigit()] == ["1.", "2.", "3."]
    assert "Its label is the expression" in lines[-1]
