"""JSON from outside, whose depth is checked before it is read.

The standard reader recurses in C. Where it gives up depends on the version of Python, and in a browser it ends the
engine instead.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from itertools import accumulate
from typing import Any

DEEPEST = 200  # arrays and objects within one another

_NO_BRACKET = re.compile(r'"(?>(?:[^"\\]++|\\.)*)"?|[^"\[\]{}]++', re.DOTALL)


def read_json(text: str | bytes, number: Callable[[str], object] | None = None) -> Any:
    """Raises `ValueError`. `number` makes a value of each number, as it is written."""
    if isinstance(text, bytes):
        text = text.decode(json.detect_encoding(text), "surrogatepass")
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in _NO_BRACKET.sub("", text))
    if any(depth > DEEPEST for depth in depths):
        raise ValueError("nested too deep")
    return json.loads(text, parse_int=number, parse_float=number)
