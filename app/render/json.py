"""Answers as JSON."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

from ..core import numbers
from ..document import Link, Message, Styled
from .language import plain


def encode(answer: Mapping[str, object], lang: str) -> bytes:
    """Serialise an answer as JSON, in UTF-8.

    A `Fraction` is written exactly, whatever its size: as a number if its decimals end, else as `"1/3"`.
    """
    mark = os.urandom(16).hex()  # json has no way to write a number as given: it goes as a marked string

    def converted(value: object) -> str:
        if isinstance(value, Fraction):
            decimal: Decimal | None = numbers.as_decimal(value)
            return numbers.written(value) if decimal is None else f"{mark}{decimal:f}"
        if not isinstance(value, Message | Styled | Link):
            raise TypeError(f"{type(value).__name__} has no JSON form")
        return plain(value, lang)

    text = json.dumps(answer, ensure_ascii=False, default=converted)
    if mark in text:
        text = re.sub(f'"{mark}([-.0-9]+)"', r"\1", text)
    return text.encode(errors="backslashreplace")  # a lone surrogate comes out as the escape that brought it in
