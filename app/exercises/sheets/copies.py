"""Variants of a sheet, one a student."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle, islice

from ...core.grammar import Grammar
from ...core.problems import InputError, Problem
from ...core.writing import write_grammar
from ...document import Text, _
from ...render.language import plain
from ...subjects.grammar.subject import GrammarSubject
from ..generator.variants import Variant, variants
from ..limits import ExerciseLimit
from ..model import Exercise, Sheet
from ..varying import has_variants, question_in
from .papers import title
from .solving import SolvedExercise, SolvedSheet


def can_vary(exercise: Exercise, despite_text: bool) -> bool:
    """Whether an exercise has variants. A teacher's text may name symbols, and would be wrong once they are renamed."""
    has_text = exercise.text or any(question.text or question.correction for question in exercise.questions)
    return has_variants(exercise) and (despite_text or not has_text)


def copies(
    solved: SolvedSheet, count: int, seed: int, names: Sequence[str] = (), despite_text: bool = False
) -> list[Sheet]:
    """The variants of a sheet. With names, there is a copy for each, whatever the count."""
    sheet, count = solved.sheet, len(names) or count
    most = min(
        ExerciseLimit.VARIANTS.most,
        ExerciseLimit.VARIANT_QUESTIONS.most // sum(len(each.questions) for each in sheet.exercises),
    )
    if count > most:
        raise (
            ExerciseLimit.VARIANTS if most == ExerciseLimit.VARIANTS.most else ExerciseLimit.VARIANT_QUESTIONS
        ).exceeded(most=most)
    if not any(can_vary(each, despite_text) for each in sheet.exercises):
        raise InputError(Problem("sheet-fixed"))
    columns = [
        _varied(each, count, seed + index) if can_vary(each.exercise, despite_text) else [each.exercise] * count
        for index, each in enumerate(solved.exercises)
    ]
    rows = list(zip(*columns, strict=True))
    if (found := len(set(rows))) < count:
        raise InputError(Problem("few-variants", facts={"found": found}))
    labels: Sequence[Text] = names or [_("variant {number}", number=number) for number in range(1, count + 1)]
    return [
        replace(sheet, title=plain((title(solved, False), " – ", label), sheet.lang), exercises=exercises)
        for label, exercises in zip(labels, rows, strict=True)
    ]


def _up_to(grammar: Grammar, count: int, seed: int) -> list[Variant]:
    """A tiny grammar has few variants. They may come round again, if the other exercises tell the copies apart."""
    while True:
        try:
            return variants(grammar, count, seed)
        except InputError as error:
            count = int(error.problems[0].facts["found"])


def _varied(solved: SolvedExercise, count: int, seed: int) -> list[Exercise]:
    assert isinstance(solved.subject, GrammarSubject)
    return [
        replace(
            solved.exercise,
            source=write_grammar(variant.grammar),
            questions=tuple(
                question_in(variant, each.context.question, each.context.subject) for each in solved.answers
            ),
        )
        for variant in islice(cycle(_up_to(solved.subject.grammar, count, seed)), count)
    ]
