"""Tell the text around a grammar from its rules: titles, sentences, remarks and labels."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence

from .names import is_capital
from .signs import CLOSER_OF, TOKEN_NAMES, words
from .tokens import APART, GLUED, NAMES, GrammarToken, TokenKind

SMALL_WORDS = words("""
    le la les un une des du de est sont et avec dans sur pour par que qui ce cette soit on pas mais à au aux où
    suivante voici the of is are and with for this that following given let consider where
""")
TITLES = words("""exercice exercise exemple example grammaire grammar question règles règle rules productions
    remarque note solution corrigé réponse indication mot td tp""")
SETS = words("PREMIER PREMIERS Premier Premiers SUIVANT SUIVANTS Suivant Suivants FIRST First FOLLOW Follow")
REMARK_OPENERS = words("avec où with where") | SETS
COMMENT_SIGNS = words("# --")
CONJUNCTIONS = words("et ou and or")
BULLETS = words("- * + • ▶ ► ▪ ◦ ● ○ ‣ > · ⎧ ⎨ ⎩ ⎪")
ELISION = re.compile(r"(?i)(?:[ldnsc]|qu)'(?=[^\W\d_]{3})")
NATURAL = re.compile(r"[^\W\d_][a-zà-ÿ'-]{3,}+|[A-ZÀ-Ý]{4,}+")
SPOKEN = re.compile(r"(?![a-d]++$)[^\W\d_][a-zà-ÿ'-]{2,}+")
REFERENCE = re.compile(r"(?:-?\w\))++|\w{3,}+\.[a-z]{1,4}+|\d++/\d++")  # 1)a), a file's name, a page's number
RULE_NUMBER = re.compile(r"[rRpP]?_?([0-9]{1,9})")
LONGEST_REMARK = 30  # tokens looked at: keeps the search linear


def has_small_word(tokens: Sequence[GrammarToken], used: Container[str] = ()) -> bool:
    """Whether an article, a preposition or the like is here, that the rules do not use as a symbol."""
    return any(
        token.kind is TokenKind.WORD
        and token.text not in used
        and (token.text.lower() in SMALL_WORDS or ELISION.match(token.text))
        for token in tokens
    )


def natural_words(tokens: Sequence[GrammarToken], used: Container[str] = ()) -> int:
    return sum(t.kind is TokenKind.WORD and t.text not in used and bool(NATURAL.fullmatch(t.text)) for t in tokens)


def is_sentence(tokens: Sequence[GrammarToken], used: Container[str]) -> bool:
    if tokens[0].kind is TokenKind.WORD and tokens[0].text.lower() in TITLES and tokens[0].text not in used:
        return True
    return has_small_word(tokens, used) and natural_words(tokens, used) > 0


def is_broken_rule(tokens: Sequence[GrammarToken], used: Container[str], after_rule: bool) -> bool:
    """Whether a line with no arrow was meant as a rule, or as a part of one."""
    first, second = tokens[0], tokens[1].sign if len(tokens) > 1 else ""
    if is_sentence(tokens, used) or first.text in SETS:
        return False
    if first.text not in used and re.fullmatch(r"[GLwmuω]_?\d?'?", first.text) and second in ("=", "(", ":", ""):
        return False  # G1 :, L(G) = …, w = aabb
    if any(token.kind is TokenKind.BAR for token in tokens):
        return True
    if first.kind in NAMES and len(tokens) > 1:
        if first.kind is not TokenKind.WORD or first.text in used or is_capital(first.text):
            return True
        if second in ("=", ":=", ">", "<-", "←") and not first.text.isupper():
            return True
    is_reference = REFERENCE.fullmatch("".join(token.text for token in tokens))
    return after_rule and not natural_words(tokens, used) and not is_reference


def remark_start(tokens: Sequence[GrammarToken], heads: Container[str]) -> int | None:
    """Where a remark starts among the tokens that follow an arrow."""
    for index in range(1, len(tokens)):
        token = tokens[index]
        if token.gap == GLUED:
            if token.sign == "." and _opens_sentence(tokens[index + 1 : index + LONGEST_REMARK], heads):
                return index
            continue
        opens = token.text in REMARK_OPENERS and token.kind is TokenKind.WORD
        if not (opens or token.gap == APART or token.sign in ("(", "#", "--")):
            continue
        if tokens[index - 1].kind in (TokenKind.BAR, TokenKind.ARROW):
            continue
        after = tokens[min(index + 1, len(tokens) - 1)]
        if token.sign == "(" and (after.gap != GLUED or not after.text.isalpha()):
            continue
        rest = _up_to_bar(tokens[index : index + LONGEST_REMARK])
        if opens and any(other.sign == "=" or other.text.endswith("axiome") for other in rest):
            return index
        if token.sign in COMMENT_SIGNS and _is_comment(rest[1:], heads):
            return index
        if opens and sum(has_small_word((other,), heads) for other in rest) > 2 and natural_words(rest, heads):
            return index
        fewest = 1 if token.sign in ("(", "#") else 2
        if not opens and has_small_word(rest) and natural_words(rest) >= fewest:
            return index
        if token.gap == APART and token.sign == "{" and _is_set(rest):  # the next column of a table
            return index
    return None


def _opens_sentence(tokens: Sequence[GrammarToken], heads: Container[str]) -> bool:
    """After a full stop: `Montrer que G est ambiguë`."""
    if not tokens or tokens[0].gap == GLUED or not tokens[0].text[:1].isupper() or tokens[0].text in heads:
        return False
    return all(token.kind not in (TokenKind.BAR, TokenKind.ARROW) for token in tokens) and is_sentence(tokens, heads)


def _is_comment(tokens: Sequence[GrammarToken], heads: Container[str]) -> bool:
    """After `#` or `--`: words only, the last of which is no usual symbol."""
    if not tokens or any(token.kind is not TokenKind.WORD for token in tokens):
        return False
    last = tokens[-1].text
    return last not in heads and last not in TOKEN_NAMES and bool(SPOKEN.fullmatch(last))


def _is_set(tokens: Sequence[GrammarToken]) -> bool:
    return len(tokens) > 4 and tokens[2].sign == "," and tokens[2].gap == GLUED and tokens[-1].sign == "}"


def _up_to_bar(tokens: Sequence[GrammarToken]) -> Sequence[GrammarToken]:
    """The tokens before the next arrow; none if a bar shows that the rule goes on."""
    for index, token in enumerate(tokens):
        if token.kind in (TokenKind.BAR, TokenKind.ARROW):
            return tokens[:index] if token.kind is TokenKind.ARROW else ()
    return tokens


def label(tokens: Sequence[GrammarToken]) -> GrammarToken | None:
    """These tokens as a rule's number, if they are one: `(1)`, `[r1]`, `1.`, `1)`, `R1 :`."""
    if len(tokens) == 3 and tokens[0].sign in ("(", "[") and tokens[2].sign == CLOSER_OF[tokens[0].sign]:
        number = tokens[1] if tokens[1].gap == tokens[2].gap == GLUED else None
    else:
        number = tokens[0] if len(tokens) == 2 and tokens[1].sign in (".", ")", ":", "-", "/", "°") else None
    match = RULE_NUMBER.fullmatch(number.text) if number and number.kind is TokenKind.WORD else None
    return GrammarToken(TokenKind.NUMBER, match[1], tokens[0].start, tokens[-1].end) if match else None


def final_label(tokens: Sequence[GrammarToken]) -> GrammarToken | None:
    return label(tokens[-3:]) if len(tokens) >= 3 and tokens[-3].gap != GLUED else None


def strip_lead(tokens: list[GrammarToken]) -> tuple[GrammarToken | None, list[GrammarToken]]:
    """A line's number, if any, and what follows its bullet, its number or its letter."""
    if len(tokens) > 1 and tokens[0].sign in BULLETS and (tokens[1].gap != GLUED or not tokens[0].sign.isascii()):
        tokens = tokens[1:]
    for size in (3, 2):
        if len(tokens) > size and tokens[size].kind is not TokenKind.ARROW and (number := label(tokens[:size])):
            return number, tokens[size:]
    for size in (3, 2):
        if len(tokens) > size and re.fullmatch(
            r"\(?(?:[a-z]|[ivx]{2,4})[).]", "".join(token.text for token in tokens[:size])
        ):
            return None, tokens[size:] if tokens[size].gap != GLUED and tokens[size].kind in NAMES else tokens
    return None, tokens
