"""Tidy tree layout: the horizontal position of each node of an ordered tree.

A tree is the list of its nodes' parents, -1 for the root, which comes first; a node comes after its parent and
its elder siblings. So a backward loop meets children before parents, and nothing here recurses.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise, zip_longest


def children_of(parents: Sequence[int]) -> list[list[int]]:
    children: list[list[int]] = [[] for _ in parents]
    for node in range(1, len(parents)):
        children[parents[node]].append(node)
    return children


def tidy(parents: Sequence[int], widths: Sequence[float], gap: float, leans: Sequence[float] = ()) -> list[float]:
    """The centre of each node, with subtrees pushed together until two nodes of a level are `gap` apart.

    `leans` tells how far the middle of each node's width lies to the right of its centre, if it does.

    Walker, "A node-positioning algorithm for general trees" (1990), in the linear time of Buchheim, Jünger and
    Leipert, "Improving Walker's algorithm to run in linear time" (2002). The names are those of the second paper.
    """
    walker = _Walker(parents, widths, gap, leans or [0.0] * len(parents))
    for node in reversed(range(len(parents))):
        walker.place_children(node)
    carried = [0.0] * len(parents)  # the sum of the modifiers above each node
    for node in range(1, len(parents)):
        carried[node] = carried[parents[node]] + walker.mod[parents[node]]
    return [prelim + offset for prelim, offset in zip(walker.prelim, carried, strict=True)]


def side_by_side(
    parents: Sequence[int], widths: Sequence[float], gap: float, leans: Sequence[float] = ()
) -> list[float]:
    """The centre of each node, when no subtree may slide under another: every leaf can then drop to the last line."""
    children = children_of(parents)
    # How far a subtree reaches on each side of its root.
    left = [width / 2 - lean for width, lean in zip_longest(widths, leans, fillvalue=0)]
    right = [width - reach for width, reach in zip(widths, left, strict=True)]
    centres = [0.0] * len(parents)  # first from the parent, then from the root
    for node in reversed(range(len(parents))):
        if own := children[node]:
            for elder, child in pairwise(own):
                centres[child] = centres[elder] + right[elder] + gap + left[child]
            middle = centres[own[-1]] / 2
            for child in own:
                centres[child] -= middle
            left[node] = max(left[node], middle + left[own[0]])
            right[node] = max(right[node], middle + right[own[-1]])
    for node in range(1, len(parents)):
        centres[node] += centres[parents[node]]
    return centres


class _Walker:
    """The first walk: places each node among its siblings, and leaves the moving of whole subtrees for later."""

    def __init__(self, parents: Sequence[int], widths: Sequence[float], gap: float, leans: Sequence[float]) -> None:
        count = len(parents)
        self.parents, self.widths, self.gap, self.leans = parents, widths, gap, leans
        self.children = children_of(parents)
        self.number = {child: rank for own in self.children for rank, child in enumerate(own)}
        self.prelim = [0.0] * count  # the position among siblings
        self.mod = [0.0] * count  # to be added to everything below the node
        self.shift = [0.0] * count  # with `change`, the moves owed to the siblings between two that clashed
        self.change = [0.0] * count
        self.thread: list[int | None] = [None] * count  # where a contour goes on below a leaf
        self.ancestor = list(range(count))

    def place_children(self, node: int) -> None:
        """Set the subtrees of `node` next to each other, and `node` above their middle."""
        children = self.children[node]
        if not children:
            return
        default_ancestor = children[0]
        for elder, child in pairwise(children):
            place = self.prelim[elder] + self._distance(elder, child)
            self.mod[child] = place - self.prelim[child]
            self.prelim[child] = place
            default_ancestor = self._apportion(children[0], elder, child, default_ancestor)
        self._execute_shifts(children)
        self.prelim[node] = (self.prelim[children[0]] + self.prelim[children[-1]]) / 2

    def _distance(self, left: int, right: int) -> float:
        return (self.widths[left] + self.widths[right]) / 2 + self.leans[left] - self.leans[right] + self.gap

    def _next(self, node: int, side: int) -> int | None:
        """One level down the left (0) or the right (-1) contour."""
        children = self.children[node]
        return children[side] if children else self.thread[node]

    def _apportion(self, eldest: int, elder: int, node: int, default_ancestor: int) -> int:
        """Go down the facing contours of `node` and of its elder siblings, and push `node` right where they clash."""
        mod = self.mod
        outer_left, inner_left, inner_right, outer_right = eldest, elder, node, node
        outer_left_sum, inner_left_sum, inner_right_sum, outer_right_sum = mod[eldest], mod[elder], mod[node], mod[node]
        while True:
            below_left, below_right = self._next(inner_left, -1), self._next(inner_right, 0)
            far_left, far_right = self._next(outer_left, 0), self._next(outer_right, -1)
            if below_left is None or below_right is None or far_left is None or far_right is None:
                break
            outer_left, inner_left, inner_right, outer_right = far_left, below_left, below_right, far_right
            self.ancestor[outer_right] = node
            room = (self.prelim[inner_right] + inner_right_sum) - (self.prelim[inner_left] + inner_left_sum)
            if (shift := self._distance(inner_left, inner_right) - room) > 0:
                ancestor = self.ancestor[inner_left]
                is_sibling = self.parents[ancestor] == self.parents[node]
                self._move_subtree(ancestor if is_sibling else default_ancestor, node, shift)
                inner_right_sum += shift
                outer_right_sum += shift
            outer_left_sum += mod[outer_left]
            inner_left_sum += mod[inner_left]
            inner_right_sum += mod[inner_right]
            outer_right_sum += mod[outer_right]
        # The shallower side borrows the rest of its contour from the deeper one.
        if below_left is not None and far_right is None:
            self.thread[outer_right] = below_left
            mod[outer_right] += inner_left_sum - outer_right_sum
        if below_right is not None and far_left is None:
            self.thread[outer_left] = below_right
            mod[outer_left] += inner_right_sum - outer_left_sum
            return node
        return default_ancestor

    def _move_subtree(self, left: int, right: int, shift: float) -> None:
        """Move `right` now, and note that the siblings since `left` are to share the new room evenly."""
        share = shift / (self.number[right] - self.number[left])
        self.change[left] += share
        self.change[right] -= share
        self.shift[right] += shift
        self.prelim[right] += shift
        self.mod[right] += shift

    def _execute_shifts(self, children: Sequence[int]) -> None:
        shift = change = 0.0
        for child in reversed(children):
            self.prelim[child] += shift
            self.mod[child] += shift
            change += self.change[child]
            shift += self.shift[child] + change
