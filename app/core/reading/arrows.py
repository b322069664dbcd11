"""Third stage: find which tokens are the arrows of rules."""

from __future__ import annotations

from collections import Counter

from .declarations import is_declaration
from .guesses import Guesses
from .names import is_capital
from .prose import TITLES, is_sentence, strip_lead
from .signs import DERIVES, DOUBLE_ARROWS, TERMINATORS, WEAK_ARROWS
from .tokens import APART, GLUED, NAMES, GrammarToken, TokenKind, TokenLine, span


def first_arrow(tokens: list[GrammarToken]) -> int | None:
    return next((index for index, token in enumerate(tokens) if token.kind is TokenKind.ARROW), None)


def mark_arrows(lines: list[TokenLine], guesses: Guesses) -> list[TokenLine]:
    """The lines that may be rules, in which a token is of kind ARROW only if it follows a left side."""
    firsts = [first_arrow(line.tokens) for line in lines]
    spellings = {
        line.tokens[index].text
        for line, index in zip(lines, firsts, strict=True)
        if index is not None and line.tokens[0].kind is not TokenKind.BAR
    }
    if not spellings:
        _mark_weak_arrows(lines)
        return lines
    if spellings - DOUBLE_ARROWS:
        spellings -= {"⇒", "⟹", "=⇒"}
    return [line for line in lines if _keep_real_arrows(line.tokens, spellings, guesses)]


def _keep_real_arrows(tokens: list[GrammarToken], spellings: set[str], guesses: Guesses) -> bool:
    """An arrow unlike those that open the rules is a terminal, or shows that the line is not a rule."""
    in_rule = tokens[0].kind is TokenKind.BAR
    for index, token in enumerate(tokens):
        if token.kind is TokenKind.ARROW and token.text in spellings:
            in_rule = True
        elif token.kind is TokenKind.ARROW and in_rule:
            guesses.doubt("arrow-terminal", token, token.text)
            tokens[index] = token.taken_as(TokenKind.EXACT)
        elif token.sign == DERIVES or (not in_rule and (token.kind is TokenKind.ARROW or token.sign == "⇔")):
            if is_sentence(tokens, ()):
                guesses.note("skipped", token, key=str(token.start), text=guesses.quote(span(tokens)))
            else:
                guesses.problem("derivation" if index else "two-grammars", token)
            return False
    return True


def _mark_weak_arrows(lines: list[TokenLine]) -> None:
    """With no real arrow in the text, take the sign that most often follows a name at the start of a line."""
    uses = Counter(token.text for line in lines for token in line.tokens)
    found: list[tuple[list[GrammarToken], int]] = []
    for line in lines:
        rest = strip_lead(line.tokens)[1]
        if len(rest) < 2 or not _is_weak_arrow(rest[1]):
            rest = line.tokens  # in `R1 : a`, R1 is a name after all
        if len(rest) > 3 and (rest[1].sign, rest[2].sign) == ("=", "{") and _opens_rule(rest[3:5], "!"):
            rest = rest[3:]
        if len(rest) > 1 and rest[0].kind in NAMES and _is_weak_arrow(rest[1]) and not is_declaration(rest):
            head = rest[0].text
            if not (uses[head] == 1 and (head in ("w", "m") or _is_title(rest))):
                found.append((line.tokens, len(line.tokens) - len(rest) + 1))
    if not found:
        return
    # On a tie the last line wins: titles come first.
    arrow = Counter(tokens[index].text for tokens, index in reversed(found)).most_common(1)[0][0]
    heads = {tokens[index - 1].text for tokens, index in found}
    for tokens, first in found:
        if tokens[first].text != arrow:
            continue
        tokens[first] = tokens[first].taken_as(TokenKind.ARROW)
        for index in range(first + 2, len(tokens) - 1):
            name = tokens[index]
            if not _opens_rule(tokens[index : index + 2], arrow):
                continue
            parted = name.gap == APART or (tokens[index - 1].sign in TERMINATORS and name.text[0].isupper())
            if arrow in ("!", "®", "à"):
                parted |= is_capital(name.text) and name.text not in heads and name.gap != GLUED
            elif tokens[-1].sign in TERMINATORS:
                parted |= tokens[index - 1].sign == tokens[-1].sign
            if parted and tokens[index - 1].kind not in (TokenKind.BAR, TokenKind.ARROW):
                tokens[index + 1] = tokens[index + 1].taken_as(TokenKind.ARROW)


def _is_weak_arrow(token: GrammarToken) -> bool:
    return token.text in WEAK_ARROWS and token.kind in (TokenKind.SIGN, TokenKind.WORD)


def _opens_rule(pair: list[GrammarToken], arrow: str) -> bool:
    return len(pair) == 2 and pair[0].kind in NAMES and pair[1].text == arrow and _is_weak_arrow(pair[1])


def _is_title(tokens: list[GrammarToken]) -> bool:
    """`Grammaire :` and `Remarque : …` are titles; `grammar : rules ;` is a rule."""
    name = tokens[0].text
    return name.lower() in TITLES and name[0].isupper() and tokens[1].text == ":" and tokens[-1].sign != ";"
