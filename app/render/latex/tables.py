"""Tables as LaTeX, fitted to the page.

A short one is a `tabular`, shrunk a little if need be. Any other is a `longtable`, whose cells wrap and whose header
repeats on each page. One with too many columns is cut into bands, each with the headings of the rows.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest
from math import ceil

from ...document import Table, Text
from ..drawing.style import GROUNDS
from ..grid import MeasuredCell, MeasuredTable
from ..spans import text_of, width_of, wrapped
from .inline import SIGNS, text

MOST_ROWS = 2000
# In ems of the type in use.
PAGE = 44  # the line of `document`
NARROW_PAGE = 30  # what any teacher's own document can hold
PADDING = 1.2
NARROWEST = 10  # no column is made to wrap more tightly
_SIZES = (("", 1.0), (r"\small", 0.92), (r"\footnotesize", 0.84), (r"\scriptsize", 0.76))
WIDEST = PAGE / _SIZES[-1][1]
SHORT = 20  # lines of a table that is kept on one page
TALLEST = 24  # lines of a row; a `longtable` breaks only between rows

_END = r"\end{tabular}"
_RAGGED = {"l": r"\raggedright", "c": r"\centering", "r": r"\raggedleft"}


def table(table: Table, lang: str) -> str:
    grid = MeasuredTable.of(table, lang, MOST_ROWS)
    height = sum(max(len(box.lines) for box in row) or 1 for row in grid.rows) * (1.5 if table.is_blank else 1)
    if height <= SHORT and _total(grid.widths) <= WIDEST:
        parts = [fitted(tabular(table, grid, lang))]
    else:
        parts = [_longtable(table, grid, band, lang) for band in _bands(grid.widths)]
    return "\n\n".join(filter(None, [*parts, text(grid.note, lang)]))


def fitted(source: str) -> str:
    """Centre some LaTeX, and shrink it to the page if need be."""
    limits = r"max width=\linewidth, max totalheight=0.85\textheight"
    return f"\\begin{{center}}\n\\begin{{adjustbox}}{{{limits}}}\n{source}\n\\end{{adjustbox}}\n\\end{{center}}"


def tabular(
    table: Table, grid: MeasuredTable, lang: str, before: Callable[[MeasuredCell], str] = lambda box: ""
) -> str:
    """A table on one page. `before` gives what to put at the start of a cell."""

    def cell(box: MeasuredCell, align: str) -> str:
        lines = _signed(box, box.texts, lang)
        stacked = rf"\begin{{tabular}}{{@{{}}{align}@{{}}}}" + r" \\ ".join(lines) + r"\end{tabular}"
        return before(box) + _shade(box) + (stacked if len(lines) > 1 else "".join(lines))

    columns = list(table.align[: len(grid.widths)])
    if table.is_blank:
        columns[1:] = [_wrapping(table.align[at], f"{grid.widths[at]:.1f}em") for at in range(1, len(columns))]
    if table.is_bare:
        lines = [" & ".join(map(cell, row, table.align)) + r" \\" for row in grid.rows[1:]]
        return "\n".join([_stretch(table) + "%", r"\begin{tabular}{" + r"@{\ }".join(columns) + "}", *lines, _END])
    head, *rows = (_row(list(map(cell, row, table.align))) for row in grid.rows)
    start = rf"\begin{{tabular}}{{|{'|'.join(columns)}|}} \hline"
    return "\n".join([_stretch(table) + "%", start, head + r"\hline", *rows, _END])


def _total(widths: Sequence[float]) -> float:
    return sum(widths) + PADDING * len(widths)


def _bands(widths: Sequence[float]) -> list[list[int]]:
    """The columns of each band. Column 0 is in all of them."""
    bands = [[0]]
    for column in range(1, len(widths)):
        if len(bands[-1]) > 1 and _total([min(widths[at], NARROWEST) for at in (*bands[-1], column)]) > WIDEST:
            bands.append([0])
        bands[-1].append(column)
    return bands


def _squeezed(widths: Sequence[float], room: float) -> list[float]:
    """Narrow columns keep their width, and the wide ones share what is left."""
    room -= PADDING * len(widths)
    for rank, width in enumerate(sorted(widths)):
        if width > (share := room / (len(widths) - rank)):
            return [min(each, share) for each in widths]
        room -= width
    return list(widths)


def _longtable(table: Table, grid: MeasuredTable, band: Sequence[int], lang: str) -> str:
    natural = [max(grid.widths[at], 1) for at in band]
    size, scale = next((each for each in _SIZES if _total(natural) <= PAGE / each[1]), _SIZES[-1])
    widths = _squeezed(natural, PAGE / scale)
    lengths = [f"{width:.1f}em" for width in widths]
    if _total(widths) > NARROW_PAGE:
        shares = [0.995 * (width + PADDING) * scale / PAGE for width in widths]
        lengths = [rf"\dimexpr{share:.4f}\linewidth-2\tabcolsep-\arrayrulewidth\relax" for share in shares]
    columns = "|%\n  ".join(_wrapping(table.align[at], length) for at, length in zip(band, lengths, strict=True))

    def rows(row: Sequence[MeasuredCell]) -> Iterator[str]:
        cells = [list(_slices(row[at], width, lang)) for at, width in zip(band, widths, strict=True)]
        return (_row(part) for part in zip_longest(*cells, fillvalue=""))

    return "\n".join(
        [
            rf"{{{size}{_stretch(table)}\setlength{{\tabcolsep}}{{0.5em}}",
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
        yield _shade(box) + r"\par ".join(_signed(box, lines[start : start + TALLEST], lang))


def _wrapping(align: str, length: str) -> str:
    return rf">{{{_RAGGED[align]}\arraybackslash}}p{{{length}}}"


def _shade(box: MeasuredCell) -> str:
    return rf"\cellcolor[HTML]{{{GROUNDS[box.tone][1:].upper()}}}" if box.tone in GROUNDS else ""


def _signed(box: MeasuredCell, lines: Sequence[Text], lang: str) -> list[str]:
    """Every line bears the sign: on the first alone, it would seem to blame one rule of a conflict."""
    return [SIGNS.get(box.tone, "") + text(line, lang) for line in lines or ("",)]


def _row(cells: Sequence[str]) -> str:
    return (" &\n" if sum(map(len, cells)) > 1000 else " & ").join(cells) + r" \\ \hline"


def _stretch(table: Table) -> str:
    return rf"\renewcommand{{\arraystretch}}{{{1.9 if table.is_blank else 1.2}}}"
