"""What deserves a remark in a grammar: repeated rules, useless symbols and left recursion."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ...core.analysis import Analysis
from ...core.grammar import Form, Grammar, Rule, Symbol
from ...core.reading import Reading
from ...core.recursion import Recursion, find_recursion
from ...document import Text, _, ngettext
from ...notation import LISTED, Notation, listed
from ..remarks import Remark

RECURSIONS_SHOWN = 4


def not_context_free(reading: Reading, write: Notation) -> Remark:
    rule = next(rule for rule in reading.grammar.rules if not rule.is_context_free)
    text = _("This grammar is not context-free, because of the rule {rule}.", rule=write.rule(rule))
    return Remark("not-context-free", text, reading.lines.get(rule.number), "info")


def warnings(reading: Reading, write: Notation, analysis: Analysis) -> Iterator[Remark]:
    """About a context-free grammar."""
    yield from _repeated(reading, write)
    yield from _useless(reading, write, analysis)
    yield from _recursions(reading, write, analysis)


def _line_of(reading: Reading, symbol: Symbol) -> int | None:
    rules = reading.grammar.rules_of[symbol]
    return reading.lines.get(rules[0].number) if rules else None


def _repeated(reading: Reading, write: Notation) -> Iterator[Remark]:
    """Often a slip of the reading, as in `R → R|R | RR`, where the first bar was meant as a terminal."""
    first: dict[tuple[Form, Form], Rule] = {}
    for rule in reading.grammar.rules:
        if first.setdefault((rule.left, rule.right), rule) is not rule:
            text = _(
                "The rule {rule} is written twice, and counts as two rules. If a bar is meant as a terminal, put it "
                "in quotes.",
                rule=write.rule(rule),
            )
            yield Remark("repeated-rule", text, reading.lines.get(rule.number))
            return


def _useless(reading: Reading, write: Notation, analysis: Analysis) -> Iterator[Remark]:
    axiom = write.symbol(reading.grammar.start)
    if analysis.is_empty:
        text = _("The language is empty: no derivation from the axiom {axiom} ever ends.", axiom=axiom)
        yield Remark("empty-language", text, _line_of(reading, reading.grammar.start))
    # The reader has already spoken of the non-terminals that have no rule.
    if symbols := [symbol for symbol in analysis.unproductive if reading.grammar.rules_of[symbol]]:
        text = ngettext(
            "{symbols} is unproductive: it derives no word.",
            "{symbols} are unproductive: they derive no word.",
            len(symbols),
            symbols=write.symbols(symbols),
        )
        yield Remark("unproductive", text, _line_of(reading, symbols[0]))
    if unreachable := analysis.unreachable:
        text = ngettext(
            "{symbols} is unreachable from the axiom {axiom}.",
            "{symbols} are unreachable from the axiom {axiom}.",
            len(unreachable),
            symbols=write.symbols(unreachable),
            axiom=axiom,
        )
        offers = tuple(
            (_("Take {symbol} as the axiom", symbol=write.symbol(symbol)), {"start": symbol.name})
            for symbol in islice(_roots(reading.grammar, unreachable), 2)
        )
        yield Remark("unreachable", text, _line_of(reading, unreachable[0]), offers=offers)


def _roots(grammar: Grammar, unreachable: tuple[Symbol, ...]) -> list[Symbol]:
    """The likeliest axioms: those that no other non-terminal uses."""
    used = {symbol for rule in grammar.rules for symbol in rule.right if symbol != rule.head}
    return [symbol for symbol in unreachable if symbol not in used] or [unreachable[0]]


def _recursions(reading: Reading, write: Notation, analysis: Analysis) -> Iterator[Remark]:
    symbols = tuple(analysis.left_recursive)
    for symbol in symbols[:RECURSIONS_SHOWN]:
        if recursion := find_recursion(reading.grammar, analysis.sets.nullable, symbol):
            line = reading.lines.get(recursion.corners[0].rule.number)
            yield Remark("left-recursion", describe_recursion(write, recursion), line)
    if others := symbols[RECURSIONS_SHOWN:]:
        text = ngettext(
            "{symbols} is left-recursive too.",
            "{symbols} are left-recursive too.",
            len(others),
            symbols=write.symbols(others),
        )
        yield Remark("left-recursion", text, _line_of(reading, others[0]))


def describe_recursion(write: Notation, recursion: Recursion) -> Text:
    corners = recursion.corners
    symbol = write.symbol(corners[0].rule.head)
    rules = listed([write.rule(corner.rule, {corner.offset}) for corner in corners[:LISTED]], len(corners))
    if recursion.kind == "direct":
        return _("{symbol} is directly left-recursive: {rules}.", symbol=symbol, rules=rules)
    if recursion.kind == "indirect":
        return _("{symbol} is indirectly left-recursive: {rules}.", symbol=symbol, rules=rules)
    vanishing = tuple(dict.fromkeys(before for corner in corners for before in corner.rule.right[: corner.offset]))
    return ngettext(
        "{symbol} is left-recursive behind ε: {rules}, where {vanishing} can vanish.",
        "{symbol} is left-recursive behind ε: {rules}, where {vanishing} can all vanish.",
        len(vanishing),
        symbol=symbol,
        rules=rules,
        vanishing=write.symbols(vanishing),
    )
