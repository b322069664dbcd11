"""Compare two languages: find a shortest word that one grammar generates and the other does not.

No algorithm decides whether two context-free languages are equal (Bar-Hillel, Perles and Shamir, 1961), so most equal
ones are only known to agree up to a length. Two regular grammars are decided on their automata.
Terminals match by name.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

from .. import hierarchy
from ..budget import Budget, Exhausted
from ..grammar import Form, Grammar
from ..limits import Limit
from ..reduced import useful, without_end
from ..regular.automaton import Automaton
from ..regular.conversion import automaton_if_regular
from ..regular.equivalence import half_of, parting_word
from .size import GrammarLanguageSize
from .slices import Words, WordsByLength
from .spelling import WordEncoding, merge_equivalent_terminals


@dataclass(frozen=True)
class Comparison:
    """A word that tells two languages apart, a proof that they are equal, or how far they agree."""

    checked_up_to: int  # the languages have the same words up to this length; -1 if even ε is not agreed on
    word: Form | None = None
    only_in: Literal["grammar", "other"] | None = None
    proof: Literal["same-rules", "finite", "regular"] | None = None  # that the languages are equal

    @property
    def verdict(self) -> Literal["different", "same_up_to"]:
        return "same_up_to" if self.word is None else "different"


def compare(grammar: Grammar, other: Grammar, budget: Budget) -> Comparison:
    """Compare the languages of two grammars of any type, a length at a time."""
    pair = [grammar, other]
    if grammar.is_context_free and other.is_context_free:
        pair = [useful(without_end(each)) for each in pair]
    same_rules = _rules(pair[0]) == _rules(pair[1])
    if all(each.is_context_free for each in pair):
        pair = merge_equivalent_terminals(*pair)
    spelling = WordEncoding(*pair)
    (ours, our_end), (theirs, their_end) = (_source(each, spelling, budget) for each in pair)
    last = None if our_end is None or their_end is None else max(our_end, their_end)
    proof: Literal["same-rules", "regular"] | None = "same-rules" if same_rules else None
    if decided := _as_automata(pair[0], pair[1], budget):
        proof = proof or "regular"
        if decided.word is not None:
            return decided
        if last is None:
            return replace(decided, proof=proof)
    done = -1
    with suppress(Exhausted):
        while last is None or done < last:
            one, two = set(ours(done + 1)), set(theirs(done + 1))
            if one != two:
                text = min(one ^ two)
                return Comparison(done, spelling.read(text), "grammar" if text in one else "other")
            done += 1
        return Comparison(done, proof="finite")
    return Comparison(done, proof=proof)


def compare_automata(one: Automaton, other: Automaton, budget: Budget) -> Comparison:
    """Decide whether two automata have the same language. Raises `Exhausted`."""
    found = parting_word(one, other, budget)
    if found is None:
        return Comparison(Limit.TOKENS.most, proof="regular")  # no longer word can be typed
    return Comparison(len(found.word) - 1, found.word, "grammar" if found.is_in_first else "other")


def _as_automata(grammar: Grammar, other: Grammar, budget: Budget) -> Comparison | None:
    one, two = automaton_if_regular(grammar), automaton_if_regular(other)
    with suppress(Exhausted), half_of(budget) as half:
        return compare_automata(one, two, half) if one and two else None
    return None


def _rules(grammar: Grammar) -> object:
    return grammar.start, {(rule.left, rule.right) for rule in grammar.rules}


def _source(grammar: Grammar, spelling: WordEncoding, budget: Budget) -> tuple[Callable[[int], Words], int | None]:
    """What gives all the words of a length, and a length that no word exceeds, if one is known."""
    if grammar.is_context_free:
        size = GrammarLanguageSize(grammar)
        slices = WordsByLength(size.lengths, spelling)
        return lambda length: slices.reach(length, budget), 0 if size.is_empty else size.longest

    def by_rewriting(length: int) -> Words:
        budget.spend(100 * (len(grammar.rules) + length))
        words, complete = hierarchy.list_words(grammar, length, budget)
        if not complete:
            raise Exhausted
        return [spelling.spell(word) for word in words if len(word) == length]

    return by_rewriting, None
