"""Judge an arrangement of states by its straight lines alone, which is quick, and improve it by local search."""

from __future__ import annotations

from collections.abc import Sequence

from ..floats import float_sum, modulus

Link = tuple[int, int]  # two states that an arrow joins, either way

_CROSSING, _THROUGH_STATE = 3.0, 1.5  # beside the length of a line, in cells
_ROUNDS = 3
_ROW = 1.1  # a little taller than a column is wide, so that drawings grow in width


def tangle(cells: Sequence[complex], links: Sequence[Link]) -> float:
    return float_sum(_cost(cells, link, links[:index]) for index, link in enumerate(links))


def _cost(cells: Sequence[complex], link: Link, others: Sequence[Link]) -> float:
    """Of one line: its length, the states on it, and those of the other lines that it crosses."""
    start = cells[link[0]]
    run = cells[link[1]] - start
    seen = [(cell - start) / run for cell in cells]  # the line now goes from 0 to 1
    cost = modulus(run)
    margin = 0.3 / cost
    for at in seen:
        if -margin < at.imag < margin and 0.01 < at.real < 0.99:
            cost += _THROUGH_STATE
    for one, other in others:
        p, q = seen[one], seen[other]
        if p.imag * q.imag < -1e-9 and 0.01 < p.real + (q.real - p.real) * p.imag / (p.imag - q.imag) < 0.99:
            cost += _CROSSING
    return cost


def untangled(start: Sequence[complex], links: Sequence[Link], first: int) -> list[complex]:
    """The states on three rows, `first` on the left. Each in turn takes the cell that suits it, swapping if need be."""
    size = len(start)
    columns = size // 3 + 2
    grid = [complex(column, row * _ROW) for column in range(columns) for row in (0, -1, 1)]
    free, cells = list(grid), [0j] * size
    squeeze = (columns - 1) / (max(cell.real for cell in start) or 1)
    for state in sorted(range(size), key=lambda state: state != first):
        wanted = complex(start[state].real * squeeze, start[state].imag) if state != first else 0j
        cells[state] = free.pop(min(range(len(free)), key=lambda index: modulus(free[index] - wanted)))
    own = [[link for link in links if state in link] for state in range(size)]

    def cost(states: list[int]) -> float:
        return float_sum(
            _cost(cells, link, links) for link in dict.fromkeys(link for each in states for link in own[each])
        )

    for _ in range(_ROUNDS):
        before = list(cells)
        for state in range(size):
            neighbours = [cells[sum(link) - state] for link in own[state]] or [cells[state]]
            middle = float_sum(neighbours) / len(neighbours)
            for cell in sorted(grid, key=lambda cell: modulus(cell - middle))[:5]:
                moved = [state, cells.index(cell)] if cell in cells else [state]
                old, was = cells[state], list(cells)
                if cell == old or (first == state and cell.real) or (first == moved[-1] != state and old.real):
                    continue
                dear = cost(moved)
                cells[moved[-1]], cells[state] = old, cell
                if cost(moved) >= dear - 1e-9:
                    cells[:] = was
        if cells == before:
            break
    return cells
