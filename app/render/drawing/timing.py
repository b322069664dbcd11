"""The step of an animation at which each element of a tree's SVG first shows."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...document import Stage

_GROUP = re.compile(r'<g class="((\w+) ?(\w*)[^"]*)" data-node="([0-9]+)"(?: data-rank="([0-9]+)")?>(.*?</g>\n)')


class TimedElement(NamedTuple):
    """A `<g>` of the tree's SVG: a node, an edge, an attribute or a dependency."""

    kind: str
    classes: str
    node: int
    born: int
    content: str  # what follows its opening tag


def edge_born(stage: Stage, node: int) -> int:
    """The first step that shows the edge down to a node."""
    return max(stage.born[node], stage.born[stage.figure.nodes[node].parent])


def parts(stage: Stage, picture: str) -> Iterator[TimedElement]:
    computed = {(spot.node, str(spot.side), spot.rank): step for spot, step in stage.computed}
    for drawn in _GROUP.finditer(picture):
        kind, node = drawn[2], int(drawn[4])
        born = edge_born(stage, node) if kind == "edge" else stage.born[node]
        if drawn[5]:
            born = computed.get((node, drawn[3], int(drawn[5])), born)
        yield TimedElement(kind, drawn[1], node, born, drawn[6])
