"""Fifth stage: settle what line ends, final signs, numbers and bars mean, by how the whole text uses them."""

from __future__ import annotations

import re

from .guesses import Guesses, setting
from .layout import Production, alternatives, is_one_of
from .prose import final_label, label
from .signs import CLOSER_OF, TERMINATORS
from .tokens import GLUED, SYMBOLS, GrammarToken, TokenKind, TokenLine, span

WEIGHT = re.compile(r"\[[01]?\.[0-9]++\]")
EMPTY_PHRASE = re.compile(
    r"(?i)[(\[](?:empty|vide|rien|nothing)[)\]]|\(?(?:(?:mot|cha[iî]ne) vide|empty (?:string|word))\)?|\\e"
)


def punctuate(productions: list[Production], guesses: Guesses) -> None:
    """Leave in each body only symbols, operators, bars and rule numbers."""
    _join_lines(productions, guesses)
    _report_faults(productions, guesses)
    terminated = _drop_terminators(productions, guesses)
    _find_bars(productions, guesses)
    if _lift_numbers(productions, guesses) and not terminated:
        _drop_terminators(productions, guesses)
    for production in productions:
        signs = {token.sign for token in production.body}
        if "·" in signs:
            production.body = _without_concatenation(production.body, guesses)
        production.body = _with_double_bars(production.body, guesses)
    _drop_weights(productions, guesses)
    _find_empty_phrases(productions, guesses)


def _bar(at: GrammarToken) -> GrammarToken:
    return GrammarToken(TokenKind.BAR, "", at.start, at.start + 1)


def _has_bar(productions: list[Production]) -> bool:
    """Whether the author typed one."""
    lines = (tokens for rule in productions for tokens in (rule.body, *(line.tokens for line in rule.below)))
    return any(token.kind is TokenKind.BAR and token.text for tokens in lines for token in tokens)


def _join_lines(productions: list[Production], guesses: Guesses) -> None:
    for production in productions:
        production.below = [line for line in production.below if line.tokens]
        if production.arrow.text in (":", "::", "::=") and is_one_of(production.body):
            _list_terminals(production, guesses)
    has_bar = _has_bar(productions)
    lasts = [(rule.below[-1].tokens if rule.below else rule.body)[-1:] for rule in productions]
    terminated = all(last and last[0].sign in TERMINATORS for last in lasts)
    _drop_opening_bars(productions, guesses)
    for production in productions:
        below, production.below = production.below, []
        barred = any(token.kind is TokenKind.BAR for line in below for token in line.tokens)
        if below and not production.body and not barred and not (terminated and has_bar):
            production.is_block = production.arrow.text == ":" or not terminated
        if production.is_block:
            below = _without_bullets(below, guesses)
        for line in below:
            body, first = production.body, line.tokens[0]
            if body and TokenKind.BAR not in (body[-1].kind, first.kind) and not _is_terminator(line):
                usual = line.indent <= below[0].indent if production.is_block else not (has_bar or terminated)
                if _opens_alternative(first, usual, guesses):
                    body.append(_bar(first))
            elif not body and first.kind is not TokenKind.BAR and production.arrow.text != ":" and not line.indent:
                guesses.note("next-line", first, text=guesses.quote(span(line.tokens)))
            elif body and body[-1].kind is first.kind is TokenKind.BAR and guesses.heuristic("repeated-bar", first):
                body.pop()
            body += line.tokens


def _is_terminator(line: TokenLine) -> bool:
    return len(line.tokens) == 1 and line.tokens[0].sign in (";", ".")


def _opens_alternative(first: GrammarToken, usual: bool, guesses: Guesses) -> bool:
    chosen = guesses.options.indent.strip()
    if chosen in ("alternative", "sequence"):
        guesses.obeyed("indent", first)
        return chosen == "alternative"
    code, other = ("line-alternative", "sequence") if usual else ("line-sequence", "alternative")
    guesses.note(code, first, setting("indent", other))
    return usual


def _drop_opening_bars(productions: list[Production], guesses: Guesses) -> None:
    """Some authors put a bar before every alternative, the first included. In one rule only, it follows an ε."""
    opened = [
        rule for rule in productions if not rule.body and rule.below and rule.below[0].tokens[0].kind is TokenKind.BAR
    ]
    if not opened:
        return
    bar = opened[0].below[0].tokens[0]
    if len(opened) < max(2, sum(bool(rule.below) for rule in productions)):
        is_layout = guesses.chose("literal", "empty-first", None)
        if not is_layout:
            guesses.note("empty-first", bar, guesses.adding("literal", "empty-first"))
    else:
        is_layout = guesses.heuristic("opening-bar", bar)
    for rule in opened if is_layout else ():
        rule.body = rule.below.pop(0).tokens[1:]


