"""Tables as CSV, a row at a time: with commas for programs, or with semicolons for a French spreadsheet."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain

from ..document import Table
from .language import plain

_FORMULA = tuple("=+-@＝＋－＠")
# A spreadsheet may split at any of these, whichever the file uses.
_TO_QUOTE = re.compile(r'[,;\t"\r\n]')
# What it would turn into a number, a date or a truth value, and show otherwise: 007, 1/2, (1), 1e3, true.
_VALUE = re.compile(r"(?!(0|[1-9]\d{0,14})$)(?=.*\d)[-+\d\s.,:/()%$€e]+|true|false|vrai|faux|'.*", re.IGNORECASE)


def chunks(table: Table, lang: str, separator: str = ",") -> Iterator[bytes]:
    yield "\ufeff".encode()  # without it, Excel does not read UTF-8
    as_text = _for_programs if separator == "," else _for_spreadsheets
    header = [plain(title, lang) for title in table.header]
    rows = (["\n".join(plain(line, lang) for line in cell.lines) for cell in row] for row in table.rows())
    for row in chain([header], rows):
        line = separator.join(_quoted(as_text(value)) for value in row) or '""'
        yield f"{line}\r\n".encode()


def _quoted(value: str) -> str:
    return '"' + value.replace('"', '""') + '"' if _TO_QUOTE.search(value) else value


def _for_programs(value: str) -> str:
    """A spreadsheet would run `=A` or `+ T E'` as a formula; a leading apostrophe keeps it text."""
    return f"'{value}" if value.lstrip().startswith(_FORMULA) else value


def _for_spreadsheets(value: str) -> str:
    """An apostrophe would show, and read as a symbol. A character of no width keeps the text as it is."""
    is_at_risk = value.lstrip().startswith(_FORMULA) or _VALUE.fullmatch(value)
    return f"\N{ZERO WIDTH NON-JOINER}{value}" if is_at_risk else value
