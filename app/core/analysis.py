"""The analysis of a context-free grammar: its sets, LL(1) table, useless symbols and left recursion."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from . import generating
from .grammar import Form, Grammar, Symbol
from .ll.table import LL1Table, build_table
from .recursion import left_recursive
from .sets import Sets, compute_sets
from .shortest import ShortestWords


@dataclass(frozen=True)
class Analysis:
    """The facts about one grammar, each computed when it is first asked for."""

    grammar: Grammar

    @cached_property
    def sets(self) -> Sets:
        return compute_sets(self.grammar)

    @cached_property
    def table(self) -> LL1Table:
        return build_table(self.grammar, self.sets)

    @cached_property
    def unproductive(self) -> Form:
        productive = generating.productive(self.grammar)
        return tuple(symbol for symbol in self.grammar.nonterminals if symbol not in productive)

    @cached_property
    def unreachable(self) -> Form:
        reachable = generating.reachable(self.grammar)
        return tuple(symbol for symbol in self.grammar.nonterminals if symbol not in reachable)

    @cached_property
    def left_recursive(self) -> Mapping[Symbol, int]:
        return left_recursive(self.grammar, self.sets.nullable)

    @cached_property
    def shortest(self) -> ShortestWords:
        return ShortestWords(self.grammar)

    @property
    def is_empty(self) -> bool:
        return self.grammar.start in self.unproductive
