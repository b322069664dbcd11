"""Choose the bend of each arrow, the side of each loop and the place of each label, given the states' centres.

Arrows are drawn one after the other on a coarse grid, each where it costs least. Those that met something are then
drawn again, now that all the others are known.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from math import hypot, inf
from typing import NamedTuple

from ..budget import Budget
from ..floats import float_sum, modulus, unit_vector
from .model import Arc, ArrowShape, DrawingPlan, GraphShape, weights_at

_CELL = 7  # pixels
_ROW = 1 << 24  # a cell is one integer: its row times this, plus its column
_PULL = 0.3915  # TikZ's distance from an end of a bent edge to its control point, over the length of the edge
_LOOP_PULL, _LOOP_OPENING = 46, 24  # pixels, and degrees on each side
_ENTRY = 30  # pixels
_CLEARANCE = 12  # pixels between an arrow and a state that it passes
_GAP = 3  # pixels between an arrow and its label
_MARGIN = 8 + 3j  # pixels that a stacked label keeps free, across and down
_LONG = 180  # pixels; a longer arrow goes round the states rather than between them
_MOST_SAMPLES = 160
_MOST_WORK = 600_000  # cells and points looked at; the arrows that are left are then drawn in haste
_BENDS = (0, 20, -20, 30, -30, 45, -45, 60, -60, 80, -80)
_LOOPS = {90: 0, 270: 0.5, 0: 1.5, 180: 2, 45: 4, 135: 4, 315: 4, 225: 4}  # each heading, and its cost
_ENTRIES = {180: 0, 90: 4, 270: 5, 0: 6}
_ALONG = {0.5: 0, 0.35: 1, 0.65: 1.2, 0.22: 2.5, 0.78: 2.7}
# Costs, beside those of a bend, which are near 1
_THROUGH_STATE, _NEAR_STATE, _ON_ARROW, _ON_LABEL, _LABEL_ON_STATE = 400, 12, 3, 8, 80
_BETWEEN_STATES = 1.5

Curve = tuple[complex, complex, complex, complex]


class _Choice(NamedTuple):
    cost: float
    arc: Arc
    line: set[int]  # the cells of its curve
    label: set[int]
    has_met: bool  # something, here or where it would rather be
    is_clear: bool


def route(shape: GraphShape, centres: Sequence[complex], in_haste: bool = False) -> DrawingPlan:
    """`in_haste`, each arrow takes its usual form, whatever is in the way."""
    return _Router(shape, centres, in_haste).plan()


@cache
def _heading(degrees: float) -> complex:
    return unit_vector(-degrees)


@cache
def _weights(count: int) -> list[tuple[float, float, float, float]]:
    return [weights_at(step / count) for step in range(count + 1)]


def samples(curve: Curve) -> list[complex]:
    p, q, r, s = curve
    count = min(int((modulus(q - p) + modulus(r - q) + modulus(s - r)) / _CELL) + 2, _MOST_SAMPLES)
    return [a * p + b * q + c * r + d * s for a, b, c, d in _weights(count)]


def _cells(points: Iterable[complex]) -> set[int]:
    return {int(point.imag // _CELL) * _ROW + int(point.real // _CELL) for point in points}


def _box(centre: complex, size: complex) -> set[int]:
    low, high = (centre - size / 2 + 2 + 2j) / _CELL, (centre + size / 2 - 2 - 2j) / _CELL
    columns = range(int(low.real // 1), int(high.real // 1) + 1)
    return {row * _ROW + column for row in range(int(low.imag // 1), int(high.imag // 1) + 1) for column in columns}


def _beside(curve: Curve, along: float, on_the_right: bool, size: complex) -> complex:
    """The centre of a label that just clears the tangent."""
    p, q, r, s = curve
    a, b, c, d = weights_at(along)
    rest = 1 - along
    tangent = rest * rest * (q - p) + 2 * along * rest * (r - q) + along * along * (s - r)
    normal = tangent / (modulus(tangent) or 1) * (1j if on_the_right else -1j)
    reach = (abs(normal.real) * size.real + abs(normal.imag) * size.imag) / 2 + _GAP * (
        1 - abs(normal.real * normal.imag) * 2
    )
    return a * p + b * q + c * r + d * s + normal * reach


class _Router:
    def __init__(self, shape: GraphShape, centres: Sequence[complex], in_haste: bool) -> None:
        self.shape, self.centres = shape, centres
        self.work = inf if in_haste else 0.0
        self.radii = [state.radii for state in shape.states]
        self.margin = 2 * _MARGIN if shape.is_stacked else 0j
        self.middle = float_sum(centres) / (len(centres) or 1)
        self.pairs = Counter(arrow[:2] for arrow in shape.arrows)
        self.lines: Counter[int] = Counter()
        self.labels: Counter[int] = Counter()

    def plan(self) -> DrawingPlan:
        arrows, states = self.shape.arrows, self.shape.states
        # An entry is taken for a loop without a label, numbered after the arrows.
        jobs = [*arrows, *(ArrowShape(index, index, 0j) for index, state in enumerate(states) if state.initial)]
        lengths = [modulus(self.centres[job.target] - self.centres[job.source]) or inf for job in arrows]
        # The first entry, the arrows from the shortest, the other entries, then the loops.
        lengths += [0 if index == len(arrows) else 1e9 for index in range(len(arrows), len(jobs))]
        order = sorted(range(len(jobs)), key=lengths.__getitem__)
        chosen: dict[int, _Choice] = {}
        for is_second in (False, True):
            if is_second and not any(choice.has_met for choice in chosen.values()):
                break
            for index in order:
                if is_second and (self.work > _MOST_WORK / 2 or not self._lift(chosen[index])):
                    continue
                chosen[index] = self._choose(jobs[index], index >= len(arrows))
                self._ink(chosen[index], 1)
        Budget.unlimited().spend(int(min(self.work, _MOST_WORK)) // 3)  # for whoever watches the request
        entries = {jobs[index].source: chosen[index].arc for index in range(len(arrows), len(jobs))}
        return DrawingPlan(
            tuple(self.centres),
            tuple(chosen[index].arc for index in range(len(arrows))),
            tuple(map(entries.get, range(len(states)))),
            *self._corners((chosen[index].arc, job.label) for index, job in enumerate(jobs)),
            float_sum(choice.cost for choice in chosen.values()),
            all(choice.is_clear for choice in chosen.values()),
        )

    def _corners(self, arcs: Iterable[tuple[Arc, complex]]) -> tuple[complex, complex]:
        boxes = [*zip(self.centres, self.radii, strict=True)]
        for arc, size in arcs:
            p, q, r, s = arc.curve
            boxes += [(arc.label, size / 2), *((a * p + b * q + c * r + d * s, 2 + 2j) for a, b, c, d in _weights(8))]
        lows, highs = [at - half for at, half in boxes] or [0j], [at + half for at, half in boxes] or [0j]
        low = complex(min(each.real for each in lows), min(each.imag for each in lows))
        return low - (4 + 4j), complex(max(each.real for each in highs), max(each.imag for each in highs)) + (4 + 4j)

    # The grid

    def _ink(self, choice: _Choice, count: int) -> None:
        """A line is thickened, so that two cannot cross without meeting."""
        thick = {cell + step for cell in choice.line for step in (0, 1, -1, _ROW, -_ROW)}
        for grid, cells in ((self.lines, thick), (self.labels, choice.label)):
            for cell in cells:
                if total := grid[cell] + count:
                    grid[cell] = total
                else:
                    del grid[cell]

    def _lift(self, choice: _Choice) -> bool:
        """Rub an arrow out if it has reason to move."""
        self._ink(choice, -1)
        if choice.has_met or self._meetings(choice.line) or self._meetings(choice.label):
            return True
        self._ink(choice, 1)
        return False

    def _meetings(self, cells: set[int]) -> float:
        self.work += 2 * len(cells)
        return _ON_ARROW * len(self.lines.keys() & cells) + _ON_LABEL * len(self.labels.keys() & cells)

    # Choices

    def _choose(self, arrow: ArrowShape, is_entry: bool) -> _Choice:
        is_loop = arrow.source == arrow.target
        ways = self._entries(arrow.source) if is_entry else self._loops(arrow.source) if is_loop else self._bends(arrow)
        if self.work > _MOST_WORK:
            arc = min(ways, key=lambda way: way[0])[1]
            arc = arc._replace(label=_beside(arc.curve, arc.along, False, arrow.label))
            return _Choice(_THROUGH_STATE, arc, set(), set(), False, False)
        near = self._near(arrow)
        others = [state for state in near if state not in arrow[:2]]
        best, has_met = None, False
        for own, arc in sorted(ways, key=lambda way: way[0]):
            if best and own >= best.cost:
                break
            passing = self._passing(arc, others)
            if best and own + passing >= best.cost:
                continue
            line = _cells(samples(arc.curve))
            cost = own + passing + self._meetings(line)
            has_met |= cost > own + passing
            if not best or cost < best.cost:
                extra, arc, label = self._label(arrow, arc, line, near) if arrow.label else (0, arc, set())
                has_met |= extra > 0
                if not best or cost + extra < best.cost:
                    best = _Choice(cost + extra, arc, line, label, False, passing < _THROUGH_STATE)
        assert best
        return best._replace(has_met=has_met)

    def _near(self, arrow: ArrowShape) -> list[int]:
        """The states that some form of the arrow, or its label, could meet."""
        start, end = self.centres[arrow.source], self.centres[arrow.target]
        reach = modulus(end - start) * 0.55 + abs(arrow.label) + abs(self.radii[arrow.source]) + _LOOP_PULL
        middle = (start + end) / 2
        return [index for index, at in enumerate(self.centres) if abs(at - middle) < reach + self.radii[index].real]

    def _passing(self, arc: Arc, states: list[int]) -> float:
        """The cost of the states that an arrow comes close to."""
        p, q, _r, s = arc.curve
        run, cost, points = s - p, 0.0, list[complex]()
        bulge = 0.75 * ((q - p) / run).imag * abs(run) if run else 0
        self.work += 5 * len(states)
        for state in states:
            centre, radii = self.centres[state], self.radii[state]
            if abs(run) > 2 * _LOOP_OPENING:
                # Seen from the chord, the curve stays between it and its bulge.
                seen, reach = (centre - p) / run * abs(run), radii.real + _CLEARANCE
                if not arc.bend and 0 < seen.real < abs(run) and abs(seen.imag) < reach + _ENTRY and abs(run) > _LONG:
                    cost += _BETWEEN_STATES
                if not (-reach < seen.real < abs(run) + reach and abs(seen.imag - bulge / 2) < abs(bulge) / 2 + reach):
                    continue
            points = points or samples(arc.curve)
            self.work += len(points)
            nearest = min([point - centre for point in points], key=abs)
            offsets = [nearest] if radii.real == radii.imag else [point - centre for point in points]
            for margin, price in ((3, _THROUGH_STATE), (_CLEARANCE, _NEAR_STATE)):
                if any(hypot(at.real / (radii.real + margin), at.imag / (radii.imag + margin)) < 1 for at in offsets):
                    cost += price
                    break
        return cost

    def _label(self, arrow: ArrowShape, arc: Arc, line: set[int], near: list[int]) -> tuple[float, Arc, set[int]]:
        """Outside a bend or a loop, and above or to the right of a straight arrow, unless something is there."""
        run = arc.curve[3] - arc.curve[0]
        is_loop, size = arrow.source == arrow.target, arrow.label
        usual = arc.bend < 0 if arc.bend else run.real < -1 or (run.real <= 1 and run.imag < 0)
        if not arc.bend and abs(run.imag) > 1 and abs(run.real) > 1:  # a slope has its label away from the middle
            usual = ((arc.curve[0] + run / 2 - self.middle) / (run * 1j)).real > 0
        sides = ((usual, 0.0), (not usual, 4 if arc.bend else 0.5))
        spots = [(extra + more, along, side) for along, extra in _ALONG.items() for side, more in sides]
        best: tuple[float, Arc, set[int]] | None = None
        for own, along, side in [(0.0, 0.5, False)] if is_loop else sorted(spots):
            if best and own >= best[0]:
                break
            centre = _beside(arc.curve, along, side, size)
            cells = _box(centre, size)
            on_its_own = _ON_ARROW * max(len(cells & line) - 2, 0)  # the ends of a wide label may reach its curve
            if self.margin:
                cells = _box(centre, size + self.margin)
            self.work += 5 * len(near)
            cost = (
                own
                + on_its_own
                + 2 * self._meetings(cells)
                + _LABEL_ON_STATE * sum(self._covers(centre, size + self.margin, at) for at in near)
            )
            if not best or cost < best[0]:
                best = cost, arc._replace(label=centre, along=along, on_the_right=side), cells
        assert best
        return best

    def _covers(self, centre: complex, size: complex, state: int) -> bool:
        offset, radii = centre - self.centres[state], self.radii[state]
        across, down = max(abs(offset.real) - size.real / 2, 0), max(abs(offset.imag) - size.imag / 2, 0)
        return hypot(across / radii.real, down / radii.imag) < 1

    # Forms

    def _border(self, state: int, direction: complex) -> complex:
        radii = self.radii[state]
        return self.centres[state] + direction / hypot(direction.real / radii.real, direction.imag / radii.imag)

    def _bends(self, arrow: ArrowShape) -> Iterator[tuple[float, Arc]]:
        """Two opposite arrows both bend to their left."""
        source, target, _size = arrow
        run = self.centres[target] - self.centres[source]
        direction, is_paired = run / modulus(run) if run else 1, (target, source) in self.pairs
        for bend in _BENDS:
            leaving, entering = direction * _heading(bend), -direction * _heading(-bend)
            start, end = self._border(source, leaving), self._border(target, entering)
            pull = _PULL * modulus(end - start)
            cost = abs(abs(bend) - (30 if abs(run) < 150 else 20)) / 15 + 1 if bend else 6.0 if is_paired else 0
            curve = start, start + pull * leaving, end + pull * entering, end
            yield cost + (0 if bend >= 0 else 9 if is_paired else 0.2), Arc(curve, start, bend)

    def _loops(self, state: int) -> Iterator[tuple[float, Arc]]:
        is_low = self.centres[state].imag > self.middle.imag + self.radii[state].imag
        for heading, cost in _LOOPS.items():
            leaving, entering = (_heading(heading + side * _LOOP_OPENING) for side in (1, -1))
            # On a wide state, the two feet stay as close as on a round one.
            radii = self.radii[state]
            start, end = (self._foot(state, foot, _heading(heading), radii) for foot in (leaving, entering))
            curve = start, start + _LOOP_PULL * leaving, end + _LOOP_PULL * entering, end
            yield 1 if is_low and heading == 90 else cost, Arc(curve, start, heading=heading)

    def _foot(self, state: int, foot: complex, heading: complex, radii: complex) -> complex:
        reach = modulus(self._border(state, heading) - self.centres[state])
        towards = heading * reach + (foot - heading) * min(radii.real, radii.imag)
        return self._border(state, towards / modulus(towards))

    def _entries(self, state: int) -> Iterator[tuple[float, Arc]]:
        for heading, cost in _ENTRIES.items():
            end, shaft = self._border(state, _heading(heading)), _ENTRY * _heading(heading)
            yield cost, Arc((end + shaft, end + shaft * 2 / 3, end + shaft / 3, end), end, heading=heading)
