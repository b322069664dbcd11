"""Tables and automata that come into view step by step, as the body of a Beamer frame."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from math import ceil

from ...document import GraphFigure, Section, Table
from ..drawing.style import HIGHLIGHT
from ..limits import ExportLimit
from . import cutting, figures, slides, tables
from .fitting import FittedTable, Room
from .inline import text
from .slides import CAPTION, Drawing, SlideItem

_LIGHT = rf"\cellcolor[HTML]{{{HIGHLIGHT[1:].upper()}}}"
_STEP_ZOOM = 1.3  # a step is often a sentence and two rules

CellPosition = tuple[int, int]  # a row and a column


def of_steps(work: Section, lang: str, room: Room) -> str:
    """Each step starts a slide."""
    pages = [page for step in work.blocks for page in slides.of_blocks([step], lang, room, _STEP_ZOOM)]
    return slides.in_turn(pages, lang)


def of_table(table: Table, lang: str, room: Room) -> str:
    """The headings first, then the cells as a lecturer uncovers them. In a large table, several come at once."""
    parts, notes = slides.table_parts(table, lang, room)
    share = ExportLimit.SLIDES.most // len(parts) - 1  # steps of a part, after its empty grid
    drawings: list[Drawing] = []
    steps: list[int] = []
    for part in parts:
        timing = _timing(list(_groups(part, table.reveal)), share, sum(steps))
        drawings.append(slides.table_drawing(part, _timed(part, timing, lang)))
        steps.append(len(set(timing.values())) + 1)
    return slides.in_turn(slides.of_drawings(drawings, notes, lang, room), lang, steps)


def _groups(part: FittedTable, reveal: str) -> Iterator[list[CellPosition]]:
    """The cells that come together, in their order."""
    rows, columns = range(1, len(part.rows)), range(1, len(part.align))
    filled = [(row, column) for row in rows for column in columns if part.rows[row][column].width]
    # With no empty cell, each column is a computation of its own, such as FIRST and then FOLLOW.
    if reveal == "column" or (reveal == "cell" and len(filled) == len(rows) * len(columns)):
        filled.sort(key=lambda place: place[1])
    for _same, group in groupby(filled, lambda place: {"row": place[0], "column": place[1]}.get(reveal, place)):
        yield list(group)


def _timing(groups: Sequence[Sequence[CellPosition]], most: int, before: int) -> dict[CellPosition, int]:
    if most < 1:
        return {}
    at_once = ceil(len(groups) / most)
    return {place: before + 2 + rank // at_once for rank, group in enumerate(groups) for place in group}


def _timed(part: FittedTable, timing: Mapping[CellPosition, int], lang: str) -> str:
    def dress(row: int, column: int, shade: str, content: str) -> str:
        if not (step := timing.get((row, column))):
            return shade + content
        shade = rf"\only<{step}->{{{shade}}}" if shade else rf"\only<{step}|handout:0>{{{_LIGHT}}}"
        return rf"{shade}\visible<{step}->{{{content}}}"

    return tables.tabular(part, lang, dress)


def of_graph(figure: GraphFigure, lang: str, room: Room) -> str:
    """The first node, then an edge a step, each with the node that it brings and its sentence."""
    sentences = [text(sentence, lang) for sentence in figure.steps()] if figure.steps else []
    parts = slides.graph_parts(figure, lang, room.less(CAPTION))
    drawings = [Drawing(_growing(part, lang), *cutting.graph_size(part.figure, lang)) for part in parts]
    size = slides.common_size(drawings, room.less(CAPTION))
    pages, steps = [], []
    for part, drawing in zip(parts, drawings, strict=True):
        shown = range(part.edges.start + 1 if part.edges.start else 0, part.edges.stop + 1)
        said = "".join(f"\\only<{at + 1}|handout:0>{{{sentences[at]}}}%\n" for at in shown if sentences)
        sentence = SlideItem(f"{{\\centering\\small\\strut%\n{said}\\par}}", CAPTION)
        pages.append(slides.slide([sentence, slides.scaled(drawing, size)]))
        steps.append(len(shown))
    return slides.in_turn(pages, lang, steps)


def _growing(part: cutting.Subgraph, lang: str) -> str:
    """Edge `n` of the whole comes at overlay `n + 2`."""
    timed = list(enumerate(part.figure.edges, part.edges.start + 2))
    born = {} if part.edges.start else {0: 1}
    for step, edge in timed:
        born.setdefault(edge.source, step)
        born.setdefault(edge.target, step)

    def dress(kind: str, index: int, drawn: str, lit: str) -> str:
        first = timed[index][0] if kind == "edge" else born.get(index, 1)
        now = [first] if kind == "edge" else [step for step, edge in timed if edge.target == index]
        light = rf"\only<{','.join(map(str, now))}|handout:0>{{{lit}}}" if now else ""
        return rf"\only<{first}->{{{drawn}}}{light}"

    return figures.in_parts(part.figure, lang, dress)
