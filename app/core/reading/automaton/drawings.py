"""Make the automaton of a drawing, whose labels are read as typed ones are."""

from __future__ import annotations

from ...grammar import terminal
from ...regular.automaton import Automaton, AutomatonBuilder
from ..diagrams import Diagram
from .labels import LabelReader, split_label
from .machines import machine_refusal, moves_a_head
from .sketch import AutomatonSketch, check_size


def drawn_automaton(sketch: AutomatonSketch, diagram: Diagram) -> Automaton:
    """The states of the drawing keep their ranks. Those that a word goes through come after them."""
    if diagram.edges and all(moves_a_head(edge.label) for edge in diagram.edges):
        raise machine_refusal("turing", diagram.edges[0].place)
    labels = [() if edge.word is not None else split_label(edge.label, 0, len(edge.label)) for edge in diagram.edges]
    reader = LabelReader(sketch, [item for label in labels for item in label])
    builder = AutomatonBuilder(state.name for state in diagram.states)
    made = 0
    for edge, label in zip(diagram.edges, labels, strict=True):
        if edge.word is not None:
            words = [tuple(map(terminal, edge.word))]
        elif label:
            words = [word for item in label for word in reader.words(item, edge.place)]
        else:
            raise sketch.refusal("bad-letter", edge.place, name=edge.label)
        for word in words:
            check_size(made := made + (len(word) or 1))
            builder.connect(edge.source, word, edge.target)
    initial = (rank for rank, state in enumerate(diagram.states) if state.initial)
    final = (rank for rank, state in enumerate(diagram.states) if state.final)
    return builder.finish(initial, final, tuple(map(terminal, diagram.alphabet)))
