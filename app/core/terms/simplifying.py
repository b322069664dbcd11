"""Simplify a term algebraically. The result has the same value wherever the term is defined.

From the leaves up, constants are worked out, 0 and 1 go, and like factors and like addends are gathered. Products of
sums are not expanded.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from .. import numbers
from ..budget import Budget
from .evaluation import NoValue, evaluate
from .term import Term, fold, node

WIDEST = 120  # nodes; a larger subterm is taken whole, which keeps the time linear and the recursion shallow
STEPS = 120_000  # past them, only 0 and 1 go
MOST_BITS = 1000  # in a constant that is worked out
_LONGEST_NUMERAL = 300


class Product(NamedTuple):
    """A coefficient, and the whole exponent of each factor."""

    coefficient: Fraction
    powers: dict[Term, int]


class _TooLarge(Exception):
    """A constant would be longer than the operation that it stands for."""


_ONE = Fraction(1)


def simplified(term: Term, steps: int = STEPS) -> Term:
    return fold(term, _Simplifier(steps).combine)


class _Simplifier:
    def __init__(self, steps: int) -> None:
        self.made: dict[tuple[str, str, tuple[Term, ...]], Term] = {}
        self.products: dict[Term, Product] = {}
        self.budget = Budget(steps)

    def make(self, operator: str, *operands: Term, label: str = "") -> Term:
        """Equal terms are one object, so that like factors are found by identity."""
        key = operator, label, operands
        if key not in self.made:
            self.made[key] = node(operator, *operands, label=label)
        return self.made[key]

    def integer(self, number: int) -> Term:
        return self.make("number", label=str(number))

    def combine(self, term: Term, operands: list[Term]) -> Term:
        if not operands:
            return self.make(term.operator, label=term.label)
        if self.budget.left < 0:
            return self.without_neutrals(term.operator, operands)
        self.budget.left -= 3
        whole = self.make(term.operator, *operands)
        try:
            if term.operator in ("+", "-"):
                return self.write_sum(whole)
            return self.write_product(self.split(whole))
        except (_TooLarge, ZeroDivisionError):
            self.products[whole] = Product(_ONE, {whole: 1})
            return whole

    def without_neutrals(self, operator: str, operands: list[Term]) -> Term:
        match operator, *(each.label for each in operands):
            case ("+" | "-", _, "0") | ("*" | "/" | "^", _, "1") | ("*" | "neg", "0", *_):
                return operands[0]
            case ("+", "0", _) | ("*", "1", _) | ("*", _, "0"):
                return operands[1]
        return self.make(operator, *operands)

    def opens(self, term: Term) -> bool:
        self.budget.left -= 1
        return term.size <= WIDEST

    def product(self, term: Term) -> Product:
        if term not in self.products:
            try:
                self.products[term] = self.split(term) if self.opens(term) else Product(_ONE, {term: 1})
            except (_TooLarge, ZeroDivisionError):
                self.products[term] = Product(_ONE, {term: 1})
        return self.products[term]

    def split(self, term: Term) -> Product:
        if term.operator == "variable" or term.operator in ("+", "-") or len(term.label) > _LONGEST_NUMERAL:
            return Product(_ONE, {term: 1})
        parts = [self.product(operand) for operand in term.operands]
        match term.operator:
            case "neg":
                return Product(-parts[0].coefficient, parts[0].powers)
            case "*":
                return self.times(*parts)
            case "/":
                return self.times(parts[0], _raised(parts[1], -1))
            case "^" if not parts[1].powers and parts[1].coefficient.denominator == 1:
                return _raised(parts[0], parts[1].coefficient.numerator)
        if not any(part.powers for part in parts):
            value = evaluate(term, {}, Budget(_LONGEST_NUMERAL))
            if not isinstance(value, NoValue):
                return Product(_capped(Fraction(value)), {})
        return Product(_ONE, {term: 1})

    def times(self, left: Product, right: Product) -> Product:
        coefficient, powers = _capped(left.coefficient * right.coefficient), dict(left.powers)
        for factor, exponent in right.powers.items():
            powers[factor] = powers.get(factor, 0) + exponent
        self.budget.left -= len(powers)
        return Product(coefficient, {factor: power for factor, power in powers.items() if power and coefficient})

    def addends(self, term: Term, scale: Fraction) -> Iterator[Product]:
        """Of a sum. A number is spread over a sum that it multiplies."""
        for operand, sign in zip(term.operands, (scale, -scale if term.operator == "-" else scale), strict=True):
            coefficient, powers = self.product(operand)
            inner = next(iter(powers), term)
            if self.opens(inner) and list(powers.values()) == [1] and inner.operator in ("+", "-"):
                yield from self.addends(inner, _capped(sign * coefficient))
            else:
                yield Product(_capped(sign * coefficient), powers)

    def write_sum(self, term: Term) -> Term:
        like: dict[frozenset[tuple[Term, int]], Product] = {}
        for coefficient, powers in self.addends(term, _ONE):
            before = like.get(key := frozenset(powers.items()))
            like[key] = Product(_capped(before[0] + coefficient), before[1]) if before else Product(coefficient, powers)
        addends = sorted((each for each in like.values() if each.coefficient), key=lambda each: not each.powers)
        if len(addends) == 2 and addends[0].coefficient < 0 < addends[1].coefficient:
            addends.reverse()  # 1 - x rather than -x + 1
        total = self.write_product(addends[0]) if addends else self.integer(0)
        for coefficient, powers in addends[1:]:
            addend = self.write_product(Product(abs(coefficient), powers))
            total = self.make("+" if coefficient > 0 else "-", total, addend)
        return total

    def write_product(self, product: Product) -> Term:
        def side(number: int, sign: int) -> list[Term]:
            factors = [
                factor if power == sign else self.make("^", factor, self.integer(abs(power)))
                for factor, power in product.powers.items()
                if power * sign > 0
            ]
            return factors if number == 1 else [self.integer(number), *factors]

        def multiplied(factors: list[Term]) -> Term:
            return reduce(lambda left, right: self.make("*", left, right), factors)

        above = side(abs(product.coefficient.numerator), 1) or [self.integer(1)]
        below = side(product.coefficient.denominator, -1)
        if product.coefficient < 0:
            above[0] = self.make("neg", above[0])
        return self.make("/", multiplied(above), multiplied(below)) if below else multiplied(above)


def _capped(number: Fraction) -> Fraction:
    if numbers.bits(number) > MOST_BITS:
        raise _TooLarge
    return number


def _raised(base: Product, exponent: int) -> Product:
    powers = {factor: power * exponent for factor, power in base.powers.items() if exponent}
    if (numbers.bits(base.coefficient) - 1) * abs(exponent) > MOST_BITS or any(
        power.bit_length() > MOST_BITS for power in powers.values()
    ):
        raise _TooLarge
    return Product(base.coefficient**exponent, powers)
