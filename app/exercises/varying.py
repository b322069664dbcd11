"""Which exercises have variants, and a question carried over to a variant of its grammar."""

from __future__ import annotations

import re

from ..conventions import Profile
from ..core.problems import InputError
from ..subjects.grammar.subject import GRAMMAR, GrammarSubject
from .generator.variants import Variant
from .kinds import KINDS, shows_subject
from .mentions import mention
from .model import Exercise, Question, Sheet
from .prose import Prose

_ITEM = re.compile(r"^ *(?:[-*+]|[0-9]+[.)]) (?=[^\W\d]{3})", re.MULTILINE)  # the mark of one, in a list


def has_variants(exercise: Exercise) -> bool:
    """Whether the subject of an exercise has variants: only a grammar has, and only if it is shown."""
    kinds_vary = all(KINDS[each.kind].varies for each in exercise.questions)
    return exercise.subject == GRAMMAR.name and shows_subject(exercise) and kinds_vary


def has_text(exercise: Exercise) -> bool:
    return bool(exercise.text) or any(question.text or question.correction for question in exercise.questions)


def named_above(exercise: Exercise, sheet: Sheet) -> str:
    """What its title, or the sheet's title or header, says that a variant could contradict. Blank if nothing."""
    texts = [text for text in (exercise.title, sheet.title, sheet.header) if text]
    try:
        subject = exercise.read(Profile()) if texts and has_variants(exercise) else None
    except InputError:
        return ""
    if not isinstance(subject, GrammarSubject):
        return ""
    prose = Prose(sheet.version)
    return next(filter(None, (mention(prose.line(_ITEM.sub("", text)), subject.grammar) for text in texts)), "")


def can_vary(exercise: Exercise, sheet: Sheet, despite_text: bool = False) -> bool:
    """Whether an exercise may vary. A teacher's text may name symbols, and would be wrong once they are renamed."""
    return has_variants(exercise) and (despite_text or not (has_text(exercise) or named_above(exercise, sheet)))


def question_in(variant: Variant, question: Question, subject: GrammarSubject) -> Question:
    """The same question about a variant of its grammar."""
    given = (each for each in KINDS[question.kind].parameters if each.option in question)
    return question.with_values(
        **{each.name: each.in_variant(question, subject, variant) for each in given if each.in_variant}
    )
