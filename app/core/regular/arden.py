"""From an automaton to an expression, by solving a system of equations.

The unknown of a state is the language that is accepted from it. Arden's lemma ("Delayed-logic and finite-state
machines", 1961): if ε ∉ A, the only solution of X = AX ∪ B is A*B. A holds ε only if ε-transitions form a cycle. The
states of such a cycle have one language, so they share an unknown, and the lemma then always applies.

Solving for an unknown and substituting it changes the coefficients just as eliminating its state changes the labels,
so `elimination.py` does the algebra.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, count
from typing import Literal, NamedTuple

from ..budget import Budget
from ..digraph import cycles
from .automaton import Automaton, Transition
from .elimination import END, START, EliminatedState, Reduction, labels_of, reduce
from .expression import EMPTY, EPSILON, Expression
from .operations import accessible, useful

Terms = Mapping[int, Expression]
"""A right side: the coefficient of each unknown, and under `END` the constant."""


class LanguageEquation(NamedTuple):
    """The unknown is a state, or `START` for the language itself."""

    number: int
    unknown: int
    terms: Terms


class DerivedEquation(NamedTuple):
    """An equation, and the one that it replaces. A dead state leads to no final one, so its language is ∅."""

    equation: LanguageEquation
    reason: Literal["dead", "lemma", "substitution"]
    before: LanguageEquation
    substituted: LanguageEquation | None = None


@dataclass(frozen=True)
class ArdenResolution:
    system: Sequence[LanguageEquation]
    goal: int  # the unknown that is the language
    merged: Sequence[Sequence[int]]  # the ε-cycles; the first state of each stands for the others
    unreachable: tuple[int, ...]  # their equations are not needed
    dead: Mapping[int, Sequence[int]]  # each with the live unknowns whose equations hold it
    reduction: Reduction

    @cached_property
    def step_count(self) -> int:
        lemmas = sum(1 for step in self.reduction.steps if step.loop is not EMPTY)
        users = chain(self.dead.values(), map(self._users, self.reduction.steps))
        return len(self.dead) + lemmas + sum(map(len, users))

    def _users(self, step: EliminatedState) -> list[int]:
        """The rows that it is substituted in. Once the goal is solved for, the row of `START` is its equation."""
        rows = sorted(step.entering, key=lambda row: (row == START, row))
        return [row for row in rows if row != START] if step.state == self.goal else rows

    def steps(self) -> Iterator[DerivedEquation]:
        """Made on demand: each holds a whole equation, and all of them together may be of quadratic size."""
        latest = {equation.unknown: equation for equation in self.system}
        numbers = count(len(self.system) + 1)

        def rewritten(unknown: int, terms: Terms) -> LanguageEquation:
            latest[unknown] = LanguageEquation(next(numbers), unknown, terms)
            return latest[unknown]

        def substitution(user: int, unknown: int, changed: Terms) -> DerivedEquation:
            before = latest[user]
            terms = {**before.terms, **changed}
            del terms[unknown]
            return DerivedEquation(rewritten(user, terms), "substitution", before, latest[unknown])

        for state, users in self.dead.items():
            before = latest[state]
            yield DerivedEquation(rewritten(state, {}), "dead", before)
            yield from (substitution(user, state, {}) for user in users)
        for step in self.reduction.steps:
            if step.loop is not EMPTY:
                before = latest[step.state]
                yield DerivedEquation(rewritten(step.state, step.onward), "lemma", before)
            changed: dict[int, dict[int, Expression]] = {}
            for bypass in step.bypasses:
                changed.setdefault(bypass.source, {})[bypass.target] = bypass.label
            for row in self._users(step):
                yield substitution(self.goal if row == START else row, step.state, changed[row])


def _merge_epsilon_cycles(automaton: Automaton) -> tuple[Automaton, list[list[int]]]:
    """The first state of each cycle takes the transitions and the marks of the others."""
    silent = {
        state: [step.target for step in automaton.leaving[state] if not step.letter] for state in automaton.states
    }
    groups = sorted(map(sorted, cycles(silent)))
    leader = list(automaton.states)
    for group in groups:
        for state in group:
            leader[state] = group[0]
    moved = (Transition(leader[source], letter, leader[target]) for source, letter, target in automaton.transitions)
    transitions = tuple(step for step in moved if step.letter or step.source != step.target)
    initial, final = (tuple(dict.fromkeys(leader[q] for q in own)) for own in (automaton.initial, automaton.final))
    return Automaton(automaton.names, automaton.alphabet, transitions, initial, final), groups


def arden(automaton: Automaton, budget: Budget, first: Iterable[int] = ()) -> ArdenResolution:
    """It solves for `first` first. Raises `InputError` past the limit on an expression, or `Exhausted`."""
    automaton, merged = _merge_epsilon_cycles(automaton)
    absorbed = {state: group[0] for group in merged for state in group[1:]}
    states = [state for state in automaton.states if state not in absorbed]
    reachable, live = accessible(automaton), useful(automaton)
    order = [absorbed.get(state, state) for state in first]

    labels = labels_of(automaton.transitions, len(automaton.alphabet))
    labels |= {(state, END): EPSILON for state in automaton.final}
    labels |= {(START, state): EPSILON for state in automaton.initial}
    rows: dict[int, dict[int, Expression]] = {unknown: {} for unknown in (*states, START)}
    for (source, target), label in labels.items():
        rows[source][target] = label

    # The unknown of a lone initial state is the language. Otherwise that needs an equation of its own.
    goal = automaton.initial[0] if len(automaton.initial) == 1 else START
    if goal != START:
        del rows[START]
    system = [LanguageEquation(number, unknown, terms) for number, (unknown, terms) in enumerate(rows.items(), 1)]

    dead: dict[int, list[int]] = {state: [] for state in states if state in reachable and state not in live}
    for unknown, terms in rows.items():
        if unknown in live or unknown == START:
            for state in filter(dead.__contains__, terms):
                dead[state].append(unknown)

    kept = live | {START, END}
    reduction = reduce(live, {pair: own for pair, own in labels.items() if {*pair} <= kept}, budget, order, {goal})
    unreachable = tuple(state for state in states if state not in reachable)
    return ArdenResolution(system, goal, merged, unreachable, dead, reduction)
