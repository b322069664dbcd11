"""Symbols, rules and grammars: the data that every algorithm works on."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from threading import Lock
from typing import NamedTuple
from weakref import WeakValueDictionary


class Symbol:
    """A terminal, a non-terminal or the end marker. Symbols of two kinds differ even if spelled alike.

    Equal symbols are one object, so that comparing and hashing them, which every algorithm does most, cost nothing.
    """

    __slots__ = ("__weakref__", "is_end", "is_terminal", "name")
    name: str
    is_terminal: bool
    is_end: bool

    def __new__(cls, name: str, is_terminal: bool, is_end: bool = False) -> Symbol:
        with _LOCK:
            symbol = _SYMBOLS.get((name, is_terminal, is_end))
            if symbol is None:
                symbol = _SYMBOLS[name, is_terminal, is_end] = super().__new__(cls)
                symbol.name, symbol.is_terminal, symbol.is_end = name, is_terminal, is_end
        return symbol

    def __reduce__(self) -> tuple[type[Symbol], tuple[str, bool, bool]]:
        return Symbol, (self.name, self.is_terminal, self.is_end)

    def __repr__(self) -> str:
        return repr(self.name) if self.is_terminal and not self.is_end else self.name


_SYMBOLS: WeakValueDictionary[tuple[str, bool, bool], Symbol] = WeakValueDictionary()
_LOCK = Lock()


def terminal(name: str) -> Symbol:
    return Symbol(name, True)


def nonterminal(name: str) -> Symbol:
    return Symbol(name, False)


def straight_primes(name: str) -> str:
    """A name with its primes as grammars hold them. Phones and word processors type `E’` or `E′` for `E'`."""
    return name.replace("’", "'").replace("′", "'")


END = Symbol("$", is_terminal=True, is_end=True)

Form = tuple[Symbol, ...]
"""A sequence of symbols. ε is the empty one, never a symbol."""


class Rule(NamedTuple):
    """A production, left → right."""

    number: int
    left: Form
    right: Form

    @property
    def head(self) -> Symbol:
        """The non-terminal that a context-free rule rewrites."""
        return self.left[0]

    @property
    def is_context_free(self) -> bool:
        return len(self.left) == 1 and not self.left[0].is_terminal


@dataclass(frozen=True)
class Grammar:
    """An axiom (the start symbol) and rules, in the order of their numbers, which are distinct.

    END may close rules of the axiom (`Z → S $`), provided the axiom is on no right side. It stands nowhere else.
    """

    start: Symbol
    rules: tuple[Rule, ...]

    @classmethod
    def numbered(cls, start: Symbol, rules: Iterable[tuple[Symbol, Form]]) -> Grammar:
        """A context-free grammar whose rules are numbered from 1."""
        return cls(start, tuple(Rule(number, (head,), right) for number, (head, right) in enumerate(rules, 1)))

    @cached_property
    def symbols(self) -> Form:
        """Every symbol but END, in order of first appearance."""
        seen = dict.fromkeys(chain.from_iterable([rule.left + rule.right for rule in self.rules]))
        seen.setdefault(self.start)
        seen.pop(END, None)
        return tuple(seen)

    @cached_property
    def terminals(self) -> Form:
        return tuple([symbol for symbol in self.symbols if symbol.is_terminal])

    @cached_property
    def nonterminals(self) -> Form:
        """In the order of a course's tables: as their rules come, then those that have none."""
        return tuple(self.rules_of)

    @cached_property
    def rules_of(self) -> Mapping[Symbol, Sequence[Rule]]:
        """The context-free rules of each non-terminal, which may have none."""
        rules: dict[Symbol, list[Rule]] = {}
        for rule in self.rules:
            left = rule.left
            if len(left) == 1 and not left[0].is_terminal:
                rules.setdefault(left[0], []).append(rule)
        return rules | {symbol: [] for symbol in self.symbols if not symbol.is_terminal and symbol not in rules}

    @cached_property
    def rule_numbered(self) -> dict[int, Rule]:
        return {rule.number: rule for rule in self.rules}

    @cached_property
    def is_context_free(self) -> bool:
        return all(rule.is_context_free for rule in self.rules)

    @cached_property
    def _reserved(self) -> frozenset[str]:
        return frozenset(symbol.name for symbol in self.nonterminals) | {"$", "ε"}

    @cached_property
    def labels(self) -> Mapping[Symbol, str]:
        return {symbol: self.label(symbol) for symbol in (*self.symbols, END)}

    def label(self, symbol: Symbol) -> str:
        """The name to show: a terminal that could pass for a non-terminal, `$` or `ε` is quoted."""
        if symbol.is_terminal and not symbol.is_end and symbol.name in self._reserved:
            return f"'{symbol.name}'"
        return symbol.name
