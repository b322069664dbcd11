"""A worksheet in a link: `1.`, then a digest and the sheet's JSON, compressed and scrambled, in URL-safe base64.

Any installation must open it, so there is no secret key. The scrambling keeps a reference grammar from a glance and
from the usual decoders, not from someone who reads this file: it is for practice, not for exams.
"""

from __future__ import annotations

import base64
import json
import math
import zlib
from dataclasses import asdict
from hashlib import shake_128
from typing import Any, TypeVar

from ...core.lr.table import METHODS
from ...core.problems import InputError, Problem
from ...core.transform.pipeline import TRANSFORMATIONS
from ...exercises.model import Exercise, Question, Sheet
from ..links import inflated

T = TypeVar("T")

FIELD = "s"
VERSION = "1"
DIGEST = 6  # bytes; it seeds the scrambling, and tells a damaged link


def seal(sheet: Sheet) -> str:
    content = asdict(
        sheet, dict_factory=lambda items: {key: value for key, value in items if value not in ("", (), None)}
    )
    data = zlib.compress(json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode(), 9)
    digest = shake_128(data).digest(DIGEST)
    return f"{VERSION}.{base64.urlsafe_b64encode(digest + _scrambled(data, digest)).decode().rstrip('=')}"


def unseal(sealed: str) -> Sheet:
    version, _, payload = sealed.strip().partition(".")
    if version != VERSION:
        raise InputError(Problem("newer-link" if version.isdecimal() and payload else "bad-link", source=FIELD))
    try:
        raw = base64.urlsafe_b64decode(payload + "==")
        data = _scrambled(raw[DIGEST:], raw[:DIGEST])
        if shake_128(data).digest(DIGEST) != raw[:DIGEST]:
            raise ValueError
        return _sheet(_typed(inflated(data, FIELD), dict))
    except (ValueError, TypeError, OverflowError, zlib.error, RecursionError):
        raise InputError(Problem("bad-link", source=FIELD)) from None


def _scrambled(data: bytes, digest: bytes) -> bytes:
    """Its own inverse."""
    stream = shake_128(b"syntagme" + digest).digest(len(data))
    return (int.from_bytes(data) ^ int.from_bytes(stream)).to_bytes(len(data))


def _typed(value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise TypeError
    if isinstance(value, str):
        value.encode()  # no page could hold a lone surrogate
    return value


def _texts(content: dict[str, Any], *names: str) -> dict[str, Any]:
    return {name: _typed(content.get(name, ""), str) for name in names}


def _items(content: dict[str, Any], name: str, kind: type[T]) -> list[T]:
    return [_typed(item, kind) for item in _typed(content.get(name, []), list)]


def _sheet(content: dict[str, Any]) -> Sheet:
    exercises = tuple(
        Exercise(
            questions=tuple(map(_question, _items(each, "questions", dict))), **_texts(each, "grammar", "title", "text")
        )
        for each in _items(content, "exercises", dict)
    )
    conventions = _typed(content.get("conventions", {}), dict)
    return Sheet(exercises, conventions=_texts(conventions, *conventions), **_texts(content, "title", "header", "lang"))


def _question(content: dict[str, Any]) -> Question:
    apply, points = tuple(_items(content, "apply", str)), float(content.get("points", 1))
    if not math.isfinite(points) or not TRANSFORMATIONS.keys() >= set(apply):
        raise ValueError
    state = content.get("state")
    if content.get("method", METHODS[0]) not in METHODS or not (state is None or type(state) is int):
        raise ValueError
    return Question(
        apply=apply, points=points, state=state, **_texts(content, "kind", "method", "word", "text", "correction")
    )
