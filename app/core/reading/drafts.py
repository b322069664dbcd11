"""Seventh stage: parse each body into alternatives, which keep the place of every item."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ..grammar import Form
from ..limits import Limit
from .ebnf import Alternation, EbnfExpression, OptionalGroup, Repetition
from .guesses import Guesses
from .layout import Production
from .source import Span
from .symbols import Symbols
from .tokens import GrammarToken, TokenKind

OPENERS = (TokenKind.BAR, TokenKind.NUMBER, TokenKind.OPEN)
STRUCTURE = frozenset((*OPENERS, TokenKind.CLOSE, TokenKind.POSTFIX))


class WrittenRule(NamedTuple):
    """One alternative as it was written, before it has its number."""

    left: Form
    items: tuple[EbnfExpression, ...]
    tokens: tuple[GrammarToken, ...]  # the token that each item comes from, or that opens it
    span: Span  # from the arrow or the bar before it to its last token
    number: int | None = None


@dataclass
class _Group:
    """The alternatives of a bracket that is still open."""

    opener: GrammarToken
    done: list[tuple[EbnfExpression, ...]] = field(default_factory=list)
    items: list[EbnfExpression] = field(default_factory=list)
    tokens: list[GrammarToken] = field(default_factory=list)

    def add(self, items: tuple[EbnfExpression, ...], token: GrammarToken) -> None:
        self.items += items
        self.tokens += [token] * len(items)

    def close(self) -> EbnfExpression:
        body = Alternation((*self.done, tuple(self.items)))
        return OptionalGroup(body) if self.opener.text == "[" else Repetition(body) if self.opener.text == "{" else body


def draft_rules(productions: list[Production], symbols: Symbols, guesses: Guesses) -> list[WrittenRule]:
    drafts: list[WrittenRule] = []
    for production in productions:
        drafts += _alternatives(production, symbols, guesses)
        Limit.RULES.check(len(drafts))
    return drafts


def _alternatives(production: Production, symbols: Symbols, guesses: Guesses) -> list[WrittenRule]:
    left, body = symbols.left(production.left), production.body
    drafts: list[WrittenRule] = []
    stack = [_Group(production.arrow)]
    number, last = None, production.arrow
    for index, token in enumerate([*body, production.arrow.taken_as(TokenKind.BAR)]):
        group = stack[-1]
        if token.kind not in STRUCTURE:
            group.add(symbols.of(token, _is_alone(body, index)), token)
        elif token.kind is TokenKind.BAR and len(stack) == 1:
            span = Span(group.opener.start, max(group.opener.end, last.end))
            drafts.append(WrittenRule(left, tuple(group.items), tuple(group.tokens), span, number))
            Limit.RULES.check(len(drafts))
            stack, number = [_Group(token)], None
        elif token.kind is TokenKind.BAR:
            group.done.append(tuple(group.items))
            group.items, group.tokens = [], []
        elif token.kind is TokenKind.NUMBER:
            number = int(token.text)
        elif token.kind is TokenKind.OPEN:
            stack.append(_Group(token))
            if len(stack) > Limit.NESTING.most:
                guesses.problem("limit", token, **Limit.NESTING.facts)
                break
        elif token.kind is TokenKind.CLOSE:
            stack.pop()
            stack[-1].add((group.close(),), group.opener)
        elif group.items:
            group.items[-1] = _repeated(group.items[-1], token.text)
        last = token
    return drafts


def _is_alone(body: list[GrammarToken], index: int) -> bool:
    opens = index == 0 or body[index - 1].kind in OPENERS
    return opens and (index + 1 == len(body) or body[index + 1].kind in (TokenKind.BAR, TokenKind.CLOSE))


def _repeated(item: EbnfExpression, operator: str) -> EbnfExpression:
    """Operators in a row make one: `x??` is `x?`, `x++` is `x+`, and any other pair is `x*`."""
    if isinstance(item, OptionalGroup):
        return item if operator == "?" else Repetition(item.body)
    if isinstance(item, Repetition):
        return Repetition(item.body, item.at_least_once and operator == "+")
    body = item if isinstance(item, Alternation) else Alternation(((item,),))
    return OptionalGroup(body) if operator == "?" else Repetition(body, at_least_once=operator == "+")
