"""The questions on words, equivalence and grammars, with an expression or an automaton as their subject."""

import pytest

from app.exercises import sheets
from app.exercises.kinds import KINDS
from app.exercises.sheets.copies import copies
from app.exercises.sheets.solving import solve

from ..support.pages import visible

SUBJECTS = {"regex": "(ab)*", "automaton": "initial: p\nfinal: p\np a q\nq b p"}
QUESTIONS = (
    "kind = 'words'\nmax_length = 4",
    'kind = "membership"\nwords = "abab\\nba\\nε"',
    "kind = 'membership'\nword = 'ab'",
    "kind = 'equivalence'\nother = '(ab)*|ba'",
    "kind = 'equivalence'\nother = 'S → a b S | ε'",
)


@pytest.fixture(params=SUBJECTS)
def subject(request):
    return {request.param: SUBJECTS[request.param]}


def mark(client, subject, question, answer, **more):
    return client.post("/api/v1/mark", json={**subject, "question": question, "answer": answer, **more}).json


def solved(subject, *questions):
    ((name, source),) = subject.items()
    asked = "".join(f"[[exercise.question]]\n{question}\n" for question in questions)
    return sheets.read_solved(f"version = 2\nlang = 'en'\n[[exercise]]\n{name} = '''{source}'''\n{asked}")


def test_words_membership_and_equivalence_are_marked(client, subject):
    assert mark(client, subject, "words", "ε, ab, abab", max_length=5)["right"]
    assert mark(client, subject, "membership", "yes no", words="abab\naba")["right"]
    assert mark(client, subject, "equivalence", "yes", other="S → S a b | ε")["right"]
    assert mark(client, subject, "equivalence", "no ba", other="(ab)*|ba")["right"]
    wrong = [
        mark(client, subject, "words", "ε, ab", max_length=5, lang="en"),
        mark(client, subject, "membership", "no", word="ab", lang="en"),
        mark(client, subject, "equivalence", "yes", other="(ab)*|ba", lang="en"),
    ]
    for answer in wrong:
        assert not answer["right"]
        assert not any(word in str(answer["findings"][0]["hints"]) for word in ("grammar", "axiom"))


def test_a_grammar_is_marked_against_it(client, subject):
    right = mark(client, subject, "grammar", "S → S a b | ε")
    assert right["right"]
    assert "exactement" in right["message"]
    assert "jusqu’à la longueur" in mark(client, subject, "grammar", "S → S S | a b | ε")["message"]
    far = mark(client, subject, "grammar", "S → a b S | ε | " + "a " * 90)["findings"][0]
    assert (far["code"], far["word"]) == ("word-too-many", ["a"] * 90)
    assert mark(client, subject, "grammar", "S → a b S | a b")["findings"][0]["code"] == "word-missing"
    assert mark(client, subject, "grammar", "S → S a b | ε", apply=["left-recursion"])["score"] == 0.5


def test_the_correction_of_a_grammar_is_right_linear(subject):
    sheet = solved(subject, "kind = 'grammar'\ntext = 'ab, any number of times'")
    correction = visible(sheets.render([sheet], "html", True))
    assert ("Q0 → a Q1 | ε" if "regex" in subject else "P → a Q | ε") in correction
    assert "It comes from this description" in correction


def test_a_variant_of_a_sheet_has_the_same_answers(subject):
    def shape(sheet):
        tables = (KINDS[each.context.question.kind].gaps(each.context) for each in sheet.exercises[0].answers)
        counts = [[sum(right for _, right in gap.choices) for _, (gap,) in table.rows] for table in tables]
        correction = visible(sheets.render([sheet], "html", True))
        return counts, "only in the second" in correction, "the languages are equal" in correction

    sheet = solved(subject, *QUESTIONS)
    assert shape(sheet) == ([[3], [2], [1], [1], [1]], True, True)
    for copy in copies(sheet, 4, 1):
        assert shape(solve(copy)) == shape(sheet)


@pytest.mark.parametrize("empty", [{"regex": "a∅"}, {"automaton": "initial: p\nfinal: ∅\np a p"}])
def test_the_empty_language_is_a_reference(client, empty):
    assert mark(client, empty, "grammar", "S → a S")["right"]
    assert mark(client, empty, "grammar", "S → a")["findings"][0]["code"] == "word-too-many"
    assert "Any grammar" in sheets.render([solved(empty, "kind = 'grammar'\ntext = 'No word.'")], "html", True)
