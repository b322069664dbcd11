"""Removing ε-rules.

Hopcroft, Motwani and Ullman, "Introduction to automata theory, languages, and computation", §7.1.3.
"""

from __future__ import annotations

from collections.abc import Container, Iterable

from .. import generating
from ..grammar import Form, Grammar, Rule, Symbol
from .draft import GrammarDraft
from .useless import by_round


def epsilon_rules(grammar: Grammar) -> list[Rule]:
    """The ε-rules, but for that of an axiom on no right side, which a language with ε cannot do without."""
    axiom_is_used = any(grammar.start in rule.right for rule in grammar.rules)
    return [rule for rule in grammar.rules if not rule.right and (axiom_is_used or rule.head != grammar.start)]


def _with_their_parts(draft: GrammarDraft, nullable: Container[Symbol], chosen: Iterable[Symbol]) -> dict[Symbol, None]:
    """A symbol stops deriving ε only if those by which it does so stop too."""
    queue = [symbol for symbol in dict.fromkeys(chosen) if symbol in nullable]
    found = dict.fromkeys(queue)
    for head in queue:
        for right in draft.rules[head]:
            if all(symbol in nullable for symbol in right):
                fresh = [symbol for symbol in dict.fromkeys(right) if symbol not in found]
                found |= dict.fromkeys(fresh)
                queue += fresh
    return found


def _variants(draft: GrammarDraft, right: Form, optional: Container[Symbol]) -> list[Form]:
    """The right side with each choice of its optional symbols left out."""
    variants: list[Form] = [()]
    done = 0
    for offset, symbol in enumerate(right):
        if symbol in optional:
            draft.check_growth(2 * len(variants), len(variants) * offset // 8)
            without = [variant + right[done:offset] for variant in variants]
            variants, done = list(dict.fromkeys([(*variant, symbol) for variant in without] + without)), offset + 1
    draft.check_growth(0, len(variants) * len(right))
    return [variant + right[done:] for variant in variants]


def remove_epsilon(draft: GrammarDraft, only: Iterable[Symbol] | None = None) -> None:
    """Remove ε-rules. With `only`, those symbols alone stop deriving ε, and their users may start to."""
    if not epsilon_rules(draft.grammar):
        return
    nullable = generating.nullable(draft.grammar)
    optional = _with_their_parts(draft, nullable, nullable if only is None else only)
    if not optional:
        return
    draft.note("nullable", tuple(optional), by_round(nullable))
    if draft.start in optional:
        old = draft.start
        draft.change("new-axiom", {draft.new_axiom(): [(old,), ()]}, (draft.start, old))
    rules: dict[Symbol, list[Form]] = {}
    for head, alternatives in draft.rules.items():
        if head in optional or any(symbol in optional for right in alternatives for symbol in right):
            rules[head] = []
            for right in alternatives:
                # Leaving symbols out must not make A → A, nor an ε-rule for a symbol that is to lose its own.
                variants = [each for each in _variants(draft, right, optional) if each == right or each != (head,)]
                rules[head] += [each for each in variants if each or head not in optional]
    draft.change("epsilon", rules, tuple(optional))
    draft.remove_ruleless()
