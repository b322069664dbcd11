"""The languages of the usual exercises on the pumping lemma. Most have no context-free grammar."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count
from math import isqrt
from typing import NamedTuple

from ..grammar import Form, terminal


class ClassicLanguage(NamedTuple):
    """Words are strings here, since every letter is one character."""

    letters: str
    has: Callable[[str], bool]
    hard: Callable[[int], str]  # for a bound k, a word of which no split can be pumped

    @property
    def alphabet(self) -> Form:
        return tuple(map(terminal, self.letters))

    def contains(self, word: Form) -> bool:
        return set(word) <= set(self.alphabet) and self.has("".join(letter.name for letter in word))

    def hard_word(self, bound: int) -> Form:
        return tuple(map(terminal, self.hard(bound)))


def _blocks(letters: str) -> ClassicLanguage:
    def word(n: int) -> str:
        return "".join(letter * n for letter in letters)

    return ClassicLanguage(letters, lambda x: x == word(len(x) // len(letters)), word)


def _is_prime(n: int) -> bool:
    return n > 1 and all(n % divisor for divisor in range(2, isqrt(n) + 1))


CLASSICS = {
    "anbn": _blocks("ab"),
    "anbncn": _blocks("abc"),
    "ww": ClassicLanguage("ab", lambda x: x == x[: len(x) // 2] * 2, lambda k: ("a" * k + "b") * 2),
    "palindromes": ClassicLanguage("ab", lambda x: x == x[::-1], lambda k: "a" * k + "b" + "a" * k),
    "squares": ClassicLanguage("a", lambda x: isqrt(len(x)) ** 2 == len(x), lambda k: "a" * k**2),
    "primes": ClassicLanguage("a", lambda x: _is_prime(len(x)), lambda k: "a" * next(filter(_is_prime, count(k)))),
}
