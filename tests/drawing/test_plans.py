"""Round states: where they go, and that arrows and labels keep clear of them."""

import math
from dataclasses import replace
from itertools import combinations

import pytest

from app.conventions import Profile
from app.render import language
from app.render.drawing import graph_layout, graphs
from app.subjects.automaton.subject import AutomatonSubject
from app.subjects.regex.subject import RegexSubject

from ..diagrams.support import random_automaton


def view(automaton, positions=()):
    return replace(AutomatonSubject.of(automaton, Profile()).view, positions=positions)


def typed(text):
    return AutomatonSubject.read(text, Profile()).automaton


def assert_clear(figure):
    text, layout = graphs.placed(figure, "fr")
    assert layout.is_planned
    for index, edge in enumerate(figure.edges):
        arrow = layout.arrows[f"e{index}"]
        assert math.dist(arrow.tip, layout.centres[f"n{edge.target}"]) <= text.size(edge.target)[0] / 2 + 5
        for node in range(len(figure.nodes)):
            passing = [] if node in edge[:2] else graph_layout._points_on(arrow.curve)
            nearest = min(math.dist(point, layout.centres[f"n{node}"]) for point in (arrow.label, *passing))
            assert nearest > text.size(node)[1] / 2
    for x, y in (point for arrow in layout.arrows.values() for point in graph_layout._points_on(arrow.curve)):
        assert 0 <= x <= layout.width
        assert 0 <= y <= layout.height
    return [layout.centres[f"n{node}"] for node in range(len(figure.nodes))]


def test_thompsons_automaton_is_the_textbooks():
    centres = assert_clear(view(RegexSubject.read("(a|b)*abb", Profile()).automaton).figure())
    rows = [round(y - centres[0][1]) for _x, y in centres]
    assert rows == [0, 0, rows[2], rows[2], -rows[2], -rows[2], 0, 0, 0, 0, 0]
    assert rows[2] < 0


@pytest.mark.parametrize("seed", range(15))
def test_no_arrow_or_label_lies_on_a_state(seed):
    assert_clear(view(random_automaton(seed, is_odd=False)).figure())


def test_given_positions_are_kept_and_an_arrow_goes_round_the_state_between():
    positions = [(-50, 10), (70, 10), (190, 10)]
    centres = assert_clear(view(typed("p a q\nq b r\np c r\nr d p"), positions).figure())
    assert [(round(x - centres[0][0]), round(y - centres[0][1])) for x, y in centres] == [(0, 0), (120, 0), (240, 0)]


@pytest.mark.parametrize("positions", [[(0, 0), None, None], [(5, 5)] * 3, [(0, 0), (25, 0), (0, 25)]])
def test_states_never_hide_one_another(positions):
    centres = assert_clear(view(typed("p a q\nq b r"), positions).figure())
    assert min(math.dist(*pair) for pair in combinations(centres, 2)) > 45


def test_the_editor_gets_the_given_positions_exactly_and_one_for_each_other_state():
    found = graphs.positions(view(typed("p a q\nq b r"), [(3, -4), None, (4, -4)]).figure(), "fr")
    assert (found[0], found[2]) == ((3, -4), (4, -4))
    assert math.dist(found[0], found[1]) > 60
    long = view(typed("\n".join(f"{state} a {state + 1}" for state in range(600)))).figure()
    assert len(set(graphs.positions(long, "fr"))) == 601


def test_many_letters_are_written_by_ranges_or_by_what_they_lack_and_share_columns():
    signs = [f'"{sign}"' for sign in "!#%+-./:;=?@~"]
    shown = view(typed(f"p {','.join('qwertyuiopasdfghjklzxcvbnm')} q\nq a-z,{','.join(signs[1:])} r\nr {signs[0]} r"))
    assert [language.plain(edge.label, "en") for edge in shown.figure().edges] == ["a…z", "Σ ∖ {!}", "!"]
    headings = [language.plain(heading, "en") for heading in shown.table().header[1:]]
    assert headings == ["a…z", "#, %, ';', +, -, ., /, :, =, ?, @, ~", "!"]
