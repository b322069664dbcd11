"""A railroad diagram for TikZ, at the places of its SVG."""

from __future__ import annotations

from ...document import RailFigure, Styled
from ..drawing.style import Palette
from ..limits import ExportLimit
from ..railroad.layout import BOX_HEIGHT, LINE_WIDTH, Point, SymbolBox, lay_out
from .figures import colours
from .inline import text

_BODY_SIZE = 11
_INKS = {"nonterminal": "synnonterminal", "terminal": "synterminal"}


def tikz(figure: RailFigure, palette: Palette = "colour", size: float = 0) -> str:
    diagram = lay_out(figure)
    em = min(size or _BODY_SIZE, ExportLimit.LATEX_SIDE.most / max(diagram.width, diagram.height))

    def at(point: Point) -> str:
        return f"({point[0]:.2f},{point[1]:.2f})"

    def lettered(box: SymbolBox) -> str:
        typed = box.text.replace("′", "'") if box.role == "nonterminal" else box.text
        return rf"\strut{{}}{text(Styled(box.role, typed), 'en')}"

    heading, font = diagram.heading, rf"\fontsize{{{em:.1f}}}{{{1.2 * em:.1f}}}\selectfont"
    lines = [
        colours(palette),
        rf"\begin{{tikzpicture}}[x={em:.2f}pt, y=-{em:.2f}pt, line width={LINE_WIDTH * em:.2f}pt, line cap=round, "
        f"inner sep=0pt, font={font}]",
        rf"\useasboundingbox (0,0) rectangle {at((diagram.width, diagram.height))};",
        rf"\node[anchor=west, text=synnonterminal] at {at((heading.x - heading.width / 2, heading.y))} "
        rf"{{\bfseries{lettered(heading)}}};",
    ]
    for curve in diagram.curves:
        points = list(map(at, curve))
        segments = (points[index - 1 : index + 3] for index in range(1, len(points), 3))
        path = "".join(f" -- {d}" if a == b else f" .. controls {b} and {c} .. {d}" for a, b, c, d in segments)
        lines.append(rf"\draw[synedge] {points[0]}{path};")
    for box in diagram.boxes:
        ink, radius = _INKS.get(box.role, "synquiet"), BOX_HEIGHT / 2 * em if box.is_round else 0
        corners = (at((box.x + side * box.width / 2, box.y + side * BOX_HEIGHT / 2)) for side in (-1, 1))
        lines.append(rf"\draw[{ink}, rounded corners={radius:.1f}pt] {' rectangle '.join(corners)};")
        lines.append(rf"\node[text={ink}] at {at((box.x, box.y))} {{{lettered(box)}}};")
    return "\n".join([*lines, r"\end{tikzpicture}"])
