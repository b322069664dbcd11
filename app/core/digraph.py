"""Strongly connected components, and the propagation of sets along the edges of a graph."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from typing import TypeVar

Vertex = TypeVar("Vertex", bound=Hashable)


def components(edges: Mapping[Vertex, Iterable[Vertex]]) -> Iterator[list[Vertex]]:
    """Each strongly connected component, after all those that it reaches.

    Tarjan, "Depth-first search and linear graph algorithms" (1972), with an explicit stack.
    """
    pending: list[Vertex] = []  # Tarjan's stack: the nodes seen whose component is not complete
    low: dict[Vertex, int] = {}  # for each node seen, the lowest place in `pending` that it is known to reach
    done = len(edges) + 1  # in `low`, for a node whose component is complete
    for root in edges:
        if root in low:
            continue
        # Tarjan searches from every new node. Most sets of a grammar include only sets that are solved already, and
        # there, starting the search costs more than the unions.
        if all(map(low.__contains__, edges[root])):
            low[root] = done
            yield [root]
            continue
        low[root] = 0
        pending.append(root)
        path = [(root, 0, iter(edges[root]))]
        while path:
            node, depth, successors = path[-1]
            for successor in successors:
                reach = low.get(successor)
                if reach is None:
                    low[successor] = len(pending)
                    path.append((successor, len(pending), iter(edges[successor])))
                    pending.append(successor)
                    break
                if reach < low[node]:
                    low[node] = reach
            else:  # every successor has been seen
                path.pop()
                if low[node] == depth:  # it reaches nothing below itself: it is the root of a component
                    component = pending[depth:]
                    del pending[depth:]
                    for member in component:
                        low[member] = done
                    yield component
                elif low[node] < low[parent := path[-1][0]]:
                    low[parent] = low[node]


def closure(initial: Mapping[Vertex, int], includes: Mapping[Vertex, Collection[Vertex]]) -> dict[Vertex, int]:
    """The least bit sets F such that F(x) holds initial(x), and F(y) for each y that x includes.

    The members of a component include one another, so they share one set and nothing is iterated.
    DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets" (1982), algorithm Digraph.
    """
    sets = dict(initial)
    for component in components(includes):
        union = 0
        for node in component:
            union |= sets[node]
            for other in includes[node]:
                union |= sets[other]
        for node in component:
            sets[node] = union
    return sets


def cycles(edges: Mapping[Vertex, Iterable[Vertex]]) -> Iterator[list[Vertex]]:
    """The components in which a node leads back to itself."""
    return (group for group in components(edges) if len(group) > 1 or group[0] in edges[group[0]])
