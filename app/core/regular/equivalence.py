"""Whether two finite automata accept the same words, which is always decided.

The subset constructions of both are explored side by side, breadth first. The languages differ if and only if some
word leads to a pair of which only one side holds a final state.
"""

from __future__ import annotations

from collections.abc import Iterable

from ..budget import Budget
from ..grammar import Form, Symbol
from .automaton import Automaton

Subset = frozenset[int]


def _targets(automaton: Automaton, states: Iterable[int], letter: Symbol | None) -> set[int]:
    return {move.target for state in states for move in automaton.moves.get((state, letter), ())}


def _closed(automaton: Automaton, states: Iterable[int], budget: Budget) -> Subset:
    """The ε-closure."""
    reached, fresh = set[int](), set(states)
    while fresh:
        budget.spend(2 * len(fresh))
        reached |= fresh
        fresh = _targets(automaton, fresh, None) - reached
    return frozenset(reached)


def parting_word(one: Automaton, other: Automaton, budget: Budget) -> Form | None:
    """A shortest word that only one of the two accepts, or None if there is none. Raises `Exhausted`."""
    letters = sorted({*one.alphabet, *other.alphabet}, key=lambda letter: letter.name)
    start = _closed(one, one.initial, budget), _closed(other, other.initial, budget)
    word_to: dict[tuple[Subset, Subset], Form] = {start: ()}
    queue = [start]
    for ours, theirs in queue:
        word = word_to[ours, theirs]
        if one.is_final.isdisjoint(ours) != other.is_final.isdisjoint(theirs):
            return word
        for letter in letters:
            budget.spend(4 + len(ours) + len(theirs) + len(word) // 16)
            pair = (
                _closed(one, _targets(one, ours, letter), budget),
                _closed(other, _targets(other, theirs, letter), budget),
            )
            if pair not in word_to:
                word_to[pair] = (*word, letter)
                queue.append(pair)
    return None
