"""Shortest words: of each symbol, starting with a given terminal, and around each non-terminal.

Each is a shortest-path problem over the rules. Knuth, "A generalization of Dijkstra's algorithm" (1977).
Only rules that derive a word are used, so whatever is found here is part of a real word.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple, TypeVar

from . import generating
from .grammar import END, Grammar, Rule, Symbol

TOKEN = 1 << 24
"""The cost of a token. A rule costs 1, so that of two words of one length the smaller tree wins."""

How = TypeVar("How")


class Site(NamedTuple):
    """An occurrence of a symbol in a rule. `starter` is the offset of a later one that must start with a terminal."""

    rule: Rule
    offset: int
    starter: int | None = None


def _dijkstra(
    seeds: Iterable[tuple[int, Symbol, How]], relax: Callable[[Symbol, int], Iterable[tuple[int, Symbol, How]]]
) -> dict[Symbol, tuple[int, How]]:
    """Dijkstra's algorithm: the least cost of each symbol, and how it is reached."""
    best: dict[Symbol, tuple[int, How]] = {}
    heap: list[tuple[int, int, Symbol, How]] = []
    order = count()
    offers = seeds
    while True:
        for cost, symbol, how in offers:
            if symbol not in best:
                heappush(heap, (cost, next(order), symbol, how))
        while heap and heap[0][2] in best:
            heappop(heap)
        if not heap:
            return best
        cost, _, symbol, how = heappop(heap)
        best[symbol] = cost, how
        offers = relax(symbol, cost)


