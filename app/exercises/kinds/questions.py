"""The table of the kinds of question. A row here gives a kind its statement, its marking, its hints and its page."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from ...document import Document, Text, _
from ...job import Job
from ...notation import Notation, notation
from ..marking.marks import Finding, Mark
from ..model import Question
from . import (
    chomsky,
    corrections,
    lr_attempt,
    lr_findings,
    lr_questions,
    markers,
    run_findings,
    set_findings,
    statements,
)
from .attempt import Attempt
from .set_findings import Advice


@dataclass(frozen=True)
class Marker:
    mark: Callable[[Attempt], Mark]
    advise: Callable[[Attempt, Finding], Advice]


@dataclass(frozen=True)
class Kind:
    """`form` names the page's way of answering. With no `marker`, students compare their work with the correction.

    With no `correction`, the exercise's grammar is a reference that must stay hidden.
    """

    title: Callable[[Notation], Text]
    statement: Callable[[Question, Job], Text]
    form: str
    marker: Marker | None
    correction: Callable[[Attempt], Document] | None
    reminder: str = ""  # the part of the page of reminders that it applies
    takes_word: bool = False
    takes_method: bool = False  # of LR parsing


KINDS = {
    "nullable": Kind(
        lambda write: write.nullable,
        lambda question, job: _("Which non-terminals are nullable?"),
        "nonterminals",
        Marker(markers.nullable, set_findings.nullable),
        corrections.nullable,
        "nullable",
    ),
    "first": Kind(
        lambda write: write.first,
        lambda question, job: statements.sets(notation(job).first),
        "first",
        Marker(markers.first, set_findings.first),
        corrections.first,
        "first",
    ),
    "follow": Kind(
        lambda write: write.follow,
        lambda question, job: statements.sets(notation(job).follow),
        "follow",
        Marker(markers.follow, set_findings.follow),
        corrections.follow,
        "follow",
    ),
    "predict": Kind(
        lambda write: _("Predict sets"),
        lambda question, job: _("Compute the predict set of each rule."),
        "rules",
        Marker(markers.predict, set_findings.predict),
        corrections.predict,
        "table",
    ),
    "table": Kind(
        lambda write: _("LL(1) table"),
        lambda question, job: _("Build the LL(1) table."),
        "table",
        Marker(markers.table, set_findings.table),
        corrections.table,
        "table",
    ),
    "verdict": Kind(
        lambda write: _("Verdict"),
        lambda question, job: _("Is this grammar LL(1)? Say why."),
        "verdict",
        Marker(markers.verdict, set_findings.verdict),
        corrections.verdict,
        "table",
    ),
    "trace": Kind(
        lambda write: _("Trace"),
        lambda question, job: _("Give the trace of the LL(1) parser on {word}.", word=statements.word(question, job)),
        "trace",
        Marker(markers.trace, run_findings.trace),
        corrections.trace,
        "trace",
        takes_word=True,
    ),
    "derivation": Kind(
        lambda write: _("Derivation"),
        lambda question, job: _("Give a leftmost derivation of {word}.", word=statements.word(question, job)),
        "derivation",
        Marker(markers.derivation, run_findings.derivation),
        corrections.derivation,
        "grammar",
        takes_word=True,
    ),
    "tree": Kind(
        lambda write: _("Derivation tree"),
        lambda question, job: _("Draw a derivation tree of {word}.", word=statements.word(question, job)),
        "paper",
        None,
        corrections.tree,
        "grammar",
        takes_word=True,
    ),
    "ambiguity": Kind(
        lambda write: _("Two trees"),
        lambda question, job: _("Show that this grammar is ambiguous: find a word with two trees."),
        "word",
        Marker(markers.ambiguity, run_findings.ambiguity),
        corrections.ambiguity,
    ),
    "transform": Kind(
        lambda write: _("Transformation"),
        statements.transform,
        "grammar",
        Marker(markers.transform, run_findings.transform),
        corrections.transform,
    ),
    "grammar": Kind(
        lambda write: _("Grammar"), statements.grammar, "grammar", Marker(markers.grammar, run_findings.grammar), None
    ),
    "closure": Kind(
        lambda write: _("Closure"),
        lr_questions.ask_closure,
        "closure",
        Marker(lr_attempt.closure, lr_findings.closure),
        lr_questions.closure,
        "lr",
        takes_method=True,
    ),
    "lr-table": Kind(
        lambda write: _("Table"),
        lr_questions.ask_table,
        "lr-table",
        Marker(lr_attempt.action_table, lr_findings.action_table),
        lr_questions.action_table,
        "lr",
        takes_method=True,
    ),
    "lr-verdict": Kind(
        lambda write: _("Verdict"),
        lr_questions.ask_verdict,
        "lr-verdict",
        Marker(lr_attempt.verdict, lr_findings.verdict),
        lr_questions.verdict,
        "lr",
        takes_method=True,
    ),
    "lr-trace": Kind(
        lambda write: _("Trace"),
        lr_questions.ask_trace,
        "lr-trace",
        Marker(lr_attempt.trace, lr_findings.trace),
        lr_questions.trace,
        "lr",
        takes_word=True,
        takes_method=True,
    ),
    "type": Kind(
        lambda write: _("Chomsky type"),
        lambda question, job: _("Give the type of the grammar in the Chomsky hierarchy, and say why."),
        "type",
        Marker(chomsky.mark, chomsky.advise),
        chomsky.correction,
    ),
    "text": Kind(lambda write: _("Question"), lambda question, job: "", "paper", None, corrections.text),
}


def title(question: Question, write: Notation) -> Text:
    """An exercise may ask the same of several methods."""
    kind = KINDS[question.kind]
    if kind.takes_method and question.kind != "closure":
        return kind.title(write), " ", lr_questions.method_name(question)
    return kind.title(write)


def wording(question: Question, job: Job) -> Text:
    """`job` is about the question's grammar. The teacher's own text replaces the usual statement, unless it is the
    description of a language."""
    statement = KINDS[question.kind].statement
    return question.text if question.text and question.kind != "grammar" else statement(question, job)
