"""A diagram as PNG or PDF. Graphviz is told where everything goes, and only draws."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal

import graphviz

from ...core.problems import InputError, Problem
from ..drawing import engine, picture
from ..drawing.dot import POINTS_PER_INCH
from ..drawing.style import COLOURS, Palette, face_of
from .layout import BOX_HEIGHT, LINE_WIDTH, Point, RailLayout, SymbolBox
from .svg import tint


def render(diagram: RailLayout, format: Literal["png", "pdf"], palette: Palette, em: float) -> bytes:
    colours, pen = COLOURS[palette], f"{LINE_WIDTH * em:g}"
    page = picture.page_for(diagram.width * em, diagram.height * em, format)
    graph = graphviz.Graph(
        graph_attr={
            "bgcolor": "transparent",
            "notranslate": "true",
            "margin": "0",
            "outputorder": "edgesfirst",
            **page,
        },
        node_attr={"shape": "none", "margin": "0", "fixedsize": "shape", "label": "", "penwidth": pen},
        edge_attr={"color": colours.edge, "penwidth": pen},
    )

    def at(point: Point) -> str:
        return f"{point[0] * em:.2f},{-point[1] * em:.2f}"  # Graphviz's y grows upwards

    def lettered(box: SymbolBox, is_heading: bool = False) -> dict[str, str]:
        face = replace(face_of(box.role), bold=True) if is_heading else face_of(box.role)
        return {
            "label": graphviz.escape(box.text.replace("&", "&amp;")),
            "fontname": face.pango_name,
            "fontsize": f"{em:g}",
            "fontcolor": colours.of(box.role),
            "pos": at((box.x, box.y)),
            "width": f"{box.width * em / POINTS_PER_INCH:.3f}",
            "height": f"{BOX_HEIGHT * em / POINTS_PER_INCH:.3f}",
        }

    for name, corner in (("first", (0, 0)), ("last", (diagram.width, diagram.height))):
        graph.node(name, pos=at(corner), width="0.01", height="0.01")
    graph.node("heading", **lettered(diagram.heading, is_heading=True))
    for index, box in enumerate(diagram.boxes):
        look = {"color": colours.of(box.role), "fillcolor": tint(palette, box.role) or "transparent"}
        graph.node(
            f"n{index}", shape="box", style="filled,rounded" if box.is_round else "filled", **look, **lettered(box)
        )
    for curve in diagram.curves:
        graph.edge("first", "last", pos=" ".join(map(at, curve)))
    drawing = engine.render(str(graph.source), format) if picture.has_fonts() else None
    if drawing is None:
        raise InputError(Problem("no-graphviz"))
    return drawing
