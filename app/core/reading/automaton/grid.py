"""Cut lines into the cells of a table at their bars or at their tabs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..signs import words
from ..source import Span
from .cleaning import RULER
from .marks import read_head, read_marks
from .vocabulary import ALPHABET_WORDS, BORDERS, STATE_WORDS, folded, is_prose

_BORDER = re.compile(f"[{BORDERS}]")
_TAB = re.compile("\t")
_CORNER_SIGNS = r"[δΔ∆∂]\w?['′]?(?:\(.*\))?|[QSEq] ?[\\/∖] ?[ΣAXVa]|[ΣAXV] ?[\\/∖] ?[QSE]"
_CORNER_WORDS = (
    STATE_WORDS
    | ALPHABET_WORDS
    | words("""delta transition transitions entree entrees input inputs courant current actuel present nom name type
        lu lus lue lues next suivant d de sous ensemble ensembles subset q σ s""")
)


class Grid(NamedTuple):
    """Every row is as long as the header. A `fault` is an error only if this proves to be a table."""

    header: list[Span]
    rows: list[list[Span]]
    lines: list[Span]  # all that it takes up
    has_borders: bool
    fault: tuple[str, Span] | None = None


def is_corner(text: str) -> bool:
    """Whether this is what only the corner of a table says: δ, État, Q\\Σ."""
    if re.fullmatch(_CORNER_SIGNS, text):
        return True
    own = re.findall(r"\w++", folded(text))
    return any(len(word) > 2 for word in own) and _CORNER_WORDS.issuperset(own) and not re.search('[=:"]', text)


def could_be_corner(first: str, second: str) -> bool:
    """Whether a header that starts so has a corner: `Q a b` does, `a b c` does not."""
    if is_corner(first) and not (folded(first) in ALPHABET_WORDS and second.isalpha() and len(second) > 1):
        return True
    if len(first) > 1:
        return (
            not (first.islower() and first.isalpha())
            and not re.search(r"^[\"'→>*]|[-,…]|\.\.", first)
            and not (first[-1].isdigit() and second[-1:].isdigit() and len(second) > 1)
        )
    is_out_of_series = first in "qdtfs" and not first < second <= "z"
    return (first.isupper() and not second.isupper()) or is_out_of_series or first in "\\∖"


def bordered_grids(text: str, masked: str, lines: Sequence[Span]) -> Iterator[Grid]:
    """Those whose header is the first of these lines."""
    return filter(None, (_bordered(text, masked, lines, separator) for separator in (_BORDER, _TAB)))


def is_filled(cell: Span) -> bool:
    return cell.start < cell.end


def trimmed(masked: str, start: int, end: int) -> Span:
    cell = masked[start:end]
    start += len(cell) - len(cell.lstrip())
    return Span(start, start + len(cell.strip()))


def _extent(cells: Sequence[Span]) -> int:
    """How many cells there are, less the empty ones at the end."""
    return next((count for count in range(len(cells), 0, -1) if is_filled(cells[count - 1])), 0)


def _bordered(text: str, masked: str, lines: Sequence[Span], separator: re.Pattern[str]) -> Grid | None:
    """Editors trim the tabs that end a line, so only a row with bars can be short."""

    def cut(line: Span) -> list[Span]:
        borders = (match.start() for match in separator.finditer(masked, *line))
        return [trimmed(masked, left + 1, right) for left, right in pairwise([line.start - 1, *borders, line.end])]

    header = cut(lines[0])
    if len(header) == 1 and " " in masked[slice(*header[0])]:
        return None
    is_framed = separator is _BORDER and not is_filled(header[-1])
    header = header[: _extent(header)]
    rows: list[list[Span]] = []
    taken = [lines[0]]
    for line in lines[1:]:
        if not RULER.fullmatch(masked, *line):
            cells = cut(line)
            if len(cells) == 1 and not (separator is _TAB and (rows or len(header) > 1) and _is_name(text, cells[0])):
                break
            rows += [cells] if _extent(cells) else []
        taken.append(line)
    if not header or not rows:
        return None
    # A mark may follow the last column.
    widths = [
        width - 1 if width > len(header) and read_marks(text, row[width - 1], letters=False) else width
        for row, width in zip(rows, map(_extent, rows), strict=True)
    ]
    header = [Span(header[0].start, header[0].start)] * _missing_titles(text, header, rows, widths) + header
    fault = None
    for row, width in zip(rows, widths, strict=True):
        count = len(row) - 1 if is_framed and not is_filled(row[-1]) else len(row)
        is_short = separator is _BORDER and count < len(header) and not is_corner(text[slice(*row[width - 1])])
        if is_short or width > len(header) + 1:
            fault = fault or ("short-row" if is_short else "long-row", trimmed(masked, row[0].start, row[-1].end))
    header, *rows = (padded(row, len(header) + 1) for row in (header, *rows))
    return Grid(header, rows, taken, separator is _BORDER, fault)


def _is_name(text: str, cell: Span) -> bool:
    head = read_head(text, cell)
    return head is not None and not head.alias and not any(map(is_prose, text[slice(*cell)].replace(":", " ").split()))


def _missing_titles(text: str, header: list[Span], rows: list[list[Span]], widths: list[int]) -> int:
    """A header may lack its corner, and then stands too far left."""
    first = next(index for index, cell in enumerate(header) if is_filled(cell))
    title, following, *_others = (*(text[slice(*cell)] for cell in header[first:] if is_filled(cell)), "")
    before = [cell for row in rows for cell in row[:first] if is_filled(cell)]
    if not all(read_marks(text, cell) for cell in before):
        return 0
    if before or could_be_corner(title, following):
        return max(0, widths[0] - len(header)) if min(widths) == max(widths) else 0
    is_in_series = len(title) == 1 and len(following) <= 1  # then the last column is blank
    return max(1 if is_in_series else 0, max(widths) - len(header))


def padded(cells: list[Span], width: int) -> list[Span]:
    return (cells + [Span(cells[-1].end, cells[-1].end)] * width)[:width]
