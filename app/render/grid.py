"""Measure a table, for the formats that must know its size before they write it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, pairwise
from math import ceil
from typing import NamedTuple

from ..core.floats import float_sum
from ..document import Cell, Table, Text, Tone, _
from .spans import Spans, spans_of, width_of, words

MOST_COLUMNS = 200
MOST_CELLS = 30_000
MOST_SPANS = 200_000
LONGEST_WORD = 24  # ems; a longer one may be cut
SIGN_WIDTH = 1.4  # ems, before the text of a cell that has a tone


class MeasuredCell(NamedTuple):
    """A cell. `texts` and `lines` say the same, as given and as measured."""

    texts: tuple[Text, ...]
    lines: tuple[Spans, ...]
    tone: Tone = "plain"
    key: str = ""

    @property
    def sign_width(self) -> float:
        return 0 if self.tone == "plain" else SIGN_WIDTH

    @property
    def width(self) -> float:
        return max(map(width_of, self.lines), default=0) + self.sign_width

    @property
    def longest_word(self) -> float:
        return max((width_of(word) for line in self.lines for word in words(line, LONGEST_WORD)), default=0)

    def lines_within(self, width: float) -> int:
        """About how many it takes, wrapped in a column so wide."""
        return sum(ceil(width_of(line) / max(width, 1)) or 1 for line in self.lines) or 1


@dataclass(frozen=True)
class MeasuredTable:
    """A table with its sizes.

    The header is the first row. `widths` are in ems, and `note` says what is left out, if anything is.
    """

    rows: tuple[tuple[MeasuredCell, ...], ...]
    widths: tuple[float, ...]
    note: Text

    @classmethod
    def of(cls, table: Table, lang: str, most_rows: int | None) -> MeasuredTable:
        """With no `most_rows`, nothing is left out: the caller has bounded the table."""

        def box(texts: tuple[Text, ...], tone: Tone = "plain", key: str = "") -> MeasuredCell:
            return MeasuredCell(texts, tuple(spans_of(text, lang) for text in texts), tone, key)

        rows = [tuple(box((title,)) for title in table.header[: None if most_rows is None else MOST_COLUMNS])]
        columns, size = len(rows[0]), 0
        for row in islice(table.rows(), None if most_rows is None else min(most_rows, MOST_CELLS // columns)):
            rows.append(tuple(box(*cell) for cell in islice(row, columns)))
            size += sum(len(line) for each in rows[-1] for line in each.lines)
            if most_rows is not None and size > MOST_SPANS:
                break
        widths = [max(each.width for each in column) for column in zip(*rows, strict=True)]
        if table.is_blank:
            room = min(max(35 / max(columns - 1, 1), 4.5), 16)
            widths[1:] = [max(width, room) for width in widths[1:]]
        note: Text = ""
        if len(rows) - 1 < table.row_count or columns < len(table.header):
            note = _(
                "Shown in part: {rows} of {all_rows} rows, {columns} of {all_columns} columns. "
                "The CSV file holds them all.",
                rows=len(rows) - 1,
                all_rows=table.row_count,
                columns=columns,
                all_columns=len(table.header),
            )
        return cls(tuple(rows), tuple(widths), note)

    @cached_property
    def longest_words(self) -> list[float]:
        """In each column, which cannot be made narrower."""
        return [max(box.longest_word + box.sign_width for box in column) for column in zip(*self.rows, strict=True)]

    def only(self, columns: Sequence[int]) -> MeasuredTable:
        rows = tuple(tuple(row[at] for at in columns) for row in self.rows)
        return MeasuredTable(rows, tuple(self.widths[at] for at in columns), self.note)

    def squeezed(self, room: float) -> list[float]:
        """The widths of the columns. Narrow ones keep theirs, and the wide ones share what is left, down to a word."""
        natural = [max(width, 1) for width in self.widths]
        if float_sum(natural) <= room:
            return natural

        def capped(most: float) -> list[float]:
            return [min(width, max(most, word, 1)) for width, word in zip(natural, self.longest_words, strict=True)]

        low, high = 0.0, room
        while high - low > 0.01:
            middle = (low + high) / 2
            low, high = (middle, high) if float_sum(capped(middle)) <= room else (low, middle)
        return [width * min(room / float_sum(capped(low)), 1) for width in capped(low)]


def runs(sizes: Sequence[float], room: float) -> list[range]:
    """Cut a sequence into as few runs as fit the room, and of like sizes. What is too large has a run to itself."""

    def filled(limit: float) -> list[range]:
        starts, used = [0], 0.0
        for at, size in enumerate(sizes):
            if at and used + size > limit:
                starts.append(at)
                used = 0
            used += size
        return [range(start, end) for start, end in pairwise([*starts, len(sizes)])]

    fewest = len(filled(room))
    tighter = (filled(room * (share / 20)) for share in range(10, 21))
    return next(each for each in tighter if len(each) == fewest)


def bands(widths: Sequence[float], room: float) -> list[list[int]]:
    """The columns of each band of a wide table. Column 0 is in all of them."""
    return [[0, *(at + 1 for at in run)] for run in runs(widths[1:], max(room - widths[0], 1))]


def band_of(table: Table, grid: MeasuredTable, columns: Sequence[int]) -> Table:
    """The table with these columns alone."""
    rows = [[Cell(row[at].texts, row[at].tone) for at in columns] for row in grid.rows[1:]]
    header, align = tuple(table.header[at] for at in columns), "".join(table.align[at] for at in columns)
    return replace(table, header=header, rows=lambda: rows, align=align)
