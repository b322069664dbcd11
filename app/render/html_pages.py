"""A page layout as HTML, for static/css/sheet.css. It needs no script to be printed whole."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from html import escape
from itertools import groupby

from ..core.floats import float_sum
from ..core.problems import InputError
from ..document import GraphFigure
from .drawing import graph_svg, graphs
from .html import Html
from .language import plain
from .page_layout import SMALLEST_TABLE, Columns, Group, GroupSpace, Item, PageHeading, PageLayout, PlacedTable

PAGE = 46  # ems between the margins of A4, less a little for a browser whose fonts are wide
_SIZES = (("fitted", 1.0), ("fitted small", 0.87), ("fitted smallest", SMALLEST_TABLE))
_FEW_COLUMNS = 5


class HtmlPages:
    """Writes the groups of a layout. `level` is that of the title above them."""

    def __init__(self, layout: PageLayout, level: int) -> None:
        self.layout, self.level, self.html = layout, level, Html(layout.lang, None)

    def groups(self, groups: Iterable[Group]) -> str:
        return "".join(part for group in groups for part in self._group(group))

    def _group(self, group: Group) -> Iterator[str]:
        runs = [(is_long, list(run)) for is_long, run in groupby(group, self.layout.is_long)]
        for rank, (is_long, run) in enumerate(runs, 1):
            name = "long" if is_long else "together" if rank == len(runs) else "together leading"
            yield f'<div class="{name}">{self._items(run, self.layout.width)}</div>'

    def _items(self, items: Iterable[Item], width: float) -> str:
        return "".join(self._item(item, width) for item in items)

    def _item(self, item: Item, width: float) -> str:
        match item:
            case PageHeading(level, name, title):
                tag = f"h{min(self.level + level, 6)}"
                return f'<{tag} id="{escape(name)}" class="level-{min(level, 3)}">{self.html.text(title)}</{tag}>'
            case GroupSpace():
                return '<div class="space"></div>'
            case PlacedTable():
                return f'<div class="{" ".join(_fitting(item, width))}">{self.html.block(item.table)}</div>'
            case Columns(parts, shares):
                # The content policy forbids a style of the element's own, so a class gives its share in twelfths.
                whole = float_sum(shares)
                columns = (
                    f'<div class="share-{round(12 * share / whole)}">{self._items(part, share * width)}</div>'
                    for part, share in zip(parts, shares, strict=True)
                )
                return f'<div class="columns">{"".join(columns)}</div>'
            case GraphFigure():
                with suppress(InputError):
                    return self._graph(item)
        return self.html.block(item)

    def _graph(self, figure: GraphFigure) -> str:
        """Folded to suit a page, as it was measured."""
        drawing = graph_svg.element(*graphs.placed(figure, self.layout.lang), "px", ())
        title = escape(plain(figure.title, self.layout.lang))
        return f'<figure class="graph"><div class="canvas" role="img" aria-label="{title}">{drawing}</div></figure>'


def _fitting(table: PlacedTable, width: float) -> Iterator[str]:
    """The classes that size a table. Left alone, a browser would wrap its short columns along with the long ones."""
    yield next((name for name, scale in _SIZES if table.width * scale <= width), _SIZES[-1][0])
    if len(table.grid.widths) <= _FEW_COLUMNS:
        for number, (natural, given) in enumerate(zip(table.grid.widths, table.widths_in(width), strict=True), 1):
            if natural <= min(given, width / 2):
                yield f"unbroken-{number}"
