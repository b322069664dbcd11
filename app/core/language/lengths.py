"""The length of the shortest word of each symbol, and of the shortest context around it.

Knuth, "A generalization of Dijkstra's algorithm" (1977). Unlike `ShortestWords`, this counts tokens alone and builds
words without their trees, which may be huge even for ε.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from heapq import heappop, heappush
from itertools import count

from ..grammar import Form, Grammar, Rule, Symbol
from ..reduced import useful, without_end
from ..shortest import Site

HUGE = 10**9
"""Lengths can double at each rule. They stop here, which stands for "this many or more"."""


class ShortestLengths:
    """Shortest lengths in a context-free grammar. `grammar` keeps its useful rules, without the end marker."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = useful(without_end(grammar))
        self.sites: defaultdict[Symbol, list[Site]] = defaultdict(list)
        for rule in self.grammar.rules:
            for offset, symbol in enumerate(rule.right):
                self.sites[symbol].append(Site(rule, offset))
        self.least: dict[Symbol, int] = {}
        self._parts: dict[Symbol, Form] = {}  # what a symbol's shortest word is made of
        self._settle()

    @property
    def is_empty(self) -> bool:
        return not self.grammar.rules

    def _settle(self) -> None:
        """The length of a rule is known once that of each of its symbols is, and the shortest offer wins."""
        awaited = {rule.number: len(rule.right) for rule in self.grammar.rules}
        order = count()
        offers: list[tuple[int, int, Symbol, Form]] = [
            *((0, next(order), rule.head, ()) for rule in self.grammar.rules if not rule.right),
            *((1, next(order), symbol, ()) for symbol in self.grammar.terminals),
        ]
        while offers:
            length, _, symbol, right = heappop(offers)
            if symbol in self.least:
                continue
            self.least[symbol] = length
            parts = (symbol,) if symbol.is_terminal else tuple(part for part in right if self.least[part])
            self._parts[symbol] = self._parts.get(parts[0], parts) if len(parts) == 1 else parts
            for rule, _, _ in self.sites[symbol]:
                awaited[rule.number] -= 1
                if not awaited[rule.number]:
                    heappush(offers, (min(self.of(rule.right), HUGE), next(order), rule.head, rule.right))

    def of(self, form: Iterable[Symbol]) -> int:
        """The length of a form's shortest word."""
        return sum(self.least[symbol] for symbol in form)

    def word(self, form: Sequence[Symbol]) -> Form:
        """A shortest word of a form. Ask for its length first."""
        word, pending = [], list(reversed(form))
        while pending:
            if (symbol := pending.pop()).is_terminal:
                word.append(symbol)
            else:
                pending += reversed(self._parts[symbol])
        return tuple(word)

    @cached_property
    def around(self) -> dict[Symbol, tuple[int, Site | None]]:
        """For each non-terminal X, the least |u| + |y| such that S ⇒* u X y, and the site of X on the way."""
        best: dict[Symbol, tuple[int, Site | None]] = {}
        order = count()
        offers: list[tuple[int, int, Symbol, Site | None]] = [(0, next(order), self.grammar.start, None)]
        while offers:
            length, _, head, site = heappop(offers)
            if head in best:
                continue
            best[head] = length, site
            for rule in self.grammar.rules_of[head]:
                whole = length + self.of(rule.right)
                for offset, symbol in enumerate(rule.right):
                    if not symbol.is_terminal and symbol not in best:
                        heappush(offers, (whole - self.least[symbol], next(order), symbol, Site(rule, offset)))
        return best

    def context(self, symbol: Symbol) -> tuple[Form, Form]:
        """The forms α and β with the shortest words such that S ⇒* α X β."""
        sites = []
        while site := self.around[symbol][1]:
            sites.append(site)
            symbol = site.rule.head
        return sides(sites[::-1])

    def shortest_with(self, rule: Rule) -> int:
        """The length of the shortest word whose tree holds the rule."""
        return self.around[rule.head][0] + self.of(rule.right)


def sides(sites: Sequence[Site]) -> tuple[Form, Form]:
    """What a way down a tree leaves on its left, and on its right."""
    return (
        tuple(symbol for rule, offset, _ in sites for symbol in rule.right[:offset]),
        tuple(symbol for rule, offset, _ in reversed(sites) for symbol in rule.right[offset + 1 :]),
    )
