"""Tell the columns of a grid apart, and read it either way round: one row a state, or one row a letter."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..signs import words
from ..source import Span
from .grid import Grid, is_corner, is_filled
from .labels import is_label, split_label
from .machines import machine_refusal
from .marks import MarkedName, StateMark, read_head, read_marks
from .sketch import AutomatonSketch, Names
from .vocabulary import ALPHABET_WORDS, folded, is_prose

_YES = re.compile(r"(?i)oui|yes|vrai|true|[xo1y✓✔√×•]")
_NO = re.compile(r"(?i)non|no|faux|false|[n0✗–—-]")
_CALL = re.compile(r"\w\([^(),]*+,\s*+(?P<letter>[^()]++)\)|(?i:sur|on|par|lettre|symbole|input)\s++(?P<named>\S)")
_MARK_TITLES = words("e/s i/f marque marques")
_LONG_LETTERS = words("lettre letter autre other symbole symbol et ou and not non on")


class TypedTable(NamedTuple):
    """One row a state, whichever way it was typed."""

    heads: list[MarkedName]
    labels: list[Names]
    cells: list[list[Span]]
    lines: list[Span]

    @property
    def names(self) -> list[str]:
        return [name.text for head in self.heads for name in (head.name, head.alias) if name]

    @property
    def letters(self) -> list[str]:
        return [item.text for label in self.labels for item in label]

    @property
    def has_marks(self) -> bool:
        return any(head.marks for head in self.heads)


class GridColumns:
    """One column holds the heads of the rows, and may have a second beside it, as in `A | {1,2}`."""

    def __init__(self, sketch: AutomatonSketch, masked: str, grid: Grid) -> None:
        self.sketch = sketch
        self.text = sketch.source.text
        self.masked = masked
        self.grid = grid
        self.titles = [sketch.text(cell) for cell in grid.header]
        self.rows = [row for row in grid.rows if not self._is_header_again(row)]
        self.repeats = [row[-2] for row in grid.rows if is_filled(row[-2]) and self._is_header_again(row)]
        self.heads = -1
        self.aliases: int | None = None
        self.letters: list[int] = []
        self.marks: list[int] = []
        self.strays: list[Span] = []  # cells under no title
        for index, title in enumerate(self.titles if self.rows else ()):
            self._classify(index, title, [row[index] for row in self.rows if is_filled(row[index])])

    @property
    def corner(self) -> str:
        return " ".join(filter(None, self.titles[: self.letters[0]]))

    def _is_header_again(self, row: list[Span]) -> bool:
        """A header comes again after a page break, and its corner may stand on a line of its own."""
        first, *others = map(self.sketch.text, row)
        return (not first or is_corner(first)) and (others == self.titles[1:] or not any(others))

    def _classify(self, index: int, title: str, cells: list[Span]) -> None:
        is_first = self.heads < 0
        is_letter = not is_first and (folded(title) in ALPHABET_WORDS or _CALL.fullmatch(title))
        is_unnamed = not title or (is_corner(title) and not is_letter) or folded(title) in _MARK_TITLES
        # E and S are names where no other column could hold the names.
        following = self.titles[index + 1 : index + 2]
        must_be_heads = (
            is_first and len(cells) == len(self.rows) and any(each and not is_corner(each) for each in following)
        )
        are_marks = is_unnamed and not must_be_heads and all(map(self._is_mark, cells))
        if are_marks or (_marks_of(title) and all(self._is_mark(cell) or self._is_tick(cell) for cell in cells)):
            self.marks.append(index)
        elif is_first:
            self.heads = index
        elif is_unnamed and index == self.heads + 1 and self._are_aliases(index):
            self.aliases = index
        elif title:
            self.letters.append(index)
        else:
            self.strays += cells

    def _is_mark(self, cell: Span) -> bool:
        return read_marks(self.text, cell) is not None or self.sketch.text(cell) in ("-", "–", "—")

    def _is_tick(self, cell: Span) -> bool:
        return bool(_YES.fullmatch(self.text, *cell) or _NO.fullmatch(self.text, *cell))

    def _are_aliases(self, index: int) -> bool:
        """Each row has both names, and one of the two columns holds sets or pairs."""
        columns = ([self.sketch.text(row[at]) for row in self.rows] for at in (self.heads, index))
        return all(is_filled(row[index]) for row in self.rows) and any(
            all(re.search(r"[{(∅]", cell) for cell in column) for column in columns
        )

    def by_state(self) -> TypedTable | None:
        labels = [label for index in self.letters if (label := self._label(self.grid.header[index]))]
        if len(labels) < len(self.letters):
            return None
        heads = []
        for row in self.rows:
            if not (head := self._head(row[self.heads])):
                return None
            second = self._head(row[self.aliases]) if self.aliases is not None else None
            marks = (*head.marks, *(second.marks if second else ()), *self._marks(row))
            heads.append(MarkedName(head.name, marks, second.name if second else head.alias))
        return TypedTable(heads, labels, [[row[index] for index in self.letters] for row in self.rows], self.grid.lines)

    def by_letter(self) -> TypedTable | None:
        heads = [head for index in self.letters if (head := self._head(self.grid.header[index], wordy=False))]
        if len(heads) < len(self.letters) or is_prose(heads[0].name.text) or self.aliases is not None:
            return None
        labels = []
        for row in self.rows:
            if not (label := self._label(row[self.heads])) or any(is_filled(row[index]) for index in self.marks):
                return None
            labels.append(label)
        return TypedTable(heads, labels, [[row[index] for row in self.rows] for index in self.letters], self.grid.lines)

    def refuse_unread(self) -> None:
        """Say which title or which head keeps it from being read with one row a state."""
        for cell in (self.grid.header[index] for index in self.letters):
            if not self._label(cell):
                raise self.sketch.refusal("bad-column", cell)
        for row in self.rows:
            if not self._head(cell := row[self.heads]):
                raise self.sketch.refusal("bad-row", cell if is_filled(cell) else Span(row[0].start, row[-1].end))

    def _label(self, cell: Span) -> Names | None:
        if call := _CALL.fullmatch(self.text, *cell):
            cell = Span(*call.span("letter" if call["letter"] else "named"))
        letters = split_label(self.text, *cell)
        is_spaced = len(letters) > 1 and not re.search(r"[,|+]|\b(?:ou|or)\b", self.masked[slice(*cell)])
        plain = (item.text for item in letters if not item.quoted)
        is_wordy = any(is_prose(word) and folded(word) not in _LONG_LETTERS for word in plain)
        return letters if letters and not is_spaced and not is_wordy and all(map(is_label, letters)) else None

    def _head(self, cell: Span, wordy: bool = True) -> MarkedName | None:
        return read_head(self.text, cell, wordy=wordy) if is_filled(cell) else None

    def _marks(self, row: list[Span]) -> Iterator[StateMark]:
        for index in (index for index in self.marks if is_filled(row[index])):
            cell, title = row[index], self.titles[index]
            if folded(title) == "sortie" and self.sketch.text(cell).isdigit():
                raise machine_refusal("moore", self.sketch.source.place(*self.grid.header[index]))
            if _NO.fullmatch(self.text, *cell):
                continue
            if len(named := _marks_of(title)) == 1:
                yield StateMark(named[0].kind, cell)
            elif marks := read_marks(self.text, cell, is_after=index > self.heads):
                yield from marks
            else:
                raise self.sketch.refusal("bad-row", cell)


def _marks_of(title: str) -> tuple[StateMark, ...]:
    """Those that a title such as `final ?` names."""
    word = title.rstrip(" ?")
    is_word = len(word) > 2 and word[0].isalpha()
    return (read_marks(word, Span(0, len(word)), letters=False) or ()) if is_word else ()
