"""Static checks of an attribute grammar: missing equations, and likely slips."""

from __future__ import annotations

from collections.abc import Iterator

from ..grammar import Rule, Symbol
from .definitions import AttributeGrammar
from .syntax import AttributeOccurrence, Constant


def gaps(attributes: AttributeGrammar) -> Iterator[tuple[Rule, AttributeOccurrence]]:
    """Missing equations: a rule must define its head's synthesized attributes and its right side's inherited ones."""
    for rule in attributes.grammar.rules:
        owed = [attributes.synthesized[rule.head], *(attributes.inherited.get(symbol, ()) for symbol in rule.right)]
        slots = (AttributeOccurrence(position, name) for position, names in enumerate(owed) for name in names)
        yield from ((rule, slot) for slot in slots if slot not in attributes.definitions[rule.number])


def digits_alike(attributes: AttributeGrammar) -> Iterator[tuple[Symbol, str]]:
    """Rules such as `C → 0 | 1 | 2` that all set an attribute to 0: a line was copied, and left as it was."""
    for head, rules in attributes.grammar.rules_of.items():
        if len(rules) < 2 or not all(len(rule.right) == 1 and rule.right[0].name.isdecimal() for rule in rules):
            continue
        for name in attributes.synthesized[head]:
            found = [attributes.definitions[rule.number].get(AttributeOccurrence(0, name)) for rule in rules]
            if all(each and each.value == Constant(0) for each in found):
                yield head, name
