"""The questions on words in a sheet: their keys, their quiz and their variants."""

import pytest

from app.core.problems import InputError
from app.exercises import sheets
from app.exercises.kinds import KINDS
from app.exercises.sheets.copies import copies
from app.exercises.sheets.solving import solve

from ..support.pages import visible
from .support import one_question, render_file
from .test_moodle import rights

CHOMSKY = "S → A B | A T\nT → S B\nA → A A | a\nB → b"


def correction(grammar, question):
    return visible(render_file(one_question(grammar, question), "html", True))


@pytest.mark.parametrize(
    ("grammar", "length"),
    [("S → a S b | ε", 8), ("S → a S | b S | ε", 2), ("S → a | b b", 2), ("S → a a a a a a a a a", 9)],
)
def test_the_length_suits_the_language(grammar, length):
    assert f"au plus {length}." in correction(grammar, "kind = 'words'")


def test_a_correction_calls_languages_equal_only_with_a_proof():
    assert "sont égaux" in correction("S → a b S | a", "kind = 'equivalence'\nother = 'S → S b a | a'")
    unproved = correction("S → ( S ) S | ε", "kind = 'equivalence'\nother = 'S → S S | ( S ) | ε'")
    assert "sont égaux" not in unproved
    assert "jusqu’à la longueur" in unproved


def test_the_quiz_has_the_right_boxes():
    grammar = "S → a S b | ε"
    assert rights(grammar, "kind = 'words'\nmax_length = 4") == [["ε", "ab", "aabb"]]
    assert rights(grammar, 'kind = "membership"\nwords = "ab\\nba\\nε"') == [["ab", "ε"]]
    assert rights(grammar, "kind = 'equivalence'\nother = 'S → a b S | ε'") == [["a a b b"]]
    assert rights(grammar, "kind = 'llk'") == [["LL(1)"]]
    boxes = [" ".join(box.split()) for gap in rights(CHOMSKY, "kind = 'cyk'\nword = 'ab'") for box in gap]
    assert boxes == ["[1] A", "[2] B", "[1–2] S", "oui"]
    boxes = [" ".join(box.split()) for gap in rights("S → a b | a", "kind = 'llk'\nk = 2") for box in gap]
    assert boxes == ["[1] a b", "[2] a $", "oui"]


@pytest.mark.parametrize(
    ("grammar", "question", "code"),
    [
        ("S → a S b | ε", "kind = 'cyk'\nword = 'ab'", "not-chomsky"),
        ("S → a", "kind = 'membership'", "sheet-no-word"),
        ("S → a", "kind = 'membership'\nwords = 'a S'", "sheet-form"),
        ("S → a", "kind = 'llk'\nk = 2", "llk-no-choice"),
        ("S → a", "kind = 'llk'\nk = 4", "sheet-k"),
        ("S → a", "kind = 'words'\nmax_length = 31", "sheet-length"),
        ("S → a", "kind = 'equivalence'", "sheet-missing"),
    ],
)
def test_a_question_with_no_answer_is_refused(grammar, question, code):
    with pytest.raises(InputError) as caught:
        sheets.read_solved(one_question(grammar, question))
    assert caught.value.problems[0].code == code


def test_a_variant_has_the_same_answers():
    """The second grammar has a letter and a non-terminal of its own, which a variant may take."""
    questions = (
        "kind = 'cyk'\nword = 'aabb'",
        "kind = 'llk'",
        "kind = 'words'",
        'kind = "membership"\nwords = "ab\\nba\\nabc\\naab"',
        'kind = "equivalence"\nother = "S → a S b | a S | a b | C\\nC → c c c c c"',
    )

    def shape(solved):
        tables = (KINDS[each.context.question.kind].gaps(each.context) for each in solved.exercises[0].answers)
        counts = [[sum(right for _, right in gap.choices) for _, (gap,) in table.rows] for table in tables]
        return counts, "que dans le second" in visible(sheets.render([solved], "html", True))

    solved = sheets.read_solved(one_question(CHOMSKY, "\n[[exercise.question]]\n".join(questions)))
    assert shape(solved)[1]
    for copy in copies(solved, 6, 1):
        assert shape(solve(copy)) == shape(solved)
