"""The rounds of the fixed point: a column a pass, additions marked."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, pairwise

from ...core.grammar import Symbol
from ...core.ll import rounds
from ...core.ll.rounds import Round
from ...document import Block, Cell, Document, Paragraph, Section, Styled, Table, Text, _, cell
from ...notation import EPSILON, in_order
from ...subjects.grammar.subject import GrammarSubject

MOST_ROUNDS = 30
HOW_TO_READ = Paragraph(
    _(
        "Each pass takes the rules in order, and uses at once what it has just found. "
        "Its additions are marked. The work ends with a pass that adds nothing."
    )
)


def _passes(subject: GrammarSubject, name: str, title: Text, passes: Iterator[Round]) -> tuple[Block, ...]:
    write, sets = subject.write, subject.analysis.sets
    found = list(islice(passes, MOST_ROUNDS + 1))
    history = [dict.fromkeys(write.rows, 0), *found[:MOST_ROUNDS]]
    epsilon = rounds.epsilon_bit(sets)

    def entry(symbol: Symbol, before: Round, after: Round) -> Text:
        def marked(text: Text, bit: int) -> Text:
            return text if before[symbol] & bit else Styled("marked", text)

        if name == "nullable":
            return marked(_("yes"), epsilon) if after[symbol] else Styled("quiet", _("no"))
        members = in_order(sets.alphabet.members(after[symbol] & ~epsilon))
        parts = [marked(write.member(each), sets.alphabet.bit[each]) for each in members]
        return write.braces([*parts, marked(EPSILON, epsilon)] if after[symbol] & epsilon else parts)

    def row(symbol: Symbol) -> Iterator[Cell]:
        yield cell(write.symbol(symbol))
        yield from (cell(entry(symbol, before, after)) for before, after in pairwise(history))

    header = (title, *(_("Pass {number}", number=number) for number in range(1, len(history))))
    align = "l" * len(header)
    table = Table(f"{name}-rounds", title, header, lambda: map(row, write.rows), len(write.rows), align, "column")
    blocks: list[Block] = [table]
    if len(found) > MOST_ROUNDS:
        text = _("Only the first {count} passes are shown: the sets are not complete there.", count=MOST_ROUNDS)
        blocks.append(Paragraph(text, "warning"))
    return tuple(blocks)


def nullable_passes(subject: GrammarSubject) -> tuple[Block, ...]:
    passes = rounds.nullable_rounds(subject.grammar, subject.analysis.sets)
    return _passes(subject, "nullable", subject.write.nullable, passes)


def first_passes(subject: GrammarSubject) -> tuple[Block, ...]:
    passes = rounds.first_rounds(subject.grammar, subject.analysis.sets, subject.profile.set_epsilon == "inside")
    return _passes(subject, "first", subject.write.first, passes)


def follow_passes(subject: GrammarSubject) -> tuple[Block, ...]:
    passes = rounds.follow_rounds(subject.grammar, subject.analysis.sets, subject.profile.end_marker != "none")
    return _passes(subject, "follow", subject.write.follow, passes)


def rounds_document(subject: GrammarSubject) -> Document:
    write = subject.write
    return (
        HOW_TO_READ,
        Section("nullable-rounds", write.nullable, nullable_passes(subject), reminder="nullable"),
        Section("first-rounds", write.first, first_passes(subject), reminder="first"),
        Section("follow-rounds", write.follow, follow_passes(subject), reminder="follow"),
    )
