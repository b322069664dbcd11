"""The grammar as it was read, and what deserves a remark in it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby, islice

from ...core.grammar import Form, Grammar, Rule, Symbol
from ...core.problems import Note
from ...core.recursion import Recursion, find_recursion
from ...core.writing import write_ebnf
from ...document import Cell, Code, Paragraph, Section, Styled, Table, Text, Tone, _, cell, joined, ngettext
from ...memo import once
from ...notation import LISTED, Notation, formula, listed, rule_key
from . import wording as reading
from .subject import GrammarSubject

RECURSIONS_SHOWN = 4


@dataclass(frozen=True)
class Remark:
    """A note in words. Each offer is a label and the options that take it up."""

    code: str
    text: Text
    line: int | None = None
    tone: Tone = "warning"
    offers: tuple[tuple[Text, Mapping[str, str]], ...] = ()


def rules_table(write: Notation, name: str = "rules", title: Text = _("Grammar as read")) -> Table:
    def rows() -> Iterator[tuple[Cell, Cell]]:
        return ((cell(str(rule.number)), cell(write.rule(rule))) for rule in write.grammar.rules)

    return Table(name, title, (_("No."), _("Rule")), rows, len(write.grammar.rules), "rl")


def printed_table(name: str, title: Text, lines: Callable[[], Iterable[tuple[Text, Text]]], count: int) -> Table:
    """Left sides and their alternatives, aligned on the arrows."""

    def rows() -> Iterator[tuple[Cell, Cell]]:
        return ((cell(left), cell(("→ ", rights))) for left, rights in lines())

    return Table(name, title, (_("Symbol"), _("Alternatives")), rows, count, "rl", "row", is_bare=True)


def rule_lines(write: Notation) -> Iterator[tuple[Text, list[tuple[str, Text]]]]:
    """The grammar as a course prints it: each left side, and its numbered alternatives with their keys."""
    for left, rules in groupby(write.grammar.rules, key=lambda rule: rule.left):
        yield (
            write.form(left),
            [(rule_key(rule), formula(write.number(rule), " ", write.form(rule.right))) for rule in rules],
        )


def remark(note: Note) -> Remark:
    offers = tuple((reading.describe_offer(offer), offer.options) for offer in note.offers)
    tone: Tone = "warning" if note.code == "no-rule" else "info"
    return Remark(note.code, reading.describe_note(note), note.line, tone, offers)


@once
def remarks(subject: GrammarSubject) -> tuple[Remark, ...]:
    """The reader's guesses, then the warnings about the grammar itself."""
    guesses = tuple(map(remark, subject.reading.notes))
    if not subject.grammar.is_context_free:
        rule = next(rule for rule in subject.grammar.rules if not rule.is_context_free)
        text = _("This grammar is not context-free, because of the rule {rule}.", rule=subject.write.rule(rule))
        return (*guesses, Remark("not-context-free", text, subject.reading.lines.get(rule.number), "info"))
    return (*guesses, *_repeated(subject), *_useless(subject), *_recursions(subject))


def _line_of(subject: GrammarSubject, symbol: Symbol) -> int | None:
    rules = subject.grammar.rules_of[symbol]
    return subject.reading.lines.get(rules[0].number) if rules else None


def _repeated(subject: GrammarSubject) -> Iterator[Remark]:
    """Often a slip of the reading, as in `R → R|R | RR`, where the first bar was meant as a terminal."""
    first: dict[tuple[Form, Form], Rule] = {}
    for rule in subject.grammar.rules:
        if first.setdefault((rule.left, rule.right), rule) is not rule:
            text = _(
                "The rule {rule} is written twice, and counts as two rules. If a bar is meant as a terminal, put it "
                "in quotes.",
                rule=subject.write.rule(rule),
            )
            yield Remark("repeated-rule", text, subject.reading.lines.get(rule.number))
            return


def _useless(subject: GrammarSubject) -> Iterator[Remark]:
    analysis, write = subject.analysis, subject.write
    axiom = write.symbol(subject.grammar.start)
    if analysis.is_empty:
        text = _("The language is empty: no derivation from the axiom {axiom} ever ends.", axiom=axiom)
        yield Remark("empty-language", text, _line_of(subject, subject.grammar.start))
    # The reader has already spoken of the non-terminals that have no rule.
    if symbols := [symbol for symbol in analysis.unproductive if subject.grammar.rules_of[symbol]]:
        text = ngettext(
            "{symbols} is unproductive: it derives no word.",
            "{symbols} are unproductive: they derive no word.",
            len(symbols),
            symbols=write.symbols(symbols),
        )
        yield Remark("unproductive", text, _line_of(subject, symbols[0]))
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
            for symbol in islice(_roots(subject.grammar, unreachable), 2)
        )
        yield Remark("unreachable", text, _line_of(subject, unreachable[0]), offers=offers)


def _roots(grammar: Grammar, unreachable: tuple[Symbol, ...]) -> list[Symbol]:
    """The likeliest axioms: those that no other non-terminal uses."""
    used = {symbol for rule in grammar.rules for symbol in rule.right if symbol != rule.head}
    return [symbol for symbol in unreachable if symbol not in used] or [unreachable[0]]


def _recursions(subject: GrammarSubject) -> Iterator[Remark]:
    symbols, write = tuple(subject.analysis.left_recursive), subject.write
    for symbol in symbols[:RECURSIONS_SHOWN]:
        if recursion := find_recursion(subject.grammar, subject.analysis.sets.nullable, symbol):
            line = subject.reading.lines.get(recursion.corners[0].rule.number)
            yield Remark("left-recursion", describe_recursion(write, recursion), line)
    if others := symbols[RECURSIONS_SHOWN:]:
        text = ngettext(
            "{symbols} is left-recursive too.",
            "{symbols} are left-recursive too.",
            len(others),
            symbols=write.symbols(others),
        )
        yield Remark("left-recursion", text, _line_of(subject, others[0]))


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


def alphabet(write: Notation) -> Text:
    grammar = write.grammar
    parts = [
        _("Axiom: {symbol}.", symbol=write.symbol(grammar.start)),
        _("Terminals: {symbols}.", symbols=write.symbols(grammar.terminals) or Styled("quiet", "∅")),
    ]
    return joined(parts, " ")


def as_read(subject: GrammarSubject) -> Section:
    write = subject.write
    rules = rules_table(write)
    notes = (Paragraph(remark.text, remark.tone) for remark in remarks(subject))
    original = [Code(write_ebnf(subject.reading.ebnf))] if subject.reading.ebnf else []
    return Section("rules", rules.title, (*original, rules, Paragraph(alphabet(write)), *notes))


def numbered_grammar(write: Notation) -> Table:
    """With the rules' numbers, which the corrections cite."""
    if write.profile.cells == "number" or not write.grammar.is_context_free:
        return rules_table(write, "grammar", _("Grammar"))
    lines = [(left, joined((right for _key, right in rights), " | ")) for left, rights in rule_lines(write)]
    return printed_table("grammar", _("Grammar"), lambda: lines, len(lines))
