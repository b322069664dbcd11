"""The word that a question is about."""

from __future__ import annotations

from ...core.writing import write_word
from ...document import Text, joined
from ...subjects.grammar.subject import GrammarSubject
from ...subjects.request import WORD
from ..context import SubjectContext, unanswerable
from ..generator.variants import Variant
from ..kind import Parameter
from ..limits import ExerciseLimit
from ..model import Question


def _check(context: SubjectContext) -> None:
    ExerciseLimit.SHEET_TOKENS.check(len(context.word.tokens), "word")
    if context.word.is_form:
        raise unanswerable("sheet-form", "word", word=context.question[WORD])


def _renamed(question: Question, subject: GrammarSubject, variant: Variant) -> str:
    return write_word(variant.word(subject.read_word(question[WORD]).symbols), variant.grammar)


WORD_PARAMETER = Parameter(WORD, WORD.label, missing="sheet-no-word", check=_check, in_variant=_renamed)


def stated_word(context: SubjectContext) -> Text:
    """The word of a question as it was typed: 3 + 4, not nb + nb."""
    write, tokens = context.write, context.word.tokens
    is_spelt_out = all(token.lexeme == token.symbol.name for token in tokens)
    return write.form(token.symbol for token in tokens) if is_spelt_out else joined(map(write.lexeme, tokens), " ")
