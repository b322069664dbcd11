"""Take an expression out of what surrounds it: a final full stop, quotes, slashes, anchors and L(…)."""

from __future__ import annotations

from ..roles import Role
from ..source import Span
from .log import RegexLog
from .tokens import EDGE, ENDS, RegexToken, Tokens, has_classes, in_context

QUOTES = {"«": "»", "“": "”", '"': '"', "'": "'", "/": "/"}


def unwrap(log: RegexLog, tokens: Tokens, is_in_sentence: bool) -> Tokens:
    """`is_in_sentence` if the text is more than this expression."""
    if len(tokens) > 1 and _ends_with_stop(log, tokens, is_in_sentence):
        tokens = _dropping(log, "terminator", tokens, {len(tokens) - 1})
    if len(tokens) > 2 and _is_quoted(log, tokens):
        tokens = _dropping(log, "markup", tokens, {0, len(tokens) - 1})
    tokens = _dropping(log, "markup", tokens, _anchors(log, tokens))
    return _dropping(log, "declaration", tokens, _language_signs(log, tokens))


def _dropping(log: RegexLog, role: Role, tokens: Tokens, dropped: set[int]) -> Tokens:
    for index in sorted(dropped):
        log.give(role, tokens[index])
    return [token for index, token in enumerate(tokens) if index not in dropped] if dropped else tokens


def _ends_with_stop(log: RegexLog, tokens: Tokens, is_in_sentence: bool) -> bool:
    before, last = tokens[-2:]
    if last.text not in (".", ",", ";") or before.kind not in (*ENDS, "plus"):
        return False
    is_programmed = has_classes(tokens) or last.text in log.alphabet
    if last.text == ".":
        inner = [each for each in in_context(tokens[:-1]) if each[1].kind == "dot"]
        is_programmed |= any(left.kind not in ENDS or right.kind in ("star", "plus") for left, _dot, right in inner)
        is_course = bool(inner) or any(token.kind in ("epsilon", "concatenation") for token in tokens)
        likely = "kept" if is_programmed and not is_in_sentence else "dropped"
        is_doubt = is_programmed or not (is_in_sentence or is_course)
    else:
        is_programmed |= last.text == ";" and any(token.text == ";" for token in tokens[:-1])
        likely = "dropped" if is_in_sentence and last.text not in log.alphabet else "kept"
        is_doubt = is_programmed == (likely == "dropped")
    return log.ask("stop", last, likely, is_doubt=is_doubt) == "dropped"


def _is_quoted(log: RegexLog, tokens: Tokens) -> bool:
    first, last = tokens[0], tokens[-1]
    if QUOTES.get(first.bare) != last.bare or first.bare in log.alphabet:
        return False
    if any(first.bare in token.letters for token in tokens[1:-1]) or tokens[1].text in ("\\*", "*"):
        return False
    is_doubt = first.bare == last.bare and tokens[1].bare != "^"
    return log.ask("wrapper", Span(first.start, first.end), "dropped", is_doubt=is_doubt) == "dropped"


def _anchors(log: RegexLog, tokens: Tokens) -> set[int]:
    """A word is always matched whole, so `^` and `$` add nothing at the ends of an alternative."""
    found, depth = set(), 0
    for index, (before, token, after) in enumerate(in_context(tokens)):
        depth += {"open": 1, "close": -1}.get(token.kind, 0)
        neighbour = before if token.bare == "^" else after if token.bare == "$" else None
        is_at_end = neighbour is EDGE or (neighbour and neighbour.kind == "union" and depth == 0)
        if is_at_end and token.bare not in log.alphabet and len(tokens) > 1:
            found.add(index)
    if not found:
        return found
    first = tokens[min(found)]
    is_sure = first.bare == "^"
    likely = "dropped" if is_sure or has_classes(tokens) else "kept"
    return found if log.ask("wrapper", first, likely, is_doubt=not is_sure) == "dropped" else set()


def _language_signs(log: RegexLog, tokens: Tokens) -> set[int]:
    """Each L of `L(a*) ∪ L(b)`."""
    found = {index: each for index, each in enumerate(in_context(tokens)) if each[1].bare == "L"}
    if not found or "L" in log.alphabet or not all(_opens_language(*each) for each in found.values()):
        return set()
    is_doubt = any(token.bare.isupper() and token.bare != "L" for token in tokens)
    return set(found) if log.ask("wrapper", tokens[min(found)], "dropped", is_doubt=is_doubt) == "dropped" else set()


def _opens_language(before: RegexToken, token: RegexToken, after: RegexToken) -> bool:
    return after.text == "(" and before.kind != "letter"
