"""The layout of a graph, from a plan or by `dot`. Lengths are in points, and y grows downwards."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...core.cache import MB, cache_within
from ...core.drawing import Arc, DrawingPlan, GraphShape, plan
from ...core.drawing.model import weights_at
from ...core.floats import float_sum
from . import engine
from .scene import Point

MARGIN = 4
_LABEL_SIZE = re.compile(r'width="([0-9]+)" height="([0-9]+)"')
_HEAD = 10  # the length of an arrowhead
_SAMPLES = 16  # points tried on each Bézier curve


class EdgeRoute(NamedTuple):
    """The curve of an edge, its tip, and the place of its label."""

    curve: tuple[Point, ...]  # a start, then three points for each cubic Bézier curve
    tip: Point
    label: Point | None


class GraphLayout(NamedTuple):
    """The places of a graph's parts, by the names of `graph_dot.blank`."""

    width: float
    height: float
    centres: Mapping[str, Point]
    arrows: Mapping[str, EdgeRoute]
    is_planned: bool = False  # else `dot` made it


class NoLayout(Exception):
    """No Graphviz here could place the graph."""


@cache_within(4 * MB)
def planned(shape: GraphShape) -> GraphLayout:
    drawing = plan(shape)
    arrows = {
        f"e{index}": _route(arc, drawing, bool(shape.arrows[index].label)) for index, arc in enumerate(drawing.arcs)
    }
    arrows |= {f"i{index}": _route(arc, drawing, False) for index, arc in enumerate(drawing.entries) if arc}
    centres = {f"n{index}": _within(centre, drawing) for index, centre in enumerate(drawing.centres)}
    return GraphLayout(*_within(drawing.high, drawing), centres, arrows, is_planned=True)


def _within(point: complex, drawing: DrawingPlan) -> Point:
    return point.real - drawing.low.real, point.imag - drawing.low.imag


def _route(arc: Arc, drawing: DrawingPlan, has_label: bool) -> EdgeRoute:
    """The curve is cut where its arrowhead begins, by de Casteljau's construction."""
    short, long, kept = 0.0, 1.0, list(arc.curve)
    for _ in range(8):
        t, row, kept = (short + long) / 2, list(arc.curve), []
        while row:
            kept.append(row[0])
            row = [one + t * (other - one) for one, other in pairwise(row)]
        short, long = (t, long) if abs(kept[-1] - arc.curve[-1]) > _HEAD else (short, t)
    curve = tuple(_within(point, drawing) for point in kept)
    return EdgeRoute(curve, _within(arc.curve[-1], drawing), _within(arc.label, drawing) if has_label else None)


@cache_within(4 * MB)  # the automaton stays the same while its word is typed
def lay_out(source: str) -> GraphLayout:
    output = engine.render(source, "json0", placed=False)
    if not output:
        raise NoLayout
    graph = json.loads(output)
    left, bottom, right, top = map(float, graph["bb"].split(","))

    def point(text: str) -> Point:
        x, y = map(float, text.split(",")[-2:])
        return x - left + MARGIN, top - y + MARGIN

    arrows = {}
    for edge in graph.get("edges", ()):
        if "pos" not in edge:  # a drawing that lacks an edge would be a lie
            raise NoLayout
        tip, *curve = map(point, edge["pos"].split())
        if edge["pos"].startswith("s"):  # given backwards: the arrow is at its start
            curve.reverse()
        size = _LABEL_SIZE.search(edge.get("label", ""))
        label = _beside(curve, point(edge["lp"]), int(size[1]), int(size[2])) if size and edge.get("lp") else None
        arrows[edge["id"]] = EdgeRoute(tuple(curve), tip, label)
    centres = {node["name"]: point(node["pos"]) for node in graph.get("objects", ())}
    return GraphLayout(right - left + 2 * MARGIN, top - bottom + 2 * MARGIN, centres, arrows)


def _points_on(curve: Sequence[Point]) -> Iterator[Point]:
    for start in range(0, len(curve) - 1, 3):
        for t in (step / _SAMPLES for step in range(_SAMPLES + 1)):
            pulls = list(zip(weights_at(t), curve[start : start + 4], strict=True))
            yield float_sum(weight * x for weight, (x, _y) in pulls), float_sum(weight * y for weight, (_x, y) in pulls)


def _beside(curve: Sequence[Point], label: Point, width: int, height: int) -> Point:
    """`dot` may leave a label nearer another edge than its own, so it is brought up to its curve."""

    def clearance(point: Point) -> float:
        """In halves of the label's box: at 1 they touch."""
        return max(2 * abs(label[0] - point[0]) / width, 2 * abs(label[1] - point[1]) / height)

    nearest = min(_points_on(curve), key=lambda point: (clearance(point), math.dist(point, label)))
    share = 1 / max(clearance(nearest), 1)
    return nearest[0] + share * (label[0] - nearest[0]), nearest[1] + share * (label[1] - nearest[1])
