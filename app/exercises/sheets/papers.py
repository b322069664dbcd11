"""The subject of a sheet and its correction, as documents."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...core.floats import float_sum
from ...document import Block, Heading, Math, Paragraph, Styled, Text, _, blank
from ...render.page_layout import PageHeading, Passage
from ..context import QuestionContext
from ..declarations import has_declarations, stated_declarations
from ..kinds import KINDS
from ..narrowing import postscript
from ..points import worded_points
from ..results import pictured_or_stated, result_wording
from ..sequence import declaring, hiding, on_description, shows_subject
from .heading import PaperHeading
from .solving import SolvedExercise, SolvedSheet


def _worth(amount: float, lang: str) -> Text:
    return Styled("quiet", (" (", worded_points(amount, lang), ")")) if amount else ""


def total(solved: SolvedSheet) -> float:
    return float_sum(question.points for exercise in solved.sheet.exercises for question in exercise.questions)


def title(solved: SolvedSheet, solutions: bool) -> Text:
    name = solved.prose.line(solved.sheet.title) if solved.sheet.title else _("Worksheet")
    return _("{title}: correction", title=name) if solutions else name


def heading(solved: SolvedSheet, solutions: bool) -> PaperHeading:
    return PaperHeading.of(title(solved, solutions), solved.sheet.exam, solved.prose, solved.sheet.lang, solutions)


def is_brief(solved: SolvedSheet, solutions: bool) -> bool:
    return solutions and solved.sheet.detail == "brief"


def _exercise_title(solved: SolvedSheet, number: int, exercise: SolvedExercise) -> Text:
    name = _("Exercise {number}", number=number)
    return (name, ". ", solved.prose.line(exercise.exercise.title)) if exercise.exercise.title else name


def asked(
    context: QuestionContext[Any], before: Text = "", after: Text = "", with_given: bool = True
) -> Iterator[Block]:
    """The wording of a question, with its number before and its points after the first paragraph."""
    kind = KINDS[context.question.kind]
    blocks = [] if kind.embeds_text else list(context.prose.blocks(context.question.text))
    if not blocks:
        blocks = [Paragraph(kind.wording(context))]
    if sentence := _sentence(blocks[0]):
        del blocks[0]
    yield Paragraph((before, sentence, after))
    yield from blocks
    yield from postscript(context)
    yield from kind.given(context) if with_given else ()


def _sentence(block: Block) -> Text:
    """The text of a paragraph that other words may join."""
    if not isinstance(block, Paragraph) or isinstance(block, Heading):
        return ""
    first = block.text[0] if isinstance(block.text, tuple) and block.text else block.text
    return "" if isinstance(first, Math) and first.is_display else block.text


def given_subject(exercise: SolvedExercise) -> Iterator[Block]:
    if exercise.tokens:
        yield from exercise.tokens.on_paper()
    if exercise.subject and shows_subject(exercise.exercise):
        is_drawn = any(KINDS[each.kind].draws_subject for each in exercise.exercise.questions)
        yield from pictured_or_stated(exercise.subject) if is_drawn else exercise.subject.stated()
        if declaring(exercise.exercise) is None:
            yield from stated_declarations(exercise.subject)


def _answer(correction: tuple[Block, ...], is_brief: bool = False) -> tuple[Block, ...]:
    """Set apart from the wording above it. In brief, a table or a figure is plainly the answer."""
    lead = Styled("strong", _("Answer."))
    if correction and isinstance(first := correction[0], Paragraph) and _sentence(first):
        return replace(first, text=(lead, " ", first.text)), *correction[1:]
    return (Paragraph(lead), *correction) if correction and not is_brief else correction


def _first_to_follow_declarations(exercise: SolvedExercise) -> int | None:
    """Counted from 0, among the questions after the one that asks for them."""
    if (asked_at := declaring(exercise.exercise)) is None:
        return None
    later = (at for at, each in enumerate(exercise.answers) if has_declarations(each.context.subject))
    return next((at for at in later if at > asked_at), None)


def _questions(solved: SolvedSheet, number: int, exercise: SolvedExercise, solutions: bool) -> Iterator[Passage]:
    # These questions, counted from 0, describe their own language or go back to that of the exercise.
    restating = hiding(exercise.exercise) + on_description(exercise.exercise)
    declared_from = _first_to_follow_declarations(exercise)
    for rank, answer in enumerate(exercise.answers, 1):
        context, kind = answer.context, KINDS[answer.context.question.kind]
        label, worth = Styled("strong", f"{rank}. "), _worth(context.question.points, solved.sheet.lang)
        if is_brief(solved, solutions):
            statement = asked(context, label, worth, kind.repeats_given)
            yield Passage(tuple(statement), _answer(answer.brief, is_brief=True), may_share_row=True, stays_whole=True)
        elif solutions:
            name = PageHeading(2, f"question-{number}-{rank}", (_("Question {number}", number=rank), worth))
            yield Passage((name, *asked(context, with_given=kind.repeats_given)), _answer(answer.correction))
        else:
            first, *rest = asked(context, label, worth)
            # The rows of a grid would give away a grammar that the student has to find.
            if solved.sheet.grids and context.is_given and kind.blank_table and (grid := kind.blank_table(context)):
                rest.append(grid if grid.is_blank else blank(grid))
            following = exercise.answers[rank].context.subject if rank < len(exercise.answers) else None
            if following and kind.leads_on(context.question) and rank not in restating:
                rest.append(Paragraph(Styled("quiet", result_wording(following).comes_next)))
            if rank == declared_from:
                rest.append(Paragraph(Styled("quiet", _("From here on, the grammar has your declarations."))))
            yield Passage((first,), tuple(rest), stays_whole=True)


def passages(solved: SolvedSheet, solutions: bool) -> Iterator[Passage]:
    """All that comes under the heading."""
    lang, instructions = solved.sheet.lang, list(solved.prose.blocks(solved.sheet.header))
    if len(solved.exercises) > 1 and total(solved):
        instructions.append(
            Paragraph(Styled("quiet", _("Total: {points}.", points=worded_points(total(solved), lang))))
        )
    yield Passage((), tuple(instructions))
    for number, each in enumerate(solved.exercises, 1):
        worth = _worth(float_sum(question.points for question in each.exercise.questions), lang)
        name = PageHeading(1, f"exercise-{number}", (_exercise_title(solved, number, each), worth))
        yield Passage((name,), (*solved.prose.blocks(each.exercise.text), *given_subject(each)), leads_on=True)
        yield from _questions(solved, number, each, solutions)
