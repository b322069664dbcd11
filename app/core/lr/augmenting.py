"""The start rule of an LR parser: S' → S, which is added, or the one that an augmented grammar already has."""

from __future__ import annotations

from typing import Literal

from ..grammar import Grammar, Rule, nonterminal

Obstacle = Literal["several-rules", "axiom-used", "no-rule"]


def added_rule(grammar: Grammar) -> Rule:
    """S' → S. It is number 0, unless the author has such a rule."""
    name, taken = grammar.start.name + "'", {symbol.name for symbol in grammar.symbols}
    while name in taken:
        name += "'"
    return Rule(-1 if 0 in grammar.rule_numbered else 0, (nonterminal(name),), (grammar.start,))


def obstacle(grammar: Grammar) -> tuple[Obstacle, Rule | None] | None:
    """Why a grammar is not augmented, with the rule at fault; None if it is.

    The parser accepts where it would reduce to the axiom. That is only right if the axiom has one rule, and is the
    root of the tree wherever it stands.
    """
    own = grammar.rules_of[grammar.start]
    if len(own) != 1:
        return ("several-rules", own[1]) if own else ("no-rule", None)
    user = next((rule for rule in grammar.rules if grammar.start in rule.right), None)
    return ("axiom-used", user) if user else None
