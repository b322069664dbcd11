"""Draw trees and automata, with the look of a textbook.

`dot` leaves most parents off centre, so `layout` and `scene` decide where everything goes and Graphviz only draws.
"""

from __future__ import annotations

from typing import Literal

from ...document import FigureLimit, TreeFigure
from . import dot, picture, svg
from .scene import Scene, compose
from .style import Palette, TreeStyle

__all__ = ["Palette", "PictureFormat", "TreeStyle", "draw_tree", "inline_tree"]

PictureFormat = Literal["svg", "png", "pdf", "dot"]

_DEFAULT_STYLE = TreeStyle()


def draw_tree(figure: TreeFigure, format: PictureFormat, style: TreeStyle = _DEFAULT_STYLE) -> bytes:
    """The tree as a file. Raises `InputError` if it is too large, or if PNG or PDF cannot be made here."""
    scene = _scene(figure, style)
    match format:
        case "svg":
            return svg.document(scene)
        case "dot":
            return dot.editable(scene).encode()
        case "png" | "pdf":
            return picture.render(scene, format)


def inline_tree(figure: TreeFigure, style: TreeStyle = _DEFAULT_STYLE) -> str:
    """The tree as an `<svg>` element to put in a page."""
    return svg.element(_scene(figure, style))


def _scene(figure: TreeFigure, style: TreeStyle) -> Scene:
    FigureLimit.NODES.check(len(figure.nodes), "word")
    return compose(figure, style)
