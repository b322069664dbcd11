"""Floats that are the same to the last bit on every Python, so that a tie in a layout or a score falls the same way.

Each C library rounds `**`, `sin`, `cos` and the `abs` of a complex in its own way. For a small power, multiply.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from math import cos, hypot, radians, sin
from operator import add
from typing import TypeVar

Inexact = TypeVar("Inexact", float, complex)


def float_sum(terms: Iterable[Inexact]) -> Inexact:
    """From left to right. `sum` corrects its rounding errors since Python 3.12, and those of complexes since 3.14."""
    return reduce(add, terms, 0)


def modulus(vector: complex) -> float:
    """Python works out `hypot` itself."""
    return hypot(vector.real, vector.imag)


def unit_vector(degrees: float) -> complex:
    """Without the last digits, on which libraries differ."""
    return complex(round(cos(radians(degrees)), 12), round(sin(radians(degrees)), 12))
