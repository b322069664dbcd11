"""Cut a figure that would be illegible on one slide or page into smaller figures. Sizes are in ems."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ...core.writing.railroad import Fork
from ...document import GraphFigure, RailFigure, TreeFigure, TreeNode
from ..drawing import graphs
from ..drawing.scene import compose
from ..drawing.style import TreeStyle, face_of
from ..railroad.layout import lay_out
from .figures import depths_of
from .fitting import Room

_LEVEL = 2.65  # from one level of a `forest` tree to the next
_FEW_NODES = 4  # a tree that is not worth measuring
_LONGEST_RUN = 32  # edges or branches in a part


def tree_size(figure: TreeFigure) -> tuple[float, float]:
    scene = compose(figure, TreeStyle(font_size=1))
    if scene.badges:  # `forest` gives a node as much room on both sides
        return 1.4 * scene.width, scene.height
    return scene.width, (max(depths_of(figure).values()) + 1) * _LEVEL


def graph_size(figure: GraphFigure, lang: str) -> tuple[float, float]:
    text, layout = graphs.placed(figure, lang)
    return layout.width / text.em, layout.height / text.em


def rail_size(figure: RailFigure) -> tuple[float, float]:
    diagram = lay_out(figure)
    return diagram.width, diagram.height


def is_legible(size: tuple[float, float], room: Room) -> bool:
    return room.size_for(*size) >= room.smallest


def with_short_rows(figure: TreeFigure, room: Room) -> TreeFigure:
    """Where a node has more children than a line holds, the later ones go under an ellipsis, which can be folded."""
    line = 0.8 * room.width / room.smallest
    nodes: list[TreeNode] = []
    rank, holder, used = {-1: -1}, {-1: -1}, {-1: 0.0}  # for each node: its index, that of its next child's parent
    for index, node in enumerate(figure.nodes):
        width = face_of(node.role).width(max(node.label, node.caption, key=len)) + 1
        if used[node.parent] and used[node.parent] + width > line:
            nodes.append(TreeNode("…", "quiet", holder[node.parent]))
            holder[node.parent], used[node.parent] = len(nodes) - 1, 0
        used[node.parent] += width
        rank[index], holder[index], used[index] = len(nodes), len(nodes), 0
        nodes.append(node._replace(parent=holder[node.parent]))
    return replace(figure, nodes=tuple(nodes), arrows=figure.arrows_among(rank))


def subtrees(figure: TreeFigure, room: Room) -> list[TreeFigure]:
    """The top of the tree, then the subtrees folded in it. A folded node bears the number of its part."""
    children = figure.children()
    folded: dict[int, int] = {}  # the number of each one's part

    def under(root: int) -> list[int]:
        found, pending = [root], children[root][::-1]
        while pending:
            found.append(index := pending.pop())
            pending += [] if index in folded else children[index][::-1]
        return found

    def part(root: int) -> TreeFigure:
        rank = {index: at for at, index in enumerate(under(root))}
        nodes = [figure.nodes[index]._replace(parent=rank.get(figure.nodes[index].parent, -1)) for index in rank]
        for index in (index for index in rank if index in folded and index != root):
            nodes[rank[index]] = nodes[rank[index]]._replace(caption=f"▷{folded[index]}")
        return replace(figure, nodes=tuple(nodes), arrows=figure.arrows_among(rank))

    for root in reversed(range(len(figure.nodes))):
        inner = sorted((child for child in children[root] if children[child]), key=lambda child: len(under(child)))
        while inner and len(under(root)) > _FEW_NODES and not is_legible(tree_size(part(root)), room):
            folded[inner.pop()] = 0
    folded.update((index, number) for number, index in enumerate(sorted(folded), 2))
    return [part(root) for root in (0, *sorted(folded))]


class Subgraph(NamedTuple):
    """A run of the edges of a graph, with their ends."""

    figure: GraphFigure
    edges: range


def subgraphs(figure: GraphFigure, lang: str, room: Room) -> list[Subgraph]:
    """The edges in their order. A box shows its lines where it first appears and where it is left, else its name."""
    first = {0: 0}  # the edge with which each node appears
    for index, edge in enumerate(figure.edges):
        first.setdefault(edge.source, index)
        first.setdefault(edge.target, index)

    def part(run: range) -> GraphFigure:
        edges = figure.edges[run.start : run.stop]
        in_full = {edge.source for edge in edges} | {at for at in range(len(figure.nodes)) if first.get(at, 0) in run}
        rank = {index: at for at, index in enumerate(sorted(in_full | {edge.target for edge in edges}))}
        nodes = (
            node if index in in_full else node._replace(lines=node.lines[:1], initial=False, set_apart=0)
            for index, node in enumerate(figure.nodes)
            if index in rank
        )
        moved = (edge._replace(source=rank[edge.source], target=rank[edge.target]) for edge in edges)
        return replace(figure, nodes=tuple(nodes), edges=tuple(moved), automaton=None)

    found = _longest_runs(len(figure.edges), lambda run: is_legible(graph_size(part(run), lang), room))
    return [Subgraph(part(run), run) for run in found] or [Subgraph(figure, range(0))]


def alternatives(figure: RailFigure, room: Room) -> list[RailFigure]:
    """A diagram for each run of the branches, if the whole is a choice."""
    if not isinstance(figure.track, Fork):
        return [figure]
    branches = figure.track.branches

    def part(run: range) -> RailFigure:
        return replace(figure, track=Fork(branches[run.start : run.stop]) if len(run) > 1 else branches[run.start])

    return [part(run) for run in _longest_runs(len(branches), lambda run: is_legible(rail_size(part(run)), room))]


def _longest_runs(count: int, fits: Callable[[range], bool]) -> Iterator[range]:
    start = 0
    while start < count:
        longer = [range(start, end) for end in range(start + 2, min(start + _LONGEST_RUN, count) + 1)]
        run = range(start, start + 1 + bisect_left(longer, True, key=lambda run: not fits(run)))
        yield run
        start = run.stop
