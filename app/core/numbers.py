"""Exact arithmetic on integers and fractions, within a cap on their size."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction
from math import log, log10

from .limits import Limit

Number = int | Fraction
MOST_BITS = Limit.BITS.most
_NUMERAL = re.compile(r"-?[0-9]{1,20000}(?:[.,][0-9]{1,20000})?(?:[eE][-+]?[0-9]{1,4})?")


class Undefined(Exception):
    """An operation has no value. The caller knows where it stands, and says so."""

    def __init__(self, code: str, **facts: str | int) -> None:
        super().__init__(code)
        self.code, self.facts = code, facts


def bits(number: Number) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def checked(number: Number) -> Number:
    """Refuse a number that is too large. A whole fraction becomes an integer."""
    if bits(number) > MOST_BITS:
        raise Undefined("number-too-large")
    return number.numerator if number.denominator == 1 else number


def numeral(text: str) -> Number | None:
    """The number that a text spells, if any. Decimal reads more digits than int() will."""
    return checked(Fraction(Decimal(text.replace(",", ".")))) if _NUMERAL.fullmatch(text) else None


def magnitude(number: Number) -> Number:
    return -number if number < 0 else number


def _power(base: Number, exponent: Number) -> Number:
    if exponent.denominator != 1:
        raise Undefined("fractional-power")
    if base in (1, -1) or (base == 0 and exponent > 0):
        return base if exponent % 2 else magnitude(base)
    if (bits(base) - 1) * magnitude(exponent) > MOST_BITS:  # known before the power is taken
        raise Undefined("number-too-large")
    return Fraction(base) ** int(exponent)


def calculate(operator: str, left: Number, right: Number) -> Number:
    """Apply one of + - * / div mod ^. Raises `Undefined`."""
    try:
        match operator:
            case "+":
                return checked(left + right)
            case "-":
                return checked(left - right)
            case "*":
                return checked(left * right)
            case "/":
                return checked(Fraction(left) / right)
            case "div":
                return checked(left // right)
            case "mod":
                return checked(left % right)
        return checked(_power(left, right))
    except ZeroDivisionError:
        raise Undefined("division-by-zero") from None


def digits(number: int) -> str:
    return f"{Decimal(number):f}"  # str() refuses numbers of thousands of digits


def as_decimal(number: Number) -> Decimal | None:
    """The same number, if its decimals end."""
    twos = (number.denominator & -number.denominator).bit_length() - 1
    rest = number.denominator >> twos
    fives = round(log(rest, 5))
    if rest != 5**fives:
        return None
    places = max(twos, fives)
    sign, figures, _ = Decimal(number.numerator * 10**places // number.denominator).as_tuple()
    return Decimal((sign, figures, -places))


def written(number: Number) -> str:
    """A number as exact text: 13.25, or 1/3."""
    decimal = as_decimal(number)
    return f"{digits(number.numerator)}/{digits(number.denominator)}" if decimal is None else f"{decimal:f}"


def brief(number: Number) -> str:
    """As `written`, but past twenty digits or so it is rounded, in constant time: ≈1.2346e+4999."""
    if bits(number) <= 70:
        return written(number)
    exponent = log10(abs(number.numerator)) - log10(number.denominator)
    return f"≈{'-' if number.numerator < 0 else ''}{Decimal(10) ** Decimal(exponent):.4e}"
