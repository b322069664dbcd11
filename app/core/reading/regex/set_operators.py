"""Signs that are letters to a programmer, and a difference, an intersection or a complement in a course."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..signs import words
from ..source import Span
from .log import RegexLog
from .prose import is_natural
from .tokens import ENDS, POSTFIXES, STARTS, RegexToken, Tokens, in_context

INFIXES = words("- – — ‐ ‑ &")
PREFIXES = words("~ ˜ !")
AFTER_LANGUAGES = ("/", "\\\\", "\\ ")  # between two letters, these are letters
ESCAPED_LANGUAGES = words("\\ε \\ϵ \\λ \\Λ \\∅ \\Σ")
CLOSERS = {"\\{": "}", "\\(": ")"}


def doubt_set_operators(log: RegexLog, bodies: Sequence[Tokens]) -> None:
    """Refuse such a sign where no letter could be meant. Elsewhere it is a letter, with a doubt."""
    tokens = [token for each in bodies for token in each]
    classes = sum(token.kind in ("class", "all-but") and token.text[0] in "[\\" for token in tokens)
    bare = {token.bare for token in tokens}
    has_spare_closer = sum((token.kind == "close") - (token.kind == "open") for token in tokens) > 0
    for before, token, after in in_context(*bodies):
        if not token.letters or log.declares(token.letters):
            continue
        follows_language = before.kind in (*POSTFIXES, "close", "all-but", "name")
        if token.text in CLOSERS and follows_language and has_spare_closer and not classes:
            raise log.refusal("regex-operator", Span(token.start, token.start + 1))
        if token.text[0] == "\\" and token.text[1:].isalpha() and token.text[1:] in bare:  # (c+d)*\d*
            is_suspect = follows_language and classes <= (token.kind != "letter")
        else:
            is_suspect = not classes and _is_suspect(before, token, after, follows_language)
        if not is_suspect or _is_hyphen(log.source.text, token):
            continue
        if token.bare in INFIXES and (after.text == "{" or after.kind in ("epsilon", "empty")):
            raise log.refusal("regex-operator", token)
        log.note("regex-maybe-operator", token, is_doubt=True)


def _is_hyphen(text: str, token: RegexToken) -> bool:
    """As in `au-revoir`."""
    before = re.search(r"[^\W\d_]++\Z", text[max(0, token.start - 20) : token.start])
    after = re.match(r"[^\W\d_]++", text[token.end : token.end + 20])
    return token.text == "-" and bool(before and after and is_natural(before[0] + after[0]))


def _is_suspect(before: RegexToken, token: RegexToken, after: RegexToken, follows_language: bool) -> bool:
    if token.text in ESCAPED_LANGUAGES:
        return follows_language
    if token.bare == "'":
        return before.kind == "close"
    if after.kind not in STARTS:
        return False
    if token.bare in INFIXES:
        return before.kind in (*ENDS, "plus")
    return token.bare in PREFIXES or (token.text in AFTER_LANGUAGES and follows_language)
