"""Which digits are counts: `x{2,3}` or `1{0,1}`, `x^20` or `0^21^2`, and the `a2b3` of a copy from a PDF."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from ..source import Span
from .log import RegexLog
from .scanner import count_of
from .tokens import EDGE, ENDS, RegexToken, Tokens, has_classes, in_context, letter_token, own_letters

COUNT = re.compile(r"\{[ ]*+(?:([0-9]++)[ ]*+(,[ ]*+([0-9]*+))?|,[ ]*+([0-9]++))[ ]*+\}")
DIGITS = frozenset("0123456789")


def settle_powers(log: RegexLog, bodies: Sequence[Tokens]) -> None:
    counts = [dict(_counts(log, tokens)) for tokens in bodies]
    outside = [_outside(tokens, own) for tokens, own in zip(bodies, counts, strict=True)]
    letters = set(log.alphabet) or own_letters(*outside)
    has_sets = any(token.text == "{" for tokens in outside for token in tokens)
    is_programmed = has_classes(*bodies)
    for tokens, own in zip(bodies, counts, strict=True):
        tokens[:] = _with_counts(log, tokens, own, set() if is_programmed else letters, has_sets)
    letters = set(log.alphabet) or own_letters(*bodies)
    for tokens in bodies:
        tokens[:] = [new for _, token, after in in_context(tokens) for new in _exponent(log, token, after, letters)]
    if not is_programmed and not own_letters(*bodies) <= {"0", "1"}:
        _raise_flattened(log, bodies)


def _counts(log: RegexLog, tokens: Tokens) -> Iterator[tuple[int, re.Match[str]]]:
    """The braces that stand where a count could, by the index of the first."""
    for index, (before, token, _after) in enumerate(in_context(tokens)):
        is_placed = before.kind in ENDS or (before.kind == "dot" and before.end == token.start)
        if token.text == "{" and is_placed and (found := COUNT.match(log.source.text, token.start)):
            is_wildcard = index < 2 or tokens[index - 2].kind not in ENDS or re.search("[2-9]|,[ ]*+}", found[0])
            if before.kind != "dot" or is_wildcard or has_classes(tokens[:200]):
                yield index, found


def _outside(tokens: Tokens, counts: dict[int, re.Match[str]]) -> Tokens:
    kept, end = [], 0
    for index, token in enumerate(tokens):
        end = counts[index].end() if index in counts else end
        if token.start >= end:
            kept.append(token)
    return kept


def _with_counts(
    log: RegexLog, tokens: Tokens, counts: dict[int, re.Match[str]], letters: set[str], has_sets: bool
) -> Tokens:
    kept, end = [], 0
    for index, token in enumerate(tokens):
        if (found := counts.get(index)) and _is_count(log, found, letters, has_sets):
            least = count_of(found[1] or "")
            most = count_of(found[3] or found[4]) if found[3] or found[4] else None if found[2] else least
            end = found.end()
            kept.append(RegexToken("power", found[0], *found.span(), counts=(least, most)))
            if most is not None and most < least:
                raise log.refusal("regex-count", kept[-1])
        elif token.start >= end:
            kept.append(token)
    return kept


def _is_count(log: RegexLog, found: re.Match[str], letters: set[str], has_sets: bool) -> bool:
    """A count, by its position. But after a word of digits, `{0,1}*` is a set."""
    numbers, at = re.findall("[0-9]++", found[0]), Span(*found.span())
    if found[4] or (found[2] and not found[3]):
        return True
    digits = set("".join(numbers))
    is_starred = bool(re.compile(r"[ ]?[*^⁺²³]").match(log.source.text, found.end()))
    is_binary = digits <= {"0", "1"} and not log.alphabet and (is_starred or letters & digits or has_sets)
    if not (digits <= letters or is_binary or letters == {"0"} or letters == {"1"}) or not (
        digits <= letters | {"0", "1"}
    ):
        return log.ask("braces", at, "count") == "count"
    is_no_count = any(len(each) > 1 and each[0] == "0" for each in numbers) or count_of(numbers[0]) > count_of(
        numbers[-1]
    )
    is_pointless = numbers in (["0"], ["1"])
    is_set = is_no_count or is_pointless or is_starred or has_sets
    is_sure = is_no_count or (has_sets and (is_pointless or is_starred or len(numbers) > 1))
    return log.ask("braces", at, "set" if is_set else "count", is_doubt=not is_sure) == "count"


def _exponent(log: RegexLog, token: RegexToken, after: RegexToken, letters: set[str]) -> Tokens:
    """LaTeX raises one character, and a person who types `a^12` means twelve."""
    if token.kind != "exponent":
        return [token]
    digits = token.text.strip("^ ")
    if len(digits) > 1:
        is_raised_again = after.start == token.end and (
            after.text[0] in "^⁺" or (log.is_latex and after.kind == "star")
        )
        are_letters = letters.issuperset(digits[1:])
        is_cut = (are_letters and digits[0] != "1") or (is_raised_again and (are_letters or not log.alphabet))
        is_binary = bool(letters & {"0", "1"}) and set(digits[1:]) <= {"0", "1"}
        is_open = is_cut or (log.is_latex and not log.alphabet)
        is_doubt = not is_raised_again if are_letters or is_binary else is_open
        if log.ask("exponent", token, "digit" if is_cut else "number", is_doubt=is_doubt) == "digit":
            cut = token.end - len(digits) + 1
            rest = (letter_token(digit, start, start + 1) for start, digit in enumerate(digits[1:], cut))
            return [RegexToken("power", token.text, token.start, cut, counts=(int(digits[0]),) * 2), *rest]
    return [RegexToken("power", token.text, token.start, token.end, counts=(count_of(digits),) * 2)]


def _raise_flattened(log: RegexLog, bodies: Sequence[Tokens]) -> None:
    """A PDF gives `(ab)2` for (ab)². Digits that only ever follow an operand may be exponents."""
    runs = [(tokens, index, run) for tokens in bodies for index, run in _digit_runs(log, tokens)]
    suspects = {token.start for _tokens, _index, run in runs for token in run}
    elsewhere = {token.bare for tokens in bodies for token in tokens if token.start not in suspects} & DIGITS
    if not log.alphabet and elsewhere:
        runs = [
            (tokens, index, own)
            for tokens, index, run in runs
            if tokens[index - 1].kind != "letter" and (own := list(takewhile(lambda t: t.bare not in elsewhere, run)))
        ]
    runs = [each for each in runs if len(each[2]) > 1 or each[2][0].text != "1"]
    if not runs:
        return
    first, digits = runs[0][2], {token.bare for _tokens, _index, run in runs for token in run}
    follows_on = any(str(int(digit) - 1) in elsewhere for digit in digits)
    likely = "letters" if not log.alphabet and (follows_on or digits <= {"0", "1"}) else "powers"
    if log.ask("digits", Span(first[0].start, first[-1].end), likely, is_doubt=not log.alphabet) == "powers":
        for tokens, index, run in runs:
            count = count_of("".join(token.text for token in run))
            power = RegexToken("power", run[0].text, run[0].start, run[-1].end, counts=(count, count))
            tokens[index : index + len(run)] = [power, *[EDGE] * (len(run) - 1)]
        for tokens in bodies:
            tokens[:] = [token for token in tokens if token is not EDGE]


def _digit_runs(log: RegexLog, tokens: Tokens) -> Iterator[tuple[int, Tokens]]:
    for index, (before, token, _after) in enumerate(in_context(tokens)):
        is_base = before.kind in ("close", "all-but", "name") or before.bare.isalpha()
        if is_base and before.end == token.start and token.bare in DIGITS - {"0"}:
            end = index
            while end < len(tokens) and tokens[end].bare in DIGITS and tokens[end].bare not in log.alphabet:
                if end > index and tokens[end - 1].end != tokens[end].start:
                    break
                end += 1
            if end > index:
                yield index, tokens[index:end]
