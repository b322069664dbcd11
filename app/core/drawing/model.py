"""What a drawing needs to know of an automaton, and the plan that comes out."""

from __future__ import annotations

from typing import NamedTuple

from ..floats import float_sum

EM = 19  # pixels: the size of the text
RING = 4  # pixels between the two outlines of a final state
_SMALLEST, _LARGEST_CIRCLE = 2.2, 3.0  # ems


def weights_at(t: float) -> tuple[float, float, float, float]:
    """Those of the four points of a Bézier curve."""
    u = 1 - t
    return u * u * u, 3 * t * u * u, 3 * t * t * u, t * t * t


class StateShape(NamedTuple):
    radii: complex  # of its outer outline, across and down
    initial: bool = False
    position: complex | None = None


class ArrowShape(NamedTuple):
    source: int
    target: int
    label: complex  # its width and its height


class GraphShape(NamedTuple):
    states: tuple[StateShape, ...]
    arrows: tuple[ArrowShape, ...]
    is_stacked: bool = False  # its labels are blocks of lines, as those of a pushdown automaton, and need room


class Arc(NamedTuple):
    """An arrow, both as a Bézier curve and in the terms of TikZ."""

    curve: tuple[complex, complex, complex, complex]
    label: complex  # its centre
    bend: int = 0  # degrees to the left
    heading: int = 0  # of a loop, in degrees from the right and anticlockwise
    along: float = 0.5  # how far along the curve its label is
    on_the_right: bool = False

    @property
    def offset(self) -> complex:
        """From the curve to the centre of its label."""
        return self.label - float_sum(
            weight * point for weight, point in zip(weights_at(self.along), self.curve, strict=True)
        )


class DrawingPlan(NamedTuple):
    centres: tuple[complex, ...]
    arcs: tuple[Arc, ...]
    entries: tuple[Arc | None, ...]  # the arrow into each state that is initial
    low: complex  # two opposite corners of the whole
    high: complex
    cost: float  # of its bends, crossings and overlaps
    is_clear: bool  # no arrow passes through a state


def outlines(texts: list[complex]) -> list[complex]:
    """The width and height of states, from those of their texts, all in ems. Circles are all of one size."""
    wanted = [max(text.real + 0.7, text.imag + 0.7, _SMALLEST) for text in texts]
    circle = max((each for each in wanted if each <= _LARGEST_CIRCLE), default=_SMALLEST)
    return [
        complex(circle, circle)
        if each <= circle
        else complex(1.1 * text.real + 0.8, max(1.3 * text.imag + 0.6, circle))
        for each, text in zip(wanted, texts, strict=True)
    ]
