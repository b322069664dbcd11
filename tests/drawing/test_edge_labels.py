"""A label stands against its own edge, where `dot` may leave it by another."""

import math

from app.conventions import Profile
from app.render.drawing import graph_layout, graphs
from app.subjects.grammar.subject import GrammarSubject
from app.topics.lr import states
from app.topics.lr.request import LRView


def test_in_a_crowded_lr_automaton():
    subject = GrammarSubject.read("S → G = D | D\nG → * D | id\nD → G", Profile())
    text, layout = graphs.placed(states.figure(LRView(subject, "slr1")), "fr")
    labelled = [arrow for arrow in layout.arrows.values() if arrow.label]
    gaps = [min(math.dist(each.label, point) for point in graph_layout._points_on(each.curve)) for each in labelled]
    assert len(gaps) == 14
    assert max(gaps) < text.em
