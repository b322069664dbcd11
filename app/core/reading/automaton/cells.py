"""The states that each cell of a table leads to."""

from __future__ import annotations

import re

from ..source import Span
from .columns import TypedTable
from .machines import machine_refusal
from .marks import marked_states, read_head
from .names import KnownStates, is_empty_set, is_group, is_state_name, members, state_name, typed_name
from .sketch import AutomatonSketch, Names, TransitionStatement, TypedName, check_size
from .vocabulary import EMPTY_SETS

LONGEST_CELL = 100_000  # characters
_NOTHING = re.compile(r"[-–—−─_/\\.·×✗⊥φϕΦ]{0,3}|\{ ?\}|(?i:vide|aucun|none|empty|rien|n/a)")
_PIECE = re.compile(r"[^\W\d][0-9]*+'*+|[0-9]")


def is_nothing(cell: str) -> bool:
    return cell in EMPTY_SETS or _NOTHING.fullmatch(cell) is not None


def add_cells(sketch: AutomatonSketch, table: TypedTable) -> None:
    reader = _CellReader(sketch)
    filled = []
    for row, cells in zip(sketch.rows, table.cells, strict=True):
        for label, cell in zip(table.labels, cells, strict=True):
            if cell.start < cell.end and (targets := reader.targets(cell)):
                filled.append(TransitionStatement(row, label, targets))
        check_size(len(filled))
    reader.check_rowless()
    sketch.transitions[:0] = filled


class _CellReader:
    def __init__(self, sketch: AutomatonSketch) -> None:
        self.sketch = sketch
        self.text = sketch.source.text
        self.rows = KnownStates(sketch.rows, sketch.aliases)
        listed = [item for heading, own in sketch.listed.items() if heading != "alphabet" for item in own]
        sources = (each.source for each in sketch.transitions)
        self.others = {state_name(each) for item in (*listed, *sources) for each in self.rows.expand(item)}
        self.names = [state_name(row) for row in sketch.rows]
        self._alike = {_loosely(name): name for name in self.names}
        self._marked = {(end, state_name(row)) for end, own in sketch.marked.items() for row in own}
        self._count = 0  # of the cells that name something
        self._rowless: list[Span] = []

    def targets(self, cell: Span) -> Names:
        item = typed_name(self.text, *cell)
        name = self.rows.find(item)
        if not item.quoted and is_nothing(item.text) and not (name and (is_state_name(item) or is_empty_set(item))):
            return ()
        self._count += 1
        if cell.end - cell.start > LONGEST_CELL:
            raise self.sketch.refusal("bad-cell", cell)
        own = () if item.quoted or item.text.isalnum() else members(item)
        if several := self._several(item, own, has_row=name is not None):
            return several
        if name or (is_group(item) and state_name(item) in self.others):
            return (TypedName(name, cell, True) if name else item,)
        found = [self._target(member, item) for member in own or (item,)]
        if None in found:
            self._rowless.append(cell)
            if item.text[0] == "(" and len(own) > 1 and found[0]:
                raise machine_refusal("turing" if len(own) == 3 else "mealy", self.sketch.source.place(*cell))
        return tuple(target for target in found if target)

    def _several(self, item: TypedName, own: Names, has_row: bool) -> Names:
        """{1,2} and 12 are one state if a row bears that name, and else the rows 1 and 2."""
        decide, values = self.sketch.decide, ("one", "several")
        if has_row and len(own) > 1 and all(member in self.rows for member in own):
            return own if decide("set_cells", "one", values, item.span) == "several" else ()
        if (has_row and not self.sketch.options.set_cells) or len(own) > 1 or not (cut := self._cut(item)):
            return ()
        at = None if has_row else item.span
        guess = "one" if has_row else "several"
        return cut if decide("set_cells", guess, values, at, item.text.isdigit()) == "several" else ()

    def _target(self, item: TypedName, cell: TypedName) -> TypedName | None:
        """None for a state with no row, which stands for no transition."""
        sketch = self.sketch
        head = None if item in self.rows or item.quoted else read_head(self.text, item.span, letters=False)
        name = self.rows.find(head.name) if head and head.marks else None
        if head and name and all((end, name) in self._marked for end in marked_states(sketch, [head])):
            return TypedName(name, item.span, True)  # a cell may repeat the marks of the row
        if name := self.rows.find(item):
            return TypedName(name, item.span, True)
        if not is_state_name(item):
            raise sketch.refusal("bad-cell", cell.span)
        if state_name(item) in self.others:
            return item
        if alike := self._alike.get(_loosely(state_name(item))) or self._holding(item):
            raise sketch.refusal("misspelt-state", item.span, other=alike)
        sketch.note("no-row", item.span, item.text)
        sketch.give("skipped", [item.span])
        return None

    def _holding(self, item: TypedName) -> str | None:
        """A row such as `q3 acc`, whose other word may be a mark that is not known."""
        return next((name for name in self.names[:500] if " " in name and item.text in name.split()), None)

    def _cut(self, item: TypedName) -> Names:
        """12 as the rows 1 and 2, unless the rows are numbered past 9."""
        text = state_name(item)
        if item.quoted or not 1 < len(text) < 60 or (item not in self.rows and text in self.others):
            return ()
        pieces = tuple(TypedName(piece, item.span) for piece in _PIECE.findall(text))
        is_whole = "".join(piece.text for piece in pieces) == text and len(set(pieces)) == len(pieces) > 1
        is_numbered = text.isdigit() and {"9", "10"} <= self._alike.keys()
        return pieces if is_whole and not is_numbered and all(piece in self.rows for piece in pieces) else ()

    def check_rowless(self) -> None:
        """Where every cell has a name with no row, those are outputs, or the table is not what it seems."""
        if len(self._rowless) == self._count > 2:
            raise self.sketch.refusal("no-rows", self._rowless[0])


def _loosely(name: str) -> str:
    return name.lower().replace("_", "")
