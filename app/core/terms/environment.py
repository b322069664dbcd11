"""The values of variables: from a JSON object, or from text such as `x = 2, y = 1/3`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import isfinite

from .. import numbers
from ..budget import Budget
from ..limits import Limit
from ..problems import InputError, Problem
from ..shallow_json import read_json
from .evaluation import STEPS, NoValue, TermValue, evaluate
from .reading import NAME, meaning_of, read_term

LONGEST_VALUE = 25_000  # characters
_SOURCE = "variables"
_BINDING = re.compile(rf"(?<![^\s,;])({NAME.pattern})\s*+(?::=|=|:|←)")


def _refusal(code: str, **facts: str | int) -> InputError:
    return InputError(Problem(code, facts=facts, source=_SOURCE))


def read_environment(given: object) -> dict[str, TermValue]:
    """Read the values of variables.

    A value may itself be a term without variables, such as `1/3` or `2^10`. A null one is no value.
    """
    environment: dict[str, TermValue] = {}
    budget = Budget(STEPS // 2)
    for count, (name, value) in enumerate(_pairs(given)):
        if count == Limit.VARIABLES.most:
            raise Limit.VARIABLES.exceeded(_SOURCE, name=_SOURCE)
        if not is_variable(name):
            raise _refusal("term-name", text=name[:40])
        if name in environment:
            raise _refusal("term-bound-twice", text=name[:40])
        if value is not None:
            environment[name] = _value(name, value, budget)
    return environment


def is_variable(name: str) -> bool:
    return bool(NAME.fullmatch(name)) and not meaning_of(name)


def _pairs(given: object) -> Iterator[tuple[str, object]]:
    if isinstance(given, str) and given.lstrip().startswith("{"):
        try:
            given = read_json(given, str)  # as written, so that no digit is lost
        except ValueError:
            given = given.strip().removeprefix("{").removesuffix("}")
    if isinstance(given, dict):
        yield from given.items()
    elif isinstance(given, str):
        before, *parts = _BINDING.split(given)
        if before.strip():
            raise _refusal("term-bindings")
        yield from ((name, value.strip().rstrip(",;")) for name, value in zip(parts[::2], parts[1::2], strict=True))
    else:
        raise _refusal("bad-type", name=_SOURCE)


def _value(name: str, given: object, budget: Budget) -> TermValue:
    if isinstance(given, int) and numbers.bits(given) <= numbers.MOST_BITS:
        return given
    text = repr(given) if isinstance(given, float) and isfinite(given) else given  # 0.1 means one tenth
    if isinstance(text, str) and len(text) <= LONGEST_VALUE:
        try:
            value = evaluate(read_term(text), {}, budget)
        except InputError:
            pass
        else:
            if not isinstance(value, NoValue):
                return value
    raise _refusal("term-bad-value", text=name[:40])
