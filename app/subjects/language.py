"""What is asked of the language of any subject, by the means that the subject has."""

from __future__ import annotations

from contextlib import suppress
from itertools import product

from ..core.budget import Budget, Exhausted
from ..core.grammar import Form, Grammar
from ..core.language.words import Listing, first_words
from ..core.regular.automaton import Automaton
from ..core.regular.conversion import to_grammar
from ..core.regular.lazy_subsets import alphabetical
from ..core.regular.size import AutomatonLanguageSize, size
from ..core.regular.words import accepted_words
from ..core.word import Token, Word
from ..memo import once
from .subject import Subject


def spelt_out(symbols: Form) -> Word:
    return Word(tuple(Token(symbol, symbol.name) for symbol in symbols))


@once
def automaton_of(subject: Subject) -> Automaton | None:
    return subject.finite_automaton()


@once
def size_of(subject: Subject) -> AutomatonLanguageSize | None:
    """Empty, finite or infinite, for a subject that has an automaton."""
    automaton = automaton_of(subject)
    return size(automaton) if automaton else None


@once
def grammar_for(subject: Subject) -> Grammar | None:
    """Its own rules, or else those of its automaton."""
    if grammar := subject.generating_grammar():
        return grammar
    automaton = automaton_of(subject)
    return to_grammar(automaton) if automaton else None


def first_words_of(subject: Subject, max_length: int, most: int, budget: Budget) -> Listing:
    """At most `most` words: the shortest first, then in dictionary order."""
    if grammar := subject.generating_grammar():
        return first_words(grammar, max_length, most, budget)
    if automaton := automaton_of(subject):
        return accepted_words(automaton, max_length, most, budget)
    return _by_trial(subject, max_length, most, budget)


def _by_trial(subject: Subject, max_length: int, most: int, budget: Budget) -> Listing:
    letters, found, whole = alphabetical(subject.write.grammar.terminals), list[Form](), -1
    with suppress(Exhausted):
        while whole < max_length:
            for word in product(letters, repeat=whole + 1):
                budget.spend(20 + 4 * len(word))
                if subject.recognise(spelt_out(word), budget).rejection is None:
                    if len(found) == most:
                        return Listing(tuple(found), False, whole)
                    found.append(word)
            whole += 1
    return Listing(tuple(found), whole == max_length, whole)
