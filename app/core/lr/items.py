"""The augmented grammar and its LR(0) items. An item is a rule with a dot in its right side: A → α · β."""

from __future__ import annotations

from typing import TypeAlias

from ..grammar import END, Grammar, Rule, Symbol
from ..sets import Sets
from .augmenting import added_rule

Item: TypeAlias = int
"""Items are numbered, rule after rule and dot after dot. `Items` says what each number stands for.

The textbook's item is the pair of a rule and a dot. Each GOTO is hashed to tell whether its state is new, and hashing
such a pair would read the whole rule again.
"""

START: Item = 0  # S' → · S


class Items:
    """Every item of a grammar, once it is augmented with S' → S.

    If that start rule `is_written` in the grammar, none is added. It may then end with the end marker, which is never
    shifted: S → E · $ is its last item, and accepts.
    """

    def __init__(self, grammar: Grammar, sets: Sets, is_written: bool = False) -> None:
        self.grammar, self.sets, self.is_written = grammar, sets, is_written
        self.added = grammar.rules_of[grammar.start][0] if is_written else added_rule(grammar)
        self.reducible = tuple(rule for rule in grammar.rules if rule is not self.added)
        # What the stack holds when the parser accepts.
        self.accepted = tuple(symbol for symbol in self.added.right if symbol != END)
        # For the item A → α · X β, each of these lists holds:
        self.rule: list[Rule] = []  # A → α X β
        self.dot: list[int] = []  # the length of α
        self.next: list[Symbol | None] = []  # X; None if the dot is at the end
        self.beyond: list[tuple[int, bool]] = []  # FIRST(β), and whether β derives ε
        # For each non-terminal B, the items B → · γ.
        self.initial: dict[Symbol, list[Item]] = {head: [] for head in (self.added.head, *grammar.nonterminals)}
        for rule in (self.added, *self.reducible):
            passed = self.accepted if rule is self.added else rule.right  # by the dot
            self.initial[rule.head].append(len(self.rule))
            self.rule += [rule] * (len(passed) + 1)
            self.dot += range(len(passed) + 1)
            self.next += [*passed, None]
            self.beyond += [*_first_of_suffixes(rule, sets)[1 : len(passed) + 1], (0, True)]

    def advance(self, item: Item) -> Item:
        """A → α · X β becomes A → α X · β."""
        return item + 1

    def retreat(self, item: Item) -> Item:
        """A → α X · β becomes A → α · X β."""
        return item - 1

    def is_complete(self, item: Item) -> bool:
        """Whether the dot is at the end, which calls for a reduction."""
        return self.next[item] is None


def _first_of_suffixes(rule: Rule, sets: Sets) -> list[tuple[int, bool]]:
    """`Sets.first_of` for each suffix of the right side, longest first. One pass backwards keeps it linear."""
    suffixes = [(0, True)]
    for symbol in reversed(rule.right):
        first, vanishes = suffixes[-1] if symbol in sets.nullable else (0, False)
        suffixes.append((sets.first_bits[symbol] | first, vanishes))
    return suffixes[::-1]
