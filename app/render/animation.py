"""Export a step player as a zip of one SVG a step. All have the same canvas, and nothing moves between them."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import islice

from ..core.floats import float_sum
from ..document import Block, Frame, GraphFigure, Player, Stage, Styled, Table, Text, joined, walk
from .drawing import graph_svg, graphs, svg, timing
from .drawing.scene import Label, compose
from .drawing.style import HEADING_GROUND, HIGHLIGHT, TreeStyle
from .grid import MeasuredTable
from .limits import ExportLimit
from .spans import StyledSpan, spans_of, width_of, wrapped
from .table_svg import EM, INK, LEADING, SvgFragment, line
from .table_svg import piece as table_piece

FADED = 0.35  # the opacity of the arrows of earlier steps
_MOST_ROWS, _MOST_COLUMNS = 25, 20  # a larger table could not be read on a slide
_NARROWEST = 40 * EM
_GAP = 1.2 * EM
_CELL = 1.7 * EM  # of a drawn stack

Panel = Callable[[int, Frame], SvgFragment]
"""A part of the picture at a given step."""


def check_size(player: Player, limit: ExportLimit = ExportLimit.FRAMES) -> None:
    """Refuse an animation that has too many steps or nodes."""
    most = limit.most
    if len(player.frames) < player.total:  # the run is held only in part
        most = min(most, max(len(player.frames), player.first))
    if player.total > most:
        raise limit.exceeded("word", steps=player.total, most=most, nodes=ExportLimit.STAGED.most)
    ExportLimit.STAGED.check(sum(len(stage.born) + len(stage.computed) for stage in player.stages), "word")


def companions(player: Player) -> Iterator[Table | GraphFigure]:
    """The tables and automata beside a player that have room on a slide."""
    return _fitting(player.companions)


def scenes(player: Player) -> list[Table | GraphFigure]:
    """What each scene shows, if all have room."""
    found = [block for scene in player.scenes for block in islice(_fitting(scene), 1)]
    return found if len(found) == len(player.scenes) else []


def _fitting(blocks: Iterable[Block]) -> Iterator[Table | GraphFigure]:
    for block in walk(blocks):
        match block:
            case Table() if block.row_count <= _MOST_ROWS and len(block.header) <= _MOST_COLUMNS:
                yield block
            case GraphFigure() if graphs.fits(block):
                yield block


def archive(player: Player, lang: str) -> bytes:
    """The zip file."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as files:
        for number, picture in enumerate(pictures(player, lang), 1):
            # Undated, so that the same run always gives the same file.
            entry = zipfile.ZipInfo(f"{player.name}-{number:03}.svg")
            entry.external_attr = 0o644 << 16
            files.writestr(entry, picture, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def pictures(player: Player, lang: str) -> Iterator[bytes]:
    """An SVG file for each step."""
    check_size(player)

    def panel_of(block: Table | GraphFigure) -> Panel:
        return _table(block, player, lang) if isinstance(block, Table) else _graph(block, player, lang)

    stages = [*map(_tree, player.stages), *map(panel_of, scenes(player))]
    panels: list[Panel] = [lambda step, frame: stages[frame.stage](step, frame)] if stages else []
    panels += map(panel_of, companions(player))
    panels += [_stack(player, lang)] if player.stack_title else []
    shown = [[panel(step, frame) for step, frame in enumerate(player.frames)] for panel in panels]
    widths = [max(piece.width for piece in pieces) + _GAP for pieces in shown]
    consoles = [_console(player, step, max(float_sum(widths) - _GAP, _NARROWEST), lang) for step in range(player.total)]
    top = max(piece.height for piece in consoles) + 2 * _GAP
    width = max(float_sum(widths), max(piece.width for piece in consoles) + _GAP) + _GAP
    height = top + max((piece.height + _GAP for pieces in shown for piece in pieces), default=0)
    for step, console in enumerate(consoles):
        parts = ['<rect width="100%" height="100%" fill="#ffffff"/>\n', _moved(console, _GAP, _GAP)]
        parts += [_moved(pieces[step], _GAP + float_sum(widths[:at]), top) for at, pieces in enumerate(shown)]
        yield SvgFragment(width, height, "".join(parts)).file()


def _moved(piece: SvgFragment, x: float, y: float) -> str:
    return f'<g transform="translate({x:.1f} {y:.1f})">\n{piece.content}</g>\n'


def _console(player: Player, step: int, width: float, lang: str) -> SvgFragment:
    frame = player.frames[step]
    titles = [spans_of(title, lang) for title in player.lanes]
    lanes = [spans_of(joined(lane, " "), lang) for lane in frame.lanes]
    indent = (max(map(width_of, titles), default=0) + 1) * EM
    parts = [line((StyledSpan(f"{step + 1} / {player.total}", ("quiet",)),), 0, 0)]
    for rank, (title, lane) in enumerate(zip(titles, lanes, strict=True), 1):
        parts += [line(title, 0, rank * LEADING), line(lane, indent, rank * LEADING)]
    top = (len(lanes) + 1.3) * LEADING
    parts.append(f'<path d="M0,{top:.1f}h{width:.1f}" stroke="{INK.edge}" stroke-width="0.7"/>\n')
    sentence = wrapped(spans_of(frame.sentence, lang), width / EM)
    parts += [line(spans, 0, top + (rank + 0.3) * LEADING) for rank, spans in enumerate(sentence)]
    widest = indent + max(map(width_of, lanes), default=0) * EM
    return SvgFragment(max(width, widest), top + (len(sentence) + 0.3) * LEADING, "".join(parts))


def _tree(stage: Stage) -> Panel:
    scene = compose(stage.figure, TreeStyle())
    parts = list(timing.parts(stage, svg.element(scene)))
    computed = dict(stage.computed)

    def group(part: timing.TimedElement, step: int) -> str:
        faded = f' opacity="{FADED}"' if part.kind == "dependency" and part.born < step else ""
        return f'<g class="{part.classes}" data-node="{part.node}"{faded}>{part.content}'

    def at(step: int, frame: Frame) -> SvgFragment:
        labels = [scene.lettering(badge) for badge in scene.badges if computed.get(badge.spot) == step]
        lights = [_light(label, 3, 3) for label in labels]
        if 0 <= frame.node < len(stage.born) and stage.born[frame.node] <= step:
            lights.append(_light(scene.nodes[frame.node].label, 0 if labels else 5, 0))
        shown = [group(part, step) for part in parts if part.born <= step]
        return SvgFragment(scene.width, scene.height, "".join(lights + shown))

    return at


def _light(label: Label, across: float, down: float) -> str:
    return (
        f'<rect x="{label.x - label.width / 2 - across:.1f}" y="{label.y - label.height / 2 - down:.1f}" rx="6" '
        f'width="{label.width + 2 * across:.1f}" height="{label.height + 2 * down:.1f}" '
        f'fill="{HIGHLIGHT}" stroke="{INK.mark}"/>\n'
    )


def _stack(player: Player, lang: str) -> Panel:
    width, floor, title = stack_width(player, lang) * EM, (player.stack_height + 0.3) * _CELL, player.stack_title

    def at(step: int, frame: Frame) -> SvgFragment:
        parts = [f'<path d="M1,0V{floor:.1f}H{width - 1:.1f}V0" fill="none" stroke="{INK.edge}" stroke-width="2"/>\n']
        for height, cell in enumerate(reversed(frame.stack), 1):
            top, ground = floor - height * _CELL - 2, HIGHLIGHT if is_marked(cell) else HEADING_GROUND
            size = f'width="{width - 8:.1f}" height="{_CELL - 2:.1f}"'
            parts.append(f'<rect x="4" y="{top:.1f}" {size} rx="3" fill="{ground}" stroke="{INK.edge}"/>\n')
            parts.append(line(spans_of(cell, lang), width / 2, top + (_CELL - 2 - LEADING) / 2, "middle"))
        parts.append(line(spans_of(title, lang), width / 2, floor + 2, "middle"))
        return SvgFragment(width, floor + 2 + LEADING, "".join(parts))

    return at


def stack_width(player: Player, lang: str) -> float:
    """In ems, for the widest cell of any step."""
    cells = (cell for frame in player.frames for cell in frame.stack)
    return 1.5 + max(width_of(spans_of(each, lang)) for each in (player.stack_title, *cells))


def is_marked(cell: Text) -> bool:
    return isinstance(cell, Styled) and cell.role == "marked"


def _table(table: Table, player: Player, lang: str) -> Panel:
    grid = MeasuredTable.of(table, lang, _MOST_ROWS)
    return lambda step, frame: table_piece(table, grid, lang, frame.lit, player.unborn(step))


def _graph(figure: GraphFigure, player: Player, lang: str) -> Panel:
    text, layout = graphs.placed(figure, lang)

    def at(step: int, frame: Frame) -> SvgFragment:
        nodes = tuple(node._replace(marked=node.key in frame.lit) for node in figure.nodes)
        edges = tuple(edge._replace(marked=edge.key in frame.lit) for edge in figure.edges)
        lit = replace(text, figure=replace(figure, nodes=nodes, edges=edges))
        return SvgFragment(layout.width, layout.height, graph_svg.element(lit, layout, "px", (), player.unborn(step)))

    return at
