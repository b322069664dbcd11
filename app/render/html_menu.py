"""The Export menu of a block.

All the menus of a page submit one form, `#export`, which alone holds the grammar. So that each has its own settings,
their fields are named after the block: `tree.palette`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from html import escape

from ..document import Code, Player, RailFigure, Table, Text, TreeFigure, _
from . import exports
from .exports import Exportable, Format
from .language import plain

# Stand for the address and the name in a menu that is written once for all the blocks of a kind.
_PATH, _NAME = "\x01", "\x02"
_MENUS: dict[tuple[object, ...], str] = {}


def block_menu(block: Exportable, path: str, lang: str, has_pdf: bool) -> str:
    """The Export menu of a block, as HTML. `path` is the address of the block's files, up to the dot."""
    formats = tuple(each for each in exports.formats(block) if has_pdf or each != exports.PDF)
    if isinstance(block, Code):
        return menu(_("Export"), formats, escape(path), lang)
    kind: type = type(block)
    if (key := (kind, lang, *(each.extension for each in formats))) not in _MENUS:
        _MENUS[key] = _menu_of(kind, formats, lang)
    return _MENUS[key].replace(_PATH, escape(path)).replace(_NAME, escape(block.name))


def _menu_of(kind: type, formats: Iterable[Format], lang: str) -> str:
    if kind is Player:
        return menu(_("Export the animation"), formats, _PATH, lang)
    if kind is RailFigure:
        return menu(_("Export"), formats, _PATH, lang, _look_settings(lang))
    if kind is Table:
        return menu(_("Export"), formats, _PATH, lang, _tick("blank", _("Blank, to be filled in"), lang))
    return menu(_("Export"), formats, _PATH, lang, _tree_settings(lang) if kind is TreeFigure else "")


def menu(title: Text, formats: Iterable[Format], path: str, lang: str, settings: str = "") -> str:
    download = _written(_("Download"), lang)
    buttons = "".join(
        f'<button form="export" formaction="{path}.{each.extension}"'
        + (f' data-copy="{each.copy}"' if each.copy else "")
        + f">{_written(each.label, lang)}</button>"
        for each in formats
    )
    return (
        f'<details class="export"><summary>{_written(title, lang)}</summary>'
        f'<div class="menu">{settings}'
        f'<div class="formats" role="group" aria-label="{download}">{buttons}</div></div></details>'
    )


def _look_settings(lang: str) -> str:
    sizes: dict[str, Text] = {"": _("Automatic"), **{str(size): f"{size} pt" for size in (10, 12, 14, 18, 24, 32, 44)}}
    return _select("palette", _("Colours"), exports.PALETTES, lang) + _select("font_size", _("Type size"), sizes, lang)


def _tree_settings(lang: str) -> str:
    return (
        _look_settings(lang)
        + _select("node_order", _("Numbering"), exports.ORDERS, lang)
        + _tick("rule_numbers", _("Rule numbers"), lang)
        + _tick("no_epsilon", _("Without ε leaves"), lang)
        + _tick("leaves_aligned", _("Leaves on one line"), lang)
    )


def _tick(name: str, label: Text, lang: str) -> str:
    return f'<label><input type="checkbox" form="export" name="{_NAME}.{name}">{_written(label, lang)}</label>'


def _select(name: str, label: Text, choices: Mapping[str, Text], lang: str) -> str:
    options = "".join(f'<option value="{value}">{_written(title, lang)}</option>' for value, title in choices.items())
    return f'<label>{_written(label, lang)}<select form="export" name="{_NAME}.{name}">{options}</select></label>'


def _written(text: Text, lang: str) -> str:
    return escape(plain(text, lang))
