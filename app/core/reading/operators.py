"""Decide whether brackets and `* + ?` are terminals or the operators of EBNF."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from itertools import accumulate
from typing import NamedTuple

from .guesses import Guesses, setting
from .layout import Production
from .names import is_capital, plain_name
from .signs import CLOSER_OF, EBNF_SIGNS, EPSILONS, LIST_SEPARATORS, POSTFIXES
from .tokens import GLUED, SYMBOLS, GrammarToken, TokenKind

OPTIONAL_NAME = re.compile(r"(.+?)_?opt")


class Pair(NamedTuple):
    """Two brackets that match, as indexes in a body."""

    opener: int
    closer: int
    has_bar: bool
    is_repeated: bool  # a postfix operator is stuck to a closing parenthesis
    is_last: bool  # and it ends the alternative


def mark_operators(productions: list[Production], heads: Container[str], guesses: Guesses) -> None:
    """Give the kinds OPEN, CLOSE and POSTFIX to the signs that are operators."""
    if any(production.is_block for production in productions):
        for production in productions:
            production.body = list(_with_optional_names(production.body, heads, guesses))
    signs = [token for production in productions for token in production.body if token.sign in EBNF_SIGNS]
    pairs = [_pairs(production.body) if signs else [] for production in productions]
    repeats = any(pair.is_last for own in pairs for pair in own)
    quoted = _terminals_are_quoted(productions, pairs, heads, repeats)
    hint = _hint(productions, pairs)
    chosen = guesses.options.ebnf.strip()
    if chosen == "no" or not (quoted or repeats or (chosen == "yes" and signs)):
        if chosen == "no" and (quoted or repeats):
            guesses.obeyed("ebnf")
        elif hint and chosen != "no":
            guesses.note("maybe-ebnf", hint, setting("ebnf", "yes"), text=hint.text)
        return
    for production, own in zip(productions, pairs, strict=True):
        if quoted or chosen == "yes":
            _mark_all(production, own, quoted, guesses)
        else:
            _mark_repeated_groups(production.body, own)
    tokens = [token for production in productions for token in production.body]
    first = next((token for token in tokens if token.kind in (TokenKind.OPEN, TokenKind.POSTFIX)), None)
    if chosen == "yes":
        guesses.obeyed("ebnf")
    elif quoted:
        guesses.note("ebnf", first, setting("ebnf", "no"))
    else:
        more = [setting("ebnf", "yes")] if any(token.sign in ("[", "{", "?", "*") for token in tokens) else []
        guesses.note("ebnf-groups", first, setting("ebnf", "no"), *more)


def _with_optional_names(body: list[GrammarToken], heads: Container[str], guesses: Guesses) -> Iterator[GrammarToken]:
    """`Argumentsopt` is `Arguments?`."""
    for token in body:
        match = (
            OPTIONAL_NAME.fullmatch(token.text) if token.kind is TokenKind.WORD and token.text not in heads else None
        )
        if match and (match[1] in heads or match[1][0].isupper()) and guesses.heuristic("opt", token):
            yield token.taken_as(TokenKind.WORD, match[1])
            yield GrammarToken(TokenKind.POSTFIX, "?", token.start, token.end, GLUED)
        else:
            yield token


def _ends_here(body: list[GrammarToken], index: int) -> bool:
    return index >= len(body) or body[index].kind is TokenKind.BAR


def _pairs(body: list[GrammarToken]) -> list[Pair]:
    """Inner pairs come first."""
    pairs = []
    openers: list[int] = []
    barred: set[int] = set()
    for index, token in enumerate(body):
        if token.sign in CLOSER_OF:
            openers.append(index)
        elif openers and token.kind is TokenKind.BAR:
            if token.text:
                barred.add(openers[-1])
        elif openers and token.sign == CLOSER_OF[body[openers[-1]].sign]:
            opener = openers.pop()
            repeated = token.sign == ")" and index > opener + 1 and _is_postfix(body, index + 1)
            pairs.append(Pair(opener, index, opener in barred, repeated, repeated and _ends_here(body, index + 2)))
    return pairs


def _is_postfix(body: list[GrammarToken], index: int) -> bool:
    """Whether a sign is stuck to an operand on its left, and to none on its right: `A* b`, but not `T*F`."""
    if not 0 < index < len(body) or body[index].sign not in POSTFIXES or body[index].gap != GLUED:
        return False
    if not _is_operand(body[index - 1]):
        return False
    after = body[index + 1 : index + 2]
    return not after or after[0].gap != GLUED or not (after[0].kind is TokenKind.WORD or after[0].sign == "(")


def _is_operand(token: GrammarToken) -> bool:
    return token.kind in SYMBOLS or token.kind is TokenKind.CLOSE or token.sign in CLOSER_OF.values()


def _terminals_are_quoted(
    productions: list[Production], pairs: list[list[Pair]], heads: Container[str], repeats: bool
) -> bool:
    """Whether some sign acts as an operator in a text that quotes its terminals."""
    if not any(TokenKind.QUOTED in {token.kind for token in production.body} for production in productions):
        return False
    quotes: set[str] = set()
    has_operator = has_bare_word = False
    for production, own in zip(productions, pairs, strict=True):
        body = production.body
        counts = list(accumulate(token.kind is TokenKind.QUOTED for token in body))
        quoted_groups = {pair.closer for pair in own if pair.has_bar or counts[pair.closer] > counts[pair.opener]}
        has_operator |= any(pair.has_bar or body[pair.opener].sign != "(" for pair in own)
        for index, token in enumerate(body):
            if token.kind is TokenKind.QUOTED:
                quotes.add(token.text)
            elif token.kind is TokenKind.WORD:
                name = plain_name(token.text)
                has_bare_word |= name not in heads and name not in EPSILONS and not is_capital(name)
            elif token.sign in POSTFIXES:
                last = index and _is_operand(body[index - 1]) and _ends_here(body, index + 1)
                after_group = index - 1 in quoted_groups
                if not (last or after_group or _is_postfix(body, index)):
                    return False
                has_operator = True
            elif token.sign == "," and production.arrow.text == "=":
                has_operator = True
            elif token.sign and token.sign not in EBNF_SIGNS and token.sign != "$":
                return False
    # Names of tokens may stay bare, if the author shows elsewhere that bare brackets are not terminals.
    return has_operator and bool(quotes - {""}) and (not has_bare_word or repeats or bool(quotes & EBNF_SIGNS))


def _hint(productions: list[Production], pairs: list[list[Pair]]) -> GrammarToken | None:
    """A sign that looks like an operator."""
    for production, own in zip(productions, pairs, strict=True):
        body = production.body
        for pair in own:
            if pair.has_bar or (body[pair.opener].sign != "(" and production.arrow.text in ("::=", "=", ":")):
                return body[pair.opener]
            if body[pair.opener].sign != "(" and body[pair.opener + 1].sign in LIST_SEPARATORS:
                return body[pair.opener]
        for index, token in enumerate(body):
            if token.sign in POSTFIXES and _is_postfix(body, index):
                return token
    return None


def _mark_repeated_groups(body: list[GrammarToken], pairs: list[Pair]) -> None:
    """Only `( … )*` and its like are operators, with the parentheses that hold a bar."""
    for pair in pairs:
        if pair.is_repeated or (pair.has_bar and body[pair.opener].sign == "(" and pair.closer > pair.opener + 2):
            _mark_pair(body, pair)
        if pair.is_repeated:
            body[pair.closer + 1] = body[pair.closer + 1].taken_as(TokenKind.POSTFIX)


def _mark_pair(body: list[GrammarToken], pair: Pair) -> None:
    body[pair.opener] = body[pair.opener].taken_as(TokenKind.OPEN)
    body[pair.closer] = body[pair.closer].taken_as(TokenKind.CLOSE)


def _mark_all(production: Production, pairs: list[Pair], quoted: bool, guesses: Guesses) -> None:
    """Where terminals are bare, parentheses that group nothing and signs that stand apart stay terminals."""
    body = production.body
    for index, token in enumerate(body):
        follows_operand = index > 0 and (_is_operand(body[index - 1]) or body[index - 1].kind is TokenKind.POSTFIX)
        if (
            token.sign in POSTFIXES
            and follows_operand
            and (token.gap == GLUED or quoted or _ends_here(body, index + 1))
        ):
            body[index] = token.taken_as(TokenKind.POSTFIX)
    for pair in pairs:
        repeated = pair.closer + 1 < len(body) and body[pair.closer + 1].kind is TokenKind.POSTFIX
        if quoted or repeated or pair.has_bar or body[pair.opener].sign != "(":
            _mark_pair(body, pair)
    for token in body:
        if token.sign in EBNF_SIGNS - POSTFIXES and (quoted or token.sign not in "()"):
            guesses.problem("open-bracket", token)
    if quoted:  # ISO 14977 writes a comma between the items of a sequence
        production.body = [token for token in body if token.sign != ","]
