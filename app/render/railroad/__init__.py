"""Railroad diagrams: one layout, written as SVG, as TikZ, or for Graphviz to make a PNG or a PDF."""

from __future__ import annotations

from ...core.writing.railroad import BARE, Fork, Series, Track, TrackLoop
from ...document import RailFigure
from ..drawing.style import Palette
from . import pinned, svg
from .layout import lay_out

_PAGE_EM = 17  # pixels


def inline(figure: RailFigure) -> str:
    """An `<svg>` element to put in a page."""
    return svg.element(lay_out(figure), "colour", _PAGE_EM, "px")


def draw(figure: RailFigure, format: str, palette: Palette, size: float) -> bytes:
    """As an SVG, PNG or PDF file. Raises `InputError` if it cannot be made here."""
    diagram = lay_out(figure)
    if format == "svg":
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{svg.element(diagram, palette, size, "pt")}\n'.encode()
    return pinned.render(diagram, "png" if format == "png" else "pdf", palette, size)


def as_ebnf(figure: RailFigure) -> str:
    """The same track in EBNF, for a terminal or a screen reader."""

    def written(track: Track, is_inner: bool = True) -> str:
        match track:
            case Series(parts):
                return " ".join(map(written, parts)) or "ε"
            case TrackLoop(body, back) if back == BARE:
                return f"( {written(body, False)} )+"
            case TrackLoop(body, back):
                return f"{written(body)} ( {written(back)} {written(body)} )*"
            case Fork((TrackLoop(body, back), other)) if back == other == BARE:
                return f"( {written(body, False)} )*"
            case Fork(branches):
                return ("( %s )" if is_inner else "%s") % " | ".join(map(written, branches))
        label = figure.label(track) if track.is_terminal else track.name
        return f"'{label}'" if label in ("(", ")", "*", "+", ")*", ")+") else label

    return f"{figure.label(figure.head)} → {written(figure.track, False)}"
