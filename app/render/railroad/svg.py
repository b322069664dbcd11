"""A diagram as SVG with plain attributes. A page's style sheet recolours it by its classes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from html import escape

from ...document import Role
from ..drawing.style import COLOURS, Palette, face_of
from .layout import BOX_HEIGHT, LINE_WIDTH, Point, RailLayout, SymbolBox

_BASELINE = 0.3  # ems below the middle of a line
_TINTS: dict[tuple[Palette, Role], str] = {("colour", "terminal"): "#fcf3ec", ("colour", "nonterminal"): "#ebf1fb"}


def tint(palette: Palette, role: Role) -> str | None:
    return _TINTS.get((palette, role))


def element(diagram: RailLayout, palette: Palette, em: float, unit: str) -> str:
    colours = COLOURS[palette]

    def n(length: float) -> str:
        return f"{length * em:.1f}".removesuffix(".0")

    def path(curve: Sequence[Point]) -> str:
        points = [f"{n(x)},{n(y)}" for x, y in curve]
        segments = (points[at - 1 : at + 3] for at in range(1, len(points), 3))
        return f"M{points[0]}" + "".join(f"L{d}" if a == b else f"C{b} {c} {d}" for a, b, c, d in segments)

    def text(box: SymbolBox, is_heading: bool = False) -> str:
        face = replace(face_of(box.role), bold=True) if is_heading else face_of(box.role)
        x, anchor = (box.x - box.width / 2, "start") if is_heading else (box.x, "middle")
        return (
            f'<text x="{n(x)}" y="{n(box.y + _BASELINE)}" text-anchor="{anchor}" fill="{colours.of(box.role)}" '
            f'font-family="{face.families}"{face.svg_style}>{escape(box.text)}</text>'
        )

    stroke = f'stroke-width="{n(LINE_WIDTH)}"'
    parts = [
        f'<path class="rails" d="{"".join(map(path, diagram.curves))}" fill="none" stroke="{colours.edge}" {stroke} '
        'stroke-linecap="round" stroke-linejoin="round"/>',
        f'<g class="station nonterminal">{text(diagram.heading, is_heading=True)}</g>',
    ]
    for box in diagram.boxes:
        parts.append(
            f'<g class="station {box.role}"><rect x="{n(box.x - box.width / 2)}" y="{n(box.y - BOX_HEIGHT / 2)}" '
            f'width="{n(box.width)}" height="{n(BOX_HEIGHT)}" rx="{n(BOX_HEIGHT / 2 if box.is_round else 0)}" '
            f'fill="{tint(palette, box.role) or "none"}" stroke="{colours.of(box.role)}" {stroke}/>{text(box)}</g>'
        )
    width, height = n(diagram.width), n(diagram.height)
    start = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}{unit}" '
        f'height="{height}{unit}" font-size="{em:g}">'
    )
    return "\n".join([start, *parts, "</svg>"])
