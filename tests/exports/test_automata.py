"""A finite automaton as files."""

import pytest

from app.conventions import Profile
from app.core.writing.diagrams.tikz import write_tikz
from app.render import latex
from app.render.drawing import picture
from app.subjects.automaton.subject import AutomatonSubject

from ..diagrams.support import random_automaton
from ..support.pages import view
from .support import compiled, get

TEXT = "initial: q0\nfinal: q1\nq0 a q0\nq0 b q1\nq1 a q0"


def test_tikz_is_as_one_writes_it_and_a_fragment_names_its_library(client):
    source = get(client, "/automaton.tikz.tex", automaton=TEXT).text
    assert r"\usetikzlibrary{automata" in source.splitlines()[0]
    assert r"\node[state, initial] (q0) at (0,0) {$q_0$};" in source
    assert "(q0) edge[loop above] node {$a$} (q0)" in source
    assert "(q1) edge[bend left] node {$a$} (q0);" in source


def test_awkward_names_and_letters_compile(tmp_path):
    automata = [random_automaton(seed, is_odd=True) for seed in range(12)]
    pictures = (latex.tables.fitted(write_tikz(each)) for each in automata)
    assert "1, 2, 4" in "".join(compiled(latex.document("\n".join(pictures), "fr"), tmp_path))


@pytest.mark.parametrize("extension", ["tex", "dot", "jff", "jflap"])
def test_the_result_of_a_construction_opens_again(client, extension):
    assert f'/export/thompson/result.{extension}"' in view(client, regex="(a|b)*abb", tab="thompson")
    text = get(client, f"/export/thompson/result.{extension}", regex="(a|b)*abb").text
    automaton = AutomatonSubject.read(text, Profile()).automaton
    assert (len(automaton.names), len(automaton.transitions)) == (11, 13)


def test_a_picture_keeps_the_users_positions(client):
    if not picture.has_fonts():
        pytest.skip("Graphviz has no fonts here")
    header = get(client, "/export/automaton/automaton.png", automaton=TEXT, positions="q0:0,0;q1:0,400").data[16:24]
    assert int.from_bytes(header[4:]) > 3 * int.from_bytes(header[:4])


def test_what_jflap_cannot_hold_is_refused_in_words(client):
    response = client.post("/automaton.jff", data={"automaton": 'p a q\np b q\np "ab" q', "lang": "en"})
    assert response.status_code == 422
    assert "two different words" in response.text
