"""Subjects and corrections as LaTeX, in our own file or in a teacher's template. Each copy starts a page."""

from __future__ import annotations

from collections.abc import Sequence

from ...document import Text
from ...render import latex
from ...render.latex import pages, tables
from ...render.page_layout import PageLayout
from ..points import worded_points
from . import papers, template
from .heading import PaperHeading
from .solving import SolvedSheet

_BRIEF = r"\setlength{\parskip}{0.3em}\setlength{\topsep}{0.2em}\setlength{\partopsep}{0pt}"


def latex_file(copies: Sequence[SolvedSheet], solutions: bool, own: str | None = None) -> str:
    """`own` is a template, as `read_template` gives it."""
    if own is not None:
        fields = [_fields(solved, solutions) for solved in copies]
        used = template.fields_in(own)
        told_apart = len({tuple(each[name] for name in used) for each in fields})
        if told_apart < len({each["Heading"] for each in fields}):
            fields = [each | {"Body": f"{each['Heading']}\n\n{each['Body']}"} for each in fields]
        return template.filled(own, fields, pages.MACROS, solutions)
    written = (
        f"{_heading(papers.heading(solved, solutions), solved.sheet.lang)}\n\n{_body(solved, solutions, tables.PAGE)}"
        for solved in copies
    )
    body = "\n\n\\clearpage\\setcounter{page}{1}\n\n".join(written)
    return latex.document(body, copies[0].sheet.lang, macros=pages.MACROS)


def _body(solved: SolvedSheet, solutions: bool, width: float) -> str:
    layout = PageLayout(solved.sheet.lang, width)
    body = pages.groups(layout.groups(papers.passages(solved, solutions)), layout)
    return f"{pages.PAGE_BREAKS}{_BRIEF if papers.is_brief(solved, solutions) else ''}\n\n{body}"


def _fields(solved: SolvedSheet, solutions: bool) -> dict[str, str]:
    lang, heading = solved.sheet.lang, papers.heading(solved, solutions)
    texts: dict[str, Text] = {
        "Title": heading.title,
        "Institution": heading.institution,
        "Course": heading.course,
        "Date": heading.date,
        "Duration": heading.duration,
        "Name": heading.name,
        "Points": worded_points(papers.total(solved), lang),
    }
    fields = {name: latex.text(text, lang) for name, text in texts.items()}
    return fields | {"Heading": _heading(heading, lang), "Body": _body(solved, solutions, tables.NARROW_PAGE)}


def _heading(heading: PaperHeading, lang: str) -> str:
    def side(lines: Sequence[Text], share: float, align: str) -> str:
        content = r"\par ".join(rf"\strut {latex.text(line, lang)}" for line in lines)
        return rf"\parbox[t]{{{share}\linewidth}}{{{align} {content}}}"

    title = rf"{{\centering\Large\bfseries {latex.text(heading.title, lang)}\par}}"
    lines = [title]
    if heading.left or heading.right:
        rule = r"\hrule height 0.6pt"
        corners = side(heading.left, 0.6, r"\raggedright") + r"\hfill" + side(heading.right, 0.37, r"\raggedleft")
        lines = [rf"\noindent{corners}\par\vspace{{0.5em}}{rule}\vspace{{0.9em}}", title, rf"\vspace{{0.9em}}{rule}"]
    if heading.name_line:
        room, dots = ("2em", r"\dotfill") if heading.asks_name else ("0.9em", "")
        lines.append(rf"\vspace{{{room}}}\noindent {latex.text(heading.name_line, lang)}{dots}\mbox{{}}\par")
    return "\n".join([r"\par{\setlength{\parskip}{0pt}", *lines, r"}\addvspace{1em}"])
