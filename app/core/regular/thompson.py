"""From an expression to an automaton with ε-transitions. Thompson, "Regular expression search algorithm" (1968)."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count, pairwise

from ..grammar import Form
from .automaton import Automaton, Transition
from .expression import Expression, fold


def thompson(expression: Expression, alphabet: Form) -> Automaton:
    """Each subexpression gets an automaton with one entry and one exit."""
    transitions: list[Transition] = []
    states = count()

    def build(node: Expression, parts: Sequence[tuple[int, int]]) -> tuple[int, int]:
        if node.operator == "concatenation":
            transitions.extend(Transition(left[1], None, right[0]) for left, right in pairwise(parts))
            return parts[0][0], parts[-1][1]
        entry, end = next(states), next(states)
        transitions.extend(Transition(entry, letter, end) for letter in node.letters)
        for first, last in parts:
            transitions.extend((Transition(entry, None, first), Transition(last, None, end)))
            if node.operator in ("star", "plus"):
                transitions.append(Transition(last, None, first))
        if node.operator in ("epsilon", "star", "option"):
            transitions.append(Transition(entry, None, end))
        return entry, end

    entry, end = fold(expression, build)
    return Automaton(tuple(map(str, range(next(states)))), alphabet, tuple(transitions), (entry,), (end,))
