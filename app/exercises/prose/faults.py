"""Why a part of a text is shown as it was typed."""

from __future__ import annotations

from typing import NamedTuple

from ...core.limits import BaseLimit
from ...document import Text


class TextLimit(BaseLimit):
    """What goes past one of these is shown as typed."""

    TEXT = "text-length", 20_000
    FORMULA = "formula-length", 2_000
    FORMULA_DEPTH = "formula-depth", 12
    FORMULA_ROWS = "formula-rows", 40
    LIST_DEPTH = "list-depth", 3
    TABLE_CELLS = "table-cells", 2_000
    FIGURES = "text-figures", 6
    FIGURE_SEARCH = "figure-search", 100_000


class TextDoubt(NamedTuple):
    """Something to tell the teacher about a text."""

    offset: int  # among its characters
    reason: Text


class Unreadable(Exception):
    """A formula or a figure cannot be read, at an offset in its own source."""

    def __init__(self, offset: int, reason: Text) -> None:
        super().__init__(offset, reason)
        self.offset, self.reason = offset, reason
