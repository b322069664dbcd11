"""Railroad diagrams: one layout, written as SVG, as TikZ, or for Graphviz to make a PNG or a PDF."""

from __future__ import annotations

from ...document import RailFigure
from ..drawing.style import Palette
from . import pinned, svg
from .layout import lay_out

_PAGE_EM = 17  # pixels


def inline(figure: RailFigure) -> str:
    """An `<svg>` element to put in a page."""
    return svg.element(lay_out(figure), "colour", _PAGE_EM, "px")


def draw(figure: RailFigure, format: str, palette: Palette, size: float) -> bytes:
    """Draw a diagram as an SVG, PNG or PDF file. Raises `InputError` if it cannot be made here."""
    diagram = lay_out(figure)
    if format == "svg":
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{svg.element(diagram, palette, size, "pt")}\n'.encode()
    return pinned.render(diagram, "png" if format == "png" else "pdf", palette, size)
