"""What `.`, `+`, a blank and the `?` of `a+?` mean in this text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..source import Span
from .log import RegexLog
from .tokens import ENDS, STARTS, RegexToken, Tokens, has_classes, in_context, is_spaced, letter_token

LARGEST_LIST = 64


def settle_operators(log: RegexLog, bodies: Sequence[Tokens]) -> None:
    _dots(log, bodies)
    _pluses(log, bodies)
    for tokens in bodies:
        tokens[:] = [token for before, token, _after in in_context(tokens) if not _is_lazy(log, before, token)]
    _blanks(log, bodies)


def _is_listed(log: RegexLog, sign: str) -> bool:
    """Whether the alphabet has this sign on purpose, and not as one of all the characters."""
    return sign in log.alphabet and len(log.alphabet) < LARGEST_LIST


def _dots(log: RegexLog, bodies: Sequence[Tokens]) -> None:
    """A concatenation, unless one dot lacks an operand or the notation is a programmer's."""
    dots = [each for each in in_context(*bodies) if each[1].kind == "dot"]
    if not dots:
        return
    tokens = [token for each in bodies for token in each]
    is_lonely = any(before.kind not in (*ENDS, "plus") or after.kind not in STARTS for before, _dot, after in dots)
    is_escaped = any(token.text == "\\." for token in tokens)
    if _is_listed(log, ".") and not is_escaped:
        likely, is_doubt = "letter", True
    elif is_lonely or is_escaped:
        # In `(.|,)` and `(.[0-9]+)?`, its author has forgotten the backslash.
        is_repeated = any(after.kind in ("star", "plus", "power", "dot") for _before, _dot, after in dots)
        likely, is_doubt = (
            "any",
            not (is_escaped or is_repeated) and any(each.isdigit() for t in tokens for each in t.letters),
        )
    elif has_classes(*bodies):
        likely, is_doubt = "any", True
    else:
        likely, is_doubt = "concatenation", len(dots) == 1 and _may_be_point(bodies, *dots[0])
    answer = log.ask("dot", dots[0][1], likely, is_doubt=is_doubt)
    for _before, dot, _after in dots:
        if answer == "letter":
            dot.as_letter()
        else:
            dot.kind = "all-but" if answer == "any" else "concatenation"


def _may_be_point(bodies: Sequence[Tokens], before: RegexToken, dot: RegexToken, after: RegexToken) -> bool:
    """One dot, in a text that otherwise just sets its letters side by side, or repeats with a plus."""
    if is_spaced(before, dot, after):
        return False
    is_juxtaposed = any(left.kind == token.kind == "letter" for left, token, _right in in_context(*bodies))
    is_course = any(
        token.kind == "epsilon" or (token.kind == "plus" and right.kind in STARTS)
        for _, token, right in in_context(*bodies)
    )
    return before.kind == "plus" or (is_juxtaposed and before.kind == after.kind == "letter" and not is_course)


class Plus(NamedTuple):
    """A plus sign on the line. `group` is where its innermost brackets open, or is negative outside any."""

    before: RegexToken
    token: RegexToken
    after: RegexToken
    group: int

    @property
    def is_spaced(self) -> bool:
        return is_spaced(self.before, self.token, self.after)

    @property
    def is_glued(self) -> bool:
        return self.before.end == self.token.start and self.before.kind not in ("star", "iteration", "plus", "epsilon")

    @property
    def is_infix(self) -> bool:
        return self.after.kind in STARTS


def _grouped(bodies: Sequence[Tokens]) -> Iterator[Plus]:
    for rank, tokens in enumerate(bodies):
        groups = [-1 - rank]
        for before, token, after in in_context(tokens):
            if token.kind == "open":
                groups.append(token.start)
            elif token.kind == "close" and len(groups) > 1:
                groups.pop()
            elif token.kind in ("plus", "union"):
                yield Plus(before, token, after, groups[-1])


def _pluses(log: RegexLog, bodies: Sequence[Tokens]) -> None:
    signs = list(_grouped(bodies))
    pluses = [each for each in signs if each.token.kind == "plus"]
    if not pluses:
        return
    likely, rival = _likely_plus(log, bodies, signs)
    others = (rival,) if rival else ("union", "iteration")
    shown = next((each for each in pluses if each.is_infix), pluses[0])
    answer = log.ask("plus", shown.token, likely, *others, is_doubt=bool(rival))
    for plus, repeats in [(each, _repeats(each, answer)) for each in pluses]:
        if answer == "letter":
            plus.token.as_letter()
        else:
            plus.token.kind = "iteration" if repeats else "union"


