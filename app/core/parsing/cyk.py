"""The Cocke–Younger–Kasami parser, for grammars in Chomsky normal form.

Younger, "Recognition and parsing of context-free languages in time n³" (1967).
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ..budget import Budget
from ..grammar import Form, Grammar, Rule, Symbol


def outside_chomsky_form(grammar: Grammar) -> Rule | None:
    """The first rule that is none of A → B C, A → a, and S → ε for an axiom that is on no right side."""
    axiom_is_used = any(grammar.start in rule.right for rule in grammar.rules)

    def fits(rule: Rule) -> bool:
        if not rule.right:
            return rule.head == grammar.start and not axiom_is_used
        kinds = [symbol.is_terminal for symbol in rule.right]
        return kinds == [False, False] or (kinds == [True] and not rule.right[0].is_end)

    return next((rule for rule in grammar.rules if not fits(rule)), None)


@dataclass(frozen=True)
class Triangle:
    """The CYK table.

    `cells[length - 1][start]` holds the non-terminals that derive that factor, each with its number of trees.
    """

    grammar: Grammar
    word: Form
    cells: list[list[dict[Symbol, int]]]

    @property
    def count(self) -> int:
        if not self.word:
            return sum(not rule.right for rule in self.grammar.rules_of[self.grammar.start])
        return self.cells[-1][0].get(self.grammar.start, 0)

    def origins(self, symbol: Symbol, start: int, length: int) -> Iterator[tuple[Rule, int]]:
        """Each rule that puts a symbol in a cell, with the length of its first part."""
        for rule in self.grammar.rules_of[symbol]:
            if length == 1 and rule.right == (self.word[start],):
                yield rule, 1
            for cut in range(1, length if len(rule.right) == 2 else 1):
                left, right = self.cells[cut - 1][start], self.cells[length - cut - 1][start + cut]
                if rule.right[0] in left and rule.right[1] in right:
                    yield rule, cut


def parse(grammar: Grammar, word: Form, budget: Budget) -> Triangle:
    """Fill the CYK table, from the factors of one token up to the whole word."""
    heads: defaultdict[Form, list[Symbol]] = defaultdict(list)
    for rule in grammar.rules:
        heads[rule.right].append(rule.head)
    budget.spend(len(word) ** 3 // 6)  # the cuts are known beforehand: refuse at once
    cells = [[{head: heads[token,].count(head) for head in heads[token,]} for token in word]] if word else []
    for length in range(2, len(word) + 1):
        cells.append([])
        for start in range(len(word) - length + 1):
            cell: dict[Symbol, int] = {}
            # A derives a factor if A → B C, where B derives a start of it and C the rest.
            for cut in range(1, length):
                lefts, rights = cells[cut - 1][start], cells[length - cut - 1][start + cut]
                if lefts and rights:
                    budget.spend(2 * len(lefts) * len(rights))
                    for left, left_count in lefts.items():
                        for right, right_count in rights.items():
                            for head in heads.get((left, right), ()):
                                cell[head] = cell.get(head, 0) + left_count * right_count
            cells[-1].append(cell)
    return Triangle(grammar, word, cells)
