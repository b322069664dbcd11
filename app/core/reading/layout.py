"""Fourth stage: gather the lines into productions, and set aside what is not a rule."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..limits import Limit
from .arrows import first_arrow
from .declarations import Declarations
from .guesses import Guesses
from .names import is_capital
from .prose import (
    CONJUNCTIONS,
    final_label,
    has_small_word,
    is_broken_rule,
    is_sentence,
    label,
    natural_words,
    remark_start,
    strip_lead,
)
from .signs import TERMINATORS, words
from .tokens import APART, GLUED, NAMES, SYMBOLS, GrammarToken, TokenKind, TokenLine, span

NOT_ON_THE_LEFT = words(": { } , ; = . ( ) [ ] - * > ⟩")
DECORATION = re.compile(r"[-=_*~.,;:{}()⎧⎨⎩⎪⎫⎬⎭]++")
LONGEST_LEFT = 4  # symbols, for a rule that starts in the middle of a line


@dataclass
class Production:
    """A left side and all its alternatives. A NUMBER token opens each alternative that the author numbered."""

    left: list[GrammarToken]
    arrow: GrammarToken
    body: list[GrammarToken] = field(default_factory=list)
    below: list[TokenLine] = field(default_factory=list)  # the next lines, until they are joined to the body
    separator: str = ""  # the sign that parted it from the next rule on its line
    is_open: bool = False  # its first line is read
    is_block: bool = False  # one alternative a line, as in the Java specification


def alternatives(body: list[GrammarToken]) -> Iterator[list[GrammarToken]]:
    start = 0
    for index, token in enumerate(body):
        if token.kind is TokenKind.BAR:
            yield body[start:index]
            start = index + 1
    yield body[start:]


def lay_out(lines: list[TokenLine], guesses: Guesses) -> tuple[list[Production], Declarations]:
    layout = _Layout(lines, guesses)
    for line in _with_sets_joined(lines):
        layout.take(line)
    return layout.productions, layout.declarations


def _with_sets_joined(lines: list[TokenLine]) -> list[TokenLine]:
    """A set that runs over several lines becomes one line."""
    joined: list[TokenLine] = []
    in_set = False
    for line in lines:
        no_arrow = first_arrow(line.tokens) is None
        if in_set and no_arrow:
            joined[-1].tokens.extend(line.tokens)
        else:
            joined.append(line)
            in_set = no_arrow and [token.sign for token in line.tokens[1:3]] == ["=", "{"]
        in_set = in_set and line.tokens[-1].sign == ","
    return joined


class _Layout:
    def __init__(self, lines: list[TokenLine], guesses: Guesses) -> None:
        self.guesses = guesses
        self.productions: list[Production] = []
        self.declarations = Declarations()
        self.current: Production | None = None  # the rule that the next line may continue
        self.indent = 0  # of its line
        self.numbered = False  # its line starts with a number
        self.after_prose = False  # a line was skipped since the rule's own
        self.depth = 0  # of the braces opened inside the set of rules
        ruled = [(line.tokens, arrow) for line in lines if (arrow := first_arrow(line.tokens))]
        self.heads = {tokens[arrow - 1].text for tokens, arrow in ruled}
        self.used = self.heads | {token.text for tokens, arrow in ruled for token in tokens[arrow:]}
        counted = [tokens[0].text for tokens, arrow in ruled if arrow == 2 and _is_bare_number(tokens)]
        self.bare_numbers = len(set(counted)) == len(ruled) > 1

    def take(self, line: TokenLine) -> None:
        number, tokens = strip_lead(line.tokens)
        if self.bare_numbers and len(tokens) > 1 and _is_bare_number(tokens):
            number, tokens = tokens[0].taken_as(TokenKind.NUMBER), tokens[1:]
        numbers = [number] if number else []
        arrow = first_arrow(tokens)
        if arrow is None and len(tokens) < len(line.tokens) and first_arrow(line.tokens) is not None:
            tokens, numbers, arrow = line.tokens, [], first_arrow(line.tokens)
        if tokens[0].kind in (TokenKind.BAR, TokenKind.ARROW):
            self._continue(tokens, numbers)
        elif arrow is not None:
            self.indent = line.indent
            self._open(tokens, arrow, numbers)
        elif self.current and self._runs_on(self.current, line):
            self.current.below.append(TokenLine(self._up_to_closer(line.tokens), line.indent))
        else:
            self.after_prose = True
            self._set_aside(tokens)

    def _continue(self, tokens: list[GrammarToken], numbers: list[GrammarToken]) -> None:
        """A line that starts with a bar, or with an arrow under the one above."""
        if not self.current:
            self.guesses.problem("no-left", tokens[0])
            return
        if tokens[0].kind is TokenKind.ARROW:
            if has_small_word(tokens, self.heads) and natural_words(tokens, self.heads) > 2:
                self._skip(tokens)
                return
            self.guesses.note("same-left", tokens[0], text=self.guesses.quote(span(self.current.left)))
        self._fill([tokens[0].taken_as(TokenKind.BAR), *numbers, *tokens[1:]])

    def _open(self, tokens: list[GrammarToken], arrow: int, numbers: list[GrammarToken]) -> None:
        start = arrow
        while start and _may_be_left(tokens[start - 1]):
            start -= 1
            if tokens[start].gap == APART:
                break
        if arrow - start > 1 and is_sentence(tokens[start:arrow], self.used):
            last = tokens[arrow - 1]
            if last.kind is TokenKind.WORD and not is_capital(last.text):
                if arrow > 4:
                    self._skip(tokens)
                    return
            else:
                start = arrow - 1
        before = tokens[:start]
        for size in (3, 2):
            if not numbers and len(before) >= size and (number := label(before[-size:])):
                before, numbers = before[:-size], [number]
        if start == arrow or (before and not self._introduces(before)):
            is_attribute = tokens[arrow - 1].sign == "}"
            self.guesses.problem("attributes" if is_attribute else "left-side", span(tokens[:arrow]))
            self.current = Production(tokens[:arrow], tokens[arrow])  # takes the lines below, with no more errors
            return
        self.numbered = bool(numbers)
        self._start(tokens[start:arrow], tokens[arrow])
        self._fill(numbers + tokens[arrow + 1 :])

    def _introduces(self, tokens: list[GrammarToken]) -> bool:
        """Whether these tokens may stand before a rule on its line: `P = {`, `G1 :`, `Soit la grammaire`."""
        if re.fullmatch(r"G_?\d?'*", tokens[0].text) and tokens[-1].sign == ":" and self.productions:
            self.guesses.problem("two-grammars", span(tokens))
        if self.declarations.read(tokens) or DECORATION.fullmatch("".join(token.text for token in tokens)):
            return True
        if tokens[-1].sign in (":", "=") or is_sentence(tokens, self.used):
            if len(tokens) > 2 or tokens[0].text in self.used:
                self._skip(tokens)
            return True
        return False

    def _start(self, left: list[GrammarToken], arrow: GrammarToken) -> None:
        self.current, self.after_prose = Production(left, arrow), False
        self.productions.append(self.current)
        Limit.RULES.check(len(self.productions))

    def _fill(self, tokens: list[GrammarToken]) -> None:
        """Add the rest of a line to the current rule. Each further arrow opens another rule."""
        remark = remark_start(tokens, self.heads)
        if remark is not None and self.guesses.heuristic("remarks", span(tokens[remark:])):
            self.declarations.read(tokens[remark:])
            tokens = tokens[:remark]
        current = self.current
        pending: list[GrammarToken] = []
        for token in self._up_to_closer(tokens):
            if token.kind is TokenKind.BAR and self.numbered and len(pending) > 3 and (number := final_label(pending)):
                pending[-3:] = token, number
                continue
            if token.kind is not TokenKind.ARROW or not current:
                pending.append(token)
                continue
            left, numbers, separator, rest = self._next_left(pending, current)
            if not left:
                self.guesses.problem("second-arrow", token)
                break
            parted = separator or numbers or left[0].gap == APART or rest[-1].sign in TERMINATORS
            if not parted and not self.guesses.heuristic("several-rules", span([*left, token])):
                pending.append(token.taken_as(TokenKind.EXACT))
                continue
            _append(current, rest)
            current.separator = separator
            closed = self.current is None
            self._start(left, token)
            current, pending = self.productions[-1], numbers
            if closed:
                self.current = None
        if current:
            _append(current, pending)

    def _next_left(
        self, tokens: list[GrammarToken], current: Production
    ) -> tuple[list[GrammarToken], list[GrammarToken], str, list[GrammarToken]]:
        """Cut what precedes an arrow: the new left side, its number, the separator, the end of the rule before."""
        start = len(tokens) - 1
        if start < 1 or tokens[start].kind not in NAMES:
            return [], [], "", tokens
        for index in range(start, max(0, start - LONGEST_LEFT), -1):
            token, before = tokens[index], tokens[index - 1]
            if token.kind is not TokenKind.WORD or (len(token.text) > 1 and not is_capital(token.text)):
                break
            if before.sign in (",", ";") and before.gap == GLUED and token.gap != GLUED:
                start = index
        left, end = tokens[start:], start
        numbers: list[GrammarToken] = []
        for size in (3, 2):
            if self.numbered and not numbers and end >= size and (number := label(tokens[end - size : end])):
                end, numbers = end - size, [number]
        separator = tokens[end - 1].sign if end and tokens[end - 1].sign in (",", ";") else ""
        rest = tokens[: end - 1 if separator else end]
        if not (separator or numbers):
            name = left[0]
            plausible = name.kind is not TokenKind.WORD or name.text in self.heads or not name.text.islower()
            plausible |= len(name.text) > 1 and current.left[0].text.islower()
            hanging = tokens[start - 1].kind in (TokenKind.BAR, TokenKind.NUMBER) and name.gap != APART
            if not plausible or hanging or (name.gap == GLUED and tokens[start - 1].sign != "."):
                return [], [], "", tokens
        if (
            len(rest) > 1
            and rest[-1].kind is TokenKind.WORD
            and rest[-1].text in CONJUNCTIONS
            and rest[-1].gap != GLUED
        ):
            is_symbol = rest[-2].kind is TokenKind.BAR or left[0].gap == APART or separator or numbers
            rest = rest if is_symbol or rest[-1].text in self.heads else rest[:-1]  # `S → aS et S → b`
        return left, numbers, separator, rest

    def _up_to_closer(self, tokens: list[GrammarToken]) -> list[GrammarToken]:
        """Stop at the brace that closes `P = { … }`."""
        if not self.declarations.in_braces:
            return tokens
        last_arrow = max((index for index, token in enumerate(tokens) if token.kind is TokenKind.ARROW), default=-1)
        for index, token in enumerate(tokens):
            self.depth += {"{": 1, "}": -1}.get(token.sign, 0)
            if self.depth < 0:
                self.depth = 0
                after = tokens[index + 1 : index + 2]
                if index > last_arrow and (not after or after[0].sign in (",", ")", ".", ">", "⟩", ";")):
                    self.declarations.in_braces, self.current = False, None
                    if after:
                        self.declarations.read(tokens[index + 1 :])
                    return tokens[:index]
        return tokens

    def _runs_on(self, rule: Production, line: TokenLine) -> bool:
        """Whether a line with no arrow belongs to the rule above."""
        tokens = line.tokens
        if self.after_prose:
            return False
        if len(tokens) == 1 and tokens[0].sign in (";", "."):
            return True
        if rule.arrow.text == ":" and (not rule.body or is_one_of(rule.body)) and line.indent > self.indent:
            return True
        if is_sentence(tokens, self.used) and natural_words(tokens, self.used) > 1:
            return False
        if (len(tokens) > 1 and tokens[1].sign in ("=", ":") and tokens[0].text not in self.used) or (
            tokens[0].sign in ("%start", "%end", "%token")
        ):
            return False
        if tokens[0].sign == "}" and self.declarations.in_braces:
            return False
        last = (rule.below[-1].tokens if rule.below else rule.body)[-1:]
        if line.indent > self.indent:
            return True
        if rule.arrow.text == ":" and (not rule.body or is_one_of(rule.body)):
            has_members = rule.body and rule.below and last
            return not has_members or self._is_next_line(last[0], tokens[0])  # a gap ends `one of`
        if not last and natural_words(tokens, self.used) == len(tokens):
            return False  # a title under an empty rule
        return (not last or last[0].kind is TokenKind.BAR) and not (len(tokens) > 1 and tokens[0].text in self.heads)

    def _is_next_line(self, above: GrammarToken, below: GrammarToken) -> bool:
        return self.guesses.source.line(below.start) == self.guesses.source.line(above.start) + 1

    def _set_aside(self, tokens: list[GrammarToken]) -> None:
        after_rule = self.current is not None
        rest = self._up_to_closer(tokens) if tokens[0].sign == "}" else tokens
        if not rest or self.declarations.read(rest) or DECORATION.fullmatch("".join(token.text for token in rest)):
            return
        names_axiom = self.declarations.mentioned[-1:] and self.declarations.mentioned[-1].start >= rest[0].start
        if names_axiom and rest[0].text not in self.used:
            self._skip(rest)
        elif is_broken_rule(rest, self.used, after_rule):
            self.guesses.problem("no-arrow", span(rest))
            self.current = Production(rest[:1], rest[0])
        else:
            self._skip(rest)

    def _skip(self, tokens: list[GrammarToken]) -> None:
        self.guesses.note("skipped", tokens[0], key=str(tokens[0].start), text=self.guesses.quote(span(tokens)))


def is_one_of(body: list[GrammarToken]) -> bool:
    texts = [token.text if token.kind in (TokenKind.WORD, TokenKind.SIGN) else "" for token in body[:4]]
    return texts[:2] == ["one", "of"] or texts == ["(", "one", "of", ")"]


def _append(rule: Production, tokens: list[GrammarToken]) -> None:
    if rule.is_open:
        rule.below.append(TokenLine(tokens, 0))
    else:
        rule.body, rule.is_open = tokens, True


def _may_be_left(token: GrammarToken) -> bool:
    return token.kind in (*SYMBOLS, TokenKind.FAULT) or (
        token.kind is TokenKind.SIGN and token.text not in NOT_ON_THE_LEFT
    )


def _is_bare_number(tokens: list[GrammarToken]) -> bool:
    first = tokens[0]
    return first.kind is TokenKind.WORD and bool(re.fullmatch("[0-9]{1,9}", first.text)) and tokens[1].gap != GLUED