def _repeats(plus: Plus, answer: str) -> bool:
    if not plus.is_infix or answer == "iteration":
        return True
    return plus.is_glued and (answer == "glued" or (answer == "group" and plus.before.kind == "close"))


def _likely_plus(log: RegexLog, bodies: Sequence[Tokens], signs: list[Plus]) -> tuple[str, str]:
    """The likely answer, and its rival if there is a doubt."""
    pluses = [each for each in signs if each.token.kind == "plus"]
    infixes = [each for each in pluses if each.is_infix]
    glued = [each for each in infixes if each.is_glued]
    tokens = [token for each in bodies for token in each]
    barred = {each.group for each in signs if each.token.kind == "union" and each.token.text != ","}
    is_programmed = has_classes(*bodies) or any(token.text == "." and token.kind == "all-but" for token in tokens)
    if not infixes:
        return "iteration", ""
    if _is_listed(log, "+") and not any("+" in token.letters for token in tokens):
        return ("letter", "iteration") if barred else ("union", "letter")
    trailing = {each.group for each in pluses if not each.is_infix and each.after.kind != "plus"}
    taken = barred | trailing
    # To a programmer, `(a+b)` is a strange group: few write brackets around what needs none.
    is_sum = any(each.group >= 0 and each.group not in taken for each in glued) and not is_programmed
    if barred or is_programmed or any(token.text == "?" for token in tokens):
        if len(glued) == len(infixes):
            return "iteration", "union" if is_sum else ""
        if barred and any(each.before.kind != "star" and each.before.end < each.token.start for each in infixes):
            return "iteration", "union"
        return ("glued", "union") if glued else ("union", "iteration")
    if not glued:
        return "union", ""
    if any(token.kind == "iteration" for token in tokens):
        return "union", ""  # its author raises the plus that repeats
    if trailing:
        if not is_sum:
            return "glued" if len(glued) < len(infixes) else "iteration", ""
        return "group" if any(_repeats(each, "group") for each in glued) else "union", "iteration"
    spaced = {each.group for each in infixes if each.is_spaced}
    if any(each.group in spaced for each in glued):
        return "union", "glued"
    members = Counter(each.group for each in infixes)
    outer = [each for each in glued if each.before.kind == "close" and members[each.group] == 1]
    if len(infixes) == 1 and glued[0].group < 0:
        if any(token.text == "\\." for token in tokens):
            return "iteration", "union"
        return "union", "" if any(token.kind in ("epsilon", "empty") for token in tokens) else "iteration"
    if all(each.group < 0 and each.before.kind == "close" for each in infixes):
        return "union", "iteration"
    return "union", "group" if outer else ""


def _is_lazy(log: RegexLog, before: RegexToken, token: RegexToken) -> bool:
    """To a programmer, `a+?` is `a+` that matches as little as it can."""
    if token.text != "?" or before.end != token.start or not (before.text == "+" or before.text[:1] == "{"):
        return False
    if before.kind in ("iteration", "power") and log.ask("lazy", token, "option", is_doubt=True) == "ignored":
        log.give("operator", token)
        return True
    return False


def _blanks(log: RegexLog, bodies: Sequence[Tokens]) -> None:
    """Between the classes of a programmer, a blank is a letter."""
    gaps = [(before, token) for before, token, _after in in_context(*bodies) if 0 <= before.end < token.start]
    is_airy = any(
        token.kind in ("union", "close", "name") or before.kind in ("union", "open", "name") for before, token in gaps
    )
    is_possible = " " in log.alphabet or (has_classes(*bodies) and not log.alphabet and not log.is_latex)
    if gaps and is_possible and not is_airy:
        settle_blanks(log, bodies, Span(gaps[0][0].start, gaps[0][1].end))


def settle_blanks(log: RegexLog, bodies: Sequence[Tokens], at: Span) -> None:
    if log.ask("blank", at, "ignored", is_doubt=True) == "letter":
        for tokens in bodies:
            tokens[:] = [
                each
                for before, token, _after in in_context(tokens)
                for each in (*_blank_letters(log, before, token), token)
            ]


def _blank_letters(log: RegexLog, before: RegexToken, token: RegexToken) -> Iterator[RegexToken]:
    gap = range(before.end, token.start) if before.end >= 0 else ()
    return (letter_token(" ", start, start + 1) for start in gap if log.source.text[start] == " ")
