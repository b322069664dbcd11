"""A page layout as LaTeX."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ..page_layout import KEPT_LINES, Columns, Group, GroupSpace, Item, PageHeading, PageLayout, PlacedTable
from . import HEADINGS, blocks, tables
from .inline import text

# `syntogether` measures its content, and starts a page unless this one has room for it and for so many more lines.
# The box is then opened, so that nothing can overflow. The penalty after it outweighs those inside.
MACROS = r"""\newsavebox\synbox\newlength\synroom\newlength\syndepth\newlength\synskip
\newenvironment{syntogether}[1]{\par\def\synlines{#1}\syndepth\prevdepth\synskip\lastskip\vskip-\synskip
  \setbox\synbox\vbox\bgroup\prevdepth\syndepth\vskip\synskip\addvspace{0.5em}}%
 {\par\global\synskip\lastskip\unskip\global\syndepth\prevdepth\egroup
  \synroom\dimexpr\ht\synbox+\dp\synbox+\synlines\baselineskip\relax
  \ifdim\synroom>0.97\textheight\synroom12\baselineskip\fi
  \Needspace*{\synroom}\unvbox\synbox\prevdepth\syndepth\penalty\ifnum\synlines=0 -400 \else10000 \fi\vskip\synskip}"""
# No page ends between a sentence and its table, or leaves a line alone.
PAGE_BREAKS = r"\csname @beginparpenalty\endcsname=10000 \widowpenalty=10000 \clubpenalty=10000 "
_FIRST_LINES = 5  # of something long, which stay with what announces it


def groups(groups: Iterable[Group], layout: PageLayout) -> str:
    return "\n\n".join(part for group in groups for part in _group(group, layout))


def _group(group: Group, layout: PageLayout) -> Iterator[str]:
    kept: list[str] = []
    for item in group:
        written = _item(item, layout.lang, layout.width)
        if r"\begin{longtable}" in written:  # it breaks pages itself, and cannot be put in a box
            yield from (*_together(kept, _FIRST_LINES + _first_row(item, layout.width)), written)
        elif layout.is_long(item):
            yield from (*_together(kept, _FIRST_LINES), written)
        else:
            kept.append(written)
            continue
        kept = []
    yield from _together(kept, 0)


def _first_row(item: Item, width: float) -> int:
    return min(round(item.row_lines(width)[1]), tables.TALLEST) if isinstance(item, PlacedTable) else 0


def _together(parts: list[str], more_lines: int) -> Iterator[str]:
    if body := "\n\n".join(filter(None, parts)):
        yield f"\\begin{{syntogether}}{{{more_lines}}}\n{body}\n\\end{{syntogether}}"


def _item(item: Item, lang: str, width: float) -> str:
    match item:
        case PageHeading(level, _name, title):
            return f"\\{HEADINGS[min(level, len(HEADINGS)) - 1]}*{{{text(title, lang)}}}"
        case GroupSpace():
            return r"\addvspace{0.5em}"
        case PlacedTable():
            return tables.measured(item.table, item.grid, lang, width, KEPT_LINES)
        case Columns(parts, shares):
            columns = (_column(part, share, lang, width) for part, share in zip(parts, shares, strict=True))
            return "\\noindent" + "\\hfill\n".join(columns) + r"\par\medskip"
    return blocks([item], lang, page=width)


def _column(part: Group, share: float, lang: str, width: float) -> str:
    def written(item: Item) -> str:
        if isinstance(item, PageHeading):  # over its figure
            return rf"{{\centering\bfseries\rule{{0pt}}{{1.3em}}{text(item.title, lang)}\par}}"
        return _item(item, lang, share * width)

    body = "\n\n".join(map(written, part))
    start = rf"\begin{{minipage}}[t]{{{share:.3f}\linewidth}}\setlength{{\parskip}}{{0.3em}}\raggedright"
    return "\n".join([start, body, r"\end{minipage}"])
