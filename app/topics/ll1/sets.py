"""Nullable symbols, FIRST, FOLLOW and predict sets. Each member is a link to its reason."""

from __future__ import annotations

from collections.abc import Iterator

from ... import options
from ...core.grammar import Form, Symbol
from ...core.problems import InputError
from ...core.reading import read_word
from ...core.sets import Sets, compute_sets
from ...document import Block, Cell, Paragraph, Section, Styled, Table, Text, _, cell, joined
from ...job import Job, once
from ...notation import EPSILON, in_order, notation, rule_key

SEQUENCE = options.text("sequence", _("First terminals of a sequence of symbols"))


@once
def shown_sets(job: Job) -> Sets:
    """The sets under the course's convention, which may leave the end marker out."""
    if job.profile.end_marker == "none":
        return compute_sets(job.analysis.grammar, end_follows_axiom=False)
    return job.analysis.sets


def title(job: Job) -> Text:
    write = notation(job)
    return _("{first} and {follow}", first=write.first, follow=write.follow)


def sets_table(job: Job) -> Table:
    write, sets = notation(job), shown_sets(job)

    def members(kind: str, symbol: Symbol, found: Form) -> list[Text]:
        return [write.why(write.member(each), kind, symbol, each) for each in in_order(found)]

    def rows() -> Iterator[list[Cell]]:
        for symbol in write.rows:
            first = members("first", symbol, sets.first(symbol))
            if job.profile.set_epsilon == "inside" and symbol in sets.nullable:
                first.append(write.why(EPSILON, "nullable", symbol))
            follow = members("follow", symbol, sets.follow(symbol))
            yield [cell(write.symbol(symbol)), cell(write.braces(first)), cell(write.braces(follow))]

    return Table("sets", title(job), (_("Non-terminal"), write.first, write.follow), rows, len(write.rows), "lll")


def nullable_line(job: Job) -> Paragraph:
    write, nullable = notation(job), job.analysis.sets.nullable
    members = [write.why(write.symbol(symbol), "nullable", symbol) for symbol in write.rows if symbol in nullable]
    return Paragraph((write.nullable, " = ", write.braces(members)))


def sets_section(job: Job) -> Section:
    return Section("sets", title(job), (nullable_line(job), sets_table(job)), beside=True, reminder="first")


def predict_section(job: Job) -> Section:
    write, sets = notation(job), job.analysis.sets

    def rows() -> Iterator[list[Cell]]:
        for rule in job.grammar.rules:
            lookaheads = in_order(sets.alphabet.members(sets.predict(rule)))
            members = [write.why(write.member(each), "cell", rule.head, each) for each in lookaheads]
            yield [Cell((write.numbered_rule(rule),), key=rule_key(rule)), cell(write.braces(members))]

    name = _("Predict sets")
    table = Table("predict", name, (_("Rule"), name), rows, len(job.grammar.rules), "ll")
    return Section("predict", name, (table,), beside=True, reminder="table")


def sequence(job: Job) -> Form:
    try:
        form = read_word(job[SEQUENCE], job.grammar, forms=True).symbols
    except InputError as error:
        raise error.about(SEQUENCE.name) from None
    known = set(job.grammar.symbols)
    if foreign := next((symbol for symbol in form if symbol not in known), None):
        raise options.refusal("foreign-symbol", SEQUENCE.name, symbol=foreign.name)
    return form


def first_of_sequence(job: Job) -> Iterator[Block]:
    """FIRST of what the user typed, as the union that gives it."""
    if not job[SEQUENCE].strip():
        return
    write, sets, form = notation(job), job.analysis.sets, sequence(job)
    bits, vanishes = sets.first_of(form)
    result = write.set(sets.alphabet.members(bits), vanishes and job.profile.set_epsilon == "inside")
    used = next((at + 1 for at, symbol in enumerate(form) if symbol not in sets.nullable), len(form))
    parts: list[Text] = [write.first_of(*form), " = ", Styled("strong", result), ". "]
    if vanishes:
        parts.append(_("Every symbol can vanish, so each one counts, and the sequence derives ε."))
    elif used == 1:
        parts.append(_("{symbol} cannot vanish, so it alone counts.", symbol=write.symbol(form[0])))
    else:
        skipped, last = write.form(form[: used - 1]), write.symbol(form[used - 1])
        parts.append(_("{skipped} can vanish, so we look further, as far as {last}.", skipped=skipped, last=last))
    yield Paragraph(joined(parts, ""), "info")
