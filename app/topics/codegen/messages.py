"""What can be wrong with the generating of a parser."""

from __future__ import annotations

from ...document import _

PROBLEMS = {
    "descent-left-recursion": _(
        "{symbol} is left-recursive: its function would call itself for ever. "
        "Remove left recursion first (transformation {choice}), or write a repetition."
    ),
    "descent-conflict": _(
        "With {ahead} next, a parser cannot choose between {one} and {other}, even with common prefixes factored. "
        "Make the grammar LL(1) first (transformation {choice}); if it is ambiguous, rewrite these rules."
    ),
}
