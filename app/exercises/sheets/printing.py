"""Subjects and corrections for paper. Each copy starts a page."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from ... import resources
from ...render import latex
from ...render.html import Html
from ...render.language import plain
from .papers import paper, title
from .solving import SolvedSheet

STYLE_SHEETS = ("base", "document", "print", "sheet")
# No page ends between a question and its table, or leaves a line alone.
_PAGE_BREAKS = r"\makeatletter\@beginparpenalty=10000 \makeatother\widowpenalty=10000 \clubpenalty=10000"


def latex_file(copies: Sequence[SolvedSheet], solutions: bool) -> str:
    def copy(solved: SolvedSheet) -> str:
        lang = solved.sheet.lang
        heading = rf"\begin{{center}}\Large\bfseries {latex.text(title(solved, solutions), lang)}\end{{center}}"
        return f"{heading}\n\n{latex.blocks(paper(solved, solutions), lang)}"

    body = "\n\n\\clearpage\\setcounter{page}{1}\n\n".join(map(copy, copies))
    return latex.document(f"{_PAGE_BREAKS}\n\n{body}", copies[0].sheet.lang)


def article(solved: SolvedSheet, solutions: bool, level: int = 1) -> str:
    """One copy as HTML, for the style sheets of the site."""
    html = Html(solved.sheet.lang, None)
    heading = f'<h{level} class="title">{html.text(title(solved, solutions))}</h{level}>'
    body = html.blocks(paper(solved, solutions), level + 1)
    return f'<article class="document paper" lang="{solved.sheet.lang}">{heading}{body}</article>'


def html_file(copies: Sequence[SolvedSheet], solutions: bool) -> str:
    """A file that needs no other."""
    lang = copies[0].sheet.lang
    styles = "".join((resources.STATIC / "css" / f"{name}.css").read_text(encoding="utf-8") for name in STYLE_SHEETS)
    return "\n".join(
        [
            f'<!doctype html>\n<html lang="{lang}">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(plain(title(copies[0], solutions), lang))}</title>",
            f'<style>\n{styles}</style>\n</head>\n<body>\n<main class="papers">',
            *(article(solved, solutions) for solved in copies),
            "</main>\n</body>\n</html>\n",
        ]
    )
