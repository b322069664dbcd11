"""Left recursion: the non-terminals A such that A ⇒+ A α, and how each gets there."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from typing import Literal, NamedTuple

from .digraph import cycles
from .grammar import Grammar, Rule, Symbol


class LeftCorner(NamedTuple):
    """A left corner: a place in a rule that can come first, because all that stands before it derives ε."""

    rule: Rule
    offset: int

    @property
    def symbol(self) -> Symbol:
        return self.rule.right[self.offset]


class Recursion(NamedTuple):
    """A left recursion: a shortest chain of left corners from a non-terminal back to itself."""

    corners: tuple[LeftCorner, ...]

    @property
    def kind(self) -> Literal["direct", "indirect", "hidden"]:
        if any(corner.offset for corner in self.corners):
            return "hidden"
        return "direct" if len(self.corners) == 1 else "indirect"


def corners(rule: Rule, nullable: Container[Symbol]) -> Iterator[LeftCorner]:
    """The left corners of a rule: its first symbol, and the next for as long as those are nullable."""
    for offset, symbol in enumerate(rule.right):
        yield LeftCorner(rule, offset)
        if symbol not in nullable:
            return


def left_recursive(grammar: Grammar, nullable: Container[Symbol]) -> dict[Symbol, int]:
    """Each left-recursive non-terminal, with a number that it shares with those on the same cycles."""
    edges = {
        head: [corner.symbol for rule in rules for corner in corners(rule, nullable) if not corner.symbol.is_terminal]
        for head, rules in grammar.rules_of.items()
    }
    group = {symbol: number for number, cycle in enumerate(cycles(edges)) for symbol in cycle}
    return {symbol: group[symbol] for symbol in grammar.nonterminals if symbol in group}


def find_recursion(
    grammar: Grammar, nullable: Container[Symbol], head: Symbol, first_rule: Rule | None = None
) -> Recursion | None:
    """How `head` comes back to itself, by `first_rule` if given. A chain that needs no ε is preferred."""
    first_rules = (first_rule,) if first_rule else grammar.rules_of[head]
    return _search(grammar, (), head, first_rules) or _search(grammar, nullable, head, first_rules)


def _search(
    grammar: Grammar, nullable: Container[Symbol], head: Symbol, first_rules: Sequence[Rule]
) -> Recursion | None:
    """Breadth first through the left corners, until `head` is met again."""
    reached_by: dict[Symbol, LeftCorner] = {}
    queue = list(first_rules)
    for rule in queue:
        for corner in corners(rule, nullable):
            if corner.symbol == head:
                chain = [corner]
                while chain[-1].rule.head != head:
                    chain.append(reached_by[chain[-1].rule.head])
                return Recursion(tuple(reversed(chain)))
            if not corner.symbol.is_terminal and corner.symbol not in reached_by:
                reached_by[corner.symbol] = corner
                queue.extend(grammar.rules_of[corner.symbol])
    return None
