"""The inherited attributes of the axiom, which come from outside: a JSON object, or a text such as `i = 0`."""

from __future__ import annotations

from decimal import Decimal
from math import isfinite

from .. import numbers
from ..budget import Budget, Exhausted
from ..limits import Limit
from ..numbers import Undefined
from ..problems import InputError, Place, Problem, excerpt
from ..reading.grammar.action_words import name_of
from ..reading.grammar.attributes import BracedText
from ..reading.source import validate_text
from ..shallow_json import read_json
from . import syntax, values
from .operations import value_of
from .values import AttributeValue

FIELD = "inputs"
DEEPEST = 20  # arrays within arrays


def read_inputs(given: object) -> dict[str, AttributeValue]:
    if isinstance(given, str) and not given.lstrip().startswith("{"):
        return _from_text(given)
    if isinstance(given, str):
        try:
            given = read_json(given, _decimal)
        except ValueError:
            return _from_text(given.replace("{", " ", 1).rstrip().removesuffix("}"))
    if not isinstance(given, dict):
        raise InputError(Problem("bad-inputs", source=FIELD))
    found = {}
    for name, value in given.items():
        try:
            found[name_of(name)] = _from_json(value, DEEPEST)
        except Undefined:
            raise _no_value(name) from None
    return found


def _decimal(number: str) -> Decimal | None:
    """None if its exponent is more than a `Decimal` holds, which depends on the machine: refused all the same."""
    try:
        return Decimal(number)
    except ArithmeticError:
        return None


def _no_value(name: str, place: Place | None = None) -> InputError:
    return InputError(Problem("bad-input", place, {"name": excerpt(name)}, FIELD))


def _from_json(value: object, room: int) -> AttributeValue:
    if isinstance(value, bool | str):
        return value
    if isinstance(value, int):
        return numbers.checked(value)
    if isinstance(value, list) and room:
        return values.compound("list", [_from_json(each, room - 1) for each in value])
    is_number = isinstance(value, Decimal) or (isinstance(value, float) and isfinite(value))
    number = numbers.numeral(str(value)) if is_number else None  # 0.1 is one tenth, not the nearest float
    if number is None:
        raise Undefined("bad-input")
    return number


def _from_text(text: str) -> dict[str, AttributeValue]:
    source, budget = validate_text(text, FIELD), Budget(Limit.WORK.most // 10)
    found: dict[str, AttributeValue] = {}
    for target, expression, _chained in syntax.assignments(BracedText(source, 0, len(source.text)), FIELD):
        if target.name in found:
            raise InputError(Problem("input-twice", target.place, {"name": excerpt(target.name)}, FIELD))
        try:
            found[target.name] = value_of(expression, lambda slot: found[slot.attribute], budget)
        except (Undefined, Exhausted):
            raise _no_value(target.name, target.place) from None
    return found
