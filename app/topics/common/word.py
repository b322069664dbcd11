"""The word as it was read, and where it goes wrong."""

from __future__ import annotations

from ...core.grammar import Form
from ...core.problems import InputError, Problem
from ...core.steps import Rejection
from ...core.word import Word
from ...document import Paragraph, Styled, Text, Verdict, _
from ...job import Job
from ...notation import notation


def tokens(job: Job, marked: int | None = None) -> Text:
    """The tokens, or those around the marked one in a long word."""
    return notation(job).window(job.word.symbols, range(0) if marked is None else range(marked, marked + 1))


def accepted(job: Job) -> Verdict:
    if job.word.is_form:
        return Verdict(_("{form} is a sentential form: the axiom derives it.", form=tokens(job)), "good")
    return Verdict(_("The word {word} is accepted.", word=tokens(job)), "good")


def rejected(job: Job, rejection: Rejection) -> Verdict:
    write, position = notation(job), rejection.position
    word = tokens(job, position)
    if position == len(job.word.tokens):
        text = _("The word {word} is rejected: it ends too soon.", word=word)
    elif (token := job.word.tokens[position]).symbol in job.grammar.symbols:
        text = _(
            "The word {word} is rejected at token {number}, {token}.",
            word=word,
            number=position + 1,
            token=write.symbol(token.symbol),
        )
    else:
        text = _(
            "The word {word} is rejected at token {number}: {token} is not a terminal of the grammar.",
            word=word,
            number=position + 1,
            token=Styled("code", token.lexeme),
        )
    return Verdict((text, " ", expected(job, rejection)), "bad")


def expected(job: Job, rejection: Rejection) -> Text:
    if not rejection.expected:
        return _("No token can come there.")
    if len(rejection.expected) == 1 and rejection.expected[0].is_end:
        return _("The word should have ended there.")
    return _("Expected: {symbols}.", symbols=notation(job).symbols(rejection.expected))


def error_line(job: Job, error: Rejection, word: Word | None = None) -> Text:
    read = (word or job.word).tokens
    if error.position == len(read):
        return _("At the end of the word."), " ", expected(job, error)
    token = notation(job).lexeme(read[error.position])
    return _("At token {number}, {token}.", number=error.position + 1, token=token), " ", expected(job, error)


ASK_FOR_WORD = Paragraph(_("Type a word under the grammar to see it parsed. The empty word is ε."), "info")


def terminals_only(job: Job) -> Form:
    """The word, for the methods that take no sentential form."""
    if job.word.is_form:
        raise InputError(Problem("form-for-earley", source="word"))
    return job.word.symbols
