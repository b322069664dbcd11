"""Remove non-determinism: ε-closures, and the subset construction.

Rabin and Scott, "Finite automata and their decision problems" (1959).
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cache

from ..budget import Budget
from ..grammar import Symbol
from ..limits import Limit
from .automaton import Automaton, Transition
from .exploration import Exploration, explore, short_names

Subset = frozenset[int]


def closure(automaton: Automaton, states: Iterable[int], budget: Budget) -> Subset:
    """The ε-closure: these states, and all that ε-transitions lead to from them."""
    following, found = automaton.targets[None], set(states)
    pending, steps = list(found), 0
    for state in pending:
        steps += 1 + len(following[state])
        for target in following[state]:
            if target not in found:
                found.add(target)
                pending.append(target)
    budget.spend(steps)
    return frozenset(found)


def move(automaton: Automaton, states: Collection[int], letter: Symbol, budget: Budget) -> Subset:
    """The states that one transition on this letter leads to."""
    following = automaton.targets[letter]
    targets = [target for state in states for target in following[state]]
    budget.spend(1 + len(states) + len(targets))
    return frozenset(targets)


def remove_epsilon(automaton: Automaton, budget: Budget) -> Automaton:
    """Each state takes the transitions of its closure, and is final if its closure holds a final state."""
    transitions: list[Transition] = []
    final = []
    for state in automaton.states:
        reached = closure(automaton, [state], budget)
        steps = [step for member in sorted(reached) for step in automaton.leaving[member] if step.letter]
        budget.spend(len(steps))
        transitions += dict.fromkeys(Transition(state, step.letter, step.target) for step in steps)
        Limit.BUILT_TRANSITIONS.check(len(transitions))
        if not automaton.is_final.isdisjoint(reached):
            final.append(state)
    return replace(automaton, transitions=tuple(transitions), final=tuple(final))


def determinise(automaton: Automaton, budget: Budget, named_by_sets: bool = False) -> Exploration[Subset]:
    """A state for each non-empty set of states that some word leads to. With no initial state, the empty set alone."""

    @cache  # many moves give the same set
    def closed(states: Subset) -> Subset:
        return closure(automaton, states, budget)

    def successor(states: Subset, letter: Symbol) -> Subset | None:
        reached = move(automaton, states, letter, budget)
        return (closed(reached) if automaton.has_epsilon else reached) or None

    def names(subsets: Sequence[Subset]) -> Iterable[str]:
        if named_by_sets:
            return (f"{{{','.join(automaton.names[state] for state in sorted(subset))}}}" for subset in subsets)
        return short_names(len(subsets), (*automaton.names, *(letter.name for letter in automaton.alphabet)))

    initial = closure(automaton, automaton.initial, budget)
    return explore(
        initial, automaton.alphabet, successor, lambda states: not automaton.is_final.isdisjoint(states), names
    )
