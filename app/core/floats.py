"""Sums of floats that are the same on every Python, so that a tie in a layout or a score falls the same way."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import add
from typing import TypeVar

Inexact = TypeVar("Inexact", float, complex)


def float_sum(terms: Iterable[Inexact]) -> Inexact:
    """From left to right. `sum` corrects its rounding errors since Python 3.12, and those of complexes since 3.14."""
    return reduce(add, terms, 0)
