"""The subject of a sheet and its correction, as documents."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...document import Block, Paragraph, Section, Styled, Text, _, blank, ngettext
from ..context import QuestionContext
from ..kinds import KINDS, shows_subject
from .solving import SolvedExercise, SolvedSheet


def points(amount: float, lang: str) -> Text:
    written = f"{round(amount, 3):g}".replace(".", "," if lang == "fr" else ".")
    is_one = amount < 2 if lang == "fr" else amount == 1
    return ngettext("{amount} point", "{amount} points", 1 if is_one else 2, amount=written)


def _worth(amount: float, lang: str) -> Text:
    return Styled("quiet", (" (", points(amount, lang), ")")) if amount else ""


def total(solved: SolvedSheet) -> float:
    return sum(question.points for exercise in solved.sheet.exercises for question in exercise.questions)


def title(solved: SolvedSheet, solutions: bool) -> Text:
    name = solved.sheet.title or _("Worksheet")
    return _("{title}: correction", title=name) if solutions else name


def exercise_title(number: int, exercise: SolvedExercise) -> Text:
    name = _("Exercise {number}", number=number)
    return (name, ". ", exercise.exercise.title) if exercise.exercise.title else name


def asked(
    context: QuestionContext[Any], before: Text = "", after: Text = "", with_given: bool = True
) -> Iterator[Block]:
    """The wording of a question, with its number before and its points after the first paragraph."""
    kind = KINDS[context.question.kind]
    blocks = [] if kind.embeds_text else list(context.prose.blocks(context.question.text))
    if not blocks:
        blocks = [Paragraph(kind.wording(context))]
    first = blocks.pop(0) if isinstance(blocks[0], Paragraph) else None
    yield Paragraph((before, first.text if isinstance(first, Paragraph) else "", after))
    yield from blocks
    yield from kind.given(context) if with_given else ()


def given_subject(exercise: SolvedExercise) -> Iterator[Block]:
    if exercise.subject and shows_subject(exercise.exercise):
        yield from exercise.subject.stated()


def _answer(correction: tuple[Block, ...]) -> tuple[Block, ...]:
    """Set apart from the wording above it."""
    lead = Styled("strong", _("Answer."))
    if correction and isinstance(first := correction[0], Paragraph):
        return Paragraph((lead, " ", first.text), first.tone), *correction[1:]
    return (Paragraph(lead), *correction) if correction else ()


def _questions(solved: SolvedSheet, number: int, exercise: SolvedExercise, solutions: bool) -> Iterator[Block]:
    for rank, answer in enumerate(exercise.answers, 1):
        context, kind = answer.context, KINDS[answer.context.question.kind]
        worth = _worth(context.question.points, solved.sheet.lang)
        if solutions:
            heading = (_("Question {number}", number=rank), worth)
            statement = asked(context, with_given=kind.repeats_given)
            yield Section(f"question-{number}-{rank}", heading, (*statement, *_answer(answer.correction)))
            continue
        yield from asked(context, Styled("strong", f"{rank}. "), worth)
        if kind.next_subject and rank < len(exercise.answers):
            yield Paragraph(Styled("quiet", _("The next questions are about the grammar that you obtain.")))
        # The rows of a grid would give away a grammar that the student has to find.
        if solved.sheet.grids and context.is_given and kind.blank_table:
            yield blank(kind.blank_table(context))


def paper(solved: SolvedSheet, solutions: bool) -> Iterator[Block]:
    """All that comes under the title."""
    lang = solved.sheet.lang
    yield from solved.prose.blocks(solved.sheet.header)
    if len(solved.exercises) > 1 and total(solved):
        yield Paragraph(Styled("quiet", _("Total: {points}.", points=points(total(solved), lang))))
    for number, each in enumerate(solved.exercises, 1):
        worth = _worth(sum(question.points for question in each.exercise.questions), lang)
        blocks = (
            *solved.prose.blocks(each.exercise.text),
            *given_subject(each),
            *_questions(solved, number, each, solutions),
        )
        yield Section(f"exercise-{number}", (exercise_title(number, each), worth), blocks)
