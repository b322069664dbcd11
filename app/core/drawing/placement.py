"""Place the states of an automaton: a few arrangements on a grid to choose from, or around those that a user placed.

A cell of the grid is a complex number: its column, and its row, which need not be whole.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations, count, pairwise
from math import ceil, hypot, inf, sqrt

from ..floats import float_sum, modulus
from .model import GraphShape
from .untangling import tangle, untangled

_SHORTEST_ARROW = 44  # pixels
_BETWEEN_ROWS = 56
_SMALL, _FEW = 4, 12  # states, up to which more arrangements are tried
_MANY = 400  # past which they are only lined up
_MOST_SPREAD = 3
_STEP = 110  # pixels between a new state and its neighbour
_SWEEPS = 6

Successors = Sequence[Sequence[int]]


def placements(shape: GraphShape) -> Iterator[list[complex]]:
    """The likeliest first."""
    successors: list[list[int]] = [[] for _ in shape.states]
    for source, target in dict.fromkeys(arrow[:2] for arrow in shape.arrows if arrow.source != arrow.target):
        successors[source].append(target)
    roots = sorted(range(len(successors)), key=lambda state: not shape.states[state].initial)
    arrangements = _arrangements(successors, roots)
    yield _stretched(shape, first := next(arrangements))
    links = list(
        dict.fromkeys((min(one, other), max(one, other)) for one, other, _label in shape.arrows if one != other)
    )
    others = [list(cells) for cells in dict.fromkeys(map(tuple, arrangements)) if list(cells) != first]
    others.sort(key=lambda cells: tangle(cells, links))
    yield from (_stretched(shape, cells) for cells in others[: 2 if len(successors) <= _SMALL else 1])
    if _SMALL < len(successors) <= _FEW:
        yield _stretched(shape, untangled(others[0] if others else first, links, roots[0]))


def _arrangements(successors: Successors, roots: list[int]) -> Iterator[list[complex]]:
    size = len(successors)
    if size > _MANY:
        width = ceil(sqrt(2 * size))
        yield [complex(state % width, state // width) for state in range(size)]
        return
    found, finished = _depth_first(successors, roots)
    yield _in_lanes(*_by_longest_path(successors, finished), found)
    yield _in_lanes(*_by_distance(successors, roots), found)
    if 2 < size <= _FEW:
        half = (size + 1) // 2
        for order in (found, roots):
            rank = [order.index(state) for state in range(size)]
            yield [complex(at) for at in rank]
            yield [complex(at, 0) if at < half else complex(size - 1 - at + size % 2 / 2, 1.3) for at in rank]
            yield [complex(min(at, size - at), 0 if 2 * at % size == 0 else -0.8 if at < half else 0.8) for at in rank]
        yield [complex(state % half, state // half * 1.3) for state in range(size)]


def _depth_first(successors: Successors, roots: list[int]) -> tuple[list[int], list[int]]:
    """The states in the order in which they are found, and in that in which they are finished."""
    found: dict[int, None] = {}
    finished: list[int] = []
    path = [(-1, iter(roots))]
    while path:
        state = next((each for each in path[-1][1] if each not in found), None)
        if state is None:
            finished.append(path.pop()[0])
        else:
            found[state] = None
            path.append((state, iter(successors[state])))
    return list(found), finished[:-1]


def _by_longest_path(successors: Successors, finished: list[int]) -> tuple[list[int], Successors]:
    """The column of each state, and the arrows that hold them there: none that goes back or is a shortcut."""
    beyond: dict[int, int] = {}  # a bit set of the states that each one leads to
    kept: list[list[int]] = [[] for _ in successors]
    for state in finished:
        forwards = [target for target in successors[state] if target in beyond]
        further = 0
        for target in forwards:
            further |= beyond[target]
        kept[state] = [target for target in forwards if not further >> target & 1]
        beyond[state] = further | sum(1 << target for target in kept[state])
    column = [0] * len(successors)
    for state in reversed(finished):
        for target in kept[state]:
            column[target] = max(column[target], column[state] + 1)
    return column, kept


def _by_distance(successors: Successors, roots: list[int]) -> tuple[list[int], Successors]:
    column: dict[int, int] = {}
    for root in roots:
        queue = [] if root in column else [root]
        column.setdefault(root, 0)
        for state in queue:
            for target in successors[state]:
                if target not in column:
                    column[target] = column[state] + 1
                    queue.append(target)
    kept = [[target for target in own if column[target] == column[state] + 1] for state, own in enumerate(successors)]
    return [column[state] for state in range(len(successors))], kept


def _in_lanes(column: list[int], kept: Successors, order: list[int]) -> list[complex]:
    """States that follow one another with no fork make a lane, on one row. Forks and joins are centred."""
    before: list[list[int]] = [[] for _ in kept]
    for state, targets in enumerate(kept):
        for target in targets:
            before[target].append(state)
    lanes: list[list[int]] = []
    for state in order:
        if len(before[state]) != 1 or len(kept[before[state][0]]) != 1:
            lanes.append(lane := [state])
            while len(kept[lane[-1]]) == 1 and len(before[kept[lane[-1]][0]]) == 1:
                lane.append(kept[lane[-1]][0])
    lane_of = {state: index for index, lane in enumerate(lanes) for state in lane}
    stacks: dict[int, list[int]] = defaultdict(list)  # the lanes that cross each column, from the top
    for index, lane in enumerate(lanes):
        end = column[kept[lane[-1]][0]] if len(kept[lane[-1]]) == 1 else column[lane[-1]] + 1
        for crossed in range(column[lane[0]], end):
            stacks[crossed].append(index)
    pulls = []
    for lane in lanes:
        ends = [[lane_of[state] for state in end] for end in (before[lane[0]], kept[lane[-1]])]
        pulls.append([other for end in ends if len(end) > 1 for other in end] or ends[0] + ends[1])
    rows = _rows(pulls, sorted({pair for stack in stacks.values() for pair in pairwise(stack)}))
    return [complex(column[state], rows[lane_of[state]]) for state in range(len(kept))]


def _rows(pulls: list[list[int]], stacked: list[tuple[int, int]]) -> list[float]:
    """Each lane goes amid those that pull it, as far as the lanes above and below allow."""
    down, up = [0] * len(pulls), [0] * len(pulls)
    above: list[list[int]] = [[] for _ in pulls]
    below: list[list[int]] = [[] for _ in pulls]
    for upper, lower in stacked:
        down[lower] = max(down[lower], down[upper] + 1)
        above[lower].append(upper)
        below[upper].append(lower)
    for upper, lower in reversed(stacked):
        up[upper] = max(up[upper], up[lower] + 1)
    rows = [(first - second) / 2 for first, second in zip(down, up, strict=True)]
    for _ in range(_SWEEPS):
        for lane, others in enumerate(pulls):
            wanted = [rows[other] for other in others] or [rows[lane]]
            least = max((rows[other] + 1 for other in above[lane]), default=-inf)
            most = min((rows[other] - 1 for other in below[lane]), default=inf)
            rows[lane] = min(max(round(2 * (min(wanted) + max(wanted))) / 4, least), most)
    return rows


def _stretched(shape: GraphShape, cells: list[complex]) -> list[complex]:
    """From cells to pixels. Columns are as far apart as their states and the labels between them need."""
    states = shape.states
    columns = sorted({cell.real for cell in cells})
    rank = {column: index for index, column in enumerate(columns)}
    half_widths, loops = [0.0] * len(columns), [0.0] * len(columns)
    for cell, state in zip(cells, states, strict=True):
        half_widths[rank[cell.real]] = max(half_widths[rank[cell.real]], state.radii.real)
    arrows = [_SHORTEST_ARROW * (1.4 if len(states) <= 8 else 1)] * len(columns)
    beside = 36 if shape.is_stacked else 24  # a label, on its two sides together
    for source, target, label in shape.arrows:
        left, right = sorted((rank[cells[source].real], rank[cells[target].real]))
        if left == right:
            loops[left] = max(loops[left], label.real / (2 if source == target else 1))
        elif columns[right] - columns[left] <= 1:
            arrows[left:right] = (max(each, label.real + beside) for each in arrows[left:right])
    gaps = (
        max(half_widths[at] + half_widths[at + 1] + arrows[at], loops[at] + loops[at + 1] + 12) * min(right - left, 1)
        for at, (left, right) in enumerate(pairwise(columns))
    )
    across = [0, *accumulate(gaps)]
    tallest = max((arrow.label.imag for arrow in shape.arrows), default=0)
    row = 2 * max((state.radii.imag for state in states), default=0) + max(_BETWEEN_ROWS, 2 * tallest)
    return [complex(6 * ceil(across[rank[cell.real]] / 6), 12 * ceil(row / 12) * cell.imag) for cell in cells]


def completed(shape: GraphShape) -> list[complex]:
    """The given positions. Each other state goes to the nearest free spot amid its neighbours."""
    known = {index: state.position for index, state in enumerate(shape.states) if state.position is not None}
    neighbours: dict[int, list[int]] = defaultdict(list)
    for source, target, _label in shape.arrows:
        neighbours[target].append(source)
        neighbours[source].append(target)
    foot = complex(min(at.real for at in known.values()), max(at.imag for at in known.values()))
    spare = (foot + _STEP * complex(index % 8, 1 + index // 8) for index in count())
    for index, state in enumerate(shape.states):
        if index in known:
            continue
        if len(shape.states) > _MANY:
            known[index] = next(spare)
            continue
        beside = [known[other] for other in dict.fromkeys(neighbours[index]) if other in known] or [foot + 1j * _STEP]
        origin = float_sum(beside) / len(beside)
        around = (origin + _STEP * step for step in (0, 1, 1j, 1 + 1j, -1j, 1 - 1j, -1, -1 + 1j, -1 - 1j, 2))
        known[index] = next(
            spot
            for spots in (around, spare)
            for spot in spots
            if all(_crowding(spot - at, state.radii + shape.states[other].radii) <= 1 for other, at in known.items())
        )
    return [known[index] for index in range(len(shape.states))]


def _crowding(offset: complex, radii: complex, room: float = 24) -> float:
    """By how much two states must be moved apart to leave this room between them."""
    apart = hypot(offset.real / (radii.real + room), offset.imag / (radii.imag + room))
    return 1 / apart if apart else inf


def spread(shape: GraphShape, centres: list[complex]) -> list[complex]:
    """The same figure, enlarged until its states are apart and its labels fit. States that still overlap move aside."""
    radii = [state.radii for state in shape.states]
    pairs = list(combinations(range(len(centres)), 2))
    needs = [_crowding(centres[one] - centres[other], radii[one] + radii[other], 10) for one, other in pairs]
    for source, target, label in shape.arrows:
        offset = centres[target] - centres[source]
        room = max((1.2 if shape.is_stacked else 0.8) * label.real * abs(offset.real / (modulus(offset) or 1)), 24)
        needs.append(_crowding(offset, radii[source] + radii[target], room) if source != target else 1)
    factor = max([1, *(need for need in needs if need <= _MOST_SPREAD)])
    moved = [centre * factor for centre in centres]
    hidden = {other for one, other in pairs if _crowding(moved[one] - moved[other], radii[one] + radii[other], 0) > 1}
    placed = (state._replace(position=None if at in hidden else moved[at]) for at, state in enumerate(shape.states))
    return completed(shape._replace(states=tuple(placed))) if hidden else moved
