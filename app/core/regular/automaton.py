"""Finite automata, deterministic or not, with ε-transitions and any number of initial states."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import NamedTuple

from ..grammar import Form, Symbol


class Transition(NamedTuple):
    """An edge of an automaton."""

    source: int
    letter: Symbol | None  # None reads nothing
    target: int


Path = tuple[Transition, ...]


def spelled(path: Iterable[Transition]) -> Form:
    """The word that a path reads."""
    return tuple(step.letter for step in path if step.letter)


@dataclass(frozen=True)
class Automaton:
    """A finite automaton. A state is its rank among `names`. The alphabet may hold letters that no transition reads."""

    names: tuple[str, ...]
    alphabet: Form
    transitions: tuple[Transition, ...]
    initial: tuple[int, ...]
    final: tuple[int, ...]

    @property
    def states(self) -> range:
        return range(len(self.names))

    @cached_property
    def is_initial(self) -> frozenset[int]:
        return frozenset(self.initial)

    @cached_property
    def is_final(self) -> frozenset[int]:
        return frozenset(self.final)

    @cached_property
    def leaving(self) -> Sequence[Sequence[Transition]]:
        leaving: list[list[Transition]] = [[] for _ in self.names]
        for transition in self.transitions:
            leaving[transition.source].append(transition)
        return leaving

    @cached_property
    def moves(self) -> dict[tuple[int, Symbol | None], list[Transition]]:
        """δ: the transitions from a state on a letter."""
        moves: dict[tuple[int, Symbol | None], list[Transition]] = {}
        for transition in self.transitions:
            moves.setdefault((transition.source, transition.letter), []).append(transition)
        return moves

    @cached_property
    def targets(self) -> Mapping[Symbol | None, Mapping[int, Sequence[int]]]:
        """δ again, by letter and then by state, with no transition as an empty list: what inner loops read."""
        targets: dict[Symbol | None, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for source, letter, target in self.transitions:
            targets[letter][source].append(target)
        return targets

    @cached_property
    def has_epsilon(self) -> bool:
        return any(step.letter is None for step in self.transitions)

    @cached_property
    def is_deterministic(self) -> bool:
        departures = {(source, letter) for source, letter, _target in self.transitions}
        return len(self.initial) == 1 and not self.has_epsilon and len(departures) == len(self.transitions)

    @cached_property
    def is_complete(self) -> bool:
        """Every state reads every letter."""
        departures = {(source, letter) for source, letter, _target in self.transitions if letter}
        return len(departures) == len(self.names) * len(self.alphabet)


def fresh_names(stem: str, taken: Container[str]) -> Iterator[str]:
    return (name for number in count(1) if (name := f"{stem}{number}") not in taken)


def fresh_name(wanted: str, taken: Container[str]) -> str:
    """The name, with as many primes as make it new."""
    while wanted in taken:
        wanted += "'"
    return wanted


class AutomatonBuilder:
    """Gathers states by name, and transitions that read whole words."""

    def __init__(self, names: Iterable[str]) -> None:
        self.rank = {name: rank for rank, name in enumerate(dict.fromkeys(names))}
        self._fresh = fresh_names("q", self.rank)
        self._transitions: dict[Transition, None] = {}

    def new_state(self, wanted: str = "") -> int:
        name = wanted if wanted and wanted not in self.rank else next(self._fresh)
        return self.rank.setdefault(name, len(self.rank))

    def connect(self, source: int, word: Form, target: int) -> None:
        """A word of n letters goes through n − 1 new states."""
        for letter in word[:-1]:
            between = self.new_state()
            self._transitions[Transition(source, letter, between)] = None
            source = between
        self._transitions[Transition(source, word[-1] if word else None, target)] = None

    def finish(self, initial: Iterable[int], final: Iterable[int], alphabet: Form = ()) -> Automaton:
        letters = tuple(dict.fromkeys(alphabet + spelled(self._transitions)))
        ends = (tuple(dict.fromkeys(states)) for states in (initial, final))
        return Automaton(tuple(self.rank), letters, tuple(self._transitions), *ends)
