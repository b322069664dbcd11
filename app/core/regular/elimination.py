"""From an automaton to an expression, by taking its states out one at a time.

Brzozowski and McCluskey, "Signal flow graph techniques for sequential circuit state diagrams" (1963).
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from ..budget import Budget, Exhausted
from ..grammar import Symbol
from ..limits import Limit
from ..problems import InputError
from .automaton import Automaton, Transition
from .expression import EMPTY, EPSILON, Expression, flattened, one_of, union
from .operations import useful
from .shortening import Shortener
from .simplification import PlainLaws, in_reading_order

START, END = -1, -2  # the new initial state and the new final one
LARGE_ALPHABET = 7  # letters, from which an arrow that has `CLASS` of them or more is labelled by a class
CLASS = 4
FEW_STATES = 6  # up to which several orders are tried
READABLE = 80  # nodes of an expression that can be worked out with no shortening on the way
REPLAYING_STEPS = 100_000

Labels = Mapping[tuple[int, int], Expression]
"""The label of the arrow from one state to another. Where it would be ∅ there is none."""


class Bypass(NamedTuple):
    """The paths from `source` to `target` through an eliminated state: label = old | entering loop* leaving."""

    source: int
    target: int
    old: Expression
    label: Expression


class EliminatedState(NamedTuple):
    """A state, the labels that it had when its turn came, and the arrows that stand for it."""

    state: int
    entering: Mapping[int, Expression]
    loop: Expression
    leaving: Mapping[int, Expression]
    onward: Mapping[int, Expression]  # loop* leaving
    bypasses: Sequence[Bypass]


def in_order(states: Iterable[int]) -> list[int]:
    """`START` first and `END` last."""
    return sorted(states, key=lambda state: (state == END, state))


def labels_of(transitions: Iterable[Transition], alphabet_size: int) -> dict[tuple[int, int], Expression]:
    """One arrow for all the transitions between two states."""
    read: dict[tuple[int, int], set[Symbol | None]] = {}
    for source, letter, target in transitions:
        read.setdefault((source, target), set()).add(letter)

    def label(own: set[Symbol | None]) -> Expression:
        letters = one_of(*filter(None, own))
        is_class = alphabet_size >= LARGE_ALPHABET and len(letters.letters) >= CLASS
        return union(*([EPSILON] if None in own else []), *([letters] if is_class else map(one_of, letters.letters)))

    return {pair: label(own) for pair, own in read.items()}


class LabelAlgebra:
    """The two formulas, simplified. They are remembered, since the orders that are tried have steps in common."""

    def __init__(self, simplify: PlainLaws) -> None:
        self.simplify = simplify
        self.onward = cache(self._onward)
        self.bypass = cache(self._bypass)
        self._star = cache(self.simplify.star)

    def _onward(self, loop: Expression, leaving: Expression) -> Expression:
        return self.simplify.concatenation(self._star(loop), leaving)

    def _bypass(self, old: Expression, entering: Expression, onward: Expression) -> Expression:
        path = self.simplify.concatenation(entering, onward)
        return path if old is EMPTY else in_reading_order(self.simplify.union(old, path))


class GeneralisedAutomaton:
    """An automaton whose arrows are labelled by expressions. It changes as states are eliminated."""

    def __init__(self, states: Iterable[int], labels: Labels, algebra: LabelAlgebra) -> None:
        self._algebra = algebra
        self._leaving: dict[int, dict[int, Expression]] = {state: {} for state in (START, *states, END)}
        self._entering: dict[int, dict[int, Expression]] = {state: {} for state in self._leaving}
        self._loops: dict[int, Expression] = {}
        self._size_out: Counter[int] = Counter()
        self._size_in: Counter[int] = Counter()
        self._total = 0
        for (source, target), label in labels.items():
            self._set_label(source, target, label)

    def label(self, source: int, target: int) -> Expression:
        return self._loops.get(source, EMPTY) if source == target else self._leaving[source].get(target, EMPTY)

    def _set_label(self, source: int, target: int, label: Expression) -> None:
        growth = _length(label) - _length(self.label(source, target))
        self._total += growth
        # Every label ends up in the result, so when they are far too long together there is no need to go on.
        if max(label.size, self._total // 3) > Limit.BUILT_EXPRESSION.most:
            raise Limit.BUILT_EXPRESSION.exceeded()
        if source == target:
            self._loops[source] = label
            return
        self._size_out[source] += growth
        self._size_in[target] += growth
        if label is EMPTY:
            del self._leaving[source][target], self._entering[target][source]
        else:
            self._leaving[source][target] = self._entering[target][source] = label

    def eliminate(self, state: int) -> EliminatedState:
        algebra, loop = self._algebra, self.label(state, state)
        entering, leaving = (
            {q: own[state][q] for q in in_order(own[state])} for own in (self._entering, self._leaving)
        )
        algebra.simplify.budget.spend(_STEPS_AN_ARROW * (1 + len(entering) * len(leaving)))
        onward = {target: algebra.onward(loop, label) for target, label in leaving.items()}
        for source in entering:
            self._set_label(source, state, EMPTY)
        for target in (state, *leaving):
            self._set_label(state, target, EMPTY)
        bypasses = []
        for source, before in entering.items():
            for target, after in onward.items():
                old = self.label(source, target)
                label = algebra.bypass(old, before, after)
                self._set_label(source, target, label)
                bypasses.append(Bypass(source, target, old, label))
        return EliminatedState(state, entering, loop, leaving, onward, bypasses)

    def weight(self, state: int) -> int:
        """By how much the labels grow in all, unsimplified, if this state is eliminated.

        Delgado and Morais, "Approximation to the smallest regular expression for a given regular language" (2004).
        """
        ins, outs = len(self._entering[state]), len(self._leaving[state])
        loop = _length(self.label(state, state))
        return self._size_in[state] * (outs - 1) + self._size_out[state] * (ins - 1) + loop * (ins * outs - 1)

    def eliminate_lightest(self, states: Iterable[int]) -> Iterator[EliminatedState]:
        """All of these states, the lightest first each time."""
        left = set(states)
        queue = [(self.weight(state), state) for state in left]
        heapify(queue)
        while queue:
            weight, state = heappop(queue)
            if state in left and weight == self.weight(state):  # or else a later entry stands for it
                left.remove(state)
                yield (eliminated := self.eliminate(state))
                for neighbour in left.intersection((*eliminated.entering, *eliminated.leaving)):
                    heappush(queue, (self.weight(neighbour), neighbour))


_STEPS_AN_ARROW = 60  # besides those of the simplifier


def _length(label: Expression) -> int:
    return 0 if label is EMPTY else label.size


class Reduction(NamedTuple):
    """The steps after which only the arrow from `START` to `END` is left, its `label`, and the result: no longer."""

    steps: Sequence[EliminatedState]
    label: Expression
    expression: Expression

    @property
    def order(self) -> tuple[int, ...]:
        return tuple(step.state for step in self.steps)


def reduce(states: Set[int], labels: Labels, budget: Budget, first: Iterable[int], last: Set[int]) -> Reduction:
    """Eliminate `first`, then the others in an order that keeps the result short, preferably with `last` last.

    That order is a heuristic. The lightest state is often the wrong one to take, so in a small automaton each state
    is tried in the first free place, then each in the next place, and so on.

    The search shortens each label. A student cannot, so the order that it finds is followed again with the plain laws,
    and those are the steps, unless their labels grow too long to read.
    """
    shortener = Shortener(budget)
    shortening = LabelAlgebra(shortener)

    def attempt(order: Sequence[int], algebra: LabelAlgebra = shortening) -> Reduction:
        generalised, left = GeneralisedAutomaton(states, labels, algebra), states - {*order}
        steps = [generalised.eliminate(state) for state in order]
        steps += generalised.eliminate_lightest(left - last)
        steps += generalised.eliminate_lightest(left & last)
        label = generalised.label(START, END)
        return Reduction(steps, label, label)

    chosen = [state for state in dict.fromkeys(first) if state in states]
    best = attempt(chosen)
    if len(states) <= FEW_STATES:
        for place in range(len(chosen), len(states) - 1):
            kept = best.order[:place]
            for state in best.order[place + 1 :]:
                if shortener.oracle.effort > 0:
                    with suppress(InputError):  # too long, and so not the best
                        best = min(best, attempt((*kept, state)), key=lambda each: each.expression.size)
    shortest = flattened(best.label)
    with suppress(InputError, Exhausted):
        by_hand = attempt(best.order, LabelAlgebra(PlainLaws(Budget(REPLAYING_STEPS))))
        if by_hand.label.size <= max(READABLE, 3 * shortest.size // 2):
            label = flattened(by_hand.label)
            return Reduction(by_hand.steps, label, shortest if shortest.size < label.size else label)
    return Reduction(best.steps, shortest, shortest)


@dataclass(frozen=True)
class StateElimination:
    useless: tuple[int, ...]  # on no path from an initial state to a final one, and so left out from the start
    labels: Labels  # at the start
    reduction: Reduction

    def labels_after(self, counts: range) -> Iterator[Labels]:
        """The generalised automaton after each of these numbers of steps. Each holds until the next is asked for."""
        labels = dict(self.labels)
        for done in range(counts.stop):
            if done:
                step = self.reduction.steps[done - 1]
                labels.pop((step.state, step.state), None)
                for source in step.entering:
                    del labels[source, step.state]
                for target in step.leaving:
                    del labels[step.state, target]
                labels.update(((each.source, each.target), each.label) for each in step.bypasses)
            if done in counts:
                yield labels


def eliminate(automaton: Automaton, budget: Budget, first: Iterable[int] = ()) -> StateElimination:
    """Raises `InputError` past the limit on an expression, or `Exhausted`."""
    kept = useful(automaton)
    transitions = (step for step in automaton.transitions if step.source in kept and step.target in kept)
    labels = {(START, state): EPSILON for state in automaton.initial if state in kept}
    labels |= labels_of(transitions, len(automaton.alphabet))
    labels |= {(state, END): EPSILON for state in automaton.final if state in kept}
    useless = tuple(state for state in automaton.states if state not in kept)
    return StateElimination(useless, labels, reduce(kept, labels, budget, first, last=frozenset()))
