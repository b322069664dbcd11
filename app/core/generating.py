"""Nullable, productive and reachable non-terminals."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from .grammar import Grammar, Rule, Symbol


def nullable(grammar: Grammar) -> dict[Symbol, Rule]:
    """The non-terminals that derive ε, each with a rule that starts such a derivation."""
    if all(rule.right for rule in grammar.rules):  # with no ε-rule, there is nothing to count
        return {}
    terminals = frozenset(grammar.terminals)
    return _generating([rule for rule in grammar.rules if terminals.isdisjoint(rule.right)], free_terminals=False)


def productive(grammar: Grammar) -> dict[Symbol, Rule]:
    """The non-terminals that derive a word, each with a rule that starts such a derivation."""
    return _generating(grammar.rules, free_terminals=True)


def _generating(rules: Sequence[Rule], free_terminals: bool) -> dict[Symbol, Rule]:
    """A worklist: a head is found once every symbol of one of its rules is. Each rule counts those it awaits.

    The textbook reads all the rules again until no head is added, which is quadratic on a chain.
    """
    awaited = []
    waiting: defaultdict[Symbol, list[int]] = defaultdict(list)
    for index, rule in enumerate(rules):
        needed = [symbol for symbol in rule.right if not symbol.is_terminal] if free_terminals else rule.right
        awaited.append(len(needed))
        for symbol in needed:
            waiting[symbol].append(index)
    found: dict[Symbol, Rule] = {}
    ready = [rule for rule, count in zip(rules, awaited, strict=True) if not count]
    for rule in ready:  # grows as it is read: breadth first, so each witness has the least height
        if rule.head not in found:
            found[rule.head] = rule
            for index in waiting[rule.head]:
                awaited[index] -= 1
                if not awaited[index]:
                    ready.append(rules[index])
    return found


def reachable(grammar: Grammar) -> dict[Symbol, Rule | None]:
    """The non-terminals of some sentential form, each with the rule that brings it in (none for the axiom)."""
    found: dict[Symbol, Rule | None] = {grammar.start: None}
    queue = [grammar.start]
    for head in queue:
        for rule in grammar.rules_of[head]:
            for symbol in rule.right:
                if not symbol.is_terminal and symbol not in found:
                    found[symbol] = rule
                    queue.append(symbol)
    return found
