"""Variants of a grammar, one a student. They differ only in names and order, so they are equally hard."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby

from ...core.grammar import Form, Grammar, Rule, Symbol
from ...core.problems import InputError, Problem
from .seeded_random import SeededRandom

_LETTERS = "abcdfghkmnpqrstuvxyz"  # without those that could be taken for ε, 0 or 1
_CAPITALS = "ABCDFGHKLMNPRTUVXYZ"
_SIGNS = "+-*/%@"
_BRACKETS = ("()", "[]")
ATTEMPTS = 30  # for each variant asked for


@dataclass(frozen=True)
class Variant:
    """A grammar with its symbols renamed and its alternatives reordered."""

    grammar: Grammar
    renamed: Mapping[Symbol, Symbol]

    def word(self, form: Form) -> Form:
        """What stands, in the variant, for a word of the original."""
        return tuple(self.renamed.get(symbol) or self._still_foreign(symbol) for symbol in form)

    def _still_foreign(self, symbol: Symbol) -> Symbol:
        """A letter outside the grammar may be one that the variant took. It then gets a name that was given up."""
        former = {new: old for old, new in self.renamed.items()}
        while symbol in former:
            symbol = former[symbol]
        return symbol


def _exchange(random: SeededRandom, used: list[str], pool: str, taken: set[str]) -> dict[str, str]:
    """New names for those of one kind, as near the start of the pool as there are names."""
    free = [name for name in pool if name not in taken or name in used][: len(used) + 3]
    return dict(zip(used, random.shuffled(free), strict=False)) if len(free) >= len(used) else {}


def _renaming(random: SeededRandom, grammar: Grammar) -> dict[Symbol, Symbol]:
    """Names that mean something, such as `id` or `Expression`, are kept. E' follows E."""
    taken = {symbol.name.rstrip("'") for symbol in grammar.symbols}
    terminals = [symbol.name for symbol in grammar.terminals]
    letters = [name for name in terminals if len(name) == 1 and name.islower()]
    signs = [name for name in terminals if len(name) == 1 and name in _SIGNS]
    new = _exchange(random, letters, _LETTERS, taken) | _exchange(random, signs, _SIGNS, taken)
    if random.below(2) and any(set(pair) <= set(terminals) for pair in _BRACKETS):
        new |= dict(zip("".join(_BRACKETS), "".join(reversed(_BRACKETS)), strict=True))
    stems = dict.fromkeys(symbol.name.rstrip("'") for symbol in grammar.nonterminals)
    capitals = [stem for stem in stems if len(stem) == 1 and stem.isupper() and stem != grammar.start.name.rstrip("'")]
    new_stems = _exchange(random, capitals, _CAPITALS, taken)

    def name(symbol: Symbol) -> str:
        if symbol.is_terminal:
            return new.get(symbol.name, symbol.name)
        stem = symbol.name.rstrip("'")
        return new_stems.get(stem, stem) + symbol.name[len(stem) :]

    return {symbol: Symbol(name(symbol), symbol.is_terminal) for symbol in grammar.symbols}


def _variant(random: SeededRandom, grammar: Grammar) -> Variant:
    renaming = Variant(grammar, _renaming(random, grammar))
    rules = [
        rule
        for _, own in groupby(grammar.rules, key=lambda rule: rule.left)
        for rule in sorted(random.shuffled(own), key=lambda rule: not rule.right)
    ]
    renamed = (
        Rule(old.number, renaming.word(rule.left), renaming.word(rule.right))
        for old, rule in zip(grammar.rules, rules, strict=True)
    )
    return Variant(Grammar(renaming.renamed[grammar.start], tuple(renamed)), renaming.renamed)


def variant(grammar: Grammar, seed: int) -> Variant:
    return _variant(SeededRandom(seed), grammar)


def variants(grammar: Grammar, count: int, seed: int) -> list[Variant]:
    """Different variants of a grammar. The first ones are the same whatever the count."""
    random, found = SeededRandom(seed), dict[Grammar, Variant]()
    for _ in range(ATTEMPTS * count):
        if len(found) < count:
            each = _variant(random, grammar)
            found.setdefault(each.grammar, each)
    if len(found) < count:
        raise InputError(Problem("few-variants", facts={"found": len(found)}))
    return list(found.values())
