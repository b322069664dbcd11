"""What an export adds to a tab's blocks, and why one is refused."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ...core.problems import InputError, Problem
from ...core.reading.source import LINE_END
from ...document import Block, Code, Paragraph, Section, Text, TreeFigure, _, joined, walk
from ...job import Job
from ...notation import EPSILON, elided, formula
from ...subjects.grammar.request import grammar_of, notation
from ...subjects.lexer.field import LEXER
from ...subjects.lexer.request import has_tokens_alone, stated_definitions
from ...subjects.request import WORD, has_word, subject_of, word_of

LONGEST_IN_A_TITLE = 12  # tokens
PROBLEMS = {
    "no-rule-numbers": _(
        "This tree does not follow the numbered rules of the grammar. Export it without rule numbers."
    ),
    "no-pdf": _(
        "Syntagme runs in your browser here, and cannot make a PDF. Download the SVG instead, or print the page and "
        "choose “Save as PDF”."
    ),
    "no-canvas": _(
        "This browser could not make the PNG. If it blocks canvas images against fingerprinting, allow them for this "
        "site. Or download the SVG instead."
    ),
}


def with_context(job: Job, blocks: list[Block], is_about_text: bool = False) -> Iterator[Block]:
    """A tab's blocks after the subject and the word, which a page shows beside them and a file must hold."""
    if not has_tokens_alone(job):
        subject = subject_of(job)
        table = subject.table()
        if not any(isinstance(block, Section) and block.name == table.name for block in walk(blocks)):
            yield Section(table.name, table.title, tuple(subject.in_export()))
    definitions = stated_definitions(job)
    if definitions:
        yield Section("definitions", LEXER.label, (_listing(definitions),))
    if definitions and has_word(job) and (is_about_text or job.has_computed(word_of)):
        yield Section("text", _("Text"), (_listing(job[WORD]),))
    elif word := _word_read(job):
        yield Paragraph(_("Word: {word}", word=word))
    yield from blocks


def _listing(text: str) -> Code:
    return Code("\n".join(LINE_END.split(text)).rstrip())


def run_title(job: Job, tab: Text) -> Text:
    """The title of a tab's player on a slide."""
    word = _word_read(job, LONGEST_IN_A_TITLE)
    return _("{tab}: {word}", tab=tab, word=word) if word else tab


def _word_read(job: Job, most: int | None = None) -> Text:
    if not has_word(job) or not job.has_computed(word_of):  # it is read only by the tabs that are about it
        return ""
    tokens = word_of(job).tokens
    shown = elided(map(subject_of(job).write.lexeme, tokens[:most]), after=len(tokens[:most]) < len(tokens))
    return formula(joined(shown, " ")) if tokens else EPSILON


def with_rule_numbers(job: Job, figure: TreeFigure) -> TreeFigure:
    """Number the rules in a tree.

    A node and its children spell a rule. A rule that is written twice shows both its numbers.
    """
    write = notation(job)
    numbers: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for rule in grammar_of(job).rules:
        if rule.is_context_free:
            symbols = [symbol for symbol in (*rule.left, *rule.right) if not symbol.is_end]
            numbers[tuple(map(write.label, symbols))].append(str(rule.number))
    spelt: dict[int, list[str]] = {}
    for node in figure.nodes[1:]:
        labels = spelt.setdefault(node.parent, [figure.nodes[node.parent].label])
        if node.role not in ("epsilon", "end"):
            labels.append(node.label)
    nodes = list(figure.nodes)
    for index, labels in spelt.items():
        if tuple(labels) not in numbers:
            raise InputError(Problem("no-rule-numbers", source="rule_numbers"))
        nodes[index] = nodes[index]._replace(rule=f"({', '.join(numbers[tuple(labels)])})")
    return replace(figure, nodes=tuple(nodes))
