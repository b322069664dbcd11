"""Options of a tree for slides: number its nodes in the order of a derivation, or hide its ε leaves."""

from __future__ import annotations

from dataclasses import replace

from ...document import TreeFigure, TreeNode


def in_derivation_order(figure: TreeFigure, rightmost: bool) -> TreeFigure:
    """Each inner node gets the rank of the step that rewrites it."""
    children = figure.children()
    nodes, pending, rank = list(figure.nodes), [0], 0
    while pending:
        index = pending.pop()
        if children[index]:
            rank += 1
            nodes[index] = nodes[index]._replace(rank=str(rank))
            pending += children[index] if rightmost else reversed(children[index])
    return replace(figure, nodes=tuple(nodes))


def without_epsilon(figure: TreeFigure) -> TreeFigure:
    erased = {node.parent for node in figure.nodes if node.role == "epsilon"}
    moved = {-1: -1}
    nodes: list[TreeNode] = []
    for index, node in enumerate(figure.nodes):
        if node.role != "epsilon" or not index:
            moved[index] = len(nodes)
            nodes.append(node._replace(parent=moved[node.parent], erased=index in erased))
    return replace(figure, nodes=tuple(nodes), arrows=figure.arrows_among(moved))
