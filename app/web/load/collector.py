"""Tunes Python's cycle collector for heavy work."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

YOUNG_OBJECTS = 100_000  # new lists, tuples and the like between two collections; Python 3.11 waits for 700


@contextmanager
def relaxed_collector() -> Iterator[None]:
    """Collect less often. A chart or a forest is many lists and no cycle, which the collector would scan in vain.

    The setting is the whole process's: use it only where one job runs at a time, never in the server's threads.
    """
    thresholds = gc.get_threshold()
    gc.set_threshold(YOUNG_OBJECTS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
