"""A word to parse, as a sequence of tokens."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from .grammar import Form, Symbol
from .problems import Note


class Token(NamedTuple):
    """A symbol and the text that stands for it, such as `3` for `nb`."""

    symbol: Symbol
    lexeme: str


@dataclass(frozen=True)
class Word:
    """Tokens, without the end marker. Text outside the alphabet is a terminal that no rule holds."""

    tokens: tuple[Token, ...]
    notes: tuple[Note, ...] = ()

    @cached_property
    def symbols(self) -> Form:
        return tuple(token.symbol for token in self.tokens)

    @property
    def is_form(self) -> bool:
        """Whether it is a sentential form: it holds a non-terminal."""
        return not all(symbol.is_terminal for symbol in self.symbols)
