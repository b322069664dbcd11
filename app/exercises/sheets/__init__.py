"""From a sheet file to what a teacher hands out: LaTeX, a page to print, or a Moodle quiz."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.problems import InputError, Problem
from ...options import refusal
from .file import located, read_sheet
from .printing import html_file
from .quiz import moodle_file
from .solving import SolvedSheet, solve
from .template import read_template
from .typesetting import latex_file

__all__ = ["FORMATS", "read_solved", "render"]

FORMATS = ("latex", "html", "moodle")


def read_solved(text: str) -> SolvedSheet:
    """A sheet whose every question has its answer."""
    solved = solve(read_sheet(text))
    if solved.faults:
        raise located(text, solved.faults)
    return solved


def render(copies: Sequence[SolvedSheet], format: str, solutions: bool, template: str | bytes | None = None) -> str:
    """One sheet, or its variants one after the other. A quiz always holds its answers.

    `template` is a LaTeX file of the teacher's own. It never comes from a sheet, which anyone may have written.
    """
    if template is not None and format != "latex":
        raise InputError(Problem("template-format", source="template"))
    match format:
        case "latex":
            return latex_file(copies, solutions, None if template is None else read_template(template))
        case "html":
            return html_file(copies, solutions)
        case "moodle":
            return moodle_file(copies)
    raise refusal("bad-choice", "format", choices=", ".join(FORMATS))
