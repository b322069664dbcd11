"""Example words for an LL(1) conflict: one prefix, one lookahead, and for each rule a word that needs it there.

A rule that can start with the lookahead fits wherever its non-terminal stands. One that gets there by vanishing
needs a place where the lookahead comes next. So such a place, if any rule needs one, serves them all.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from ..grammar import END, Form, Rule, Symbol
from ..shortest import ShortestWords, Site
from .table import LL1Conflict

LARGEST_TREE = 5000  # nodes; the shortest word of a grammar can be exponentially long


class LL1ConflictExample(NamedTuple):
    """A word whose parse takes one rule of the conflict."""

    word: Form
    derivation: tuple[Rule, ...]  # leftmost
    turn: int  # the index, in the derivation, of the rule chosen at the conflict


class Examples(NamedTuple):
    """The prefix read before the conflict, and an example for each of its rules."""

    prefix: Form
    words: tuple[
        LL1ConflictExample | None, ...
    ]  # in the order of the conflict's rules; None if no word uses the rule there


def find_examples(shortest: ShortestWords, conflict: LL1Conflict) -> Examples | Literal["unreached", "too-long"]:
    """Short examples for a conflict, unless no word reaches its cell or their trees would be too large."""
    head, ahead = conflict.nonterminal, conflict.lookahead
    if head not in shortest.around:
        return "unreached"
    usable = [rule for rule in conflict.rules if rule.number in shortest.rule_cost]
    starter = {rule.number: shortest.starter(rule.right, ahead) for rule in usable}
    vanishing = {
        rule.number for rule in usable if starter[rule.number] is None and shortest.nullable >= set(rule.right)
    }
    if vanishing and head not in shortest.followed(ahead):
        vanishing = set()
    fitting = vanishing | {number for number, offset in starter.items() if offset is not None}
    if not fitting:
        return "unreached"
    path = shortest.path(head, ahead if vanishing else None)
    read = list(islice(before(shortest, path), LARGEST_TREE))
    words: list[LL1ConflictExample | None] = []
    for rule in conflict.rules:
        if rule.number not in fitting:
            words.append(None)
            continue
        inside = islice(shortest.expand(rule.right, starter[rule.number], ahead), LARGEST_TREE)
        rest = islice(after(shortest, path, ahead if rule.number in vanishing else None), LARGEST_TREE)
        if len(nodes := [*read, rule, *inside, *rest]) >= LARGEST_TREE:
            return "too-long"
        words.append(LL1ConflictExample(tokens_in(nodes), rules_in(nodes), len(rules_in(read))))
    return Examples(tokens_in(read), tuple(words))


def before(shortest: ShortestWords, path: Sequence[Site]) -> Iterator[Rule | Symbol]:
    """The part of a tree that comes before the end of a path from the axiom, as rules and tokens in preorder."""
    for rule, offset, _ in path:
        yield rule
        yield from shortest.expand(rule.right[:offset])


def after(shortest: ShortestWords, path: Sequence[Site], ahead: Symbol | None) -> Iterator[Rule | Symbol]:
    """The rest of the word, which starts with `ahead` if that is given."""
    for rule, offset, starter in reversed(path):
        rest = rule.right[offset + 1 :]
        yield from shortest.expand(rest, starter - offset - 1, ahead) if starter and ahead else shortest.expand(rest)


def tokens_in(nodes: Sequence[Rule | Symbol]) -> Form:
    return tuple(node for node in nodes if isinstance(node, Symbol) and node != END)


def rules_in(nodes: Sequence[Rule | Symbol]) -> tuple[Rule, ...]:
    return tuple(node for node in nodes if isinstance(node, Rule))
