"""The bar above a long table: its filter, and the way to its other pages."""

from __future__ import annotations

from collections.abc import Callable
from html import escape

from ..document import Table, Text, _, ngettext
from .language import plain
from .paging import Page, TableWindow

FILTERED_FROM = 30  # rows; a shorter table is taken in at a glance


def paging_html(
    table: Table, window: TableWindow, write: Callable[[Text], str], link: Callable[..., str], lang: str
) -> str:
    if table.is_bare or (table.row_count < FILTERED_FROM and window.is_whole):
        return ""

    def attribute(text: Text) -> str:
        return escape(plain(text, lang))

    def pages(page: Page, field: str, name: Text, position: Text) -> str:
        def go(sign: str, label: Text, number: int) -> str:
            if number == page.number or not 1 <= number <= page.last:
                return f'<span class="off" aria-hidden="true">{sign}</span>'
            changes = {f"{table.name}.{field}": str(number)}
            return link(sign, changes, f'aria-label="{attribute(label)}"', keeps_place=True)

        if page.last == 1:
            return ""
        return (
            f'<nav aria-label="{attribute((name, ", ", table.title))}">'
            f"{go('⇤', _('First page'), 1)}{go('←', _('Previous page'), page.number - 1)}"
            f"<span>{write(position)}</span>"
            f"{go('→', _('Next page'), page.number + 1)}{go('⇥', _('Last page'), page.last)}</nav>"
        )

    down, across = window.row_page, window.column_page
    rows = _("Rows {first} to {last} of {total}", first=down.shown.start + 1, last=down.shown.stop, total=down.total)
    columns = _(
        "Columns {first} to {last} of {total}", first=across.shown.start + 1, last=across.shown.stop, total=across.total
    )
    found = ngettext(
        "{count} row of {total} matches.", "{count} rows of {total} match.", down.total, total=table.row_count
    )
    return (
        f'<div class="paging" data-keeps-place><label>{write(_("Filter"))} '
        f'<input type="search" form="workspace" name="{escape(table.name)}.filter" value="{escape(window.filter)}" '
        f'placeholder="{attribute(_("symbols, states, 10-20"))}" autocapitalize="off" autocomplete="off" '
        f'spellcheck="false"></label>{f"<span>{write(found)}</span>" if window.filter else ""}'
        f"{pages(down, 'page', _('Rows'), rows)}{pages(across, 'column_page', _('Columns'), columns)}</div>"
    )