def _without_bullets(lines: list[TokenLine], guesses: Guesses) -> list[TokenLine]:
    bulleted = lines and all(len(line.tokens) > 1 and line.tokens[0].sign in ("-", "•") for line in lines)
    if bulleted and guesses.heuristic("bullets", lines[0].tokens[0]):
        return [TokenLine(line.tokens[1:], line.indent) for line in lines]
    return lines


def _list_terminals(production: Production, guesses: Guesses) -> None:
    """After `one of`, each run of characters is a terminal and an alternative."""
    heading = 4 if production.body[0].sign == "(" else 2
    body: list[GrammarToken] = []
    for tokens in (production.body[heading:], *(line.tokens for line in production.below)):
        for match in re.compile(r"\S+").finditer(guesses.source.text, *span(tokens)) if tokens else ():
            member = GrammarToken(TokenKind.EXACT, match[0], *match.span())
            body += (_bar(member), member)
    if body:
        production.body, production.below, production.is_block = body[1:], [], True


def _report_faults(productions: list[Production], guesses: Guesses) -> None:
    for production in productions:
        opener = None
        tokens = production.left + production.body
        for index, token in enumerate(tokens):
            if token.kind is TokenKind.FAULT:
                guesses.problem(token.text, token)
            elif token.sign in ("{", "}"):
                opener = token if token.sign == "{" else None
            elif opener and token.sign in (":=", "=") and _is_attribute(tokens[index - 3 : index]):
                guesses.problem("attributes", opener)
                opener = None


def _is_attribute(tokens: list[GrammarToken]) -> bool:
    """`E.val`"""
    return len(tokens) == 3 and tokens[1].sign == "." and tokens[1].gap == tokens[2].gap == GLUED


def _drop_terminators(productions: list[Production], guesses: Guesses) -> bool:
    """A sign that ends every rule is punctuation. The last rule may lack its `;` or `,`, or have a full stop."""
    if all(rule.is_block for rule in productions):
        return False
    ends = [rule.separator or (rule.body[-1].sign if rule.body else "") for rule in productions]
    sign, last = ends[0], ends[-1]
    closed = [rule for rule in productions if not rule.separator and rule.body and rule.body[-1].sign in (sign, ".")]
    if sign in TERMINATORS and all(end == sign for end in ends[:-1]) and (sign != "." or last == "."):
        is_sure = any(rule.separator for rule in productions)
        if not closed or not (is_sure or guesses.heuristic("terminators", closed[0].body[-1])):
            return False
        for rule in closed:
            rule.body.pop()
        return True
    if last == "." and len(productions[-1].body) > 1 and (stop := productions[-1].body[-1]).gap == GLUED:
        only = sum(token.sign == "." for rule in productions for token in rule.body) == 1
        if only and "." not in guesses.listed("epsilon"):
            guesses.doubt("full-stop", stop, ".", "epsilon")
    return False


def _find_bars(productions: list[Production], guesses: Guesses) -> None:
    """With no bar in the text, alternatives may be parted by `+` (in equations), `/`, or TeX's `j`."""
    bare: dict[str, GrammarToken] = {}
    kinds = (TokenKind.SIGN, TokenKind.WORD)
    for production in productions:
        for token in production.body:
            if token.kind in kinds:
                bare.setdefault(token.text, token)
    chosen, arrow = guesses.options.bar.strip(), productions[0].arrow.text
    unbarred = not _has_bar(productions)
    is_sum = unbarred and arrow == "=" and "+" in bare and _are_equations(productions)
    if chosen in bare or (chosen == "none" and is_sum):
        guesses.obeyed("bar", bare.get(chosen))
    elif is_sum:
        chosen = "+"
        guesses.note("plus-bar", bare["+"], setting("bar", "none"))
    elif unbarred:
        for sign in {"=": "/+", "!": "/j"}.get(arrow, "/"):
            if sign in bare:
                guesses.note("maybe-bar", bare[sign], setting("bar", sign), key=sign, text=sign)
    if chosen in bare:
        for production in productions:
            production.body = _parted_at(chosen, production.body)


def _are_equations(productions: list[Production]) -> bool:
    """A system has one equation for each unknown, and no quotes."""
    lefts = {tuple(token.text for token in rule.left) for rule in productions}
    quoted = any(token.kind is TokenKind.QUOTED for rule in productions for token in rule.body)
    return len(lefts) == len(productions) and not quoted


