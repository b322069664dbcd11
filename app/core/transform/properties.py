"""What the transformations remove: useless symbols, unit rules, cycles and common prefixes."""

from __future__ import annotations

from ..analysis import Analysis
from ..digraph import cycles
from ..grammar import Form, Grammar, Rule, Symbol
from ..reduced import useful
from .units import is_unit


def useless_symbols(grammar: Grammar) -> Form:
    kept = useful(grammar).rules_of
    return tuple(symbol for symbol in grammar.nonterminals if not kept.get(symbol))


def unit_rules(grammar: Grammar) -> list[Rule]:
    return [rule for rule in grammar.rules if is_unit(rule.right)]


def on_cycles(analysis: Analysis) -> Form:
    """The non-terminals A such that A ⇒+ A."""
    nullable = analysis.sets.nullable
    becomes: dict[Symbol, list[Symbol]] = {symbol: [] for symbol in analysis.grammar.nonterminals}
    for rule in analysis.grammar.rules:
        solid = [symbol for symbol in rule.right if symbol not in nullable]
        if len(solid) < 2:
            becomes[rule.head] += [symbol for symbol in solid or rule.right if not symbol.is_terminal]
    found = {symbol for cycle in cycles(becomes) for symbol in cycle}
    return tuple(symbol for symbol in becomes if symbol in found)


def with_common_prefix(grammar: Grammar) -> Form:
    starts = {head: [rule.right[0] for rule in rules if rule.right] for head, rules in grammar.rules_of.items()}
    return tuple(head for head, firsts in starts.items() if len(set(firsts)) < len(firsts))
