"""Example words for the first LL(1) conflicts."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from app.core.ll.conflict_examples import find_examples
from app.core.shortest import ShortestWords

from .report import Report, Row, at_most
from .samples import Sample, table_of
from .timing import race

TARGETS = {"c11": 10}  # milliseconds


def measure(files: Sequence[Sample]) -> Report:
    return Report("Examples for 20 conflicts", ("grammar", "time", "target"), tuple(map(_row, files)))


def _row(sample: Sample) -> Row:
    conflicts = list(islice(table_of(sample.grammar).conflicts(), 20))

    def work() -> object:
        shortest = ShortestWords(sample.grammar)
        return [find_examples(shortest, conflict) for conflict in conflicts]

    (time,) = race(lambda: work)
    return sample.name, time, at_most(TARGETS.get(sample.name), time)
