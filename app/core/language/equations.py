"""A context-free grammar as equations on languages, solved by iteration.

Every unknown starts at ∅, and each iterate puts the last one into the right sides. Iterate n holds the words that have
a tree of height n or less, and their union is the least solution. Ginsburg and Rice, "Two families of languages related
to ALGOL" (1962).
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import NamedTuple

from ..budget import Budget, Exhausted
from ..grammar import Form, Grammar, Symbol
from ..reduced import without_end
from .spelling import WordEncoding


class FirstWords(NamedTuple):
    """The first words of a set, the shortest first."""

    words: tuple[Form, ...]
    has_more: bool


class Iterates(NamedTuple):
    """The successive values of the non-terminals, towards the least fixed point."""

    values: tuple[Mapping[Symbol, FirstWords], ...]  # from iterate 0; fewer than asked for if stable, or out of budget
    is_stable: bool  # the last one is known to equal the one before: it is the least solution


def iterate(grammar: Grammar, count: int, most: int, budget: Budget) -> Iterates:
    """Iterates 0 to `count`. The first words of a union or a product only depend on the first words of its terms."""
    grammar, spelling = without_end(grammar), WordEncoding(grammar)
    letters = {symbol: [letter] for symbol, letter in spelling.letter.items()}

    def first(words: Iterable[str]) -> list[str]:
        return sorted(set(words), key=lambda word: (len(word), word))[: most + 1]

    def product(form: Form, known: Mapping[Symbol, list[str]]) -> list[str]:
        budget.spend(5 + len(form))
        if not all(known[symbol] for symbol in form):
            return []
        words = [""]
        for ends in (known[symbol] for symbol in form):
            budget.spend(5 + len(words) * len(ends) * (3 + len(words[-1]) + len(ends[-1])) // 3)
            words = first(start + end for start in words for end in ends)
        return words

    rounds: list[dict[Symbol, list[str]]] = [{symbol: [] for symbol in grammar.nonterminals}]
    is_stable = False
    with suppress(Exhausted):
        while len(rounds) <= count and not is_stable:
            known = letters | rounds[-1]
            budget.spend(len(known))
            values = {
                head: first(word for rule in rules for word in product(rule.right, known))
                for head, rules in grammar.rules_of.items()
            }
            is_stable = values == rounds[-1] and all(len(words) <= most for words in values.values())
            rounds.append(values)

    def value(words: list[str]) -> FirstWords:
        return FirstWords(tuple(map(spelling.read, words[:most])), len(words) > most)

    return Iterates(tuple({head: value(words) for head, words in each.items()} for each in rounds), is_stable)
