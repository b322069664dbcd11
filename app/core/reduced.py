"""Remove useless rules, or a written end marker, from a grammar. Rules keep their numbers."""

from __future__ import annotations

from . import generating
from .grammar import END, Grammar


def without_end(grammar: Grammar) -> Grammar:
    """Remove the end marker from the rules that write it, as in Z → S $: it is no token of a word."""
    if not any(rule.right[-1:] == (END,) for rule in grammar.rules):
        return grammar
    rules = (rule._replace(right=rule.right[:-1]) if rule.right[-1:] == (END,) else rule for rule in grammar.rules)
    return Grammar(grammar.start, tuple(rules))


def productive_part(grammar: Grammar) -> Grammar:
    """Remove the rules that hold an unproductive symbol, one that derives no word."""
    productive = generating.productive(grammar)
    rules = (rule for rule in grammar.rules if all(each.is_terminal or each in productive for each in rule.right))
    return Grammar(grammar.start, tuple(rules))


def useful(grammar: Grammar) -> Grammar:
    """The reduced grammar: remove the unproductive symbols, then the unreachable ones."""
    grammar = productive_part(grammar)
    reachable = generating.reachable(grammar)
    return Grammar(grammar.start, tuple(rule for rule in grammar.rules if rule.head in reachable))
