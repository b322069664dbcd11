"""The laws of simplification: the plain ones, which a student can follow, and those that compare automata.

`shortening.py` has those that reshape an expression. No law walks down a deep expression or copies a wide one, so
simplifying takes linear time.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..budget import Budget
from .expression import EMPTY, EPSILON, Expression, concatenation, fold, plus, postorder, star, union
from .inclusion import SMALL, InclusionOracle

WIDE = 40  # operands past which a union or a concatenation is left whole
EFFORT = 60_000  # steps on the laws that need a search, after which only the plain ones apply


def terms_of(expression: Expression) -> tuple[Expression, ...]:
    """e₁, …, eₙ such that it is e₁|…|eₙ."""
    if expression.operator == "union" and len(expression.operands) <= WIDE:
        return expression.operands
    return () if expression is EMPTY else (expression,)


def factors_of(expression: Expression) -> tuple[Expression, ...]:
    """e₁, …, eₙ such that it is e₁…eₙ."""
    if expression.operator == "concatenation" and len(expression.operands) <= WIDE:
        return expression.operands
    return () if expression is EPSILON else (expression,)


def in_reading_order(whole: Expression) -> Expression:
    """The terms by length, then by letters. It also makes a|b and b|a one expression."""

    def place(term: Expression) -> tuple[int, list[str]]:
        return term.size, [each.name for node in postorder(term) for each in node.letters] if term.size < 20 else []

    terms = terms_of(whole)
    return union(*sorted(terms, key=place)) if len(terms) > 1 else whole


class PlainLaws:
    """Constructors that simplify, given operands that are simplified already. They may exhaust `budget`."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget

    def simplified(self, expression: Expression) -> Expression:
        return fold(expression, self._rebuilt)

    def _rebuilt(self, node: Expression, operands: Sequence[Expression]) -> Expression:
        match node.operator:
            case "union":
                return self.union(*operands)
            case "concatenation":
                return self.concatenation(*operands)
            case "star":
                return self.star(operands[0])
            case "option":
                return self.union(EPSILON, operands[0])
            case "plus":
                return self._plus(operands[0])
        return node

    def _plus(self, operand: Expression) -> Expression:
        """Writing ee* would double the size at each level, so the operator stays."""
        if operand.is_nullable:
            return self.star(operand)
        return operand if operand is EMPTY or operand.operator == "plus" else plus(operand)

    def union(self, *operands: Expression) -> Expression:
        """∅|e = e, e|e = e, ε|ee* = ε|e*e = e*, and ε|e = e if e holds ε."""
        terms = list(dict.fromkeys(term for operand in operands for term in terms_of(operand)))
        self.budget.spend(10 + len(terms))
        if EPSILON in terms:
            terms = self._absorb_epsilon(terms)
        return union(*terms)

    def _absorb_epsilon(self, terms: list[Expression]) -> list[Expression]:
        others = [term for term in terms if term is not EPSILON]
        if any(term.is_nullable for term in others):
            return others
        for index, term in enumerate(others):
            if starred := self.with_epsilon(term):
                return [*others[:index], starred, *others[index + 1 :]]
        return terms

    def with_epsilon(self, term: Expression) -> Expression | None:
        """ε|term as a star, if it is one."""
        if term.operator == "plus":
            return self.star(term.operands[0])
        factors = factors_of(term)
        for end, rest in ((factors[-1], factors[:-1]), (factors[0], factors[1:])):
            if end.operator == "star" and factors_of(end.operands[0]) == rest:
                return end
        return None

    def concatenation(self, *operands: Expression) -> Expression:
        """∅e = e∅ = ∅, εe = eε = e, and neighbours are `merged`."""
        self.budget.spend(10)
        if EMPTY in operands:
            return EMPTY
        operands = tuple(operand for operand in operands if operand is not EPSILON)
        if len(operands) < 2:
            return concatenation(*operands)
        factors: list[Expression] = []
        for operand in operands:
            first, *rest = factors_of(operand)
            while (
                factors and factors[-1].is_nullable and first.is_nullable and (one := self.merged(factors[-1], first))
            ):
                first = one
                factors.pop()
            factors += first, *rest
        self.budget.spend(len(factors))
        return concatenation(*factors)

    def merged(self, left: Expression, right: Expression) -> Expression | None:
        """Two neighbouring factors that hold ε, as one star, if they are one: e*e* = e*."""
        return left if left is right and left.operator == "star" else None

    def star(self, operand: Expression) -> Expression:
        """∅* = ε* = ε, and (ε|e)* = (e*)* = (e⁺)* = e*."""
        self.budget.spend(5)
        repeated = union(*(term for term in terms_of(operand) if term is not EPSILON))
        if repeated.operator in ("star", "plus"):
            return star(repeated.operands[0])
        return EPSILON if repeated is EMPTY else star(repeated)


class Simplifier(PlainLaws):
    """Also the laws whose condition is an inclusion, which is decided on automata."""

    def __init__(self, budget: Budget) -> None:
        super().__init__(budget)
        self.oracle = InclusionOracle(EFFORT)

    def union(self, *operands: Expression) -> Expression:
        """Also e|f = f if e ⊆ f."""
        plain = super().union(*operands)
        terms = list(terms_of(plain))
        return union(*self._drop_included(terms)) if len(terms) > 1 and self.oracle.effort > 0 else plain

    def _drop_included(self, terms: list[Expression]) -> list[Expression]:
        """The longest terms are tried first."""
        for term in sorted(terms, key=lambda term: -term.size):
            others = [other for other in terms if other is not term]
            rest = union(*others)
            if any(self.oracle.includes(whole, term) for whole in ([rest] if rest.size <= SMALL else others)):
                terms = others
        return terms

    def merged(self, left: Expression, right: Expression) -> Expression | None:
        """Also fe* = e*f = e* if ε ∈ f ⊆ e*."""
        for starred, other in ((left, right), (right, left)):
            if starred.operator == "star" and self.oracle.includes(starred, other):
                return starred
        return None

    def star(self, operand: Expression) -> Expression:
        """∅* = ε* = ε. Under a star, ε is dropped, e* is e, and ef is e|f if both hold ε.

        Brüggemann-Klein's star normal form, in "Regular expressions into finite automata" (1993).
        """
        terms: dict[Expression, None] = {}
        pending = [operand]
        while pending:
            node = pending.pop()
            self.budget.spend(5)
            if node.is_nullable or node.operator == "plus":
                pending += reversed(node.operands)
            elif terms_of(node) != (node,):
                pending += reversed(terms_of(node))
            else:
                terms[node] = None
        return star(union(*terms)) if terms else EPSILON
