"""From an expression to an automaton with ε-transitions, in linear time.

Thompson, "Regular expression search algorithm" (1968), as Aho, Lam, Sethi and Ullman draw it in "Compilers" (2006),
section 3.7.4. Each subexpression gets a fragment with one entry, which no transition enters, and one exit, which none
leaves. So a concatenation can merge two states. States are numbered as they stand in the drawing, from left to right.
"""

from __future__ import annotations

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from ..grammar import Form
from .automaton import Automaton, Transition
from .expression import Expression


class ThompsonFragment(NamedTuple):
    """The automaton of a subexpression. Operands are taken two at a time: a|b|c is (a|b)|c."""

    node: Expression
    taken: int  # how many of the node's operands it covers
    parts: tuple[int, ...]  # the ranks of the fragments that it is made of
    entry: int
    exit: int
    added: tuple[Transition, ...]

    @property
    def expression(self) -> Expression:
        return Expression(self.node.operator, self.node.operands[: self.taken], self.node.letters)


@dataclass(frozen=True)
class ThompsonAutomaton:
    automaton: Automaton
    fragments: Sequence[ThompsonFragment]  # each after its parts


def thompson(expression: Expression, alphabet: Form) -> Automaton:
    return by_fragments(expression, alphabet).automaton


def by_fragments(expression: Expression, alphabet: Form) -> ThompsonAutomaton:
    builder = _FragmentBuilder()
    calls = [builder.build(expression, next(builder.states))]
    while calls:  # in place of recursion
        call = next(calls[-1], None)
        if call:
            calls.append(builder.build(*call))
        else:
            calls.pop()
    fragments = builder.fragments
    transitions = sorted((step for each in fragments for step in each.added), key=lambda step: (step[0], step[2]))
    last = fragments[-1].exit
    automaton = Automaton(tuple(map(str, range(last + 1))), alphabet, tuple(transitions), (0,), (last,))
    return ThompsonAutomaton(automaton, fragments)


_Calls = Generator[tuple[Expression, int], None, None]


class _FragmentBuilder:
    """Its methods yield an operand and an entry to have that fragment built, and then find it last in `fragments`."""

    def __init__(self) -> None:
        self.states = count()
        self.fragments: list[ThompsonFragment] = []

    def build(self, node: Expression, entry: int) -> _Calls:
        if node.operator == "concatenation":
            return self._concatenation(node, entry)
        if node.operator == "union":
            return self._union(node, entry)
        return self._unary_or_leaf(node, entry)

    def _concatenation(self, node: Expression, entry: int) -> _Calls:
        yield node.operands[0], entry
        for taken, operand in enumerate(node.operands[1:], 2):
            left = len(self.fragments) - 1
            yield operand, self.fragments[left].exit
            parts = left, len(self.fragments) - 1
            self.fragments.append(ThompsonFragment(node, taken, parts, entry, self.fragments[-1].exit, ()))

    def _union(self, node: Expression, entry: int) -> _Calls:
        entries = [entry, *(next(self.states) for _ in node.operands[2:])]  # from the outermost union inwards
        yield node.operands[0], next(self.states)
        for taken, operand in enumerate(node.operands[1:], 2):
            left = len(self.fragments) - 1
            yield operand, next(self.states)
            parts = left, len(self.fragments) - 1
            start, end = entries.pop(), next(self.states)
            added = [Transition(start, None, self.fragments[part].entry) for part in parts]
            added += (Transition(self.fragments[part].exit, None, end) for part in parts)
            self.fragments.append(ThompsonFragment(node, taken, parts, start, end, tuple(added)))

    def _unary_or_leaf(self, node: Expression, entry: int) -> _Calls:
        for operand in node.operands:
            yield operand, next(self.states)
        end, parts = next(self.states), (len(self.fragments) - 1,) if node.operands else ()
        added = [Transition(entry, letter, end) for letter in node.letters]
        for part in parts:
            inner = self.fragments[part]
            added += Transition(entry, None, inner.entry), Transition(inner.exit, None, end)
            if node.operator in ("star", "plus"):
                added.append(Transition(inner.exit, None, inner.entry))
        if node.operator in ("epsilon", "star", "option"):
            added.append(Transition(entry, None, end))
        self.fragments.append(ThompsonFragment(node, len(parts), parts, entry, end, tuple(added)))
