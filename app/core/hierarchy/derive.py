"""Decide whether one sentential form derives another: by parsing if the grammar is context-free, else by search."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..budget import Budget, Exhausted
from ..grammar import Form, Grammar, Rule, Symbol, nonterminal
from ..parsing import earley
from ..reduced import without_end
from .rewriting import Move
from .search import DerivationSearchResult, search

_ROOT = nonterminal("\0")  # no grammar can hold a control character


def derive(grammar: Grammar, source: Form, goal: Form, budget: Budget) -> DerivationSearchResult:
    """A derivation of `goal` from `source`. A written end marker is left out of its rules and forms."""
    grammar = without_end(grammar)
    if not grammar.is_context_free:
        return search(grammar, source, goal, budget)
    root = Rule(max(grammar.rule_numbered, default=0) + 1, (_ROOT,), source)
    try:
        forest = earley.parse(Grammar(_ROOT, (*grammar.rules, root)), goal, budget)
        if not forest.accepted:
            return DerivationSearchResult("absent")
        trees = forest.trees(1)
    except Exhausted:
        return DerivationSearchResult("unknown")
    return (
        DerivationSearchResult("found", tuple(_moves(source, trees[0][1:])))
        if trees
        else DerivationSearchResult("unknown")
    )


def _moves(source: Form, derivation: Sequence[Rule | None]) -> Iterator[Move]:
    """Place each rule of a leftmost derivation. None stands for a non-terminal that stays."""
    rules = iter(derivation)
    pending: list[Symbol] = list(reversed(source))
    position = 0
    while pending:
        if not pending.pop().is_terminal and (rule := next(rules, None)):
            yield Move(rule, position)
            pending += reversed(rule.right)
        else:
            position += 1
