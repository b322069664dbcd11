"""The likely mistake behind one wrong member of a set, and the rule that shows it."""

from __future__ import annotations

from typing import NamedTuple

from ...core.grammar import END, Rule, Symbol
from ...core.ll import reasons
from ...core.recursion import corners
from ...core.sets import Sets
from .implied import ImpliedAnswers


class Mistake(NamedTuple):
    """A named mistake, with the rule that shows it."""

    code: str
    because: Rule | None = None
    marked: tuple[int, ...] = ()


def about_epsilon(implied: ImpliedAnswers, row: Symbol, missing: bool) -> Mistake:
    if missing:
        rule = implied.truth.nullable[row]
        return Mistake("epsilon-forgotten", rule, tuple(range(len(rule.right))))
    return Mistake("not-nullable" if implied.epsilon_in_first else "epsilon-apart")


def in_first(implied: ImpliedAnswers, row: Symbol, member: Symbol, missing: bool) -> Mistake:
    grammar, sets = implied.analysis.grammar, implied.truth
    if missing:
        corner = reasons.why_first(grammar, sets, row, member)[0]
        return _not_seen(corner.rule, corner.offset)
    if member is END:
        return Mistake("end-in-first")
    for rule in grammar.rules_of[row]:
        if mistake := _too_far(sets, rule, 0, member):
            return mistake
    return Mistake("follow-in-first" if row in sets.nullable and member in sets.follow(row) else "cannot-start")


def in_follow(implied: ImpliedAnswers, row: Symbol, member: Symbol, missing: bool) -> Mistake:
    grammar, sets = implied.analysis.grammar, implied.truth
    if missing:
        return _not_followed(reasons.why_follow(grammar, sets, row, member, implied.end_follows_axiom))
    if member is END and not implied.end_follows_axiom and END in implied.analysis.sets.follow(row):
        return Mistake("end-left-out")
    bit = sets.alphabet.bit[member]
    for rule in grammar.rules:
        if row in rule.right:
            offset = rule.right.index(row)
            if mistake := _too_far(sets, rule, offset + 1, member):
                return mistake
            if sets.follow_bits[rule.head] & bit:
                return Mistake("wrongly-inherited", rule, (offset,))
    for rule in grammar.rules_of[row]:
        if rule.right and sets.follow_bits.get(rule.right[-1], 0) & bit:
            return Mistake("inherited-backwards", rule, (len(rule.right) - 1,))
    return Mistake("first-in-follow" if sets.first_bits[row] & bit else "cannot-follow")


def in_predict(implied: ImpliedAnswers, rule: Rule, member: Symbol, missing: bool) -> Mistake:
    sets = implied.analysis.sets
    bit = sets.alphabet.bit[member]
    if missing:
        for corner in corners(rule, sets.nullable):
            if sets.first_bits[corner.symbol] & bit:
                return _not_seen(rule, corner.offset)
        return Mistake("end-forgotten" if member is END else "follow-forgotten", rule)
    if sets.first_bits[rule.head] & bit:
        return Mistake("other-alternative", rule)
    if sets.follow_bits[rule.head] & bit:
        return Mistake("follow-misused", rule)
    return _too_far(sets, rule, 0, member) or Mistake("not-predicted", rule)


def _not_seen(rule: Rule, offset: int) -> Mistake:
    if offset:
        return Mistake("nullable-not-skipped", rule, tuple(range(offset + 1)))
    return Mistake("start-forgotten" if rule.right[0].is_terminal else "first-not-included", rule, (0,))


def _not_followed(chain: reasons.FollowChain) -> Mistake:
    if chain.tails:
        rule, offset = chain.tails[0]
        code = "follow-not-inherited" if offset == len(rule.right) - 1 else "nullable-not-skipped"
        return Mistake(code, rule, tuple(range(offset, len(rule.right))))
    if chain.source is None:
        return Mistake("end-forgotten")
    rule, offset = chain.source
    code = "neighbour-forgotten" if chain.neighbour == offset + 1 else "nullable-not-skipped"
    return Mistake(code, rule, tuple(range(offset, chain.neighbour + 1)))


def _too_far(sets: Sets, rule: Rule, start: int, member: Symbol) -> Mistake | None:
    """The member comes just after the first symbol that cannot vanish."""
    right = rule.right
    wall = next((at for at in range(start, len(right)) if right[at] not in sets.nullable), len(right))
    if sets.first_of(right[wall + 1 :])[0] & sets.alphabet.bit[member]:
        return Mistake("looked-too-far", rule, (wall,))
    return None
