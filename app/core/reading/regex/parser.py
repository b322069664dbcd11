"""From tokens that each have one meaning to an expression. A stack of open brackets stands for the recursion."""

from __future__ import annotations

from dataclasses import dataclass, field

from ...grammar import Form, terminal
from ...limits import Limit
from ...problems import InputError
from ...regular.expression import EMPTY, EPSILON, Expression, concatenation, one_of, option, plus, star, union
from ..signs import CLOSER_OF
from ..source import Span
from .classes import NEWLINE
from .log import FIELD, RegexLog
from .tokens import EDGE, ENDS, OPERANDS, STARTS, RegexToken, Tokens, in_context

POSTFIXES = {"star": star, "iteration": plus, "option": option}


@dataclass
class OpenGroup:
    opener: RegexToken
    alternatives: list[Expression] = field(default_factory=list)
    factors: list[Expression] = field(default_factory=list)
    last: int = 0  # where the last operand starts among the factors, since a power adds several

    def add(self, *factors: Expression) -> None:
        self.last = len(self.factors)
        self.factors += factors

    def pop(self) -> Expression:
        operand = concatenation(*self.factors[self.last :])
        del self.factors[self.last :]
        return operand

    def end_alternative(self) -> None:
        self.alternatives.append(concatenation(*self.factors))
        self.factors = []


class ExpressionParser:
    """Parses the definitions of one text, each after those that it names."""

    def __init__(self, log: RegexLog, alphabet: Form) -> None:
        self.log = log
        self.alphabet = alphabet
        self.named: dict[str, Expression] = {}
        self._leaves: dict[tuple[str, tuple[str, ...], bool], Expression] = {}
        self._copies = self._letters = 0

    def parse(self, tokens: Tokens) -> Expression:
        groups = [OpenGroup(EDGE)]
        for before, token, after in in_context(tokens):
            group = groups[-1]
            if token.kind in OPERANDS:
                group.add(self._operand(token))
            elif token.kind == "open":
                groups.append(OpenGroup(token))
            elif token.kind == "close":
                closed = self._closed(groups.pop(), before, token)
                groups[-1].add(closed)
            elif token.kind == "union":
                self._check_union(before, token, after)
                group.end_alternative()
            elif before.kind not in ENDS or (token.kind == "concatenation" and after.kind not in STARTS):
                raise self.log.refusal("regex-operand", token)
            elif token.kind == "power":
                group.add(*self._copies_of(group.pop(), token))
            elif token.kind in POSTFIXES:
                group.add(POSTFIXES[token.kind](group.pop()))
        if len(groups) > 1:
            raise self.log.refusal("regex-unclosed", groups[-1].opener)
        groups[0].end_alternative()
        return self._checked(union(*groups[0].alternatives), Span(tokens[0].start, tokens[-1].end))

    def _operand(self, token: RegexToken) -> Expression:
        if token.kind in ("epsilon", "empty", "name"):
            return self.named[token.text] if token.kind == "name" else EPSILON if token.kind == "epsilon" else EMPTY
        key = token.kind, token.letters, token.text == "."
        if key not in self._leaves:
            letters = list(map(terminal, token.letters))
            if token.kind == "all-but":
                left_out = {terminal(NEWLINE)} if token.text == "." else set(letters)
                letters = [letter for letter in self.alphabet if letter not in left_out]
            self._letters += len(letters)
            Limit.EXPRESSION_LETTERS.check(self._letters, FIELD)
            self._leaves[key] = one_of(*letters)
        return self._leaves[key]

    def _check_union(self, before: RegexToken, token: RegexToken, after: RegexToken) -> None:
        """`(a|)` is a programmer's ε, and what is left of `(a|ε)` when a PDF loses the sign."""
        if before.kind in ENDS and after.kind in STARTS:
            return
        is_optional = (before.text, after.kind in STARTS) == ("(", True) or (before.kind in ENDS and after.text == ")")
        if token.text != "|" or not is_optional:
            raise self.log.refusal("regex-operand", token)
        self.log.note("regex-empty-side", Span(before.start, after.end))

    def _closed(self, group: OpenGroup, before: RegexToken, closer: RegexToken) -> Expression:
        if group.opener is EDGE:
            raise self.log.refusal("regex-unopened", closer)
        if CLOSER_OF[group.opener.text] != closer.text:
            raise self.log.refusal("regex-mismatch", closer, opener=group.opener.text)
        at = Span(group.opener.start, closer.end)
        if before is group.opener and closer.text == "}":
            return EMPTY
        if before is group.opener:
            self.log.note("regex-empty-side", at)
        group.end_alternative()
        return self._checked(union(*group.alternatives), at)

    def _copies_of(self, operand: Expression, power: RegexToken) -> list[Expression]:
        """x{2,4} is x x x? x?, and x{2,} is x x⁺. The size is checked before any copy is made."""
        least, most = power.counts
        count = least if most is None else most
        self._copies += count
        if max(self._copies, count * operand.size) > Limit.EXPRESSION.most:
            raise self._too_large(Span(power.start, power.end))
        if most is None:
            return [*[operand] * (least - 1), plus(operand)] if least else [star(operand)]
        return [*[operand] * least, *[option(operand)] * (most - least)] or [EPSILON]

    def _checked(self, expression: Expression, at: Span) -> Expression:
        if expression.size > Limit.EXPRESSION.most:
            raise self._too_large(at)
        return expression

    def _too_large(self, at: Span) -> InputError:
        return Limit.EXPRESSION.exceeded(FIELD, self.log.source.place(*at))
