"""A first try at a request, under a small allowance of steps. What needs more is handed over to a worker."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ...core.budget import OBSERVER
from ...core.limits import Limit
from ...document import FigureLimit

# The largest sizes that a trial takes on. For a limit that is not here, the steps alone decide.
LIGHT = {
    Limit.TEXT.key: 20_000,
    Limit.RULES.key: 400,
    Limit.TOKENS.key: 200,
    Limit.WORDS.key: 100,
    FigureLimit.NODES.key: 250,
    Limit.STEPS.key: 3_000,
    Limit.STATES.key: 600,
    Limit.ITEMS.key: 20_000,
    Limit.CELLS.key: 20_000,
    Limit.TRANSITIONS.key: 1_000,
    Limit.TERM.key: 1_000,
}


class HeavyRequest(BaseException):
    """The request is too large for a trial. This is no failure, so no `except Exception` may catch it."""


@dataclass
class Allowance:
    """The observer of a trial: it raises `HeavyRequest` once the work proves long or large."""

    left: int

    def on_steps(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise HeavyRequest

    def on_size(self, key: str, size: int) -> None:
        if key in LIGHT and size > LIGHT[key]:
            raise HeavyRequest


@contextmanager
def trial(steps: int) -> Iterator[Allowance]:
    allowance = Allowance(steps)
    token = OBSERVER.set(allowance)
    try:
        yield allowance
    finally:
        OBSERVER.reset(token)
