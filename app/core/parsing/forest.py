"""The shared packed parse forest of a word: how many trees it holds, and the smallest ones.

Billot and Lang, "The structure of shared forests in ambiguous parsing" (1989). The alternatives of a node are
parallel lists of node numbers, not objects: a forest may have millions of them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush
from itertools import count, islice
from operator import add, itemgetter, mul
from typing import NamedTuple, TypeAlias, TypeVar

from ..budget import Budget, Exhausted
from ..digraph import components
from ..grammar import Rule, Symbol
from ..limits import Limit
from ..steps import Rejection
from ..tree import Derivation

LARGEST_COUNT = 200_000  # bits; nested ε-rules can make a number of trees that no memory holds
T = TypeVar("T")
Chain: TypeAlias = "tuple[T, Chain[T]] | None"
"""A list whose tail can be shared."""


class ForestNode(NamedTuple):
    """A symbol over a stretch of the word, or the start of a rule over one.

    A symbol is derived by one of `rules`, whose whole right side is the matching node of `parts`; or it is a token.
    The start of a rule is a shorter start, in `parts`, followed by the matching symbol of `lasts`; or it is empty.
    There, the longest part comes first.
    """

    symbol: Symbol | None
    length: int  # of the stretch
    parts: Sequence[int]
    rules: Sequence[Rule]
    lasts: Sequence[int]
    is_token: bool = False

    @property
    def is_leaf(self) -> bool:
        return self.is_token or not self.parts


@dataclass(frozen=True)
class Forest:
    """All the derivation trees of a word, with their common parts shared."""

    nodes: Sequence[ForestNode]  # the root first; none if the word is rejected
    budget: Budget
    rejection: Rejection | None = None

    @property
    def accepted(self) -> bool:
        return self.rejection is None

    @cached_property
    def _bottom_up(self) -> list[list[int]]:
        """The nodes, children first.

        A group of several nodes is a cycle: a symbol that derives itself without reading anything.
        """
        # Shortest first, so that only the children that may be as long as their parent need following.
        lengths = [node.length for node in self.nodes]
        close = [(node.parts[0], node.lasts[-1]) if node.lasts else node.parts for node in self.nodes]
        order = sorted(range(len(lengths) - 1, -1, -1), key=lengths.__getitem__)  # children tend to have later ranks
        return list(components({index: close[index] for index in order}))

    @cached_property
    def count(self) -> int | None:
        """The number of trees; None if there are infinitely many. Alternatives add up, and their parts multiply."""
        if len(self._bottom_up) < len(self.nodes):
            return None
        counts = [0] * len(self.nodes)
        for (index,) in self._bottom_up:
            node = self.nodes[index]
            total = 1 if node.is_token or not node.parts else 0
            if len(node.lasts) > 1:
                # The textbook adds one product at a time. There is a cubic number of them: fetch the factors at once.
                total = sum(map(mul, itemgetter(*node.parts)(counts), itemgetter(*node.lasts)(counts)))
            elif node.lasts:
                total = counts[node.parts[0]] * counts[node.lasts[0]]
            else:
                for part in node.parts:
                    total += counts[part]
            counts[index] = total
            if total.bit_length() > LARGEST_COUNT:
                raise Exhausted
        return counts[0] if counts else 0

    def _ways(self, node: ForestNode, sizes: Sequence[float]) -> Iterator[float]:
        """The least size of each alternative. A rule adds a node for each symbol, or one for ε."""
        rest = (len(rule.right) or 1 for rule in node.rules) if node.symbol else map(sizes.__getitem__, node.lasts)
        return map(add, map(sizes.__getitem__, node.parts), rest)

    @cached_property
    def _sizes(self) -> list[float]:
        """For each node, the size of its smallest tree. Within a cycle, sizes are lowered until they hold."""
        sizes = [float("inf")] * len(self.nodes)
        for group in self._bottom_up:
            changed = True
            while changed:
                changed = False
                for index in reversed(group):
                    node = self.nodes[index]
                    least = 0 if node.is_leaf else min(self._ways(node, sizes))
                    if len(group) > 1:
                        self.budget.spend(len(node.parts) // 4 + 1)
                        changed |= least < sizes[index]
                    sizes[index] = min(least, 10 * Limit.STEPS.most) if least < float("inf") else least
        return sizes

    def trees(self, most: int) -> list[Derivation]:
        """The smallest trees. Fewer come if the next is too large to write down."""
        return list(islice(self._by_size(), most)) if self.accepted else []

    def _by_size(self) -> Iterator[Derivation]:
        """Best-first search over unfinished trees. Their least final size is known, so no effort is wasted."""
        sizes, order = self._sizes, count()
        budget = Budget.unlimited()  # the size of the trees bounds this search
        heap: list[tuple[float, int, Chain[Rule | None], Chain[int]]] = [(sizes[0], 0, None, (0, None))]
        while heap and heap[0][0] <= Limit.STEPS.most:
            size, _, chosen, pending = heappop(heap)
            budget.spend(5)
            if pending is None:
                yield _unchain(chosen)
                continue
            index, rest = pending
            node, base = self.nodes[index], size - sizes[index]
            # Among equals the last pushed is taken first: the search finishes one tree before it starts another.
            for at, way in reversed(list(enumerate(self._ways(node, sizes)))):
                if node.symbol:
                    heappush(heap, (base + way, -next(order), (node.rules[at], chosen), (node.parts[at], rest)))
                else:
                    heappush(heap, (base + way, -next(order), chosen, (node.parts[at], (node.lasts[at], rest))))
            if node.is_leaf:
                is_left_whole = node.symbol and not node.symbol.is_terminal
                heappush(heap, (base, -next(order), (None, chosen) if is_left_whole else chosen, rest))


def _unchain(chain: Chain[T]) -> tuple[T, ...]:
    items = []
    while chain:
        item, chain = chain
        items.append(item)
    return tuple(reversed(items))
