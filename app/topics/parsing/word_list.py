"""A list of words, tested at once."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ... import options
from ...core.budget import Budget
from ...core.limits import Limit
from ...core.parsing.earley import Parser
from ...core.problems import InputError
from ...core.steps import Rejection
from ...core.word import Word
from ...document import Block, Cell, Link, Paragraph, Table, Verdict, _, cell, ngettext
from ...job import Job
from ...memo import once
from ...subjects.grammar.request import analysis_of, grammar_subject, notation
from ..common import forest, word

WORDS = options.text("words", _("Words to test, one a line"), lines=True)


class Tested(NamedTuple):
    text: str
    word: Word
    rejection: Rejection | None
    trees: int | None  # None for infinitely many


@once
def tested(job: Job) -> list[Tested]:
    """The limits on tokens and on work hold for the list as a whole."""
    parsers: dict[bool, Parser] = {}
    budget, tokens, found = Budget(Limit.WORK.most), 0, []
    lines = [(number, text) for number, text in enumerate(job[WORDS].splitlines(), 1) if text.strip()]
    Limit.WORDS.check(len(lines), WORDS.name)
    for number, text in lines:
        try:
            read = grammar_subject(job).read_word(text)
        except InputError as error:
            moved = (replace(each, place=each.place and replace(each.place, line=number)) for each in error.problems)
            raise InputError(*moved).about(WORDS.name) from None
        Limit.TOKENS.check(tokens := tokens + len(read.tokens), WORDS.name)
        if read.is_form not in parsers:
            parsers[read.is_form] = Parser(analysis_of(job).grammar, read.is_form)
        with forest.within_limits(WORDS.name):
            trees = parsers[read.is_form].parse(read.symbols, budget)
            found.append(Tested(text, read, trees.rejection, trees.count))
    return found


def word_list(job: Job) -> Iterator[Block]:
    write, found = notation(job), tested(job)
    if not found:
        yield Paragraph(_("Type some words above, one a line. The empty word is ε."), "info")
        return

    def row(each: Tested) -> list[Cell]:
        link = cell(Link(write.window(each.word.symbols), {"word": each.text, "tab": "tree"}))
        if each.rejection:
            return [link, cell(_("rejected"), "bad"), cell(word.error_line(write, each.word, each.rejection))]
        trees = _("Trees: {amount}.", amount=forest.amount(each.trees))
        return [link, cell(_("accepted"), "good"), cell(trees)]

    count = sum(not each.rejection for each in found)
    text = ngettext(
        "{count} word out of {total} is accepted.",
        "{count} words out of {total} are accepted.",
        count,
        total=len(found),
    )
    yield Verdict(text, "info")
    yield Table(
        "words", WORDS.label, (_("Word"), _("Verdict"), _("Detail")), lambda: map(row, found), len(found), "lll", "row"
    )
