"""The subject of a sheet and its correction, as documents."""

from __future__ import annotations

from collections.abc import Iterator

from ...document import Block, Paragraph, Section, Styled, Text, _, blank, ngettext
from ...notation import notation
from ...subjects.grammar.view import alphabet
from ..kinds.posed import Posed
from ..kinds.questions import wording
from ..kinds.sheet_corrections import grammar_table
from ..kinds.sheet_kinds import KINDS
from .solving import Solved, SolvedExercise, prose, shows_grammar


def points(amount: float, lang: str) -> Text:
    written = f"{round(amount, 3):g}".replace(".", "," if lang == "fr" else ".")
    is_one = amount < 2 if lang == "fr" else amount == 1
    return ngettext("{amount} point", "{amount} points", 1 if is_one else 2, amount=written)


def _worth(amount: float, lang: str) -> Text:
    return Styled("quiet", (" (", points(amount, lang), ")")) if amount else ""


def total(solved: Solved) -> float:
    return sum(question.points for exercise in solved.sheet.exercises for question in exercise.questions)


def title(solved: Solved, solutions: bool) -> Text:
    name = solved.sheet.title or _("Worksheet")
    return _("{title}: correction", title=name) if solutions else name


def exercise_title(number: int, exercise: SolvedExercise) -> Text:
    name = _("Exercise {number}", number=number)
    return (name, ". ", exercise.exercise.title) if exercise.exercise.title else name


def asked(posed: Posed, before: Text = "", after: Text = "", with_given: bool = True) -> Iterator[Block]:
    """The wording of a question, with its number before and its points after the first paragraph."""
    blocks = [] if posed.question.kind == "grammar" else list(prose(posed.question.text))
    if not blocks:
        blocks = [Paragraph(wording(posed.question, posed.job))]
    first = blocks.pop(0) if isinstance(blocks[0], Paragraph) else None
    yield Paragraph((before, first.text if isinstance(first, Paragraph) else "", after))
    yield from blocks
    yield from KINDS[posed.question.kind].given(posed) if with_given else ()


def given_grammar(exercise: SolvedExercise) -> Iterator[Block]:
    if shows_grammar(exercise.exercise):
        write = notation(exercise.job)
        yield from (grammar_table(write), Paragraph(alphabet(write)))


def _answer(correction: tuple[Block, ...]) -> tuple[Block, ...]:
    """Set apart from the wording above it."""
    lead = Styled("strong", _("Answer."))
    if correction and isinstance(first := correction[0], Paragraph):
        return Paragraph((lead, " ", first.text), first.tone), *correction[1:]
    return (Paragraph(lead), *correction) if correction else ()


def _questions(solved: Solved, number: int, exercise: SolvedExercise, solutions: bool) -> Iterator[Block]:
    for rank, answer in enumerate(exercise.answers, 1):
        posed = answer.posed
        worth = _worth(posed.question.points, solved.sheet.lang)
        if solutions:
            heading = (_("Question {number}", number=rank), worth)
            statement = asked(posed, with_given=posed.question.kind != "lr-table")  # its correction numbers the states
            yield Section(f"question-{number}-{rank}", heading, (*statement, *_answer(answer.correction)))
            continue
        yield from asked(posed, Styled("strong", f"{rank}. "), worth)
        if posed.question.kind == "transform" and rank < len(exercise.answers):
            yield Paragraph(Styled("quiet", _("The next questions are about the grammar that you obtain.")))
        # The rows of a grid would give away a grammar that the student has to find.
        if solved.sheet.grids and posed.is_given and (grid := KINDS[posed.question.kind].grid):
            yield blank(grid(posed))


def paper(solved: Solved, solutions: bool) -> Iterator[Block]:
    """All that comes under the title."""
    lang = solved.sheet.lang
    yield from prose(solved.sheet.header)
    if len(solved.exercises) > 1 and total(solved):
        yield Paragraph(Styled("quiet", _("Total: {points}.", points=points(total(solved), lang))))
    for number, each in enumerate(solved.exercises, 1):
        worth = _worth(sum(question.points for question in each.exercise.questions), lang)
        blocks = (*prose(each.exercise.text), *given_grammar(each), *_questions(solved, number, each, solutions))
        yield Section(f"exercise-{number}", (exercise_title(number, each), worth), blocks)
