"""Work is bounded in steps, not in seconds, so that a result is the same on every machine."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Protocol


class Exhausted(Exception):  # caught by the search that set the budget, which then says how far it got
    """A search has used up its steps."""


class Budget:
    """The steps that an algorithm may still take. A step is about one dictionary update: a few million a second."""

    def __init__(self, steps: int) -> None:
        self.left = steps
        self._observer = OBSERVER.get()

    @classmethod
    def unlimited(cls) -> Budget:
        """For work that something else bounds. Its steps are still counted, for the observer."""
        return cls(1 << 62)  # not `sys.maxsize`, which is only two thousand million in a browser

    def spend(self, steps: int = 1) -> None:
        self.left -= steps
        if self.left < 0:
            raise Exhausted
        if self._observer:
            self._observer.on_steps(steps)

    @contextmanager
    def part(self, steps: int) -> Iterator[Budget]:
        """So many of its steps, for work that may give up alone. What that does not use goes back."""
        part = Budget(steps)
        try:
            yield part
        finally:
            self.left -= steps - max(part.left, 0)


class Observer(Protocol):
    """A caller that watches the work, and may interrupt it by raising. Algorithms know nothing of it."""

    def on_steps(self, steps: int) -> None:
        """Some budget has spent so many steps."""

    def on_size(self, key: str, size: int) -> None:
        """A size was found to be within the limit that has this key."""


OBSERVER: ContextVar[Observer | None] = ContextVar("observer", default=None)
