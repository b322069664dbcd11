"""Decide whether an automaton accepts every word of a context-free grammar.

Bar-Hillel, Perles and Shamir (1961): the words that it rejects are those of a grammar whose non-terminals are triples
(p, A, q), for the words of A that lead from the subset p to the subset q. Only the triples that are met from the axiom
are built, as Earley builds items, and those with the shortest words first, as in Knuth, "A generalization of Dijkstra's
algorithm" (1977).
"""

from __future__ import annotations

from collections import defaultdict
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from ..budget import Budget, Exhausted
from ..grammar import Form, Grammar, Symbol
from ..limits import Limit
from ..reduced import useful, without_end
from ..regular.automaton import Automaton
from ..regular.lazy_subsets import DEAD, LazySubsets


class _Progress(NamedTuple):
    """The first `dot` symbols of a rule derive a word that leads from one subset to another."""

    rule: int
    dot: int
    origin: int
    state: int


def rejected_word(grammar: Grammar, automaton: Automaton, budget: Budget) -> Form | None:
    """A shortest word of the grammar that the automaton rejects, or None if there is none. Raises `Exhausted`."""
    grammar, subsets = useful(without_end(grammar)), LazySubsets(automaton, budget)
    queue: list[tuple[int, int, _Progress, Form]] = []
    order, done = count(), set[_Progress]()
    waiting: dict[tuple[int, Symbol], list[tuple[_Progress, Form]]] = {}
    derived: defaultdict[tuple[int, Symbol], dict[int, Form]] = defaultdict(dict)

    def push(item: _Progress, word: Form) -> None:
        budget.spend(8 + len(word) // 4)
        if len(word) > Limit.TOKENS.most:
            raise Exhausted
        if item not in done:
            heappush(queue, (len(word), next(order), item, word))

    def predict(state: int, head: Symbol) -> list[tuple[_Progress, Form]]:
        if (state, head) not in waiting:
            waiting[state, head] = []
            for rule in grammar.rules_of[head]:
                push(_Progress(rule.number, 0, state, state), ())
        return waiting[state, head]

    goal = subsets.start(), grammar.start
    predict(*goal)
    while queue:
        _length, _rank, item, word = heappop(queue)
        if item in done:
            continue
        done.add(item)
        rule = grammar.rule_numbered[item.rule]
        if item.dot < len(rule.right):
            symbol, moved = rule.right[item.dot], item._replace(dot=item.dot + 1)
            if symbol.is_terminal:
                push(moved._replace(state=subsets.moves(item.state).get(symbol, DEAD)), (*word, symbol))
            else:
                predict(item.state, symbol).append((moved, word))
                for state, rest in derived[item.state, symbol].items():
                    push(moved._replace(state=state), word + rest)
        elif item.state not in derived[item.origin, rule.head]:
            if (item.origin, rule.head) == goal and not subsets.accepts(item.state):
                return word
            derived[item.origin, rule.head][item.state] = word
            for moved, before in waiting[item.origin, rule.head]:
                push(moved._replace(state=item.state), before + word)
    return None
