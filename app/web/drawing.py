"""What the drawing editor asks: a text as states, edges and positions. The browser has no reader of its own."""

from __future__ import annotations

from dataclasses import replace

from flask import Blueprint, Response

from ..core.problems import InputError
from ..document import Message, _
from ..job import Job
from ..render.drawing import graphs
from ..subjects.automaton.subject import AutomatonSubject
from ..subjects.request import read_as
from ..topics import problems
from ..topics.model import Answer
from .api import respond
from .visitor import fields, language

blueprint = Blueprint("drawing", __name__)

DRAWN_SUBJECTS = (AutomatonSubject.field.name,)

# Past these, neither a drawing nor a table of fields is of any help.
MOST_STATES, MOST_ARROWS, MOST_LETTERS = 50, 120, 100


@blueprint.post("/drawing")
def read() -> Response:
    """A `model`, or the `obstacle` to one. With `arrange`, the states are laid out whatever their positions."""
    given = fields()
    try:
        subject = read_as(Job({name: value for name, value in given.items() if value}), AutomatonSubject)
    except InputError as error:
        fault = problems.place(error.problems[0]), problems.describe(error.problems[0])
        return _refusal(_("The text must be mended before it can be drawn. {fault}", fault=fault))
    automaton = subject.automaton
    arrows = {(step.source, step.target) for step in automaton.transitions}
    if len(automaton.names) > MOST_STATES or len(arrows) > MOST_ARROWS or len(automaton.alphabet) > MOST_LETTERS:
        return _refusal(
            _(
                "Past {states} states, {arrows} arrows or {letters} letters, an automaton is edited as text.",
                states=MOST_STATES,
                arrows=MOST_ARROWS,
                letters=MOST_LETTERS,
            )
        )
    return respond({"model": _model(subject, is_afresh="arrange" in given)})


def _refusal(reason: Message) -> Response:
    return respond({"obstacle": reason})


def _model(subject: AutomatonSubject, is_afresh: bool) -> Answer:
    """As static/js/drawing/model.js describes it. The label of ε is blank."""
    automaton, figure, names = subject.automaton, subject.view.figure(), subject.automaton.names
    if is_afresh:
        figure = replace(figure, nodes=tuple(node._replace(position=None) for node in figure.nodes))
    labels: dict[tuple[int, int], list[str]] = {}
    for source, letter, target in automaton.transitions:
        labels.setdefault((source, target), []).append(letter.name if letter else "")
    return {
        "states": [
            {"name": name, "x": round(x), "y": round(y), "initial": node.initial, "final": node.final}
            for name, node, (x, y) in zip(names, figure.nodes, graphs.positions(figure, language()), strict=True)
        ],
        "edges": [
            {"from": names[source], "to": names[target], "labels": own} for (source, target), own in labels.items()
        ],
        "alphabet": [letter.name for letter in automaton.alphabet],
    }
