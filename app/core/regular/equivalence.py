"""Whether two finite automata accept the same words, which is always decided.

The subset constructions of both are explored side by side, breadth first. The languages differ if and only if some
word leads to a pair of which only one side holds a final state.
"""

from __future__ import annotations

from ..budget import Budget
from ..grammar import Form
from .automaton import Automaton
from .run import advance, start

Subset = frozenset[int]


def parting_word(one: Automaton, other: Automaton, budget: Budget) -> Form | None:
    """A shortest word that only one of the two accepts, or None if there is none. Raises `Exhausted`."""
    letters = sorted({*one.alphabet, *other.alphabet}, key=lambda letter: letter.name)
    first = frozenset(start(one, budget)), frozenset(start(other, budget))
    word_to: dict[tuple[Subset, Subset], Form] = {first: ()}
    queue = [first]
    for ours, theirs in queue:
        word = word_to[ours, theirs]
        if one.is_final.isdisjoint(ours) != other.is_final.isdisjoint(theirs):
            return word
        for letter in letters:
            budget.spend(4 + len(word) // 16)
            pair = (
                frozenset(advance(one, ours, letter, budget)),
                frozenset(advance(other, theirs, letter, budget)),
            )
            if pair not in word_to:
                word_to[pair] = (*word, letter)
                queue.append(pair)
    return None
