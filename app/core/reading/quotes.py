"""Restore the inner quotes that a conversion from PDF loses, as in `'(S)'` and `'(S '+' F)'`."""

from __future__ import annotations

from collections.abc import Container, Iterator

from .guesses import Guesses
from .signs import CLOSER_OF
from .tokens import GrammarToken, TokenKind


def with_lost_quotes(body: list[GrammarToken], heads: Container[str], guesses: Guesses) -> Iterator[GrammarToken]:
    shifted = False  # one quote is missing so far, so what looks bare was quoted
    for token in body:
        parts = _parts(token, heads) if guesses.source.text[token.start] in "'‘’" else None
        if parts and guesses.heuristic("lost-quotes", token):
            opener, name, closer = parts
            pieces = ((TokenKind.EXACT, opener), (TokenKind.NAME, name), (TokenKind.EXACT, closer))
            yield from (token.taken_as(kind, text) for kind, text in pieces if text)
            shifted = not closer
        else:
            yield token.taken_as(TokenKind.EXACT) if shifted and token.sign else token


def _parts(token: GrammarToken, heads: Container[str]) -> tuple[str, str, str] | None:
    """An opening bracket, a non-terminal and a closing bracket. A blank may stand for one of the brackets."""
    if token.kind is not TokenKind.QUOTED or len(token.text) < 2:
        return None
    opener = token.text[0] if token.text[0] in CLOSER_OF else ""
    closer = token.text[-1] if token.text[-1] in CLOSER_OF.values() else ""
    name = token.text[len(opener) : len(token.text) - len(closer)].strip()
    is_half = bool(opener) != bool(closer) and token.end - token.start > len(name) + 3
    return (opener, name, closer) if name in heads and (is_half or CLOSER_OF.get(opener) == closer) else None
