"""How a choice about a grammar follows an edit: by its symbols and its rules themselves, never by their numbers."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ...core.grammar import Rule
from ...core.problems import InputError
from ...core.reading import read_word
from ...document import Styled
from ...job import Job
from ...notation import typed_names
from ...options import TextOwner, TiedChoice
from .request import grammar_of, grammar_subject, notation
from .subject import GRAMMAR


def same_rule(rule: Rule, job: Job) -> Rule | None:
    """The rule of the job's grammar that has the same two sides."""
    return next((each for each in grammar_of(job).rules if (each.left, each.right) == (rule.left, rule.right)), None)


def _names(value: str, job: Job) -> Iterator[TiedChoice]:
    def respell(name: str, edited: Job) -> str | None:
        return name if notation(edited).named(name) or not notation(job).named(name) else None

    return (TiedChoice(Styled("code", name), partial(respell, name)) for name in typed_names(value))


def _is_form(text: str, job: Job) -> bool:
    grammar = grammar_of(job)
    try:
        form = read_word(text, grammar, forms=True, end=grammar_subject(job).end).symbols
    except InputError:
        form = None
    return bool(notation(job).named(text)) or (form is not None and set(form) <= set(grammar.symbols))


def _symbols(value: str, job: Job) -> Iterator[TiedChoice]:
    # What did not fit before the edit stays, with its error: the edit may be on its way to mending it.
    yield TiedChoice(
        Styled("code", value), lambda edited: value if _is_form(value, edited) or not _is_form(value, job) else None
    )


WHOLE = TextOwner(GRAMMAR.name)
NAMES = TextOwner(GRAMMAR.name, _names)  # a list, from which each name goes with its symbol
SYMBOLS = TextOwner(GRAMMAR.name, _symbols)  # one symbol or a form, which goes with any of its symbols
