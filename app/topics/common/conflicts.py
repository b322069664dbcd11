"""How many conflicts are listed, whatever the table, and whether a page explains them before it is asked."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.grammar import Grammar
from ...document import Paragraph, ngettext

CONFLICTS_SHOWN = 20
EXPLAINED_AT_ONCE = 400  # conflicts times rules: each example is a search through the grammar


def are_explained_at_once(count: int, grammar: Grammar) -> bool:
    return min(count, CONFLICTS_SHOWN) * len(grammar.rules) <= EXPLAINED_AT_ONCE


def unlisted(count: int) -> Iterator[Paragraph]:
    if (more := count - CONFLICTS_SHOWN) > 0:
        text = ngettext("The table marks {count} more conflict.", "The table marks {count} more conflicts.", more)
        yield Paragraph(text, "info")
