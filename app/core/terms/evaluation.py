"""The exact value of a term in an environment, from the leaves up."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import isqrt
from typing import TypeAlias, cast

from .. import numbers
from ..budget import Budget, Exhausted
from ..limits import Limit
from ..numbers import Number, Undefined
from .term import ARITHMETIC, COMPARISONS, FUNCTIONS, LOGIC, Term, fold

TermValue: TypeAlias = bool | Number

STEPS = Limit.TERM_WORK.most
_NODE_COST = 20
_BITS_A_STEP = 50_000  # of the product of two operands' lengths
MOST_UNKNOWNS = 6  # in a truth table

_TESTS: dict[str, Callable[[TermValue, TermValue], bool]] = {
    **{"=": operator.eq, "≠": operator.ne, "<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge},
    **{"and": min, "or": max, "xor": operator.ne, "iff": operator.eq, "implies": operator.le},
}
_SHORT_CUTS = {("and", False): False, ("or", True): True, ("implies", False): True}
# At any other rational, these functions are irrational (Lindemann).
_EXACT = {("sin", 0): 0, ("cos", 0): 1, ("tan", 0): 0, ("exp", 0): 1, ("ln", 1): 0}


@dataclass(frozen=True)
class NoValue:
    """Why a term has no value, and the node where that shows."""

    code: str
    at: Term

    @property
    def is_fault(self) -> bool:
        """The others are sound terms, whose value is not known or cannot be written as a fraction."""
        return self.code not in ("unknown", "inexact")


def evaluate(term: Term, environment: Mapping[str, TermValue], budget: Budget | None = None) -> TermValue | NoValue:
    """Evaluate a term.

    `and`, `or` and `implies` ignore their right side when the left decides: `x ≠ 0 and 1 / x < 2` is safe.
    """
    budget = budget or Budget(STEPS)

    def combine(current: Term, operands: list[TermValue | NoValue]) -> TermValue | NoValue:
        budget.spend(_NODE_COST)
        if operands and isinstance(operands[0], bool) and (current.operator, operands[0]) in _SHORT_CUTS:
            is_number = not isinstance(operands[1], bool | NoValue)
            return NoValue("needs-boolean", current) if is_number else _SHORT_CUTS[current.operator, operands[0]]
        if failed := [each for each in operands if isinstance(each, NoValue)]:
            return max(failed, key=lambda each: each.is_fault and (each is failed[0] or current.operator not in LOGIC))
        if current.operator == "variable":
            return environment.get(current.label, NoValue("unknown", current))
        try:
            return _apply(current, cast(list[TermValue], operands), budget)
        except Undefined as error:
            return NoValue(error.code, current)

    try:
        return fold(term, combine)
    except Exhausted:
        return NoValue("too-much-work", term)


def _apply(term: Term, operands: list[TermValue], budget: Budget) -> TermValue:
    name, booleans = term.operator, [isinstance(each, bool) for each in operands]
    if name in ("true", "false"):
        return name == "true"
    if name == "number":
        if (number := numbers.numeral(term.label)) is None:
            raise Undefined("number-too-large")
        budget.spend(numbers.bits(number) ** 2 // _BITS_A_STEP)
        return number
    if name in LOGIC or name == "not":
        if not all(booleans):
            raise Undefined("needs-boolean")
        return not operands[0] if name == "not" else _TESTS[name](*operands)
    if any(booleans) and not (all(booleans) and name in ("=", "≠")):
        raise Undefined("needs-number")
    if name == "neg":
        return -operands[0]
    budget.spend(numbers.bits(operands[0]) * numbers.bits(operands[-1]) // _BITS_A_STEP)
    if name in COMPARISONS:
        return _TESTS[name](*operands)
    if name in FUNCTIONS:
        return _function(name, operands[0])
    assert name in ARITHMETIC
    if name != "^":
        return numbers.calculate(name, *operands)
    power = _power(*operands)
    budget.spend(max(numbers.bits(power), numbers.bits(operands[0])) ** 2 // _BITS_A_STEP)
    return power


def _function(name: str, argument: Number) -> Number:
    if name == "sqrt":
        return _power(argument, Fraction(1, 2))
    if name == "ln" and argument <= 0:
        raise Undefined("outside-domain")
    if argument.denominator != 1 or (name, argument.numerator) not in _EXACT:
        raise Undefined("inexact")
    return _EXACT[name, argument.numerator]


def _power(base: Number, exponent: Number) -> Number:
    if exponent.denominator == 1:
        return numbers.calculate("^", base, exponent)
    if base < 0:
        raise Undefined("outside-domain")
    if base in (0, 1):
        return numbers.calculate("^", base, exponent.numerator)
    root = Fraction(isqrt(base.numerator), isqrt(base.denominator))
    if exponent.denominator != 2 or root * root != base:
        raise Undefined("inexact")
    return numbers.calculate("^", root, exponent.numerator)


def truth_table(
    term: Term, environment: Mapping[str, TermValue], unknowns: tuple[str, ...]
) -> list[tuple[tuple[bool, ...], bool]] | None:
    """The value for each choice of the unknowns. None if they are too many, or are not all booleans."""
    if not 0 < len(unknowns) <= MOST_UNKNOWNS or _compares(term, unknowns):
        return None
    rows, budget = [], Budget(STEPS)
    for chosen in product((False, True), repeat=len(unknowns)):
        value = evaluate(term, {**environment, **dict(zip(unknowns, chosen, strict=True))}, budget)
        if not isinstance(value, bool):
            return None
        rows.append((chosen, value))
    return rows


def _compares(term: Term, unknowns: tuple[str, ...]) -> bool:
    """Whether an unknown may be a number: nothing in `x = y` says that it is a boolean."""

    def combine(current: Term, below: list[bool]) -> bool:
        is_logic = current.operator in LOGIC or current.operator == "not"
        return any(below) or (not is_logic and any(each.label in unknowns for each in current.operands))

    return term.operator == "variable" or fold(term, combine)
