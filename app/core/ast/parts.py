"""The role of each symbol in an abstract syntax tree, judged by its spelling and by where it stands."""

from __future__ import annotations

from collections.abc import Container
from enum import Enum, auto

from ..grammar import Grammar, Rule, Symbol
from ..terms.reading import meaning_of
from ..terms.term import FUNCTIONS, PRIORITY

CLOSERS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩"}
_BRACKETS = frozenset((*CLOSERS, *CLOSERS.values()))
_CLASSES = frozenset(
    [
        "id",
        "ident",
        "identifier",
        "identificateur",
        "identifiant",
        "name",
        "nom",
        "nb",
        "num",
        "number",
        "nombre",
        "entier",
        "integer",
        "digit",
        "chiffre",
        "lettre",
        "letter",
        "string",
        "chaine",
        "chaîne",
        "const",
        "cte",
        "literal",
    ]
)


class SymbolRole(Enum):
    OPERAND = auto()
    OPERATOR = auto()
    KEYWORD = auto()
    SEPARATOR = auto()
    OPENER = auto()
    CLOSER = auto()
    NOTHING = auto()  # the end marker, or a bracket whose other half is in another rule


def _by_spelling(symbol: Symbol) -> SymbolRole:
    name, meaning = symbol.name, meaning_of(symbol.name)
    if symbol.is_end:
        return SymbolRole.NOTHING
    if not symbol.is_terminal or meaning in ("true", "false"):
        return SymbolRole.OPERAND
    if name in _BRACKETS:
        return SymbolRole.NOTHING
    if name in (",", ";"):
        return SymbolRole.SEPARATOR
    if meaning in PRIORITY or not any(map(str.isalnum, name)):
        return SymbolRole.OPERATOR
    is_word = len(name) > 1 and name.isalpha() and (name.islower() or name.isupper())
    return SymbolRole.KEYWORD if is_word and name.lower() not in _CLASSES else SymbolRole.OPERAND


class SymbolRoles:
    """The roles in one grammar. `generated` holds the non-terminals that stand for the brackets and stars of EBNF."""

    def __init__(self, grammar: Grammar, generated: Container[Symbol] = ()) -> None:
        self.grammar, self.generated = grammar, generated
        self._alone = {rule.right[0] for rule in grammar.rules if len(rule.right) == 1 and rule.head not in generated}
        self._parts: dict[Rule, tuple[SymbolRole, ...]] = {}
        self._leads: dict[Symbol, bool] = {}
        self.signs = {
            head
            for head, rules in grammar.rules_of.items()
            if any(rule.right for rule in rules)
            and all(list(map(_by_spelling, rule.right)) in ([], [SymbolRole.OPERATOR]) for rule in rules)
        }
        """Non-terminals that only name an operator: Op → + | -."""
        followers = self._followers()
        self.tails = {head for head in grammar.rules_of if head in followers or head in generated}
        self.tails = {head for head in self.tails if self._is_tail(head)}
        """Those that carry on an operand: E' → + T E' | ε, or ( + T )*."""
        self.spliced = self.signs | self.tails | {head for head in followers if self._is_sequel(head)}
        self.spliced |= {head for head in grammar.rules_of if head in generated}
        """Those that make no node: what they derive belongs to the rule that calls them."""

    def of(self, rule: Rule) -> tuple[SymbolRole, ...]:
        """For each symbol of the right side."""
        if rule not in self._parts:
            self._parts[rule] = self._judged(rule)
        return self._parts[rule]

    def _judged(self, rule: Rule) -> tuple[SymbolRole, ...]:
        right, parts = rule.right, list(map(_by_spelling, rule.right))
        opened: list[int] = []
        for index, symbol in enumerate(right):
            if (
                parts[index] is SymbolRole.KEYWORD
                and symbol in self._alone
                and meaning_of(symbol.name) not in FUNCTIONS
            ):
                parts[index] = SymbolRole.OPERAND  # elsewhere it is a phrase by itself
            elif parts[index] is SymbolRole.NOTHING and not symbol.is_end:
                if len(right) == 1:
                    parts[index] = SymbolRole.OPERAND
                elif symbol.name in CLOSERS:
                    opened.append(index)
                elif opened and CLOSERS[right[opened[-1]].name] == symbol.name:
                    parts[opened.pop()], parts[index] = SymbolRole.OPENER, SymbolRole.CLOSER
        inner = [
            index
            for index, part in enumerate(parts)
            if part not in (SymbolRole.OPENER, SymbolRole.CLOSER, SymbolRole.NOTHING)
        ]
        if len(inner) == 3:
            first, middle, last = (right[index] for index in inner)
            shape = first.is_terminal, middle.is_terminal, last.is_terminal
            if (
                shape == (False, True, False)
                and rule.head in (first, last)
                and parts[inner[1]] is not SymbolRole.SEPARATOR
            ):
                parts[inner[1]] = SymbolRole.OPERATOR  # E → E op T, and the number in A → [ A nb A ]
            elif shape == (True, False, False) and last is rule.head and self._is_operator_word(rule):
                parts[0] = SymbolRole.OPERATOR
        return tuple(parts)

    def _is_operator_word(self, rule: Rule) -> bool:
        """E' → plus T E'."""
        return rule.right[0].name.lower() in ("op", "plus", "minus", "moins", "times", "fois", "addop", "mulop")

    def _followers(self) -> set[Symbol]:
        """The non-terminals that always come after an operand, their own recursion aside."""
        after: set[Symbol] = set()
        elsewhere = {self.grammar.start}
        for rule in self.grammar.rules:
            parts = self.of(rule)
            for index, symbol in enumerate(rule.right):
                if not symbol.is_terminal and (symbol is not rule.head or index + 1 < len(parts)):
                    follows = index and parts[index - 1] in (SymbolRole.OPERAND, SymbolRole.CLOSER)
                    (after if follows and rule.right[index - 1] not in self.signs else elsewhere).add(symbol)
        return after - elsewhere

    def _is_tail(self, head: Symbol) -> bool:
        rules = self.grammar.rules_of[head]
        repeats = any(rule.right[-1:] == (head,) for rule in rules)
        if head in self.signs or (head in self.generated and not repeats):
            return False
        may_index = repeats or not all(rule.right for rule in rules)  # or else F → ( E ) would be one
        return all(
            self._starts_with_operator(rule) or (may_index and self.of(rule)[0] is SymbolRole.OPENER and _indexes(rule))
            for rule in rules
            if rule.right
        )

    def _starts_with_operator(self, rule: Rule) -> bool:
        first = rule.right[0]
        if first in self.generated and first is not rule.head and first not in self._leads:
            rules = self.grammar.rules_of[first]  # the reader bounds this recursion
            self._leads[first] = all(each.right and self._starts_with_operator(each) for each in rules)
        return self.of(rule)[0] is SymbolRole.OPERATOR or first in self.signs or self._leads.get(first, False)

    def _is_sequel(self, head: Symbol) -> bool:
        """S' → else S | ε, or L' → , E L' | ε."""
        rules = self.grammar.rules_of[head]
        firsts = [self.of(rule)[0] for rule in rules if rule.right]
        return all(
            part is SymbolRole.SEPARATOR or (part is SymbolRole.KEYWORD and len(firsts) < len(rules)) for part in firsts
        )


def _indexes(rule: Rule) -> bool:
    """Braces after an operand open a block, not an index or a call."""
    return rule.right[0].name in "(["
