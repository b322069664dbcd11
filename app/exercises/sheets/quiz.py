"""A sheet as a Moodle quiz: gaps where a machine can mark, an essay elsewhere, and the correction as feedback."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...document import Block, Paragraph, Text, _
from ...render import moodle
from ...render.language import plain
from ...render.standalone import html_fragment, html_text
from ..kinds.posed import Posed
from ..kinds.sheet_corrections import grammar_table
from ..kinds.sheet_gaps import Gap, Grid
from ..kinds.sheet_kinds import KINDS
from . import papers
from .solving import Answered, Solved, SolvedExercise, prose, shows_grammar

MOST_FIELDS = 500  # lists and boxes in a question: by default, PHP reads 1000 fields of a form
MOST_CHOICES = 60


def moodle_file(copies: Sequence[Solved]) -> str:
    """Each variant has its category."""
    return moodle.quiz(entry for solved in copies for entry in _entries(solved))


def _entries(solved: Solved) -> Iterator[moodle.Category | moodle.Item]:
    lang = solved.sheet.lang
    title = plain(papers.title(solved, False), lang)
    yield moodle.Category((title,))
    if solved.sheet.header:
        yield moodle.Item(f"00 {title}", "description", html_fragment(prose(solved.sheet.header), lang))
    for number, exercise in enumerate(solved.exercises, 1):
        for rank, answer in enumerate(exercise.answers, 1):
            question = answer.posed.question
            # The question bank sorts by name. It takes a cloze question's mark from its gaps, so the name tells ours.
            name = (f"{number:02}.{rank:02} ", KINDS[question.kind].title, ", ", papers.points(question.points, lang))
            yield _item(name, exercise, answer, lang)


def _item(name: Text, exercise: SolvedExercise, answer: Answered, lang: str) -> moodle.Item:
    posed = answer.posed
    grid = _grid(posed) if shows_grammar(exercise.exercise) else None
    statement = html_fragment((*_context(exercise, posed), *papers.asked(posed)), lang)
    feedback, points = html_fragment(answer.correction, lang), posed.question.points
    if not grid:
        return moodle.Item(plain(name, lang), "essay", statement, "", feedback, points)
    rows = ((html_text(heading, lang), [_gap(gap, lang) for gap in gaps]) for heading, gaps in grid.rows)
    gaps = moodle.grid([html_text(title, lang) for title in grid.header], rows)
    return moodle.Item(plain(name, lang), "cloze", statement, gaps, feedback, points)


def _context(exercise: SolvedExercise, posed: Posed) -> Iterator[Block]:
    """Each question stands alone, since a quiz may show one a page."""
    yield from prose(exercise.exercise.text)
    if posed.is_given:
        yield from papers.given_grammar(exercise)
    elif shows_grammar(exercise.exercise):
        yield from (Paragraph(_("This question is about the transformed grammar:")), grammar_table(posed.write))


def _grid(posed: Posed) -> Grid | None:
    """Nothing if there would be too much to tick."""
    grid = KINDS[posed.question.kind].gaps(posed)
    gaps = [gap for _heading, row in grid.rows for gap in row] if grid else []
    fields = sum(len(gap.choices) if gap.several else 1 for gap in gaps)
    return grid if 0 < fields <= MOST_FIELDS and all(1 < len(gap.choices) <= MOST_CHOICES for gap in gaps) else None


def _gap(gap: Gap, lang: str) -> str:
    return moodle.gap(((plain(text, lang), is_right) for text, is_right in gap.choices), gap.several, gap.weight)
