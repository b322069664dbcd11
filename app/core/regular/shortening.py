"""The laws that reshape an expression to make it shorter, for a result that is to be read.

A shortest expression is out of reach (the problem is PSPACE-complete), so this is a search, within a fixed effort.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..budget import Budget
from .expression import EPSILON, Expression, concatenation, letters_of, one_of, star, union
from .inclusion import SMALL
from .simplification import WIDE, Simplifier, factors_of, in_reading_order, terms_of

NESTED_FACTORS = 4  # levels of brackets that taking out a common factor may open
Row = tuple[Expression, ...]
"""The factors of a term, from the end at which a common one is sought."""


class Shortener(Simplifier):
    def __init__(self, budget: Budget) -> None:
        super().__init__(budget)
        self._brackets_left = NESTED_FACTORS

    def union(self, *operands: Expression) -> Expression:
        """Also ef|eg = e(f|g) and fe|ge = (f|g)e, where that is shorter. Short terms come first."""
        plain = super().union(*operands)
        if plain.operator != "union" or len(plain.operands) > WIDE or self.oracle.effort <= 0:
            return plain
        return self._as_star(self._factorised(plain))

    def with_epsilon(self, term: Expression) -> Expression | None:
        """Also ε|e = e* if ee ⊆ e: so ε|a(ba)*b = (ab)*."""
        starred = super().with_epsilon(term)
        has_star = any(factor.operator == "star" for factor in factors_of(term))
        if not starred and has_star and self.oracle.includes(term, concatenation(term, term)):
            starred = self.star(term)
        return starred if starred and starred.size <= term.size else None

    def concatenation(self, *operands: Expression) -> Expression:
        """Also without the factors that hold ε and add no word."""
        plain = super().concatenation(*operands)
        return plain if plain in operands else self._as_star(self._drop_needless(plain))

    def merged(self, left: Expression, right: Expression) -> Expression | None:
        """Also e*(fe*)* = (e*f)*e* = (e|f)*."""
        if absorbing := super().merged(left, right):
            return absorbing
        if left.operator == right.operator == "star" and self._brackets_left:
            for starred, other, way in ((left, right, 1), (right, left, -1)):
                *rest, end = factors_of(other.operands[0])[::way]
                if end is starred:
                    return self.star(union(starred.operands[0], concatenation(*rest[::way])))
        return None

    def star(self, operand: Expression) -> Expression:
        """Also (e|f)* = f* if e ⊆ f*, and without the factors that the repetition makes needless."""
        plain = super().star(operand)
        if plain is EPSILON or self.oracle.effort <= 0:
            return plain
        terms = list(terms_of(plain.operands[0]))
        for term in sorted(terms, key=lambda term: -term.size):
            index = terms.index(term)
            others = terms[:index] + terms[index + 1 :]
            if others and self.oracle.includes(star(union(*others)), term):
                terms = others
            else:
                terms[index] = self._drop_needless(term, repeated_with=others)
        return star(self._factorised(union(*dict.fromkeys(each for term in terms for each in terms_of(term)))))

    def _drop_needless(self, whole: Expression, repeated_with: Sequence[Expression] | None = None) -> Expression:
        factors = factors_of(whole)
        if len(factors) < 2 or whole.size > SMALL or self.oracle.effort <= 0:
            return whole
        for index in reversed(range(len(factors))):
            if factors[index].is_nullable:
                fewer = factors[:index] + factors[index + 1 :]
                rest = concatenation(*fewer)
                if self.oracle.includes(rest if repeated_with is None else star(union(rest, *repeated_with)), whole):
                    factors = fewer
        return concatenation(*factors)

    def _as_star(self, whole: Expression) -> Expression:
        """(a|b|…)* if it holds every word over its letters, or else one of its own stars that has the same words."""
        if not whole.is_nullable or whole.size > SMALL or self.oracle.effort <= 0:
            return whole
        everything = star(union(*map(one_of, letters_of([whole]))))
        if everything.size < whole.size and self.oracle.includes(whole, everything):
            return everything
        for factor in (factor for term in terms_of(whole) for factor in factors_of(term)):
            if (
                factor.operator == "star"
                and self.oracle.includes(factor, whole)
                and self.oracle.includes(whole, factor)
            ):
                return factor
        return whole

    def _factorised(self, whole: Expression) -> Expression:
        """The greatest gain is taken first."""
        if self._brackets_left:
            self._brackets_left -= 1
            while len(terms_of(whole)) > 1 and self.oracle.effort > 0:
                best = min((whole, *self._with_a_common_factor(whole.operands)), key=lambda each: each.size)
                if best is whole:
                    break
                whole = best
            self._brackets_left += 1
        return in_reading_order(whole)

    def _with_a_common_factor(self, terms: Sequence[Expression]) -> Iterator[Expression]:
        for way in (1, -1):  # a suffix is a prefix of the mirror
            groups: dict[Expression, dict[Expression, Row]] = {}
            for term in terms:
                for row in _slidings(factors_of(term)[::way], way):
                    groups.setdefault(row[0], {})[term] = row
            for factor, group in groups.items():
                if factor.operator == "union" and {*factor.operands} <= {*terms}:  # e|f|(e|f)g = (e|f)(ε|g)
                    group |= dict.fromkeys(factor.operands, (factor,))
                if len(group) > 1:
                    self.oracle.effort -= 10 * len(terms)
                    merged = self._with_shared_start(list(group.values()), way)
                    yield union(*terms_of(merged), *(term for term in terms if term not in group))

    def _with_shared_start(self, rows: Sequence[Row], way: int) -> Expression:
        shared = 1
        while all(len(row) > shared and row[shared] is rows[0][shared] for row in rows):
            shared += 1
        rests = self.union(*(concatenation(*row[shared:][::way]) for row in rows))
        return self.concatenation(*(*rows[0][:shared], rests)[::way])


def _slidings(row: Row, way: int) -> Iterator[Row]:
    """A row, and the same with another first factor by ee* = e*e."""
    if row:
        yield row
    for index, factor in enumerate(row):
        repeated = factors_of(factor.operands[0])[::way] if factor.operator == "star" else None
        if repeated == row[:index]:
            yield factor, *repeated, *row[index + 1 :]
        elif repeated and index == 0 and repeated == row[1 : len(repeated) + 1]:
            yield *repeated, factor, *row[len(repeated) + 1 :]
