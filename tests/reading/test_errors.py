"""Bad input gets every problem at once, each at its place in the text as typed."""

import contextlib

import pytest

from app.core.problems import InputError, Place
from app.core.reading import read_word
from app.core.reading.automaton import read_automaton
from app.core.writing import write_grammar

from .support import check_reading, problems, read


@pytest.mark.parametrize(
    ("text", "code", "line", "column"),
    [
        ("S → aA\nA bA | c", "no-arrow", 2, 1),
        ("S → aA\nA > b", "no-arrow", 2, 1),
        ("S → aS\nbS", "no-arrow", 2, 1),
        ("| a\nS → b", "no-left", 1, 1),
        ("P = {S → a B}\n→ b", "no-left", 2, 1),
        ("S → b | a → ε", "second-arrow", 1, 11),
        ("S → aSb → ab", "second-arrow", 1, 9),
        ("S → aSb\nS ⇒ aSb ⇒ aabb", "derivation", 2, 3),
        ("S → a\n⇒ S → b", "two-grammars", 2, 1),
        ("G1 : S → a\nG2 : S → b", "two-grammars", 2, 1),
        ("liste instr → x", "left-side", 1, 1),
        ("ε → a", "left-side", 1, 1),
        ('S → a\nS → "b S', "open-quote", 2, 5),
        ("S → [ 'a' ] ( 'b'", "open-bracket", 1, 13),
        ("S → " + "[" * 50 + "'a'" + "]" * 50, "limit", 1, 44),
        ("S {n} → ε {m} ; {n := 1}", "stray-attributes", 1, 11),
        ("E → T { X.v := T.v }", "attributes", 1, 7),
        ("$$S \\rightarrow a \\\\ S \\to \\foo$$", "latex-command", 1, 28),
        ("\ufeffS → a\x01", "control-character", 1, 6),
        ("S → a\r\nS → \ud800", "control-character", 2, 5),
        ("S → caf\ufffd", "lost-character", 1, 8),
        ("S → 𝑎e\u0301 \uf123", "private-character", 1, 9),
        ("Axiome : X\nS → a", "unknown-axiom", 1, 10),
        ("Bonjour tout le monde", "no-grammar", 1, 1),
    ],
)
def test_the_place_of_a_problem(text, code, line, column):
    problem = problems(read, text)[0]
    assert (problem.code, problem.place.line, problem.place.column) == (code, line, column)


def test_all_problems_come_at_once_in_the_order_of_the_text():
    found = problems(read, "S → 'a\nA b | c\nB → b | a → c")
    assert [problem.place for problem in found] == [Place(1, 5, 1), Place(2, 1, 7), Place(3, 11, 1)]


@pytest.mark.parametrize(
    ("text", "what"),
    [
        ("é" * 250_001, "text"),
        ("S → a\n" * 10_001, "rules"),
        ("S → a" + " |" * 10_000, "rules"),
        ("S → " + "[a-z]" * 400, "rules"),
    ],
    ids=["bytes", "lines", "bars", "ranges"],
)
def test_limits(text, what):
    assert problems(read, text)[0].facts["what"] == what


@pytest.mark.parametrize("unit", ["(", "[", "{", "'", "′", "<a", "«", "/*", "-", "a", "aS", "\\text{", "$", "a-", " "])
def test_long_runs_end_without_recursion(unit):
    for start in ("S → S", "S \\to 'a'* "):
        with contextlib.suppress(InputError):
            read(start + unit * 10_000)
    with contextlib.suppress(InputError):
        read_word(unit * 10_000, read("S → a S | id").grammar)


FOUND_BY_FUZZING = [
    "l:`\t`",
    "}→\x0c→E'→",
    "t <s> ::= <t>\nt ::= A",
    '1.S → a\n2() . S " !" pq',
    "S → a | b\n ...",
    "S → a '.' '.' '.' b",
    's = 1*("a" b 1*)',
    'Sx " !"  le=quoted-b → a',
    "S → a ...\n b",
    "S →\n|\n| a S",
    "aad S //\nS → b",
]


@pytest.mark.parametrize("text", FOUND_BY_FUZZING)
def test_what_fuzzing_found(text):
    check_reading(text)
    try:
        grammar = read(text).grammar
    except InputError:
        return
    again = read(write_grammar(grammar))
    assert again.grammar == grammar
    assert all(note.code == "no-rule" for note in again.notes)


@pytest.mark.parametrize(
    ("text", "is_grammar"),
    [("S → a S | b", True), ("initial: p\nP → a P | b", False), ("q0 -a-> q1\nP → a P | b", False), ("? ?", False)],
)
def test_the_reader_of_automata_names_a_grammar(text, is_grammar):
    assert (problems(read_automaton, text)[0].code == "other-subject") == is_grammar