class ShortestWords:
    """The shortest words of a grammar's symbols, and the shortest contexts in which they occur."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.sites: defaultdict[Symbol, list[Site]] = defaultdict(list)
        for rule in grammar.rules:
            for offset, symbol in enumerate(rule.right):
                self.sites[symbol].append(Site(rule, offset))
        self.rule_cost: dict[int, int] = {}  # by number, for the rules that derive a word
        self.word = self._words()
        self.cost = {symbol: cost for symbol, (cost, _) in self.word.items()}
        self._starting: dict[Symbol, dict[Symbol, tuple[int, Site | None]]] = {}
        self._followed: dict[Symbol, dict[Symbol, tuple[int, Site | None]]] = {}

    def _words(self) -> dict[Symbol, tuple[int, Rule | None]]:
        awaited = {rule.number: len(rule.right) for rule in self.grammar.rules}
        total = dict.fromkeys(awaited, 1)

        def relax(symbol: Symbol, cost: int) -> Iterator[tuple[int, Symbol, Rule | None]]:
            for rule, _, _ in self.sites[symbol]:
                total[rule.number] += cost
                awaited[rule.number] -= 1
                if not awaited[rule.number]:
                    yield total[rule.number], rule.head, rule

        seeds: list[tuple[int, Symbol, Rule | None]] = [(TOKEN, each, None) for each in (*self.grammar.terminals, END)]
        words = _dijkstra(seeds + [(1, rule.head, rule) for rule in self.grammar.rules if not rule.right], relax)
        self.rule_cost = {number: cost for number, cost in total.items() if not awaited[number]}
        return words

    @cached_property
    def nullable(self) -> frozenset[Symbol]:
        return frozenset(generating.nullable(self.grammar))

    @cached_property
    def _solid(self) -> dict[int, tuple[int, int]]:
        """For each rule that derives a word, the offsets of its first and last symbols that cannot vanish."""
        bounds = {}
        for number in self.rule_cost:
            right = self.grammar.rule_numbered[number].right
            solid = [offset for offset, symbol in enumerate(right) if symbol not in self.nullable]
            bounds[number] = (solid[0], solid[-1]) if solid else (len(right), -1)
        return bounds

    def _without(self, site: Site) -> int:
        """The cost of a rule, but for the symbol at the site."""
        return self.rule_cost[site.rule.number] - self.cost[site.rule.right[site.offset]]

    def starting(self, terminal: Symbol) -> dict[Symbol, tuple[int, Site | None]]:
        """For each symbol, its shortest word that starts with the terminal, and the site that gives that start."""

        def relax(symbol: Symbol, cost: int) -> Iterator[tuple[int, Symbol, Site | None]]:
            for site in self.sites[symbol]:
                if site.rule.number in self._solid and site.offset <= self._solid[site.rule.number][0]:
                    yield cost + self._without(site), site.rule.head, site

        if terminal not in self._starting:
            self._starting[terminal] = _dijkstra([(TOKEN, terminal, None)], relax)
        return self._starting[terminal]

    def starter(self, form: Sequence[Symbol], terminal: Symbol) -> int | None:
        """The offset of the symbol that best makes a form start with the terminal, if one can."""
        starting, extra = self.starting(terminal), {}
        for offset, symbol in enumerate(form):
            if symbol in starting:
                extra[offset] = starting[symbol][0] - self.cost[symbol]
            if symbol not in self.nullable:
                break
        return min(extra, key=extra.__getitem__, default=None)

    def _below(self, head: Symbol, cost: int, last_only: bool) -> Iterator[tuple[int, Symbol, Site | None]]:
        for rule in self.grammar.rules_of[head]:
            if rule.number in self._solid:
                for offset in range(max(self._solid[rule.number][1], 0) if last_only else 0, len(rule.right)):
                    if not rule.right[offset].is_terminal:
                        yield cost + self._without(site := Site(rule, offset)), rule.right[offset], site

    @cached_property
    def around(self) -> dict[Symbol, tuple[int, Site | None]]:
        """For each non-terminal that is in some word's tree, the shortest rest of such a word, and its site there."""
        axiom = self.grammar.start
        seeds: list[tuple[int, Symbol, Site | None]] = [(0, axiom, None)] if axiom in self.cost else []
        return _dijkstra(seeds, lambda head, cost: self._below(head, cost, last_only=False))

    def followed(self, terminal: Symbol) -> dict[Symbol, tuple[int, Site | None]]:
        """As `around`, where the terminal must come just after the non-terminal."""
        if terminal not in self._followed:
            seeds = self._just_before(terminal)
            self._followed[terminal] = _dijkstra(seeds, lambda head, cost: self._below(head, cost, last_only=True))
        return self._followed[terminal]

    def _just_before(self, terminal: Symbol) -> Iterator[tuple[int, Symbol, Site | None]]:
        if terminal == END and self.around:
            yield 0, self.grammar.start, None
        for starter, (cost, _) in self.starting(terminal).items():
            for later in self.sites[starter]:
                rule = later.rule
                if rule.head not in self.around or rule.number not in self.rule_cost:
                    continue
                whole = self.around[rule.head][0] + self._without(later) + cost
                for offset in reversed(range(later.offset)):
                    symbol = rule.right[offset]
                    if not symbol.is_terminal:
                        yield whole - self.cost[symbol], symbol, Site(rule, offset, later.offset)
                    # Past a nearer starter, the sites are that one's to offer: a long rule stays linear.
                    if symbol not in self.nullable or symbol in self.starting(terminal):
                        break

    def path(self, symbol: Symbol, followed_by: Symbol | None = None) -> list[Site]:
        """The sites from the axiom down to the non-terminal, in `around` or in `followed`."""
        contexts = self.followed(followed_by) if followed_by else self.around
        sites = []
        while site := contexts[symbol][1]:
            sites.append(site)
            symbol = site.rule.head
            if site.starter is not None:
                contexts = self.around
        return sites[::-1]

    def expand(
        self, form: Sequence[Symbol], starter: int | None = None, terminal: Symbol = END
    ) -> Iterator[Rule | Symbol]:
        """A shortest word of the form, as its tree's rules and terminals in preorder. It may be huge: read lazily."""
        pending = [(symbol, offset == starter) for offset, symbol in enumerate(form)][::-1]
        while pending:
            symbol, starts = pending.pop()
            site = self.starting(terminal)[symbol][1] if starts else None
            rule = site.rule if site else self.word[symbol][1]
            if rule is None:
                yield symbol
                continue
            yield rule
            pending += [(part, site is not None and at == site.offset) for at, part in enumerate(rule.right)][::-1]
