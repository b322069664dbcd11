"""Spell out ranges: `0 | 1 | … | 9`, `'a'..'z'` and `[0-9]`."""

from __future__ import annotations

import re
from collections.abc import Container
from string import ascii_lowercase, ascii_uppercase, digits

from ..limits import Limit
from .guesses import Guesses
from .layout import Production
from .signs import POSTFIXES
from .tokens import GLUED, GrammarToken, TokenKind, span

ACCENTED = "".join(filter(str.isalpha, map(chr, range(ord("À"), ord("ÿ") + 1))))
ALPHABETS = (digits, ascii_lowercase, ascii_uppercase, ACCENTED)
RANGE_KINDS = (TokenKind.DOTS, TokenKind.CLASS)
BARE_CLASSES = frozenset(("a-z", "A-Z", "0-9", "1-9"))


def expand_ranges(productions: list[Production], heads: Container[str], guesses: Guesses) -> None:
    ranges = _Ranges(heads, guesses)
    for production in productions:
        for index, token in enumerate(production.body):
            if token.text in BARE_CLASSES and token.kind is TokenKind.WORD and not _is_named(token.text, heads):
                production.body[index] = token.taken_as(TokenKind.CLASS)
        if any(token.kind in RANGE_KINDS or token.sign == ".." for token in production.body):
            production.body = ranges.expand(production.body)


def _is_named(text: str, heads: Container[str]) -> bool:
    return text in heads or text[0] in heads


def _between(first: str, last: str) -> str:
    """The characters from one to the other, both included; "" if they make no range."""
    for alphabet in ALPHABETS:
        if len(first) == len(last) == 1 and first in alphabet and last in alphabet and first < last:
            return alphabet[alphabet.index(first) : alphabet.index(last) + 1]
    return ""


def _is_edge(body: list[GrammarToken], index: int) -> bool:
    return not 0 <= index < len(body) or body[index].kind in (TokenKind.BAR, TokenKind.NUMBER)


class _Ranges:
    def __init__(self, heads: Container[str], guesses: Guesses) -> None:
        self.heads = heads
        self.guesses = guesses
        self.count = 0

    def expand(self, body: list[GrammarToken]) -> list[GrammarToken]:
        result: list[GrammarToken] = []
        index = 0
        while index < len(body):
            token, end = body[index], index + 1
            if token.kind is TokenKind.CLASS:
                end = self._class(body, index, result)
            elif token.kind is TokenKind.DOTS or token.sign == "..":
                end = self._dots(body, index, result)
            else:
                result.append(token)
            index = end
        return result

    def _class(self, body: list[GrammarToken], index: int, result: list[GrammarToken]) -> int:
        token = body[index]
        parts = [_between(part[0], part[-1]) if "-" in part else part for part in re.findall(r"\w-\w|\w", token.text)]
        if all(parts) and self.guesses.heuristic("ranges", token):
            return self._choice("".join(dict.fromkeys("".join(parts))), token, body, index + 1, result)
        for offset, character in enumerate(token.text, token.start):
            kind = TokenKind.WORD if character.isalnum() else TokenKind.SIGN
            result.append(
                GrammarToken(kind, character, offset, offset + 1, token.gap if offset == token.start else GLUED)
            )
        return index + 1

    def _dots(self, body: list[GrammarToken], index: int, result: list[GrammarToken]) -> int:
        """Dots, with or without bars around them, and the two ends of the range."""
        token = body[index]
        back = 2 if index and body[index - 1].kind is TokenKind.BAR else 1
        last = index + (2 if index + 1 < len(body) and body[index + 1].kind is TokenKind.BAR else 1)
        if len(result) >= back and last < len(body):
            ends = (result[-back], body[last])
            characters = _between(ends[0].text, ends[1].text)
            alone = _is_edge(result, len(result) - back - 1) and _is_edge(body, last + 1)
            quoted = ends[0].kind is ends[1].kind is TokenKind.QUOTED
            bracketed = len(result) > back and result[-back - 1].sign == "(" and back == 2
            whole = GrammarToken(TokenKind.EXACT, "", *span(ends), ends[0].gap)
            if characters and (alone or quoted or bracketed) and self.guesses.heuristic("ranges", whole):
                del result[-back:]
                if back == 1:
                    return self._choice(characters, whole, body, last + 1, result)
                named = not quoted and all(end.text in self.heads for end in ends)
                if not named:
                    self._quote_start(result, characters[0])
                result += self._members(characters, whole, TokenKind.WORD if named else TokenKind.EXACT)
                return last + 1
        if token.kind is TokenKind.DOTS and _is_edge(body, index + 1) and self.guesses.heuristic("ellipsis", token):
            if back == 2 and result:
                result.pop()
        else:
            result.append(token.taken_as(TokenKind.SIGN))
        return index + 1

    def _quote_start(self, result: list[GrammarToken], first: str) -> None:
        """In `A | B | … | Z`, the letters written before the range are terminals like those in it."""
        index = len(result) - 2
        while index >= 0 and _is_edge(result, index - 1) and result[index].text == chr(ord(first) - 1):
            first = result[index].text
            result[index] = result[index].taken_as(TokenKind.EXACT)
            index -= 2

    def _choice(
        self, characters: str, at: GrammarToken, body: list[GrammarToken], end: int, result: list[GrammarToken]
    ) -> int:
        """Alternatives of the rule if the range stands alone, else a group."""
        members = self._members(characters, at, TokenKind.EXACT)
        if _is_edge(result, len(result) - 1) and _is_edge(body, end):
            result += members
            return end
        result += [at.taken_as(TokenKind.OPEN, "("), *members, at.taken_as(TokenKind.CLOSE, ")")]
        if end < len(body) and body[end].sign in POSTFIXES and body[end].gap == GLUED:
            result.append(body[end].taken_as(TokenKind.POSTFIX))
            return end + 1
        return end

    def _members(self, characters: str, at: GrammarToken, kind: TokenKind) -> list[GrammarToken]:
        self.count += len(characters)
        Limit.RULES.check(self.count)
        bar = GrammarToken(TokenKind.BAR, "", at.start, at.end)
        return [token for character in characters for token in (bar, GrammarToken(kind, character, at.start, at.end))][
            1:
        ]
