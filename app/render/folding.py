"""The part of a large tree that a page shows: one node, the first levels under it, and the rest folded.

Nodes are in preorder, so a subtree is the `size` nodes that start at its root.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Container, Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ..document import TreeFigure, TreeNode

MOST_SHOWN = 150  # nodes
MOST_CHILDREN = 20  # of one node; its others come by pages
SMALLEST_FOLDED = 5  # nodes; a smaller subtree takes hardly more room open than folded


class Viewpoint(NamedTuple):
    """The node at the top of the drawing, and how many of its first children are left out."""

    node: int = 0
    skipped: int = 0


class Fold(NamedTuple):
    """A node of the drawing that stands for others, and the viewpoint that shows them."""

    shown: int  # its index in the drawing
    hidden: range  # theirs in the whole tree
    target: Viewpoint


class FoldedTree(NamedTuple):
    """What to draw. `origins` gives the index in the drawing of each node of the whole tree that is in it."""

    figure: TreeFigure
    folds: tuple[Fold, ...]
    origins: dict[int, int]


class TreeOutline:
    """A whole tree, with the size of each subtree."""

    def __init__(self, figure: TreeFigure) -> None:
        self.figure, self.nodes = figure, figure.nodes
        self.size = [1] * len(self.nodes)
        for index in range(len(self.nodes) - 1, 0, -1):
            self.size[self.nodes[index].parent] += self.size[index]

    def children(self, node: int) -> Iterator[int]:
        child = node + 1
        while child < node + self.size[node]:
            yield child
            child += self.size[child]

    def ancestors(self, node: int) -> Iterator[int]:
        """From its parent to the root."""
        while (node := self.nodes[node].parent) >= 0:
            yield node

    def main_branch(self, node: int) -> Iterator[int]:
        """Downwards, each time into the largest subtree, for as long as that could be folded."""
        while self.size[node] > 1:
            node = max(self.children(node), key=self.size.__getitem__)
            if self.size[node] >= SMALLEST_FOLDED:
                yield node

    def folded(self, viewpoint: Viewpoint, fits: Callable[[TreeFigure], bool]) -> FoldedTree:
        """Open nodes level by level, for as long as the drawing fits."""
        order = self._opening_order(viewpoint)

        def overflows(count: int) -> bool:
            return not fits(self._cut(viewpoint, set(order[:count])).figure)

        count = bisect_left(range(1, len(order) + 1), True, key=overflows)
        return self._cut(viewpoint, set(order[:count]))

    def _page(self, viewpoint: Viewpoint) -> list[int]:
        return list(islice(self.children(viewpoint.node), viewpoint.skipped, viewpoint.skipped + MOST_CHILDREN))

    def _opening_order(self, viewpoint: Viewpoint) -> list[int]:
        queue, order = self._page(viewpoint), []
        for node in queue:
            children = list(islice(self.children(node), MOST_CHILDREN + 1))
            if len(children) <= MOST_CHILDREN and len(queue) + len(children) < MOST_SHOWN:
                order.append(node)
                queue += children
        return order

    def _cut(self, viewpoint: Viewpoint, opened: Container[int]) -> FoldedTree:
        top, page = viewpoint.node, self._page(viewpoint)
        nodes, folds, origins = [self.nodes[top]._replace(parent=-1)], list[Fold](), {top: 0}

        def fold(node: TreeNode, hidden: range, target: Viewpoint) -> None:
            folds.append(Fold(len(nodes), hidden, target))
            nodes.append(node._replace(caption=f"+{len(hidden)}"))

        siblings = TreeNode("…", "quiet", 0)
        if page and viewpoint.skipped:
            fold(siblings, range(top + 1, page[0]), Viewpoint(top, max(viewpoint.skipped - MOST_CHILDREN, 0)))
        pending = page[::-1]
        while pending:
            index = pending.pop()
            origins[index] = len(nodes)
            node = self.nodes[index]._replace(parent=origins[self.nodes[index].parent])
            if index in opened or self.size[index] < SMALLEST_FOLDED:
                nodes.append(node)
                pending += reversed(list(self.children(index)))
            else:
                fold(node, range(index + 1, index + self.size[index]), Viewpoint(index))
        if page and (later := range(page[-1] + self.size[page[-1]], top + self.size[top])):
            fold(siblings, later, Viewpoint(top, viewpoint.skipped + MOST_CHILDREN))
        return FoldedTree(replace(self.figure, nodes=tuple(nodes), arrows=()), tuple(folds), origins)

    def with_arrows(self, tree: FoldedTree) -> TreeFigure:
        """Its figure, with the arrows whose two ends are in it."""
        return replace(tree.figure, arrows=self.figure.arrows_among(tree.origins))
