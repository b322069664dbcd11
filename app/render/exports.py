"""Export a block, or a whole document, as a file: the formats and their options."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias, cast

from ..document import Block, Code, GraphFigure, Player, RailFigure, Section, Table, Text, TreeFigure, _, blank, walk
from . import animation, csv, latex, markdown, railroad, standalone, table_svg
from .drawing import Palette, PictureFormat, TreeStyle, draw_tree, slides
from .drawing.graphs import draw_graph
from .latex import beamer, figures, tables
from .latex.railroad import tikz as railroad_tikz

Exportable: TypeAlias = Table | TreeFigure | GraphFigure | RailFigure | Player | Code


class Format(NamedTuple):
    """A file format. `copy` is what it can be on the clipboard: text, html or image."""

    extension: str
    label: Text
    media_type: str
    copy: str = ""


LATEX = Format("tex", "LaTeX", "application/x-tex", "text")
MARKDOWN = Format("md", "Markdown", "text/markdown", "text")
HTML = Format("html", "Word (HTML)", "text/html", "html")
SVG = Format("svg", "SVG", "image/svg+xml", "image")
DOT = Format("dot", "DOT", "text/vnd.graphviz", "text")

DOCUMENT_FORMATS = (LATEX, MARKDOWN, HTML)
TABLE_FORMATS = (*DOCUMENT_FORMATS, Format("csv", "CSV", "text/csv", "text"), SVG)
FIGURE_FORMATS = (SVG, Format("png", "PNG", "image/png"), Format("pdf", "PDF", "application/pdf"), LATEX, DOT)
RAIL_FORMATS = tuple(each for each in FIGURE_FORMATS if each != DOT)
PLAYER_FORMATS = (Format("zip", _("One SVG a step (zip)"), "application/zip"), LATEX._replace(label="Beamer", copy=""))

PALETTES: dict[str, Text] = {"colour": _("Colour"), "mono": _("Black and white"), "dark": _("For a dark ground")}
ORDERS: dict[str, Text] = {"": _("None"), "leftmost": _("Leftmost derivation"), "rightmost": _("Rightmost derivation")}
FONT_SIZES = (6, 72)


@dataclass(frozen=True)
class ExportOptions:
    """The options of an export.

    A `fragment` is to be pasted into another file. A `font_size` of 0 leaves each format its own.
    """

    blank: bool = False
    fragment: bool = False
    palette: str = "colour"
    font_size: int = 0
    no_epsilon: bool = False
    rule_numbers: bool = False
    leaves_aligned: bool = False
    node_order: str = ""


_AS_SHOWN = ExportOptions()


def formats(block: Exportable) -> tuple[Format, ...]:
    if isinstance(block, Player):
        return PLAYER_FORMATS
    if isinstance(block, RailFigure):
        return RAIL_FORMATS
    if isinstance(block, Code):
        return (Format(block.filename.rpartition(".")[2], block.filename, "text/plain", "text"),)
    return TABLE_FORMATS if isinstance(block, Table) else FIGURE_FORMATS


def export(block: Exportable, chosen: Format, lang: str, settings: ExportOptions = _AS_SHOWN) -> Iterable[bytes]:
    """A block as a file, in chunks. Raises `InputError` before the first byte, if at all."""
    match block, chosen.extension:
        case Table() as table, extension:
            table = blank(table) if settings.blank else table
            if extension == "csv":
                return csv.chunks(table, lang)
            if extension == "svg":
                return [table_svg.draw(table, lang)]
            return map(str.encode, whole([table], chosen, lang, table.title, settings.fragment))
        case Code(text), _:
            return [text.encode()]
        case TreeFigure() as tree, extension:
            return [_tree(tree, chosen, lang, settings)]
        case RailFigure() as diagram, _:
            return [_railroad(diagram, chosen, lang, settings)]
        case GraphFigure() as graph, "tex":
            return [_latex(tables.fitted(figures.tikz(graph, lang)), lang, "", settings.fragment).encode()]
        case GraphFigure() as graph, extension:
            return [draw_graph(graph, cast(PictureFormat, extension), lang)]
    return [_run(cast(Player, block), chosen, lang)]


def _run(player: Player, chosen: Format, lang: str) -> bytes:
    if chosen.extension == "zip":
        return animation.archive(player, lang)
    return beamer.slides(player, lang, _("Step by step")).encode()


def _tree(figure: TreeFigure, chosen: Format, lang: str, settings: ExportOptions) -> bytes:
    if settings.node_order:
        figure = slides.in_derivation_order(figure, settings.node_order == "rightmost")
    if settings.no_epsilon:
        figure = slides.without_epsilon(figure)
    style = TreeStyle(
        cast(Palette, settings.palette), settings.font_size or TreeStyle.font_size, settings.leaves_aligned
    )
    if chosen != LATEX:
        return draw_tree(figure, cast(PictureFormat, chosen.extension), style)
    return _latex_picture(
        figures.forest(figure, style.palette, settings.font_size, style.leaves_aligned), lang, settings
    )


def _railroad(figure: RailFigure, chosen: Format, lang: str, settings: ExportOptions) -> bytes:
    palette = cast(Palette, settings.palette)
    if chosen != LATEX:
        return railroad.draw(figure, chosen.extension, palette, settings.font_size or TreeStyle.font_size)
    return _latex_picture(railroad_tikz(figure, palette, settings.font_size), lang, settings)


def _latex_picture(picture: str, lang: str, settings: ExportOptions) -> bytes:
    ground = "\\pagecolor{black!90}\n" if settings.palette == "dark" and not settings.fragment else ""
    return _latex(ground + tables.fitted(picture), lang, "", settings.fragment).encode()


def _latex(body: str, lang: str, title: Text, fragment: bool) -> str:
    return latex.fragment(body) if fragment else latex.document(body, lang, title)


def whole(blocks: Iterable[Block], chosen: Format, lang: str, title: Text, fragment: bool = False) -> Iterable[str]:
    """A document, in one of `DOCUMENT_FORMATS`. A fragment has no title."""
    blocks = list(blocks)
    blocks = list(_without_players(blocks, _names(blocks)))
    if chosen == LATEX:
        return [_latex(latex.blocks(blocks, lang), lang, title, fragment)]
    if chosen == HTML:
        return standalone.chunks(blocks, lang) if fragment else standalone.page(blocks, lang, title)
    if title and not fragment:
        blocks = [Section("", title, tuple(blocks))]
    lines = markdown.lines(blocks, lang, 2 if fragment else 1)
    return (f"{line}\n" for line in lines)


def _names(blocks: list[Block]) -> set[str]:
    """Of the tables and figures that are shown outside any player."""
    beside_players = {
        id(each) for block in walk(blocks) if isinstance(block, Player) for each in walk(block.companions)
    }
    named = (each for each in walk(blocks) if isinstance(each, Table | TreeFigure | GraphFigure))
    return {each.name for each in named if id(each) not in beside_players}


def _without_players(blocks: Iterable[Block], shown: set[str]) -> Iterator[Block]:
    """Replace each player, which cannot be printed, by the table or the automaton beside it."""
    for block in blocks:
        if isinstance(block, Section):
            yield replace(block, blocks=tuple(_without_players(block.blocks, shown)))
        elif isinstance(block, Player):
            yield from (each for each in block.companions if getattr(each, "name", None) not in shown)
        else:
            yield block
