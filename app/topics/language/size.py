"""Empty, finite or infinite, and why."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ...core import hierarchy
from ...core.grammar import Form, Symbol
from ...core.language.lengths import HUGE
from ...core.language.size import GrammarLanguageSize, Pump
from ...document import (
    Block,
    Bullets,
    Cell,
    Paragraph,
    Section,
    Styled,
    Table,
    Text,
    _,
    cell,
    joined,
    ngettext,
)
from ...job import Job
from ...memo import once
from ...notation import ELLIPSIS, LISTED, WIDTH, Notation, elided, formula, listed
from ...subjects.grammar.request import analysis_of, grammar_of, notation
from . import effort

MEMBERS_SHOWN = 40
LONGEST_PUMPED = 200


@once
def size(job: Job) -> GrammarLanguageSize:
    return GrammarLanguageSize(analysis_of(job).grammar)


@once
def is_empty(job: Job) -> bool | None:
    return (
        size(job).is_empty
        if grammar_of(job).is_context_free
        else hierarchy.is_empty(grammar_of(job), effort.budget(job))
    )


def tokens(count: int) -> Text:
    if count >= HUGE:
        return _("a billion tokens or more")
    return ngettext("{count} token", "{count} tokens", count)


def reason(job: Job) -> Section:
    found, write = size(job), notation(job)
    if found.is_empty:
        text = _(
            "The axiom {axiom} is unproductive: whatever rules are applied, a non-terminal always remains.",
            axiom=write.symbol(grammar_of(job).start),
        )
        return Section("size", _("Why it is empty"), (Paragraph(text),), reminder="size")
    if found.longest is None:
        return Section("size", _("Why it is infinite"), (*_loop(write, found), _attainable(job)), reminder="size")
    text = _(
        "No useful non-terminal comes back to itself while adding a terminal, so words cannot grow for ever: "
        "the longest has {length}.",
        length=tokens(found.longest),
    )
    return Section("size", _("Why it is finite"), (Paragraph(text), _attainable(job)), reminder="size")


def _loop(write: Notation, found: GrammarLanguageSize) -> Iterator[Block]:
    head = found.loop[0].rule.head
    form: Form = (head,)
    at, forms = 0, [write.form(form, {0})]
    for rule, offset, _starter in found.loop[:LISTED]:
        form, at = form[:at] + rule.right + form[at + 1 :], at + offset
        forms.append(write.window(form, range(at, at + 1)))
    if len(found.loop) > LISTED:
        forms.append(ELLIPSIS)
    yield Paragraph(
        _(
            "{symbol} comes back to itself, and can add a terminal on the way: {loop}.",
            symbol=write.symbol(head),
            loop=formula(joined(forms, " ⇒ ")),
        )
    )
    if pump := found.pump(LONGEST_PUMPED):
        yield Paragraph(_("Each turn of this loop gives a longer word:"))
        yield Bullets(tuple(_pumped(write, pump, turns) for turns in range(3)))


def _pumped(write: Notation, pump: Pump, turns: int) -> Text:
    left = range(len(pump.u), len(pump.u) + turns * len(pump.v))
    right = range(left.stop + len(pump.w), left.stop + len(pump.w) + turns * len(pump.x))
    word = pump.word(turns)
    written = write.form(word, {*left, *right}) if len(word) <= WIDTH else write.window(word, left or right)
    return Styled("quiet", ngettext("{count} turn:", "{count} turns:", turns)), " ", written


def _attainable(job: Job) -> Section:
    found, write = size(job), notation(job)
    index = {symbol: index for index, symbol in enumerate(found.grammar.nonterminals)}
    symbols = [symbol for symbol in write.rows if symbol in index]

    def row(symbol: Symbol) -> tuple[Cell, ...]:
        bits = found.attainable[symbol]
        members = [
            Styled("marked", write.symbol(each)) if each == symbol else write.symbol(each)
            for each in islice(found.attained(symbol), MEMBERS_SHOWN)
        ]
        members = elided(members, after=bits.bit_count() > MEMBERS_SHOWN)
        loops = _("yes") if bits >> index[symbol] & 1 else _("no")
        return cell(write.symbol(symbol)), cell(write.braces(members)), cell(loops)

    title = _("The sets Att(X)")
    text = _(
        "Att(X) holds each non-terminal Y such that X ⇒⁺ α Y β, where α β can give at least one terminal. "
        "The language is infinite if and only if some X is in Att(X)."
    )
    blocks: list[Block] = [Paragraph(text)]
    if useless := [rule for rule in grammar_of(job).rules if rule.number not in found.grammar.rule_numbered]:
        rules = listed([write.numbered_rule(rule) for rule in useless[:LISTED]], len(useless))
        blocks.append(Paragraph(_("Useless rules are set aside first: {rules}.", rules=rules)))
    table = Table("attainable", title, ("X", "Att(X)", "X ∈ Att(X)"), lambda: map(row, symbols), len(symbols), "llc")
    return Section("attainable", title, (*blocks, table), folded=len(symbols) > LISTED)
