"""The layout of a graph by `dot`: its nodes, edges and labels. Lengths are in points, and y grows downwards."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import NamedTuple

from ...core.cache import MB, cache_within
from . import engine
from .scene import Point

MARGIN = 4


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


class NoLayout(Exception):
    """No Graphviz here could place the graph."""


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
        arrows[edge["id"]] = EdgeRoute(tuple(curve), tip, point(edge["lp"]) if edge.get("lp") else None)
    centres = {node["name"]: point(node["pos"]) for node in graph.get("objects", ())}
    return GraphLayout(right - left + 2 * MARGIN, top - bottom + 2 * MARGIN, centres, arrows)
