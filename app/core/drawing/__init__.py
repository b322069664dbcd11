"""Draw an automaton as a textbook does: states on a grid, and arrows that are straight, bent or loops.

A point is a complex number of CSS pixels, with y downwards. One plan serves the page and every file.
"""

from __future__ import annotations

from ..cache import MB, cache_within
from .arcs import route
from .model import Arc, ArrowShape, DrawingPlan, GraphShape, StateShape
from .placement import completed, placements, spread

__all__ = ["Arc", "ArrowShape", "DrawingPlan", "GraphShape", "StateShape", "centres", "plan"]

_GOOD_ENOUGH = 1.2  # the cost of an arrow that is only bent
_CROWDED, _ROOMIER = 3, 1.4  # the cost of an arrow past which the drawing is also tried this much larger
_MOST_COMPARED = 60  # arrows, for which a second placement is worth its time
_MOST_ROUTED = 250  # states or arrows; with more, nobody will look at the drawing as it is


@cache_within(4 * MB)  # the automaton stays the same while its word is typed
def plan(shape: GraphShape) -> DrawingPlan:
    """The states keep their positions, moved apart if they are too close. With none, the neatest placement wins."""
    if max(len(shape.states), len(shape.arrows)) > _MOST_ROUTED:
        return route(shape, centres(shape), in_haste=True)
    if any(state.position is not None for state in shape.states):
        return route(shape, spread(shape, completed(shape)))
    best: DrawingPlan | None = None
    for placement in placements(shape):
        tried = route(shape, placement)
        if not best or _demerit(tried) < _demerit(best):
            best = tried
        if best.cost <= _GOOD_ENOUGH * len(shape.arrows) or len(shape.arrows) > _MOST_COMPARED:
            break
    assert best
    if best.cost > _CROWDED * len(shape.arrows) and len(shape.arrows) <= _MOST_COMPARED:
        return min(best, route(shape, [_ROOMIER * centre for centre in best.centres]), key=_demerit)
    return best


def _demerit(drawing: DrawingPlan) -> float:
    """A smaller drawing is larger on a slide."""
    size = drawing.high - drawing.low
    return drawing.cost + max(size.real, 1.8 * size.imag) / 25


def centres(shape: GraphShape) -> list[complex]:
    """Those that are given, exactly, and a place for each other state."""
    if any(state.position is not None for state in shape.states):
        return completed(shape)
    if max(len(shape.states), len(shape.arrows)) > _MOST_ROUTED:
        return next(placements(shape))
    drawing = plan(shape)
    return [centre - drawing.low for centre in drawing.centres]
