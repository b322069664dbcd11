"""Encode words as strings, a character a token, which Python joins, hashes and sorts far faster than tuples."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ..grammar import Form, Grammar, Symbol


class WordEncoding:
    """A character for each terminal. Strings sort as their words do in a dictionary."""

    def __init__(self, *grammars: Grammar) -> None:
        terminals = dict.fromkeys(symbol for grammar in grammars for symbol in grammar.terminals)
        self._terminals = sorted(terminals, key=lambda symbol: symbol.name)
        self.letter = {symbol: chr(index) for index, symbol in enumerate(self._terminals)}

    def spell(self, word: Form) -> str:
        return "".join([self.letter[symbol] for symbol in word])

    def read(self, text: str) -> Form:
        return tuple([self._terminals[ord(letter)] for letter in text])


def merge_equivalent_terminals(*grammars: Grammar) -> list[Grammar]:
    """The context-free grammars with one terminal left of each family that they all treat alike, such as the digits.

    Two terminals are equivalent if putting one for the other, at any one place of any rule, gives a rule that is there
    as many times. Doing so in a word then keeps its number of trees, so a search need only try one of them.
    """
    places: defaultdict[Symbol, list[tuple[int, int]]] = defaultdict(list)
    names: dict[tuple[int, Symbol], int] = {}
    for index, grammar in enumerate(grammars):
        for rule in grammar.rules:
            before = _prefixes(names, -index - 1, rule.left + rule.right)[1:]
            after = _prefixes(names, -index - 1, rule.right[::-1])[-2::-1]
            for symbol, place in zip(rule.right, zip(before, after, strict=False), strict=False):
                if symbol.is_terminal:
                    places[symbol].append(place)
    eldest: dict[Sequence[tuple[int, int]], Symbol] = {}
    twins = {symbol for symbol, found in places.items() if eldest.setdefault(tuple(sorted(found)), symbol) != symbol}
    return [
        Grammar(grammar.start, tuple(rule for rule in grammar.rules if twins.isdisjoint(rule.right)))
        for grammar in grammars
    ]


def _prefixes(names: dict[tuple[int, Symbol], int], root: int, form: Iterable[Symbol]) -> list[int]:
    """A number for each prefix of a form, from ε up, the same for equal prefixes."""
    numbers = [root]
    for symbol in form:
        numbers.append(names.setdefault((numbers[-1], symbol), len(names)))
    return numbers
