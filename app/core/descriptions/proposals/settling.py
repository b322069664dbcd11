"""Rewrite a case until its constraints bear on exponents alone, and no longer on the lengths and counts of words.

Each law gives the cases that replace one, or None if it does not apply. The first that applies is taken.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations
from math import gcd

from ...budget import Budget
from ...regular.expression import concatenation, star
from ..linear import Constraint, LinearForm, Unknown
from ..model import Length, WordVariable
from .balance import with_balance
from .counters import WeightedAutomaton, measured, satisfying, share
from .flat import as_blocks, with_blocks
from .languages import RegularLanguage
from .shapes import LinearCase, PowerBlock
from .substitution import NoConstruction

Cases = list[LinearCase] | None
_LARGE_BOUND = 8


def settled(given: LinearCase, budget: Budget) -> Iterator[LinearCase]:
    pending = [given]
    while pending:
        case = pending.pop()
        budget.spend(15 * (2 + len(case.items) + len(case.constraints)))
        for law in _LAWS:
            if (following := law(case, budget)) is not None:
                pending += reversed(following)
                break
        else:
            yield case


def _names(*constraints: Constraint) -> list[str]:
    """The word variables that they measure."""
    return list(dict.fromkeys(name for each in constraints for term in each.form.terms if (name := measured(term[0]))))


def _in_exponents(case: LinearCase) -> list[Unknown]:
    return [unknown for item in case.items if isinstance(item, PowerBlock) for unknown, _ in item.exponent.terms]


def _replacing(case: LinearCase, old: Constraint, *new: Constraint) -> LinearCase:
    return replace(case, constraints=(*(each for each in case.constraints if each != old), *new))


def _evaluate_constants(case: LinearCase, budget: Budget) -> Cases:
    constant = [each for each in case.constraints if not each.form.terms]
    if not all(each.holds({}) for each in constant):
        return []
    return (
        [replace(case, constraints=tuple(each for each in case.constraints if each.form.terms))] if constant else None
    )


def _divide(case: LinearCase, budget: Budget) -> Cases:
    """2|u| ≥ 2|v| + 1 is |u| ≥ |v| + 1, which the laws below can match with other constraints."""
    for each in case.constraints:
        if each.sign == "≥" and (divisor := gcd(*each.form.coefficients.values())) > 1:
            return [_replacing(case, each, Constraint(each.form // divisor, "≥"))]
    return None


def _fold_into_domain(case: LinearCase, budget: Budget) -> Cases:
    """|u| ≥ 2 is part of the language of u."""
    for each in case.constraints:
        name = measured(each.form.terms[0][0])
        if not name or share(each.form, name).terms != each.form.terms:
            continue
        if domain := satisfying(case.domain(name), each, budget):
            return [] if domain.is_empty else [replace(_replacing(case, each), domains={**case.domains, name: domain})]
    return None


def _eliminate_number(case: LinearCase, budget: Budget) -> Cases:
    """|w| = 2n + 1, where n is no exponent, says that |w| − 1 is even and not negative."""
    exponents = _in_exponents(case)
    for equation in (each for each in case.constraints if each.sign == "=" and _names(each)):
        for unknown, coefficient in equation.form.terms:
            if not measured(unknown) and unknown not in exponents:
                times = abs(coefficient)
                value = LinearForm.of(unknown) * times - equation.form * (coefficient // times)  # of times × unknown
                scaled = (
                    Constraint(_scaled(form, unknown, times, value), sign, modulus * times)
                    if unknown in form.coefficients
                    else Constraint(form, sign, modulus)
                    for form, sign, modulus in case.constraints
                )
                is_natural = [] if value.is_never_negative else [Constraint(value, "≥")]
                is_whole = [Constraint(value, "≡", times)] if times > 1 else []
                return [replace(case, constraints=(*scaled, *is_natural, *is_whole))]
    return None


def _scaled(form: LinearForm, unknown: Unknown, times: int, value: LinearForm) -> LinearForm:
    return form.substitute({unknown: LinearForm()}) * times + value * form.coefficients[unknown]


def _join_parallels(case: LinearCase, budget: Budget) -> Cases:
    """Two constraints on the same difference are one: 0 ≤ |w|a − |w|b ≤ 2 is three equations."""
    on_words = [each for each in dict.fromkeys(case.constraints) if each.sign != "≡" and _names(each)]
    budget.spend(10 * len(on_words) ** 2)
    for one, other in permutations(on_words, 2):
        for way in (1, -1):
            gap = other.form - one.form * way
            if gap.terms:
                continue
            if one.sign == "=":
                return [_replacing(case, other, other._replace(form=gap))]
            if other.sign == "≥" and way == 1 and gap.constant >= 0:
                return [_replacing(case, other)]
            if other.sign == "≥" and way == -1:
                budget.spend(20 * max(gap.constant, 0))
                rest = _replacing(case, other)
                return [_replacing(rest, one, Constraint(one.form - k, "=")) for k in range(gap.constant + 1)]
    return None


def _write_as_blocks(case: LinearCase, budget: Budget) -> Cases:
    """A repeated variable whose domain is flat, or those that are measured if all of them are flat."""
    words = dict.fromkeys(item.name for item in case.items if isinstance(item, WordVariable))
    for group in (*([name] for name in words if len(case.places(name)) > 1), _names(*case.constraints)):
        ways = [as_blocks(case, name, budget) for name in group]
        if ways and None not in ways:
            return [with_blocks(case, group[0], blocks) for blocks in ways[0] or ()]
    return None


def _split_on_a_word(case: LinearCase, budget: Budget) -> Cases:
    """In |u|a + |v|b ≥ 2, u gives 0, 1, or enough. Each case then says one thing of u, and another of the rest."""
    for each in case.constraints:
        for name in _names(each):
            own = share(each.form, name)
            if (each.form - own).terms and (ways := _shares(each, own, case.domain(name), budget)) is not None:
                return [_replacing(case, each, *way) for way in ways]
    return None


def _shares(
    constraint: Constraint, own: LinearForm, domain: RegularLanguage, budget: Budget
) -> list[tuple[Constraint, ...]] | None:
    rest = constraint.form - own

    def fixed(values: range) -> list[tuple[Constraint, ...]]:
        budget.spend(20 * max((values.stop - values.start) // values.step, 0))  # `len` fails past a machine word
        on_own = constraint if constraint.sign == "≡" else Constraint(own, "=")
        return [(on_own._replace(form=own - k), constraint._replace(form=rest + k)) for k in values]

    if constraint.sign == "≡":
        return fixed(range(constraint.modulus))
    weighted = WeightedAutomaton(domain, own, budget)
    least = {way: found[0] for way in (1, -1) if (found := weighted.least_to_come(way))}
    if len(least) == 2:
        return fixed(range(least[1], 1 - least[-1]))
    for way in least:
        if all(way * coefficient > 0 for _, coefficient in rest.terms):
            enough = 1 - way * rest.constant  # from there on, way × form is positive whatever the rest
            beyond = [(Constraint(own * way - enough, "≥"),)] if way == 1 and constraint.sign == "≥" else []
            return [*fixed(range(way * least[way], way * enough, way)), *beyond]
    return None


def _count_in_one_stretch(case: LinearCase, budget: Budget) -> Cases:
    """What is left of the constraints on words: each must have a stretch of the pattern to itself."""
    floors = (Constraint(floor.form, "≥") for floor in case.floors)
    for constraint in (*(each for each in case.constraints if _names(each)), *floors):
        if _names(constraint) and all(as_blocks(case, name, budget) is not None for name in _names(constraint)):
            continue
        names, unknowns = _names(constraint), constraint.form.coefficients
        places = [
            place
            for place, item in enumerate(case.items)
            if (isinstance(item, WordVariable) and item.name in names)
            or (isinstance(item, PowerBlock) and any(unknown in unknowns for unknown, _ in item.exponent.terms))
        ]
        stretch = range(places[0], places[-1] + 1) if places else range(0)
        for place in stretch:
            if isinstance(case.items[place], PowerBlock):
                return [_as_word(case, place, budget)]
        return [with_balance(_replacing(case, constraint), constraint, stretch, budget)]
    if case.floors or _names(*case.constraints):
        raise NoConstruction
    return None


def _keep_large_bound_apart(case: LinearCase, budget: Budget) -> Cases:
    """aⁿ with n ≤ 500 is one chain of states. As solutions, it would be 501 words."""
    exponents = _in_exponents(case)
    for place, item in enumerate(case.items):
        if isinstance(item, PowerBlock) and len(item.exponent.terms) == 1 and all(x.letters for x in item.unit):
            unknown = item.exponent.terms[0][0]
            forms = [each.form for each in case.constraints if unknown in each.form.coefficients and each.sign != "="]
            is_alone = all(len(x.form.terms) == 1 for x in case.constraints if unknown in x.form.coefficients)
            is_large = any(form.terms[0][1] < 0 and form.constant > _LARGE_BOUND for form in forms)
            if item.unit and is_alone and is_large and exponents.count(unknown) == 1:
                return [_as_word(case, place, budget)]
    return None


def _as_word(case: LinearCase, place: int, budget: Budget) -> LinearCase:
    """(ab)ⁿ is u, with u ∈ (ab)* and |u| = 2n."""
    block = case.items[place]
    assert isinstance(block, PowerBlock)
    if not all(each.letters for each in block.unit):
        raise NoConstruction
    word = WordVariable(f"##{len(case.domains)}")
    domain = RegularLanguage.denoted_by(star(concatenation(*block.unit)), case.alphabet, budget)
    length = Constraint(LinearForm.of(Length((word,))) - block.exponent * len(block.unit), "=")
    return replace(
        case,
        items=(*case.items[:place], word, *case.items[place + 1 :]),
        domains={**case.domains, word.name: domain},
        constraints=(length, *case.constraints),
    )


_LAWS = (
    _evaluate_constants,
    _divide,
    _fold_into_domain,
    _eliminate_number,
    _join_parallels,
    _write_as_blocks,
    _split_on_a_word,
    _count_in_one_stretch,
    _keep_large_bound_apart,
)
