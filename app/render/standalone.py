"""HTML that needs no style sheet, so that Word and Moodle keep its look: inline styles, no classes and no links."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from html import escape

from ..core.problems import InputError
from ..document import (
    Block,
    Bullets,
    Cell,
    Code,
    GraphFigure,
    Link,
    Paragraph,
    RailFigure,
    Section,
    Styled,
    Table,
    Text,
    TreeFigure,
    _,
)
from . import language, railroad
from .drawing import graphs, inline_tree
from .drawing.style import COLOURS, GROUNDS, HEADING_GROUND, HIGHLIGHT
from .spans import visible
from .text import SIGNS

_INK = COLOURS["colour"]
_MONO = "font-family:Consolas,'Courier New',monospace"
_MARKUP = {
    "nonterminal": f'<i style="color:{_INK.nonterminal}">%s</i>',
    "terminal": f'<b style="{_MONO};color:{_INK.terminal}">%s</b>',
    "code": f'<span style="{_MONO}">%s</span>',
    "number": f'<span style="font-size:80%%;color:{_INK.quiet}">(%s)</span>',
    "quiet": f'<span style="color:{_INK.quiet}">%s</span>',
    "strong": "<b>%s</b>",
    "marked": f'<u style="background:{HIGHLIGHT}">%s</u>',
    # Word would take `del` and `ins` for tracked changes.
    "struck": f'<s style="background:{GROUNDS["bad"]}">%s</s>',
    "added": f'<u style="background:{GROUNDS["good"]}">%s</u>',
}
_ALIGN = {"l": "left", "c": "center", "r": "right"}
_HOOKS = re.compile(r' (?:class|data-[a-z]+)="[^"]*"(?=[^<>]*>)')


def html_text(text: Text, lang: str) -> str:
    return language.write(text, lang, lambda part: escape(visible(part), quote=False), _wrap)


def _wrap(part: Styled | Link, content: str) -> str:
    if isinstance(part, Link):
        return content
    return "" if part.role == "aside" else _MARKUP.get(part.role, "%s") % content


def html_fragment(blocks: Iterable[Block], lang: str) -> str:
    return "".join(chunks(blocks, lang))


def page(blocks: Iterable[Block], lang: str, title: Text) -> Iterator[str]:
    """A whole file."""
    yield (
        f'<!doctype html>\n<html lang="{lang}">\n<head><meta charset="utf-8">'
        f"<title>{escape(visible(language.plain(title, lang)))}</title></head>\n"
        '<body style="font-family:Cambria,Georgia,serif">\n'
    )
    yield from chunks(blocks, lang)
    yield "</body>\n</html>\n"


def chunks(blocks: Iterable[Block], lang: str, level: int = 2) -> Iterator[str]:
    for block in blocks:
        match block:
            case Paragraph(text, tone):
                yield f"<p>{SIGNS.get(tone, '')}{html_text(text, lang)}</p>\n"
            case Bullets(items, ordered):
                tag = "ol" if ordered else "ul"
                yield f"<{tag}>{''.join(f'<li>{html_text(item, lang)}</li>' for item in items)}</{tag}>\n"
            case Code(text):
                lines = "\n".join(html_text(line, lang) for line in text.expandtabs(4).splitlines())
                yield f'<pre style="{_MONO}">{lines}</pre>\n'
            case Table():
                yield from (_bare_table if block.is_bare else _table)(block, lang)
            case TreeFigure() | GraphFigure() | RailFigure():
                yield f"<p>{_figure(block, lang)}</p>\n"
            case Section():
                body = chunks(block.blocks, lang, min(level + 1, 6))
                if first := next(body, ""):
                    yield f"<h{level}>{html_text(block.title, lang)}</h{level}>\n{first}"
                    yield from body


def _figure(figure: TreeFigure | GraphFigure | RailFigure, lang: str) -> str:
    try:
        if isinstance(figure, RailFigure):
            drawing: str | None = railroad.inline(figure)
        else:
            drawing = inline_tree(figure) if isinstance(figure, TreeFigure) else graphs.inline_graph(figure, lang)
    except InputError:
        drawing = None
    if not drawing:
        return html_text(_("This figure cannot be drawn here."), lang)
    title = escape(visible(language.plain(figure.title, lang)))
    start = f'<svg role="img" aria-label="{title}" style="max-width:100%;height:auto" '
    return _HOOKS.sub("", drawing).replace("<svg ", start, 1)


def _bare_table(table: Table, lang: str) -> Iterator[str]:
    yield '<table style="margin:6pt 0">\n'
    for row in table.rows():
        cells = (
            f'<td style="text-align:{_ALIGN[align]};vertical-align:top">'
            f"{'<br>'.join(html_text(line, lang) for line in cell.lines)}</td>"
            for cell, align in zip(row, table.align, strict=True)
        )
        yield f"<tr>{''.join(cells)}</tr>\n"
    yield "</table>\n"


def _table(table: Table, lang: str) -> Iterator[str]:
    width = min(max(330 // max(len(table.header) - 1, 1), 45), 170)
    room = f";width:{width}pt;height:22pt" if table.is_blank else ""

    def written(cell: Cell, align: str, scope: str) -> str:
        style = f"border:1px solid {_INK.edge};padding:2pt 6pt;text-align:{_ALIGN[align]}"
        lines = (SIGNS.get(cell.tone, "") + html_text(line, lang) for line in cell.lines or ("",))
        content = "<br>".join(lines) or "&nbsp;"
        if scope:
            return f'<th scope="{scope}" style="{style};font-weight:normal;background:{HEADING_GROUND}">{content}</th>'
        ground = f";background:{GROUNDS[cell.tone]}" if cell.tone in GROUNDS else ""
        return f'<td style="{style}{ground}{room}">{content}</td>'

    head = "".join(
        written(Cell((title,)), align, "col") for title, align in zip(table.header, table.align, strict=True)
    )
    yield f'<table border="1" style="border-collapse:collapse;margin:6pt 0">\n<thead><tr>{head}</tr></thead>\n<tbody>\n'
    for row in table.rows():
        cells = (written(cell, table.align[at], "" if at else "row") for at, cell in enumerate(row))
        yield f"<tr>{''.join(cells)}</tr>\n"
    yield "</tbody>\n</table>\n"
