"""Lay out the attributes of a decorated tree: a badge each, beside its node, and the arrows of dependency."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import hypot
from typing import NamedTuple

from ...core.floats import float_sum
from ...document import AttributePosition, TreeNode
from .style import Typeface, printable

Point = tuple[float, float]

# Proportions, in ems.
SIZE = 0.76  # of the type
HEIGHT = 0.98
PITCH = 1.08  # from a badge to the one under it
SPACE = 0.22  # between a label and its badges
GAP = 1.15  # between neighbours on a level: an arrow fits in it
DROP = 1.5  # from a level to the next, at least
MARGIN = 1.0  # around the tree, for the arrows that bulge out
_PADDING = 0.2
_BULGES = (1.05, 1.9)
_HEAD_LENGTH, _HEAD_WIDTH = 0.36, 0.26

_SAMPLES = 16  # points at which a curve is checked
_MOST_STEERED = 400  # with more arrows, each takes its first way

UP, DOWN, LEFT, RIGHT = (0, -1), (0, 1), (-1, 0), (1, 0)
Port = tuple[int, int]
"""A side of a badge, as the direction in which an arrow leaves it."""


class Rectangle(NamedTuple):
    """A rectangle centred on (x, y)."""

    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True, slots=True)
class Badge:
    """The label of one attribute, centred on (x, y)."""

    spot: AttributePosition
    text: str
    size: float
    x: float
    y: float
    width: float
    height: float

    def at(self, port: Port) -> Point:
        return self.x + port[0] * self.width / 2, self.y + port[1] * self.height / 2


@dataclass(frozen=True, slots=True)
class Dependency:
    """The arrow from an attribute to one that depends on it."""

    source: AttributePosition
    target: AttributePosition
    ports: tuple[Port, Port]
    curve: tuple[Point, Point, Point, Point]  # a Bézier curve, which stops where the head starts
    head: tuple[Point, Point, Point]  # its tip first


def _width(text: str) -> float:
    narrowed = printable(text).replace('"', "r")  # strings abound here, and `Typeface` overrates their quotes
    return Typeface().width(narrowed) * SIZE + 2 * _PADDING


def room(texts: Sequence[str]) -> float:
    """What the badges of one side take beside a label, in ems."""
    return SPACE + max(map(_width, texts)) if texts else 0


def stack_height(node: TreeNode) -> float:
    return max(len(node.inherited), len(node.synthesized)) * PITCH


def badges(index: int, node: TreeNode, left: float, right: float, y: float, em: float) -> Iterator[Badge]:
    """Place a node's attributes. `left` and `right` are the ends of the node's label, and `y` its middle."""
    for spot, texts in (
        (AttributePosition(index, "inherited", 0), node.inherited),
        (AttributePosition(index, "synthesized", 0), node.synthesized),
    ):
        for rank, text in enumerate(texts):
            width = _width(text) * em
            x = left - SPACE * em - width / 2 if spot.side == "inherited" else right + SPACE * em + width / 2
            middle = y + (rank - (len(texts) - 1) / 2) * PITCH * em
            yield Badge(spot._replace(rank=rank), printable(text), SIZE * em, x, middle, width, HEIGHT * em)


def dependencies(
    nodes: Sequence[TreeNode],
    placed: Sequence[Badge],
    labels: Sequence[Rectangle],
    arrows: Sequence[tuple[AttributePosition, AttributePosition]],
    em: float,
) -> Iterator[Dependency]:
    """Route the arrows: each takes the first of its routes that passes behind the fewest badges and labels."""
    by_spot = {badge.spot: badge for badge in placed}
    boxes = [*labels, *(Rectangle(badge.x, badge.y, badge.width, badge.height) for badge in placed)]
    near: dict[tuple[float, float], list[Rectangle]] = {}  # by square of a grid
    for box in boxes if arrows else ():
        across = range(int((box.x - box.width / 2) // em), int((box.x + box.width / 2) // em) + 1)
        down = range(int((box.y - box.height / 2) // em), int((box.y + box.height / 2) // em) + 1)
        for square in product(across, down):
            near.setdefault(square, []).append(box)

    def hidden(arrow: Dependency) -> int:
        return sum(
            abs(x - box.x) < box.width / 2 and abs(y - box.y) < box.height / 2
            for x, y in _along(arrow.curve)
            for box in near.get((x // em, y // em), ())
        )

    for source, target in arrows:
        scored = []
        for bulge, ports in product(_BULGES, _ports(nodes, source, target)):
            arrow = _routed(by_spot[source], by_spot[target], ports, bulge * em, em)
            scored.append((hidden(arrow), arrow))
            if not scored[-1][0] or len(arrows) > _MOST_STEERED:
                break
        yield min(scored, key=lambda each: each[0])[1]


def _along(curve: tuple[Point, Point, Point, Point]) -> Iterator[Point]:
    for t in (rank / _SAMPLES for rank in range(1, _SAMPLES)):
        weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3
        x, y = (
            float_sum(weight * point[axis] for weight, point in zip(weights, curve, strict=True)) for axis in (0, 1)
        )
        yield x, y


def _ports(nodes: Sequence[TreeNode], source: AttributePosition, target: AttributePosition) -> list[tuple[Port, Port]]:
    """An arrow leaves and enters by the top or the bottom, if no other badge is there, or else by the outer side."""

    def outer(spot: AttributePosition) -> Port:
        return LEFT if spot.side == "inherited" else RIGHT

    def free(spot: AttributePosition, port: Port) -> list[Port]:
        last = len(getattr(nodes[spot.node], spot.side)) - 1
        return [port, outer(spot)] if spot.rank == (0 if port == UP else last) else [outer(spot)]

    if nodes[source.node].parent != nodes[target.node].parent:
        leaving, entering = (DOWN, UP) if source.node < target.node else (UP, DOWN)
        return list(product(free(source, leaving), free(target, entering)))
    if source[:2] == target[:2]:
        return [(outer(source), outer(target))]
    one, other = sorted((source, target))
    face_to_face = one.node != other.node and (one.side, other.side) == ("synthesized", "inherited")
    sides = (DOWN, UP) if source < target else (UP, DOWN)  # the two halves of a cycle stay apart
    around = [ports for side in sides for ports in product(free(source, side), free(target, side))]
    around.sort(key=lambda ports: abs(ports[0][0]) + abs(ports[1][0]))
    return [(outer(source), outer(target)), *around] if face_to_face else around


def _routed(source: Badge, target: Badge, ports: tuple[Port, Port], bulge: float, em: float) -> Dependency:
    def moved(point: Point, port: Port, length: float) -> Point:
        return point[0] + port[0] * length, point[1] + port[1] * length

    leaving, entering = ports
    start, tip = source.at(leaving), target.at(entering)
    if source == target:  # an attribute that needs itself
        start, tip = moved(start, UP, 0.25 * em), moved(tip, DOWN, 0.25 * em)
    end = moved(tip, entering, _HEAD_LENGTH * em)
    bulge = bulge if source == target else min(bulge, hypot(end[0] - start[0], end[1] - start[1]) / 2)
    curve = start, moved(start, leaving, bulge), moved(end, entering, 0.6 * bulge), end
    across = entering[1], entering[0]
    head = tip, moved(end, across, _HEAD_WIDTH * em / 2), moved(end, across, -_HEAD_WIDTH * em / 2)
    return Dependency(source.spot, target.spot, ports, curve, head)
