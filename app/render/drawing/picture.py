"""Render a scene as PNG or PDF, which only Graphviz can make."""

from __future__ import annotations

from math import sqrt
from typing import Literal

from ...core.problems import InputError, Problem
from . import dot, engine
from .scene import Scene

DOTS_PER_INCH = 288  # sharp across a whole slide
MOST_PIXELS = 16_000_000  # Graphviz can crash the process on a huge bitmap
LONGEST_PNG_SIDE = 30_000  # pixels; Cairo stops at 32,767
LONGEST_PDF_SIDE = 14_000  # points; PDF readers stop at 14,400
_THINNEST = 1 / 1000  # of the longer side, so that the shorter one never shrinks to nothing


def render(scene: Scene, format: Literal["png", "pdf"]) -> bytes:
    source = dot.pinned(scene, page_for(scene.width, scene.height, format), lettered=True)
    drawing = engine.render(source, format) if has_fonts() else None
    if drawing is None:
        raise InputError(Problem("no-graphviz", source="word"))
    return drawing


def has_fonts() -> bool:
    """Whether Graphviz can draw text.

    Without fonts Graphviz draws a box for each letter and reports nothing, but its PDF then names no font.
    """
    sample = engine.render('graph { A [pos="0,0"] }', "pdf") or b""
    return b"/Font" in sample or b"/ObjStm" in sample  # a recent Cairo compresses the names: trust it


def page_for(width: float, height: float, format: Literal["png", "pdf"]) -> dict[str, str]:
    """The graph attributes that scale a large drawing down to what the format can hold."""
    pad = max(2, max(width, height) * _THINNEST / 2)
    width, height = width + 2 * pad, height + 2 * pad
    page = {"pad": f"{pad / dot.POINTS_PER_INCH:.3f}"}
    if format == "png":
        page["dpi"] = str(DOTS_PER_INCH)
        inches_a_point = (
            min(sqrt(MOST_PIXELS / (width * height)), LONGEST_PNG_SIDE / max(width, height)) / DOTS_PER_INCH
        )
    else:
        inches_a_point = LONGEST_PDF_SIDE / max(width, height) / dot.POINTS_PER_INCH
    # `size` is a ceiling: a smaller drawing is left as it is.
    return page | {"size": f"{width * inches_a_point:.4f},{height * inches_a_point:.4f}"}
