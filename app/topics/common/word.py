"""The word as it was read, and where it goes wrong."""

from __future__ import annotations

from ...core.grammar import Form
from ...core.problems import InputError, Problem
from ...core.steps import Rejection
from ...core.word import Word
from ...document import Paragraph, Styled, Text, Verdict, _
from ...notation import Notation


def tokens(write: Notation, word: Word, marked: int | None = None) -> Text:
    """The tokens, or those around the marked one in a long word."""
    return write.window(word.symbols, range(0) if marked is None else range(marked, marked + 1))


def accepted(write: Notation, word: Word) -> Verdict:
    if word.is_form:
        return Verdict(_("{form} is a sentential form: the axiom derives it.", form=tokens(write, word)), "good")
    return Verdict(_("The word {word} is accepted.", word=tokens(write, word)), "good")


def rejected(write: Notation, word: Word, rejection: Rejection) -> Verdict:
    position = rejection.position
    shown = tokens(write, word, position)
    if position == len(word.tokens):
        text = _("The word {word} is rejected: it ends too soon.", word=shown)
    elif (token := word.tokens[position]).symbol in write.grammar.symbols:
        text = _(
            "The word {word} is rejected at token {number}, {token}.",
            word=shown,
            number=position + 1,
            token=write.symbol(token.symbol),
        )
    else:
        text = _(
            "The word {word} is rejected at token {number}: {token} is not a terminal of the grammar.",
            word=shown,
            number=position + 1,
            token=Styled("code", token.lexeme),
        )
    return Verdict((text, " ", expected(write, rejection)), "bad")


def expected(write: Notation, rejection: Rejection) -> Text:
    if not rejection.expected:
        return _("No token can come there.")
    if len(rejection.expected) == 1 and rejection.expected[0].is_end:
        return _("The word should have ended there.")
    return _("Expected: {symbols}.", symbols=write.symbols(rejection.expected))


def error_line(write: Notation, word: Word, error: Rejection) -> Text:
    read = word.tokens
    if error.position == len(read):
        return _("At the end of the word."), " ", expected(write, error)
    token = write.lexeme(read[error.position])
    return _("At token {number}, {token}.", number=error.position + 1, token=token), " ", expected(write, error)


def why_rejected(write: Notation, word: Word, rejection: Rejection) -> Text:
    """In terms of the language alone, for a rejection after the longest prefix that starts one of its words."""
    symbols = word.symbols
    if not rejection.expected:
        return _("The language is empty.")
    if not symbols:
        return _("Every word of the language has at least one token.")
    if rejection.position == len(symbols):
        return _("Some words of the language start this way, but none stops there.")
    return _("No word of the language starts with {prefix}.", prefix=write.form(symbols[: rejection.position + 1]))


ASK_FOR_WORD = Paragraph(_("Type a word under the grammar to see it parsed. The empty word is ε."), "info")


def terminals_only(word: Word) -> Form:
    """The word, for the methods that take no sentential form."""
    if word.is_form:
        raise InputError(Problem("form-for-earley", source="word"))
    return word.symbols
