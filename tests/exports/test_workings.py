"""How the working of a construction is set in LaTeX."""

import re

from app.document import Styled
from app.render.latex import text

from .support import get

AUTOMATON = "initial: q0; final: q3; q0 a q0; q0 a q1; q0 ε q2; q1 b q3; q2 b q2; q2 a q3; q3 ε q1; q3 b q0"


def exported(client, path, **fields):
    return get(client, f"/export/{path}.tex", lang="en", **(fields or {"automaton": AUTOMATON})).text


def test_a_wide_table_and_a_flat_drawing_are_stacked_and_legible(client):
    scales = re.findall(r"adjustbox}{scale=([\d.]+)", exported(client, "determinise/animation"))
    table, drawing = map(float, scales)
    assert min(9 * table, 11 * drawing) >= 8  # points


def test_a_sentence_has_room_for_each_of_its_lines(client):
    source = exported(client, "eliminate/animation")
    lines = max(line.count(r"\newline") + 1 for line in source.splitlines())
    assert int(re.search(r"\\hrule\\smallskip\\parbox\[t\]\[(\d+)pt", source)[1]) == 11 * lines == 55


def test_an_underline_is_single_and_runs_under_the_blanks():
    pieces = text(Styled("added", "a b c d e f"), "en").split(r"\allowbreak{}")
    assert [piece.count(r"\underline") for piece in pieces] == [1] * 6
    assert [re.search(r"smash{(.*?)}", piece)[1] for piece in pieces] == ["a~", "b~", "c~", "d~", "e~", "f"]


def test_a_transition_stays_on_one_line(client):
    source = exported(client, "thompson", regex="(ab+b)*a(ε+ba*)")
    arrows = re.findall(r"\\textit{\d+}[ ~]\\textemdash\S+?rightarrow\$[ ~]\\textit{\d+}", source)
    assert len(arrows) == source.count(r"\textemdash") == 23


def test_a_figure_names_its_states_as_the_tables_do(client):
    source = exported(client, "remove-epsilon")
    assert re.findall(r"\\node\[state.* {(.*)};", source)[:2] == [r"\textit{q0}", r"\textit{q1}"]
    assert "q_0" not in source
