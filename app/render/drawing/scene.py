"""The scene of a tree: every label and edge, with its place. Lengths are in points, and y grows downwards."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from ...document import TreeFigure, TreeNode
from . import decoration, layout
from .decoration import Badge, Dependency, Rectangle
from .style import CAPTION_FACE, COLOURS, TINTS, Colours, Tint, TreeStyle, Typeface, face_of, label_of, printable

Point = tuple[float, float]

# Proportions, in ems.
CAPTION_SIZE = 0.7
_NOTE_SIZE = 0.62
_LABEL_HEIGHT = 1.3
_CAPTION_HEIGHT = 0.85
_GAP = 0.7  # between neighbours on a level
_NARROWEST = 1.3  # short labels all take the same room, so that a middle child hangs straight under its parent
_RING_PADDING = 0.3
_SHORTEST_DROP, _LONGEST_DROP = 1.15, 3.5  # from a level to the next
_FLATTEST_SLOPE = 1 / 5
_MARGIN = 0.15
_LINE_WIDTH = 0.06


@dataclass(frozen=True, slots=True)
class Label:
    """A line of text, centred on (x, y) in a box that nothing else enters."""

    text: str
    face: Typeface
    size: float
    colour: str
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True, slots=True)
class PlacedNode:
    node: TreeNode
    label: Label
    caption: Label | None
    edge: tuple[Point, ...]  # the line from its parent; empty for the root
    notes: tuple[Label, ...] = ()  # beside its label


@dataclass(frozen=True)
class Scene:
    """A laid-out tree, ready to be written in any format."""

    nodes: tuple[PlacedNode, ...]
    width: float
    height: float
    colours: Colours
    line_width: float
    tints: Mapping[str, Tint]
    badges: tuple[Badge, ...]
    dependencies: tuple[Dependency, ...]
    leaves_aligned: bool

    @property
    def ring_width(self) -> float:
        """The width of the line around a marked node."""
        return 1.5 * self.line_width

    def lettering(self, badge: Badge) -> Label:
        ink = self.tints[badge.spot.side].ink
        return Label(badge.text, Typeface(), badge.size, ink, badge.x, badge.y, badge.width, badge.height)


class _Level(NamedTuple):
    """The vertical place of one level of the tree, in ems."""

    top: float
    label_top: float
    overhang: float  # of its tallest stack of attributes, above the labels and under them


def compose(figure: TreeFigure, style: TreeStyle) -> Scene:
    """Place every label, caption and edge, and the attributes if there are any."""
    nodes, arrows, leaves_aligned = figure.nodes, figure.arrows, style.leaves_aligned or figure.is_grounded
    em, colours = style.font_size, COLOURS[style.palette]
    is_decorated = any(node.inherited or node.synthesized for node in nodes)
    gap, margin = (decoration.GAP, decoration.MARGIN) if is_decorated else (_GAP, _MARGIN)
    drop = decoration.DROP if is_decorated else _SHORTEST_DROP
    labels = [label_of(node) for node in nodes]
    label_widths = [_label_width(node, label) for node, label in zip(nodes, labels, strict=True)]
    reaches = [_reach(node, width) for node, width in zip(nodes, label_widths, strict=True)]
    inner = {node.parent for node in nodes}
    xs = [x + margin for x in _columns(nodes, reaches, inner, gap, leaves_aligned)]
    levels = _levels(nodes, xs, inner, margin, drop)
    last_level = max(levels, default=_Level(0, 0, 0))

    placed: list[PlacedNode] = []
    badges: list[Badge] = []
    for index, node in enumerate(nodes):
        x, level = xs[index] * em, levels[index]
        is_lowered = leaves_aligned and index not in inner and not node.erased
        top, height = (last_level if is_lowered else level).label_top * em, _LABEL_HEIGHT * em
        face, colour = face_of(node.role), colours.of(node.role)
        label = Label(labels[index], face, em, colour, x, top + height / 2, label_widths[index] * em, height)
        caption = _caption(printable(node.caption), label, colours.quiet) if node.caption else None
        edge: tuple[Point, ...] = ()
        if index:
            foot = _foot(placed[node.parent])
            fan = foot[0], foot[1] + levels[node.parent].overhang * em
            # A leaf that is brought down first fans out with its siblings: a straight line would cut through them.
            # For the same reason, an edge runs straight past a stack of attributes.
            edge = tuple(dict.fromkeys((foot, fan, (x, level.top * em), (x, top))))
        placed.append(PlacedNode(node, label, caption, edge, _notes(node, label, colours)))
        left, right = (label.width / 2 + _note_width(note) * em for note in (node.rank, node.rule))
        badges += decoration.badges(index, node, x - left, x + right, label.y, em)

    width = max((x + reach[1] for x, reach in zip(xs, reaches, strict=True)), default=0) * em
    bottom = max([_foot(node)[1] for node in placed] + [badge.y + badge.height / 2 for badge in badges], default=0)
    boxes = [Rectangle(each.label.x, each.label.y, each.label.width, each.label.height) for each in placed if arrows]
    routed = decoration.dependencies(nodes, badges, boxes, arrows, em)
    size = width + margin * em, bottom + margin * em
    tints = TINTS[style.palette]
    return Scene(tuple(placed), *size, colours, _LINE_WIDTH * em, tints, tuple(badges), tuple(routed), leaves_aligned)


def _reach(node: TreeNode, label_width: float) -> tuple[float, float]:
    """What a node takes on the left of its centre, and on the right."""
    notes = _note_width(node.rank), _note_width(node.rule)
    caption = CAPTION_FACE.width(printable(node.caption)) * CAPTION_SIZE
    least = max(_NARROWEST, caption, label_width + 2 * max(notes)) / 2
    return (
        max(least, label_width / 2 + notes[0] + decoration.room(node.inherited)),
        max(least, label_width / 2 + notes[1] + decoration.room(node.synthesized)),
    )


def _label_width(node: TreeNode, label: str) -> float:
    width = face_of(node.role).width(label)
    return max(width + 2 * _RING_PADDING, _LABEL_HEIGHT) if node.marked else width


def _caption(text: str, label: Label, colour: str) -> Label:
    size, height = label.size * CAPTION_SIZE, label.size * _CAPTION_HEIGHT
    y = label.y + (label.height + height) / 2
    return Label(text, CAPTION_FACE, size, colour, label.x, y, CAPTION_FACE.width(text) * size, height)


def _note_width(text: str) -> float:
    return Typeface().width(text) * _NOTE_SIZE + 0.2 if text else 0


def _notes(node: TreeNode, label: Label, colours: Colours) -> tuple[Label, ...]:
    def note(text: str, side: int, face: Typeface, colour: str) -> Label:
        width, size = _note_width(text) * label.size, _NOTE_SIZE * label.size
        return Label(text, face, size, colour, label.x + side * (label.width + width) / 2, label.y, width, size)

    sides = ((node.rank, -1, Typeface(bold=True), colours.mark), (node.rule, 1, Typeface(), colours.quiet))
    return tuple(note(*side) for side in sides if side[0])


def _foot(node: PlacedNode) -> Point:
    """The point under a node from which its edges fan out."""
    lowest = node.caption or node.label
    return lowest.x, lowest.y + lowest.height / 2


def _columns(
    nodes: Sequence[TreeNode], reaches: list[tuple[float, float]], inner: set[int], gap: float, leaves_aligned: bool
) -> list[float]:
    """The centre of each node, in ems from the left side."""
    parents = [node.parent for node in nodes]
    # A leaf's caption hangs among the edges. An unseen child keeps the neighbours' edges out of it.
    hanging = [index for index, node in enumerate(nodes) if node.caption and index not in inner and not leaves_aligned]
    boxes = reaches + [reaches[index] for index in hanging]
    widths, leans = [left + right for left, right in boxes], [(right - left) / 2 for left, right in boxes]
    place = layout.side_by_side if leaves_aligned else layout.tidy
    xs = place(parents + hanging, widths, gap, leans)[: len(nodes)]
    left = min((x - reach[0] for x, reach in zip(xs, reaches, strict=True)), default=0)
    return [x - left for x in xs]


def _levels(
    nodes: Sequence[TreeNode], xs: Sequence[float], inner: set[int], margin: float, least: float
) -> list[_Level]:
    """The level of each node. Levels move apart where edges would otherwise lie almost flat."""
    depths = [0] * len(nodes)
    drops = [least] * len(nodes)
    heights = [_LABEL_HEIGHT] * len(nodes)
    overhangs = [0.0] * len(nodes)
    for index, node in enumerate(nodes):
        if index:
            above = depths[node.parent]
            depths[index] = above + 1
            wanted = abs(xs[index] - xs[node.parent]) * _FLATTEST_SLOPE
            drops[above] = max(drops[above], min(wanted, _LONGEST_DROP))
        if node.caption and index in inner:
            heights[depths[index]] = _LABEL_HEIGHT + _CAPTION_HEIGHT
        overhangs[depths[index]] = max(overhangs[depths[index]], (decoration.stack_height(node) - _LABEL_HEIGHT) / 2)
    steps = (height + 2 * overhang + drop for height, overhang, drop in zip(heights, overhangs, drops, strict=True))
    tops = list(accumulate(steps, initial=margin))
    return [_Level(tops[depth], tops[depth] + overhangs[depth], overhangs[depth]) for depth in depths]
