"""The correction that a student may ask for."""

from __future__ import annotations

from itertools import islice

from ...core.budget import Budget
from ...core.grammar import Form
from ...core.language.ambiguity import first_trees
from ...core.problems import InputError
from ...core.writing import write_grammar
from ...document import Bullets, Cell, Code, Document, Paragraph, Table, _
from ...notation import LISTED, notation
from ...topics.common import forest
from ...topics.common.derivations import derivation_table
from ...topics.common.tree import too_large, tree_figure
from ...topics.language import effort
from ...topics.ll1 import conflicts, sets
from ...topics.ll1 import table as ll1
from ...topics.ll1 import trace as run
from .attempt import Attempt
from .run_findings import is_reached, on_word, search, transformed


def nullable(attempt: Attempt) -> Document:
    yield sets.nullable_line(attempt.job)


def _column(attempt: Attempt, at: int) -> Table:
    """FIRST must not give FOLLOW away."""
    both = sets.sets_table(attempt.job)
    rows: list[list[Cell]] = [[row[0], row[at]] for row in map(list, both.rows())]
    return Table("sets", both.header[at], (both.header[0], both.header[at]), lambda: rows, len(rows), "ll")


def first(attempt: Attempt) -> Document:
    yield _column(attempt, 1)


def follow(attempt: Attempt) -> Document:
    yield _column(attempt, 2)


def predict(attempt: Attempt) -> Document:
    return sets.predict_section(attempt.job).blocks


def table(attempt: Attempt) -> Document:
    yield ll1.ll1_table(attempt.job)


def verdict(attempt: Attempt) -> Document:
    job, write = attempt.job, notation(attempt.job)
    yield Paragraph(ll1.verdict(job).text)
    if lines := tuple(
        _("{place}: {mistake}", place=write.cell(each.nonterminal, each.lookahead), mistake=conflicts.cause(job, each))
        for each in islice(job.analysis.table.conflicts(), LISTED)
    ):
        yield Bullets(lines)


def trace(attempt: Attempt) -> Document:
    job = on_word(attempt)
    return run.trace_table(job), Paragraph(run.verdict(job).text)


def derivation(attempt: Attempt) -> Document:
    job = on_word(attempt)
    return [derivation_table(notation(job), each, rightmost=False) for each in forest.smallest_trees(job, 1)]


def tree(attempt: Attempt) -> Document:
    job = on_word(attempt)
    trees = forest.smallest_trees(job, 1)
    yield too_large(trees[0]) or tree_figure(notation(job), trees[0], job.word.tokens) if trees else forest.verdict(job)


def ambiguity(attempt: Attempt) -> Document:
    """The trees of the student's own word, if it has two."""
    job, write = attempt.job, notation(attempt.job)
    for word in (*_own_word(attempt), search(job).word):
        trees = () if word is None else first_trees(job.grammar, word, 2, Budget(effort.TREES))
        if word is not None and len(trees) == 2:
            yield Paragraph(_("{word} has two trees.", word=write.window(word)))
            yield from forest.side_by_side(write, trees)
            return
    yield Paragraph(_("No word with two trees was found."))


def _own_word(attempt: Attempt) -> tuple[Form, ...]:
    try:
        return (attempt.read.form(attempt.answer),) if attempt.answer else ()
    except InputError:
        return ()


def transform(attempt: Attempt) -> Document:
    if is_reached(attempt):
        yield Paragraph(_("One answer among others:"))
    else:
        yield Paragraph(_("The usual methods do not reach the form asked for. They stop at this grammar:"), "warning")
    yield Code(write_grammar(transformed(attempt).grammar))


def text(attempt: Attempt) -> Document:
    if not attempt.question.correction.strip():
        yield Paragraph(_("This sheet gives no correction for this question."))