def _parted_at(bar: str, body: list[GrammarToken]) -> list[GrammarToken]:
    return [
        t.taken_as(TokenKind.BAR) if t.text == bar and t.kind in (TokenKind.SIGN, TokenKind.WORD) else t for t in body
    ]


def _lift_numbers(productions: list[Production], guesses: Guesses) -> bool:
    """`(1)` before or after a right side is its number, provided that every rule has its own."""
    if any(token.kind is TokenKind.NUMBER for rule in productions for token in rule.body):
        return False
    parts = [list(alternatives(rule.body)) for rule in productions]
    come_first = all(_first_label(part) for rule in parts for part in rule)
    numbers = [list(map(_first_label if come_first else final_label, rule)) for rule in parts]
    found = [number for rule in numbers for number in rule if number]
    every_line = len(productions) > 1 and all(rule[-1] for rule in numbers)
    if not (every_line or len(found) == sum(map(len, parts))) or len({n.text for n in found}) < len(found):
        return False
    if all(len(part) <= 3 for rule in parts for part in rule) or not guesses.heuristic("numbers", found[0]):
        return False
    for production, own_parts, own_numbers in zip(productions, parts, numbers, strict=True):
        bars = iter([token for token in production.body if token.kind is TokenKind.BAR])
        production.body = []
        for part, number in zip(own_parts, own_numbers, strict=True):
            production.body += [number, *(part[3:] if come_first else part[:-3])] if number else part
            production.body += [bar] if (bar := next(bars, None)) else []
    return True


def _first_label(part: list[GrammarToken]) -> GrammarToken | None:
    return label(part[:3]) if len(part) > 3 and part[3].gap != GLUED else None


def _written(tokens: list[GrammarToken], guesses: Guesses) -> str:
    return guesses.source.text[tokens[0].start : tokens[-1].end] if tokens else ""


def _drop_weights(productions: list[Production], guesses: Guesses) -> None:
    """NLTK ends each alternative of a probabilistic grammar with `[0.5]`."""
    weights: list[list[GrammarToken]] = []
    for part in (part for rule in productions for part in alternatives(rule.body)):
        weight = part[-4:] if len(part) > 3 and part[-4].sign == "[" else part[-5:]
        if not WEIGHT.fullmatch(_written(weight, guesses)):
            return
        weights.append(weight)
    if guesses.heuristic("weights", span(weights[0])):
        _drop({token for weight in weights for token in weight}, productions)


def _find_empty_phrases(productions: list[Production], guesses: Guesses) -> None:
    """`(vide)` or `empty string`, as a whole alternative, is ε."""
    heads = {rule.left[0].text for rule in productions}
    dropped: set[GrammarToken] = set()
    for part in (part for rule in productions for part in alternatives(rule.body) if 1 < len(part) < 5):
        is_phrase = EMPTY_PHRASE.fullmatch(_written(part, guesses)) and not any(t.text in heads for t in part)
        if is_phrase and guesses.heuristic("empty-phrase", span(part)):
            dropped.update(part)
    _drop(dropped, productions)


def _drop(tokens: set[GrammarToken], productions: list[Production]) -> None:
    for rule in productions if tokens else ():
        rule.body = [token for token in rule.body if token not in tokens]


def _between_symbols(body: list[GrammarToken], first: int, last: int) -> bool:
    if first == 0 or last + 1 == len(body):
        return False
    before, after = body[first - 1], body[last + 1]
    return (before.kind in SYMBOLS or before.sign in CLOSER_OF.values()) and (
        after.kind in SYMBOLS or after.sign in CLOSER_OF
    )


def _without_concatenation(body: list[GrammarToken], guesses: Guesses) -> list[GrammarToken]:
    def joins(index: int) -> bool:
        inside = 0 < index < len(body) - 1 and TokenKind.BAR not in (body[index - 1].kind, body[index + 1].kind)
        return inside and guesses.heuristic("concatenation", body[index])

    return [token for index, token in enumerate(body) if token.sign != "·" or not joins(index)]


def _with_double_bars(body: list[GrammarToken], guesses: Guesses) -> list[GrammarToken]:
    """`||` between two symbols is the logical or, rather than an empty alternative."""
    result: list[GrammarToken] = []
    for index, token in enumerate(body):
        doubled = (
            token.gap == GLUED
            and not token.sign
            and token.kind is TokenKind.BAR
            and index
            and body[index - 1].kind is TokenKind.BAR
        )
        if doubled and _between_symbols(body, index - 1, index):
            operator = GrammarToken(TokenKind.EXACT, "||", body[index - 1].start, token.end, body[index - 1].gap)
            if guesses.heuristic("double-bar", operator):
                result[-1] = operator
                continue
        result.append(token)
    return result
