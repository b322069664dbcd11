"""The derivative of a term, one rule for each operator and nothing simplified.

The result shares the subterms of the input, so it is built in linear time even when it is far longer to write.
"""

from __future__ import annotations

from ..problems import InputError, Problem
from .term import FUNCTIONS, Term, fold, node

_ZERO, _ONE, _TWO = (node("number", label=digit) for digit in "012")
_SMOOTH = ("number", "variable", "neg", "+", "-", "*", "/", "^", *FUNCTIONS)


def derivative(term: Term, variable: str) -> Term:
    """Differentiate a term symbolically. Raises `InputError` at an operator that has no derivative."""

    def combine(current: Term, below: list[tuple[Term, bool]]) -> tuple[Term, bool]:
        """The derivative, and whether the variable occurs."""
        if current.operator == "variable" and current.label == variable:
            return _ONE, True
        varies = [each for _, each in below]
        if current.operator not in _SMOOTH and (any(varies) or current.operator not in ("div", "mod")):
            raise InputError(Problem("term-no-derivative", current.place, {"text": current.label}, "expression"))
        primes = [each for each, _ in below]
        if len(primes) == 2:
            return _of_operation(current, primes[0], primes[1], exponent_varies=varies[1]), any(varies)
        return _of_function(current, *primes) if primes else _ZERO, any(varies)

    return fold(term, combine)[0]


def _of_operation(term: Term, du: Term, dv: Term, exponent_varies: bool) -> Term:
    u, v = term.operands
    match term.operator:
        case "+" | "-":
            return node(term.operator, du, dv)
        case "*":
            return node("+", node("*", du, v), node("*", u, dv))
        case "/":
            return node("/", node("-", node("*", du, v), node("*", u, dv)), node("*", v, v))
        case "^" if exponent_varies:
            return node("*", term, node("+", node("*", dv, node("ln", u)), node("/", node("*", v, du), u)))
        case "^":
            return node("*", node("*", v, node("^", u, node("-", v, _ONE))), du)
    return _ZERO  # div or mod of two constants


def _of_function(term: Term, du: Term) -> Term:
    (u,) = term.operands
    match term.operator:
        case "neg":
            return node("neg", du)
        case "sin":
            return node("*", du, node("cos", u))
        case "cos":
            return node("*", node("neg", du), node("sin", u))
        case "tan":
            return node("/", du, node("^", node("cos", u), _TWO))
        case "exp":
            return node("*", du, term)
        case "ln":
            return node("/", du, u)
    return node("/", du, node("*", _TWO, term))  # sqrt
