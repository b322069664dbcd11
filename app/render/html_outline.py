"""A list of blocks as HTML, for our pages and for those of others."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from ..document import Block, Outline


def outline_html(outline: Outline, write: Callable[[Iterable[Block]], str], attributes: str = "") -> str:
    tag = "ul" if all(item.number is None for item in outline.items) else "ol"
    items = (
        ("<li>" if number is None else f'<li value="{number}">') + f"{write(blocks)}</li>"
        for blocks, number in outline.items
    )
    return f"<{tag}{attributes}>{''.join(items)}</{tag}>"
