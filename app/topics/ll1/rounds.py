"""The rounds of the fixed point: a column a pass, additions marked."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, pairwise

from ...core.grammar import Symbol
from ...core.ll import rounds
from ...core.ll.rounds import Round
from ...document import Block, Cell, Document, Paragraph, Section, Styled, Table, Text, _, cell
from ...job import Job
from ...notation import EPSILON, in_order, notation

MOST_ROUNDS = 30


def _section(job: Job, name: str, title: Text, passes: Iterator[Round]) -> Section:
    write, sets = notation(job), job.analysis.sets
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
        return write.braces(parts + [marked(EPSILON, epsilon)] * bool(after[symbol] & epsilon))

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
    return Section(f"{name}-rounds", title, tuple(blocks), reminder=name)


def rounds_document(job: Job) -> Document:
    write, grammar, sets, profile = notation(job), job.grammar, job.analysis.sets, job.profile
    about = _(
        "Each pass takes the rules in order, and uses at once what it has just found. "
        "Its additions are marked. The work ends with a pass that adds nothing."
    )
    return (
        Paragraph(about),
        _section(job, "nullable", write.nullable, rounds.nullable_rounds(grammar, sets)),
        _section(job, "first", write.first, rounds.first_rounds(grammar, sets, profile.set_epsilon == "inside")),
        _section(job, "follow", write.follow, rounds.follow_rounds(grammar, sets, profile.end_marker != "none")),
    )
