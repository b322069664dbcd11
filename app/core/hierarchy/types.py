"""The Chomsky type of a grammar, read off the shape of its rules.

Chomsky, "On certain formal properties of grammars" (1959).
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from ..grammar import Grammar, Rule
from ..reduced import without_end
from .rewriting import shared_prefix


def is_right_linear(rule: Rule) -> bool:
    """A → wB or A → w, where w holds terminals alone."""
    return rule.is_context_free and all(symbol.is_terminal for symbol in rule.right[:-1])


def is_left_linear(rule: Rule) -> bool:
    """A → Bw or A → w."""
    return rule.is_context_free and all(symbol.is_terminal for symbol in rule.right[1:])


def is_contracting(rule: Rule) -> bool:
    return len(rule.right) < len(rule.left)


def rewritten_in_context(rule: Rule) -> int | None:
    """The offset of A, if the rule has the strict form xAy → xwy with w not empty."""
    if is_contracting(rule):
        return None
    before, after = shared_prefix(rule.left, rule.right), shared_prefix(rule.left[::-1], rule.right[::-1])
    last = len(rule.left) - 1
    offsets = range(max(last - after, 0), min(before, last) + 1)
    return next((offset for offset in offsets if not rule.left[offset].is_terminal), None)


@dataclass(frozen=True)
class Classification:
    """For each shape, the first rule that lacks it, if any does."""

    not_right_linear: Rule | None
    not_left_linear: Rule | None
    neither_linear: Rule | None
    not_context_free: Rule | None
    contracting: Rule | None  # S → ε counts only if the axiom is on a right side
    not_strict: Rule | None
    erases_axiom: Rule | None  # S → ε
    uses_axiom: Rule | None  # has the axiom on its right side

    @property
    def type(self) -> int:
        if self.not_context_free:
            return 0 if self.contracting else 1
        return 2 if self.not_right_linear and self.not_left_linear else 3


def classify(grammar: Grammar) -> Classification:
    """Test each rule against each shape. All the rules count, useless ones included. A written end marker does not."""
    rules = without_end(grammar).rules

    def first(test: Callable[[Rule], bool]) -> Rule | None:
        return next(filter(test, rules), None)

    def erases_axiom(rule: Rule) -> bool:
        return rule.left == (grammar.start,) and not rule.right

    erasing, using = first(erases_axiom), first(lambda rule: grammar.start in rule.right)
    contracting = first(lambda rule: is_contracting(rule) and not erases_axiom(rule)) or (erasing if using else None)
    return Classification(
        not_right_linear=first(lambda rule: not is_right_linear(rule)),
        not_left_linear=first(lambda rule: not is_left_linear(rule)),
        neither_linear=first(lambda rule: not is_right_linear(rule) and not is_left_linear(rule)),
        not_context_free=first(lambda rule: not rule.is_context_free),
        contracting=contracting,
        not_strict=contracting or first(lambda rule: rewritten_in_context(rule) is None and not erases_axiom(rule)),
        erases_axiom=erasing,
        uses_axiom=using,
    )


def chomsky_type(grammar: Grammar) -> int:
    """The most restricted type, from 3 down to 0, whose shape every rule has."""
    return classify(grammar).type
