"""A witness derivation: its last form shows that a symbol is nullable, or that a terminal is in FIRST or FOLLOW."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from .. import generating
from ..grammar import Grammar, Rule, Symbol
from .reasons import FirstChain, FollowChain


class WitnessStep(NamedTuple):
    """Rewrite the symbol at a position; with no rule, let `length` nullable symbols vanish from there."""

    position: int
    rule: Rule | None
    length: int = 1


@dataclass(frozen=True)
class Witness:
    """A derivation from `root`. `root` is the axiom, unless the axiom cannot reach the rules concerned."""

    root: Symbol
    moves: tuple[WitnessStep, ...]
    shown: range  # the positions to look at in the last form

    def forms(self) -> Iterator[tuple[list[Symbol], WitnessStep | None]]:
        """Each form with the move made from it. The list is reused."""
        form = [self.root]
        for move in self.moves:
            yield form, move
            form[move.position : move.position + move.length] = move.rule.right if move.rule else ()
        yield form, None


def _reach(grammar: Grammar, symbol: Symbol) -> tuple[Symbol, list[WitnessStep], int]:
    """A root, the moves that bring `symbol` into the form, and its position there."""
    brought_by = generating.reachable(grammar)
    path = []
    while rule := brought_by.get(symbol):
        path.append((rule, rule.right.index(symbol)))
        symbol = rule.head
    moves, position = [], 0
    for rule, offset in reversed(path):
        moves.append(WitnessStep(position, rule))
        position += offset
    return symbol, moves, position


def _vanish(position: int, count: int) -> list[WitnessStep]:
    return [WitnessStep(position, None, count)] if count else []


def _start(position: int, chain: FirstChain) -> list[WitnessStep]:
    return [move for rule, offset in chain for move in (WitnessStep(position, rule), *_vanish(position, offset))]


def of_nullable(grammar: Grammar, rule: Rule) -> Witness:
    """A derivation in which the head of a rule vanishes."""
    root, moves, position = _reach(grammar, rule.head)
    return Witness(root, (*moves, WitnessStep(position, rule), *_vanish(position, len(rule.right))), range(0))


def of_first(grammar: Grammar, chain: FirstChain) -> Witness:
    """A derivation that puts the terminal where the non-terminal stood."""
    root, moves, position = _reach(grammar, chain[0].rule.head)
    return Witness(root, (*moves, *_start(position, chain)), range(position, position + 1))


def of_follow(grammar: Grammar, chain: FollowChain) -> Witness:
    """A derivation that puts the terminal just after the non-terminal. The end marker stands after the form."""
    root, position = grammar.start, 0
    moves: list[WitnessStep] = []
    if source := chain.source:
        root, moves, position = _reach(grammar, source.rule.head)
        moves.append(WitnessStep(position, source.rule))
        position += source.offset
        moves += _vanish(position + 1, chain.neighbour - source.offset - 1) + _start(position + 1, chain.first)
    for rule, offset in reversed(chain.tails):
        moves += [WitnessStep(position, rule), *_vanish(position + offset + 1, len(rule.right) - offset - 1)]
        position += offset
    return Witness(root, tuple(moves), range(position, position + 2))
