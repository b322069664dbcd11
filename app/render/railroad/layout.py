"""Lay out the boxes and the rails of a railroad diagram. Lengths are in ems, and y grows downwards.

Each track becomes a piece, entered at (0, 0) and left at (width, 0). Pieces are then put side by side or stacked.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import ceil, hypot
from typing import NamedTuple

from ...core.grammar import Symbol
from ...core.writing.railroad import BARE, Fork, Series, Track, TrackLoop
from ...document import RailFigure, Role
from ..drawing.style import face_of, primed, printable

Point = tuple[float, float]

BOX_HEIGHT = 1.6
LINE_WIDTH = 0.08
_BEND = 0.55  # the radius of a curve
_LINK = 0.8  # between two boxes in series
_GAP = 0.5  # between two branches
_WIDEST = 52  # a longer series goes on to another row
_TALLEST = 7  # a longer list of single boxes is set in columns
_MARGIN = 0.3
_ROUNDNESS = 0.5523  # puts a cubic curve on a quarter of a circle


class SymbolBox(NamedTuple):
    """The box of a symbol, centred on (x, y)."""

    text: str
    role: Role
    x: float
    y: float
    width: float

    @property
    def is_round(self) -> bool:
        return self.role != "nonterminal"


@dataclass
class _Piece:
    width: float
    up: float = 0
    down: float = 0
    boxes: list[SymbolBox] = field(default_factory=list)
    rails: list[tuple[Point, ...]] = field(default_factory=list)  # corners, which are rounded last
    strokes: list[tuple[Point, ...]] = field(default_factory=list)  # arrowheads and buffers, left sharp

    def rail(self, *corners: Point) -> None:
        self.rails.append(corners)
        self.down = max(self.down, *(y for _x, y in corners))
        self.up = max(self.up, *(-y for _x, y in corners))

    def arrow(self, x: float, y: float, direction: int) -> None:
        back = x - 0.15 * direction
        self.strokes.append(((back, y - 0.22), (x + 0.15 * direction, y), (back, y + 0.22)))

    def put(self, other: _Piece, x: float, y: float) -> None:
        self.boxes += [box._replace(x=box.x + x, y=box.y + y) for box in other.boxes]
        for mine, theirs in ((self.rails, other.rails), (self.strokes, other.strokes)):
            mine += [tuple((a + x, b + y) for a, b in line) for line in theirs]
        self.up, self.down = max(self.up, other.up - y), max(self.down, other.down + y)


@dataclass(frozen=True)
class RailLayout:
    """A laid-out diagram. A curve is its start, then three points for each cubic Bézier segment."""

    width: float
    height: float
    heading: SymbolBox
    boxes: tuple[SymbolBox, ...]
    curves: tuple[tuple[Point, ...], ...]


def lay_out(figure: RailFigure) -> RailLayout:
    body = _piece(figure.track, figure.label, _WIDEST)
    name = printable(primed(figure.label(figure.head), "nonterminal"))
    heading_width = face_of("nonterminal").width(name) * 1.08  # in bold
    left, y = _MARGIN + 0.4, _MARGIN + BOX_HEIGHT + max(body.up, 0.4)
    right = left + body.width + 2.4
    whole = _Piece(right)
    whole.put(body, left + 1.2, y)
    whole.rail((left, y), (left + 1.2, y))
    whole.rail((right - 1.2, y), (right, y))
    whole.arrow(left + 0.6, y, 1)
    whole.strokes += [((x, y - 0.4), (x, y + 0.4)) for x in (left, right, right + 0.2)]
    return RailLayout(
        max(right + 0.2, _MARGIN + heading_width) + _MARGIN,
        max(whole.down, y + 0.4) + _MARGIN,
        SymbolBox(name, "nonterminal", _MARGIN + heading_width / 2, _MARGIN + 0.55, heading_width),
        tuple(whole.boxes),
        (*(_curve(rail, _BEND) for rail in whole.rails), *(_curve(stroke, 0) for stroke in whole.strokes)),
    )


def _piece(track: Track, label: Callable[[Symbol], str], room: float) -> _Piece:
    inner = max(room - 4 * _BEND, _WIDEST / 2)
    match track:
        case Series(parts):
            return _rows([_piece(part, label, inner) for part in parts], room)
        case TrackLoop(body, back):
            return _loop(_piece(body, label, inner), _piece(back, label, inner))
        case Fork(branches):
            ordered = sorted(branches, key=lambda branch: branch != BARE)
            pieces = [_piece(branch, label, inner) for branch in ordered]
            if len(pieces) > _TALLEST and all(isinstance(branch, Symbol) for branch in ordered[1:]):
                widest = max(piece.width for piece in pieces) + 4 * _BEND
                if (count := min(ceil(len(pieces) / 4), int(room / widest))) > 1:
                    return _columns(pieces, ceil(len(pieces) / count))
            return _fork(pieces, bypassed=ordered[0] == BARE)
    role: Role = "end" if track.is_end else "terminal" if track.is_terminal else "nonterminal"
    text = printable(primed(label(track) if track.is_terminal else track.name, role))
    width = max(face_of(role).width(text) + 1.0, BOX_HEIGHT)
    return _Piece(width, BOX_HEIGHT / 2, BOX_HEIGHT / 2, [SymbolBox(text, role, width / 2, 0, width)])


def _series(pieces: Sequence[_Piece]) -> _Piece:
    whole = _Piece(0)
    for rank, piece in enumerate(pieces):
        if rank:
            whole.rail((whole.width, 0), (whole.width + _LINK, 0))
            whole.width += _LINK
        whole.put(piece, whole.width, 0)
        whole.width += piece.width
    return whole


def _rows(pieces: Sequence[_Piece], room: float) -> _Piece:
    """A series, on several rows if it must be. The rail runs back between two rows, and climbs again after the last."""
    lines: list[list[_Piece]] = [[]]
    used = 0.0
    for piece in pieces:
        if lines[-1] and used + piece.width > room:
            lines.append([])
            used = 0
        lines[-1].append(piece)
        used += piece.width + _LINK
    rows = list(map(_series, lines))
    if len(rows) == 1:
        return rows[0]
    x, y = 2 * _BEND, 0.0
    whole = _Piece(max(row.width for row in rows) + 6 * _BEND)
    whole.rail((0, 0), (x, 0))
    whole.put(rows[0], x, 0)
    for above, row in pairwise(rows):
        end, between = x + above.width, y + max(above.down + _GAP, 2 * _BEND)
        below = between + max(row.up + _GAP, 2 * _BEND)
        whole.rail((end, y), (end + _BEND, y), (end + _BEND, between), (_BEND, between), (_BEND, below), (x, below))
        whole.arrow((x + end) / 2, between, -1)
        whole.put(row, x, y := below)
    whole.rail((x + rows[-1].width, y), (whole.width - _BEND, y), (whole.width - _BEND, 0), (whole.width, 0))
    return whole


def _levels(pieces: Sequence[_Piece], first: float = 0) -> list[float]:
    levels = [first]
    for above, piece in pairwise(pieces):
        levels.append(levels[-1] + max(above.down + _GAP + piece.up, 2 * _BEND))
    return levels


def _fork(pieces: Sequence[_Piece], bypassed: bool) -> _Piece:
    """The first branch is on the main line. A bare rail passes over it, so that what is optional stays in line."""
    whole, levels = _Piece(max(piece.width for piece in pieces) + 4 * _BEND), _levels(pieces)
    for piece, level in zip(pieces, levels, strict=True):
        y, end = level - levels[1 if bypassed else 0], whole.width
        whole.put(piece, 2 * _BEND, y)
        whole.rail((0, 0), (_BEND, 0), (_BEND, y), (2 * _BEND, y))
        whole.rail((2 * _BEND + piece.width, y), (end - _BEND, y), (end - _BEND, 0), (end, 0))
    return whole


def _columns(pieces: Sequence[_Piece], height: int) -> _Piece:
    """A long fork: the main line feeds each column from above, and a rail below collects them."""
    columns = [pieces[start : start + height] for start in range(0, len(pieces), height)]
    levels = [_levels(column, BOX_HEIGHT / 2 + _GAP) for column in columns]
    bottom = max(each[-1] for each in levels) + BOX_HEIGHT / 2 + _GAP
    whole, x, exits = _Piece(0), 0.0, []
    for column, ys in zip(columns, levels, strict=True):
        out = x + max(piece.width for piece in column) + 3 * _BEND
        for piece, y in zip(column, ys, strict=True):
            whole.put(piece, x + 2 * _BEND, y)
            whole.rail((0, 0), (x + _BEND, 0), (x + _BEND, y), (x + 2 * _BEND, y))
            whole.rail((x + 2 * _BEND + piece.width, y), (out, y), (out, bottom), (out + _BEND, bottom))
        exits.append(x := out + _BEND / 2)
    whole.width = x + 3 * _BEND
    whole.rail((exits[0] + _BEND / 2, bottom), (x + 2 * _BEND, bottom), (x + 2 * _BEND, 0), (whole.width, 0))
    return whole


def _loop(body: _Piece, back: _Piece) -> _Piece:
    whole = _Piece(max(body.width, back.width + (2 if back.boxes else 0)) + 4 * _BEND)
    y, end = _levels([body, back])[1], whole.width
    start, turn = (end - body.width) / 2, (end - back.width) / 2
    whole.put(body, start, 0)
    whole.put(back, turn, y)
    whole.rail((0, 0), (start, 0))
    whole.rail((end - start, 0), (end, 0))
    whole.rail((end - 2 * _BEND, 0), (end - _BEND, 0), (end - _BEND, y), (end - turn, y))
    whole.rail((turn, y), (_BEND, y), (_BEND, 0), (2 * _BEND, 0))
    whole.arrow(end - turn + 0.5 if back.boxes else end / 2, y, -1)
    whole.down = max(whole.down, y + 0.22)
    return whole


def _curve(corners: Sequence[Point], radius: float) -> tuple[Point, ...]:
    def towards(start: Point, end: Point, distance: float) -> Point:
        share = distance / hypot(end[0] - start[0], end[1] - start[1])
        return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

    points = [corners[0], *(point for before, point in pairwise(corners) if point != before)]
    curve = points[:1]
    for before, corner, after in zip(points, points[1:], points[2:], strict=False):
        if radius and before[1] == after[1]:
            continue  # the branch on the main line has no bend
        curve += [curve[-1], *[towards(corner, before, radius)] * 2]
        if radius:
            handle = radius * (1 - _ROUNDNESS)
            curve += [towards(corner, before, handle), towards(corner, after, handle), towards(corner, after, radius)]
    return (*curve, curve[-1], points[-1], points[-1])
