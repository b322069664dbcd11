"""A label stands nearer its own edge than any other."""

import math

from app.conventions import Profile
from app.render.drawing import graph_layout, graphs
from app.subjects.grammar.subject import GrammarSubject
from app.topics.lr import states
from app.topics.lr.request import LRView


def test_in_a_crowded_lr_automaton():
    subject = GrammarSubject.read("S → G = D | D\nG → * D | id\nD → G", Profile())
    arrows = graphs.placed(states.figure(LRView(subject, "slr1")), "fr")[1].arrows.values()

    def distance(label, arrow):
        return min(math.dist(label, point) for point in graph_layout._points_on(arrow.curve))

    labelled = [arrow for arrow in arrows if arrow.label]
    assert [min(labelled, key=lambda other: distance(arrow.label, other)) for arrow in labelled] == labelled
