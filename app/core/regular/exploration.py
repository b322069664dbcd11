"""Build a deterministic automaton from its initial state outwards. Subsets, products and residuals are all built so."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Generic, TypeVar

from ..grammar import Form, Symbol
from ..limits import Limit
from .automaton import Automaton, Transition

Meaning = TypeVar("Meaning", bound=Hashable)


@dataclass(frozen=True)
class Exploration(Generic[Meaning]):
    """An automaton, and what each of its states stands for. They are numbered as they were met, breadth first."""

    automaton: Automaton
    meanings: tuple[Meaning, ...]


def explore(
    initial: Meaning,
    alphabet: Form,
    successor: Callable[[Meaning, Symbol], Meaning | None],
    is_final: Callable[[Meaning], bool],
    names: Callable[[Sequence[Meaning]], Iterable[str]],
) -> Exploration[Meaning]:
    """`successor` gives None where there is no transition. Raises `InputError` past the limits on a result."""
    meanings, number = [initial], {initial: 0}
    transitions: list[Transition] = []
    for source, meaning in enumerate(meanings):
        for letter in alphabet:
            reached = successor(meaning, letter)
            if reached is None:
                continue
            target = number.setdefault(reached, len(meanings))
            if target == len(meanings):
                meanings.append(reached)
            transitions.append(Transition(source, letter, target))
        if source % _CHECKED_EVERY == 0:
            check_size(len(meanings), len(transitions))
    check_size(len(meanings), len(transitions))
    final = tuple(state for state, meaning in enumerate(meanings) if is_final(meaning))
    return Exploration(Automaton(tuple(names(meanings)), alphabet, tuple(transitions), (0,), final), tuple(meanings))


_CHECKED_EVERY = 16  # rows: a check costs as much as a row


def check_size(states: int, transitions: int) -> None:
    Limit.BUILT_STATES.check(states)
    Limit.BUILT_TRANSITIONS.check(transitions)


def short_names(count: int, taken: Iterable[str]) -> Sequence[str]:
    """A, B, C… or else 0, 1, 2…, so that no new state is mistaken for an old one or for a letter."""
    avoided = set(taken)
    if count <= len(ascii_uppercase) and avoided.isdisjoint(ascii_uppercase[:count]):
        return ascii_uppercase[:count]
    stem = next((stem for stem in ("", *"DEGHK") if f"{stem}0" not in avoided and f"{stem}1" not in avoided), "M")
    return [f"{stem}{number}" for number in range(count)]
