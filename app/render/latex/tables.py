"""Tables as LaTeX.

On paper, a short one is a `tabular`, wrapped and shrunk a little if need be. Any other is a `longtable`, whose header
repeats on each page. One with too many columns is cut into bands, each with the headings of the rows.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest
from math import ceil

from ...core.floats import float_sum
from ...document import Table, Text, Tone, line_tone
from ..drawing.style import GROUNDS
from ..grid import MeasuredCell, MeasuredTable, bands
from ..spans import text_of, width_of, wrapped
from . import fitting
from .fitting import FittedCell, FittedTable, Room
from .inline import SIGNS, text

MOST_ROWS = 2000
# In ems of the type in use.
PAGE = 44  # the line of `document`
NARROW_PAGE = 31  # what any teacher's own document can hold
PADDING = 1.2
NARROWEST = 8  # no column is made to wrap more tightly
_SIZES = (("", 1.0), (r"\small", 0.92), (r"\footnotesize", 0.84), (r"\scriptsize", 0.76))
SHORT = 20  # lines of a table that is kept on one page
TALLEST = 24  # lines of a row; a `longtable` breaks only between rows

_SLACK = 1.2  # TeX's arrows and dots are wider than we measure them, and a line that is too long wraps
_HALF_PAGE = 400  # points
_END = r"\end{tabular}"
_RAGGED = {"l": r"\raggedright", "c": r"\centering", "r": r"\raggedleft"}

CellWriter = Callable[[int, int, str, str], str]
"""Writes a cell, given its row, its column, the command that shades it and its content."""


def table(table: Table, lang: str, page: float = PAGE) -> str:
    """A table for paper whose lines are so many ems long."""
    return measured(table, MeasuredTable.of(table, lang, MOST_ROWS), lang, page, SHORT)


def measured(table: Table, grid: MeasuredTable, lang: str, page: float, kept_lines: int) -> str:
    """A table of up to `kept_lines` is kept on one page."""
    room = Room(page * fitting.BODY_SIZE, _HALF_PAGE * kept_lines / SHORT, _SIZES[-1][1] * fitting.BODY_SIZE)
    height = sum(max(len(box.lines) for box in row) or 1 for row in grid.rows) * (1.5 if table.is_blank else 1)
    if height <= kept_lines and (short := fitting.whole(table, grid, room)).size_in(room) >= room.smallest:
        parts = [fitted(tabular(short, lang))]
    else:
        columns = bands(least_widths(grid), page / _SIZES[-1][1])
        widest = max(_total([grid.widths[at] for at in band]) for band in columns)
        font = next((each for each in _SIZES if widest <= page / each[1]), _SIZES[-1])
        parts = [_longtable(table, grid, band, font, page, lang) for band in columns]
    return "\n\n".join(filter(None, [*parts, text(grid.note, lang)]))


def least_widths(grid: MeasuredTable) -> list[float]:
    """Those of the columns, with their padding, once their cells wrap."""
    return [
        max(min(width, NARROWEST), word) + PADDING for width, word in zip(grid.widths, grid.longest_words, strict=True)
    ]


def fitted(source: str) -> str:
    """Centre some LaTeX, and shrink it if need be to the page, or to the room under the title of a frame."""
    limits = r"max width=\linewidth, max totalheight=0.78\textheight"
    return f"\\begin{{center}}\n\\begin{{adjustbox}}{{{limits}}}\n{source}\n\\end{{adjustbox}}\n\\end{{center}}"


def tabular(table: FittedTable, lang: str, dress: CellWriter = lambda row, at, shade, content: shade + content) -> str:
    """A table on one page or slide."""
    place = "" if "c" in table.align else "[t]"

    def content(box: FittedCell, align: str) -> str:
        sign, indent = SIGNS.get(box.tone, ""), r"\quad{}" if align == "l" else ""
        lines = [
            (indent if line.carries_on else SIGNS.get(line_tone(box.tone, at), "")) + text(line.text, lang)
            for at, line in enumerate(box.lines)
        ] or [sign]
        stacked = rf"\begin{{tabular}}{place}{{@{{}}{align}@{{}}}}" + r" \\ ".join(lines) + _END
        written = stacked if len(lines) > 1 else lines[0]
        return rf"\makebox[{box.least:.1f}em][{align}]{{{written}}}" if box.least else written

    head, *rows = (
        [dress(rank, at, _shade(box.tone), content(box, table.align[at])) for at, box in enumerate(row)]
        for rank, row in enumerate(table.rows)
    )
    spacing = rf"{_stretch(table.stretch)}\setlength{{\tabcolsep}}{{{fitting.PADDING / 2:g}em}}%"
    if table.is_bare:
        start = r"\begin{tabular}{" + r"@{\ }".join(table.align) + "}"
        return "\n".join([spacing, start, *(" & ".join(row) + r" \\" for row in rows), _END])
    start = rf"\begin{{tabular}}{{|{'|'.join(table.align)}|}} \hline"
    return "\n".join([spacing, start, _row(head) + r"\hline", *map(_row, rows), _END])


def _total(widths: Sequence[float]) -> float:
    return float_sum(widths) + PADDING * len(widths)


def _longtable(
    table: Table, grid: MeasuredTable, band: Sequence[int], font: tuple[str, float], page: float, lang: str
) -> str:
    size, scale = font
    room = page / scale - PADDING * len(band)
    widths = grid.only(band).squeezed(room)
    widths = [width * min(room / float_sum(widths), _SLACK) for width in widths]
    lengths = [f"{width:.1f}em" for width in widths]
    if _total(widths) > NARROW_PAGE:
        shares = [0.995 * (width + PADDING) * scale / page for width in widths]
        lengths = [rf"\dimexpr{share:.4f}\linewidth-2\tabcolsep-\arrayrulewidth\relax" for share in shares]
    columns = "|%\n  ".join(_wrapping(table.align[at], length) for at, length in zip(band, lengths, strict=True))

    def rows(row: Sequence[MeasuredCell]) -> Iterator[str]:
        cells = [list(_slices(row[at], width, lang)) for at, width in zip(band, widths, strict=True)]
        return (_row(part) for part in zip_longest(*cells, fillvalue=""))

    return "\n".join(
        [
            rf"{{{size}{_stretch(1.9 if table.is_blank else 1.2)}\setlength{{\tabcolsep}}{{0.5em}}",
            r"\setlength{\LTleft}{\dimexpr\textwidth-\linewidth\relax plus 1fill}",  # inside a list too
            rf"\begin{{longtable}}{{|{columns}|}} \hline",
            *rows(grid.rows[0]),
            r"\endhead",
            *(line for row in grid.rows[1:] for line in rows(row)),
            r"\end{longtable}}",
        ]
    )


def _slices(box: MeasuredCell, width: float, lang: str) -> Iterator[str]:
    """The cell, in several parts if it would be taller than a page allows."""
    lines = box.texts
    if sum(ceil(width_of(line) / width) for line in box.lines) > TALLEST:
        lines = tuple(text_of(part) for line in box.lines for part in wrapped(line, width))
    for start in range(0, len(lines) or 1, TALLEST):
        yield _shade(box.tone) + r"\par ".join(_signed(box, lines[start : start + TALLEST], lang))


def _wrapping(align: str, length: str) -> str:
    return rf">{{{_RAGGED[align]}\arraybackslash}}p{{{length}}}"


def _shade(tone: Tone) -> str:
    return rf"\cellcolor[HTML]{{{GROUNDS[tone][1:].upper()}}}" if tone in GROUNDS else ""


def _signed(box: MeasuredCell, lines: Sequence[Text], lang: str) -> list[str]:
    return [SIGNS.get(line_tone(box.tone, at), "") + text(line, lang) for at, line in enumerate(lines or ("",))]


def _row(cells: Sequence[str]) -> str:
    return (" &\n" if sum(map(len, cells)) > 1000 else " & ").join(cells) + r" \\ \hline"


def _stretch(factor: float) -> str:
    return rf"\renewcommand{{\arraystretch}}{{{factor}}}"
