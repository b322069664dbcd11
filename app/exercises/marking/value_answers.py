"""The values of attributes as a student gives them: shaped like the `values` of `evaluate`, or typed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ...core.attributes import values
from ...core.attributes.inputs import read_inputs
from ...core.attributes.values import AttributeValue, Compound
from ...core.problems import InputError
from ...options import refusal
from .answers import AnswerParser

LONGEST_TYPED = 1_000  # characters of a value
DEEPEST = 8  # arrays within arrays
_NODE = re.compile(r"(?:(?i:node|n(?:œ|oe)ud) ?)?[(#]?([0-9]{1,9})\)? ?[.:]? ?(?=[^\W\d]|[<⟨])")
_NAME = r"(?:(?P<symbol>[^\s.=,;]{1,60})\.)?(?P<name>[^\W\d][\w'’]{0,60}) ?(?::?=|←)"
_ASSIGNMENT = re.compile(rf"{_NAME} ?(?P<value>.*)")
_STRING_OR_BREAK = re.compile(rf"\"[^\"]*\"|(?P<separator>[,;] ?)(?=(?:[0-9]{{1,9}} ?[.:]? ?)?{_NAME})")


class TypedValue(NamedTuple):
    """A value for an attribute. The node, by its rank in preorder from 1, and its symbol may be left unsaid."""

    node: int | None
    symbol: str
    attribute: str
    value: object


def typed_values(read: AnswerParser, answer: object) -> Iterator[TypedValue | str]:
    """A line that cannot be read comes back as text."""
    answer = read.decoded(answer)
    if isinstance(answer, dict) and answer.keys() & {"values", "outputs"}:
        answer = answer.get("values") or {"1": answer.get("outputs") or {}}
    if isinstance(answer, list):
        for each in answer:
            if not (isinstance(each, dict) and isinstance(each.get("attribute"), str)):
                raise refusal("bad-type", read.source)
            yield TypedValue(_rank(each.get("node"), read), "", each["attribute"], each.get("value"))
    elif isinstance(answer, dict):
        for node, own in answer.items():
            if not isinstance(own, dict):
                raise refusal("bad-type", read.source)
            yield from (TypedValue(_rank(node, read), "", name, value) for name, value in own.items())
    else:
        for line in read.lines(answer):
            yield from _assignments(line) if len(line) <= 10 * LONGEST_TYPED else [line]


def _rank(node: object, read: AnswerParser) -> int:
    if not re.fullmatch("[0-9]{1,9}", str(node)):
        raise refusal("bad-type", read.source)
    return int(str(node))


def _assignments(line: str) -> Iterator[TypedValue | str]:
    """`3.v = 1`, `3: v = 1, h = 2`, `3 N.v = 1` or `N.v = 1`."""
    breaks = [match.span() for match in _STRING_OR_BREAK.finditer(line) if match["separator"]]
    starts, ends = [0, *(end for _start, end in breaks)], [*(start for start, _end in breaks), len(line)]
    node = None
    for part in map(line.__getitem__, map(slice, starts, ends)):
        numbered = _NODE.match(part)
        if not (match := _ASSIGNMENT.fullmatch(part[numbered.end() if numbered else 0 :])):
            yield part
            continue
        node = int(numbered[1]) if numbered else None if match["symbol"] else node
        yield TypedValue(node, match["symbol"] or "", match["name"], match["value"] or None)


def read_value(given: object, like: AttributeValue | None, room: int = DEEPEST) -> AttributeValue | None:
    """None if it cannot be read. The true value, `like`, tells a string from an expression, and a tuple from a list."""
    if isinstance(given, list):
        models = list(values.items(like)) if isinstance(like, Compound) else []
        parts = [
            read_value(each, next(iter(models[at:]), None), room - 1)
            for at, each in enumerate(given if room else [None])
        ]
        known = [each for each in parts if each is not None]
        is_tuple = isinstance(like, Compound) and like.kind == "tuple"
        return (
            values.compound("tuple" if is_tuple else "list", known)
            if len(known) == len(parts) <= LONGEST_TYPED
            else None
        )
    if isinstance(given, float) and isinstance(like, Fraction) and given == float(like):
        return like
    if isinstance(given, bool | int | float | Decimal):
        return _evaluated({"x": given})
    return _read_text(given.strip(), like) if isinstance(given, str) and len(given) <= LONGEST_TYPED else None


def _read_text(text: str, like: AttributeValue | None) -> AttributeValue | None:
    if isinstance(like, str | Compound) and values.kind_of(like) == "string":
        words = values.as_text(like).split()
        quoted = _evaluated(f"x = {text}") if text[:1] in "\"'“«" else None
        if len(words) == 1:  # the pages write a word with blanks between its letters, and so may a student
            text = "".join(text.split())
        if text.split() == words:
            return like
        return quoted if quoted is not None else "" if text == "ε" else text
    if isinstance(like, Compound) and "".join(text.split()) == "".join(values.written(like).split()):
        return like  # its leaves may be any terminal, which no expression can name
    if re.fullmatch(r"[-−]?[0-9]+,[0-9]+", text):
        text = text.replace(",", ".")
    truth = text.lower() in ("true", "false", "vrai", "faux") and isinstance(like, bool)
    return _evaluated(f"x = {text.lower() if truth else text}")


def _evaluated(assignment: object) -> AttributeValue | None:
    try:
        found = read_inputs(assignment)
    except InputError:
        return None
    return found["x"] if found.keys() == {"x"} else None
