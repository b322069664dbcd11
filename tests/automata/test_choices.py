"""The options that overrule a guess, the dialect, the places of states, and texts damaged at random."""

import random
from pathlib import Path

import pytest

from app.conventions import Profile
from app.core.grammar import terminal
from app.core.problems import InputError
from app.core.reading.automaton import read_automaton
from app.core.reading.positions import read_positions, write_positions
from app.core.reading.roles import UnreadText
from app.core.regular.writing import write_automaton
from app.subjects.automaton.subject import AutomatonSubject

from ..reading.support import check_spans
from ..support.pages import view, visible
from .support import FORMS, described, parts

SQUARE = "δ 0 1\n0 1 1\n1 0 -\nI = {0}, F = {1}"
DRAWN = 'digraph { p [pos="0,0"]; q [shape=doublecircle, pos="144,0"]; p -> q [label=a] }'


def read(text, **choices):
    return AutomatonSubject.read(text, Profile(), choices)


@pytest.mark.parametrize(
    ("text", "choices", "expected"),
    [
        (SQUARE, {"table_rows": "letters"}, "0 | 1 | 001 010 101"),
        ("q 0 1\n0 1 0\n1 0 0\nfinal: 1", {"table_rows": "states"}, "0 | 1 | 001 010 100 110"),
        ("(0, 1, 2); initial: 1; final: 2", {"triples": "first"}, "1 | 2 | 102"),
        ("δ a\n1→ 2\n2← 2", {"arrow_marks": "direction"}, "2 | 1 | 1a2 2a2"),
        ("δ a\nE1 -\nS2 -", {"letter_marks": "names"}, "E1 |  | "),
        ("| | a |\n|-|-|\n| →**1** | 2 |\n| **2** | 1 |", {"bold": "final"}, "1 | 1 2 | 1a2 2a1"),
        ("δ a\n→1 12\n*2 -\n12 -", {"set_cells": "several"}, "1 | 2 | 1a1 1a2"),
        ("p a q\nfinal: p", {"initial": "q"}, "q | p | paq"),
        ("p a q\nfinal: p", {"initial": "gone"}, "p | p | paq"),
        ("p vide q\nfinal: q", {"empty_labels": "vide"}, "p | q | p_q"),
        ("p if q\nfinal: q", {"word_labels": "if"}, "p | q | piq1 q1fq"),
    ],
)
def test_an_option_overrules_the_guess(text, choices, expected):
    assert described(read(text, **choices).automaton) == expected


def test_the_dialect_has_its_switches(client):
    page = view(client, automaton=SQUARE, lang="en")
    assert "one row a state" in visible(page)
    assert 'data-changes="table_rows=letters"' in page
    page = view(client, automaton=SQUARE, table_rows="letters", lang="en")
    assert "As you chose, each row is a letter." in visible(page)
    assert 'data-changes="table_rows="' in page


def test_the_letters_of_a_reference_settle_the_doubts_of_an_answer():
    def over(text, *letters):
        subject = AutomatonSubject.read_over(f"initial: p; final: q; {text}", Profile(), tuple(map(terminal, letters)))
        assert not any(remark.condition for remark in subject.remarks)
        return described(subject.automaton).split(" | ")[2]

    assert over("p ab q", "a", "b") == "paq1 q1bq"
    assert over("p ab q; q a,b q", "ab", "a", "b") == "pabq qaq qbq"
    assert over("p e q; q a q", "a", "e") == "peq qaq"
    assert over("p Σ q; q z q", "a") == "paq pzq qzq"


def test_positions_go_by_name_and_outrank_those_of_a_drawing():
    assert read("p a q", positions="q:5,-6;gone:1,1;p:x,1;;").view.positions == (None, (5, -6))
    assert read(DRAWN, positions="q:5,6").view.positions == (read(DRAWN).view.positions[0], (5, 6))
    places = {"{1,2}": (1, 2), "a;b:c %": (-3, 4), "é": (0, 0)}
    assert read_positions(write_positions(places)) == places


def test_a_stored_file_keeps_its_choices_and_its_positions():
    file = (Path(__file__).parents[1] / "stored" / "automaton-choices-2.txt").read_text(encoding="utf-8")
    subject = read(file)
    assert described(subject.automaton) == "{1} | {1,2} | {1,2}b{1} {1}a{1,2}"
    assert subject.view.positions == ((240, -40), (80, 120))
    assert AutomatonSubject.save(file, Profile(), {}) == file


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_text_is_refused_at_a_place_or_reads_back(seed):
    chance = random.Random(seed)
    for _ in range(100):
        (text, _), (other, _) = chance.choices(FORMS, k=2)
        at, start = chance.randint(0, len(text)), chance.randint(0, len(other))
        text = text[:at] + other[start : start + chance.randint(0, 8)] + text[at + chance.randint(0, 3) :]
        try:
            subject = read(text)
        except InputError as error:
            problem = error.problems[0]
            assert problem.place or problem.code in ("no-state", "drawing-no-state"), text
            if isinstance(error, UnreadText):
                check_spans(text, error.spans())
            continue
        check_spans(text, subject.spans)
        doubts = (remark for remark in subject.remarks if remark.condition)
        assert all(remark.offers or remark.code == "sign-letter" for remark in doubts), text
        assert parts(read_automaton(write_automaton(subject.automaton)).automaton) == parts(subject.automaton), text
