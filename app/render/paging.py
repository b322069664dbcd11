"""The part of a table that a page shows: all of it, or a page of it, after the user's filter."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from ..core.grammar import straight_primes
from ..document import Cell, Table
from .language import plain

WHOLE_ROWS, ROWS_A_PAGE = 400, 100
WHOLE_COLUMNS, COLUMNS_A_PAGE = 200, 60
FIELDS = ("filter", "page", "column_page")  # each after its table's name, as in `lr-table.page`

_RANGE = re.compile(r"([0-9]{1,9})(?:-|–|\.\.)([0-9]{1,9})")


class Page(NamedTuple):
    """Which of `total` rows or columns are on show. Pages count from 1."""

    number: int
    last: int
    shown: range
    total: int


class TableWindow(NamedTuple):
    """What is on show of a table. The first column, which heads the rows, always is."""

    columns: Sequence[int]
    rows: Sequence[Sequence[Cell]]
    row_page: Page
    column_page: Page
    filter: str

    @property
    def is_whole(self) -> bool:
        return self.row_page.last == self.column_page.last == 1 and not self.filter


def browsing_fields(given: Mapping[str, str], tables: Iterable[str]) -> dict[str, str]:
    """The fields that say which part of these tables is on show."""
    names = (f"{table}.{field}" for table in tables for field in FIELDS)
    return {name: given[name][:200] for name in names if given.get(name, "").strip()}


def is_browsing_field(name: str) -> bool:
    return name.partition(".")[2] in FIELDS


def _page(asked: str, total: int, whole: int, size: int) -> Page:
    if total <= whole:
        return Page(1, 1, range(total), total)
    count = -(-total // size)
    number = min(max(int(asked), 1), count) if asked.isdecimal() and len(asked) < 10 else 1
    return Page(number, count, range((number - 1) * size, min(number * size, total)), total)


def _words(text: str) -> list[str]:
    """Commas and blanks part them, but a comma that stands alone is a symbol."""
    return re.findall(r"[^\s,]+|(?<!\S),(?!\S)", straight_primes(text))


def _spellings(name: str) -> set[str]:
    return {name, name.strip("'"), name.strip("⟨⟩")} - {""}


def _filtered(table: Table, typed: Sequence[str], lang: str) -> tuple[list[int], Iterator[Sequence[Cell]]]:
    """A word names a column, else a row by its heading, else the rows that hold it. A number may be a range."""
    titles = [_spellings(plain(title, lang)) for title in table.header]
    columns = [at for at in range(1, len(titles)) if not titles[at].isdisjoint(typed)]
    words = {word for word in typed if not any(word in titles[at] for at in columns)}
    ranges = [range(int(found[1]), int(found[2]) + 1) for word in typed if (found := _RANGE.fullmatch(word))]
    # A terminal may be a digit, and a state's name may have a letter before its number.
    numbers = {found[1] for word in typed if (found := re.fullmatch("[IE]?([0-9]+)", word))}

    def is_named(row: Sequence[Cell]) -> bool:
        heading = plain(row[0].lines, lang)
        number = re.fullmatch("[IE]?([0-9]{1,9})", heading)
        if number and (number[1] in numbers or any(int(number[1]) in each for each in ranges)):
            return True
        return not words.isdisjoint(_spellings(heading))

    def holds(row: Sequence[Cell]) -> bool:
        lines = (plain(line, lang) for each in row for line in each.lines)
        return any(not words.isdisjoint(_words(line)) for line in lines)

    def rows() -> Iterator[Sequence[Cell]]:
        for row in map(list, table.rows()):
            if not words:
                is_kept = any(row[at].lines for at in columns)
            else:
                is_kept = is_named(row) or (len(titles) <= 8 and not numbers and not ranges and holds(row))
            if is_kept:
                yield row

    return columns, rows()


def whole(table: Table) -> TableWindow:
    """For a medium that has no way to another page."""
    down, across = (Page(1, 1, range(count), count) for count in (table.row_count, len(table.header) - 1))
    return TableWindow(range(len(table.header)), [list(row) for row in table.rows()], down, across, "")


def window(table: Table, field: Callable[[str], str], lang: str) -> TableWindow:
    """`field` gives the value of a field of the request."""
    typed, page, column_page = (field(f"{table.name}.{name}") for name in FIELDS)
    columns: Sequence[int] = ()
    rows: Iterable[Iterable[Cell]] = table.rows()
    total = table.row_count
    if typed:
        columns, kept = _filtered(table, _words(typed), lang)
        rows = found = list(kept)
        total = len(found)
    columns = columns or range(1, len(table.header))
    across = _page(column_page, len(columns), WHOLE_COLUMNS, COLUMNS_A_PAGE)
    down = _page(page, total, WHOLE_ROWS, ROWS_A_PAGE)
    shown = [0, *columns[across.shown.start : across.shown.stop]]
    cut = [list(islice(row, shown[-1] + 1)) for row in islice(rows, down.shown.start, down.shown.stop)]
    if len(shown) <= shown[-1]:
        cut = [[row[at] for at in shown if at < len(row)] for row in cut]
    return TableWindow(shown, cut, down, across, typed)
