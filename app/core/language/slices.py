"""Enumerate the words of a context-free grammar by length, by dynamic programming.

Right sides are cut in two, X₁ and X₂ … Xₙ, so that the words of length n of anything are

    the union, over its alternatives (left, right) and over i, of  words(left, i) · words(right, n − i).

A part that always has k tokens around it is only worked out to length n − k, which is what keeps the search for a
statement from listing every expression of the same length.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import islice, product

from ..budget import Budget, Exhausted
from ..digraph import components
from ..grammar import Form, Rule, Symbol
from ..limits import Limit
from .lengths import ShortestLengths
from .spelling import WordEncoding

Words = Collection[str]
_VISIT = 12  # steps, for looking at one alternative at one length


@dataclass(eq=False, slots=True)
class WordSource:
    """A symbol, or a suffix of one of its right sides, with the words that it derives."""

    symbol: Symbol | None
    least: int  # tokens in its shortest word
    around: int = 0  # tokens around it, at the least
    rule: Rule | None = None
    offset: int = 0
    alternatives: list[tuple[WordSource, WordSource]] = field(default_factory=list)
    words: dict[int, Words] = field(default_factory=dict)  # by length; no empty set is kept

    def ways(self, length: int) -> Iterator[tuple[Words, Words]]:
        """Each way to make words of a length: any word of the first set, then any of the second."""
        for left, right in self.alternatives:
            if len(left.words) <= len(right.words):
                for size, starts in left.words.items():
                    if ends := right.words.get(length - size, ()):
                        yield starts, ends
            else:
                for size, ends in right.words.items():
                    if starts := left.words.get(length - size, ()):
                        yield starts, ends


class WordsByLength:
    """The words found so far.

    With `most`, each set keeps only its first words in dictionary order, which are made of first words alone.
    """

    def __init__(self, lengths: ShortestLengths, spelling: WordEncoding, most: int | None = None) -> None:
        self.lengths, self.most = lengths, most
        self._active: list[WordSource] = []
        grammar = lengths.grammar
        self._empty = WordSource(None, 0, words={0: [""]})
        self._parts = {
            symbol: WordSource(symbol, 1, words={1: [spelling.letter[symbol]]}) for symbol in grammar.terminals
        }
        for symbol in grammar.nonterminals:
            self._parts[symbol] = WordSource(symbol, lengths.least.get(symbol, 0), lengths.around[symbol][0])
        self._axiom = self._parts[grammar.start]
        self.done = min(self._axiom.least, Limit.TOKENS.most) - 1
        """Every word up to this length is known."""
        self._waiting = sorted(grammar.rules, key=lengths.shortest_with, reverse=True)
        self._groups: list[list[WordSource]] = []

    def __del__(self) -> None:
        """Parts point at one another: their words would wait for the cycle collector, which counts no bytes."""
        for part in self._active:
            part.words.clear()

    def words(self, length: int) -> Words:
        return self._axiom.words.get(length, ())

    def reach(self, length: int, budget: Budget) -> Words:
        """The words of a length, worked out if need be."""
        while self.done < length:
            for _ in self.grow(budget):
                pass
        return self.words(length)

    def grow(self, budget: Budget) -> Iterator[tuple[WordSource, int]]:
        """Work out the next length, and yield each part and length that has new words. It can be tried again."""
        level = self.done + 1
        if level >= Limit.TOKENS.most:
            raise Exhausted
        budget.spend(_VISIT)
        self._admit(level, budget)
        for group in self._groups:
            length = level - group[0].around
            if words := self._union(group, length, budget):
                for part in group:
                    part.words[length] = words
                yield from ((part, length) for part in group)
        self.done = level

    def context(self, part: WordSource) -> tuple[Form, Form]:
        """The shortest words that can stand before and after a part."""
        assert part.symbol
        before, after = self.lengths.context(part.symbol)
        if part.rule:
            before += part.rule.right[: part.offset]
        return self.lengths.word(before), self.lengths.word(after)

    def _admit(self, level: int, budget: Budget) -> None:
        """Bring in the rules that a word of this length can use, and order the parts so that each follows its own."""
        waiting = len(self._waiting)
        while self._waiting and self.lengths.shortest_with(self._waiting[-1]) <= level:
            self._cut(self._waiting.pop())
        if len(self._waiting) < waiting:
            # Beside a nullable half, the other half gives words of the same length. A cycle of these shares its words.
            same: dict[WordSource, list[WordSource]] = {part: [] for part in self._active}
            for part, needs in same.items():
                for left, right in part.alternatives:
                    needs += [one for one, other in ((left, right), (right, left)) if not other.least and one in same]
            self._groups = sorted(components(same), key=lambda group: -group[0].around)
            budget.spend(_VISIT * len(same))

    def _cut(self, rule: Rule) -> None:
        head, halves = self._parts[rule.head], [self._parts[symbol] for symbol in rule.right]
        halves += [self._empty] * (2 - len(halves))
        whole, rest = self.lengths.shortest_with(rule), halves[-1]
        for offset in range(len(halves) - 2, 0, -1):
            least = halves[offset].least + rest.least
            rest = WordSource(rule.head, least, whole - least, rule, offset, [(halves[offset], rest)])
            self._active.append(rest)
        if not head.alternatives:
            self._active.append(head)
        head.alternatives.append((halves[0], rest))

    def _union(self, group: list[WordSource], length: int, budget: Budget) -> Words:
        halves = [pair for part in group for pair in part.alternatives]
        budget.spend(sum(_VISIT + min(len(left.words), len(right.words)) for left, right in halves))
        if not length:
            return [""]
        ways = [way for part in group for way in part.ways(length)]
        if len(ways) == 1 and (ways[0][0] == [""] or ways[0][1] == [""]):
            starts, ends = ways[0]
            return ends if starts == [""] else starts
        sizes = [len(starts) * len(ends) for starts, ends in ways]
        made = sum(min(size, self.most) for size in sizes) if self.most else sum(sizes)
        budget.spend(_VISIT * len(ways) + made * (2 + length // 32))
        if self.most:
            firsts = {start + end for way in ways for start, end in islice(product(*way), self.most)}
            return sorted(firsts)[: self.most]
        return {start + end for starts, ends in ways for start in starts for end in ends}
