"""A question carried over to a variant of its grammar."""

from __future__ import annotations

from ..subjects.grammar.subject import GRAMMAR, GrammarSubject
from .generator.variants import Variant
from .kinds import KINDS, shows_subject
from .model import Exercise, Question


def has_variants(exercise: Exercise) -> bool:
    """Whether the subject of an exercise has variants: only a grammar has, and only if it is shown."""
    kinds_vary = all(KINDS[each.kind].varies for each in exercise.questions)
    return exercise.subject == GRAMMAR.name and shows_subject(exercise) and kinds_vary


def question_in(variant: Variant, question: Question, subject: GrammarSubject) -> Question:
    """The same question about a variant of its grammar."""
    given = (each for each in KINDS[question.kind].parameters if each.option in question)
    return question.with_values(
        **{each.name: each.in_variant(question, subject, variant) for each in given if each.in_variant}
    )
