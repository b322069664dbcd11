"""The table of the kinds of question. A row here gives a kind its place in the file, the builder and every export."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from ...document import Document, Table, Text, _
from ...topics.ll1.table import ll1_table
from . import sheet_corrections as corrections
from . import sheet_gaps as gaps
from . import sheet_lr as lr
from .posed import Posed


@dataclass(frozen=True)
class Kind:
    title: Text
    correct: Callable[[Posed], Document]  # raises InputError if the question has no answer
    gaps: Callable[[Posed], gaps.Grid | None] = lambda posed: None  # without any, a quiz asks for an essay
    grid: Callable[[Posed], Table] | None = None  # the table that a subject may hold, blank
    needs: tuple[str, ...] = ()  # among word, apply and text
    takes: tuple[str, ...] = ()  # those that it can do without, and method and state
    given: Callable[[Posed], Document] = lambda posed: ()  # what follows the wording, even a teacher's own


KINDS = {
    "nullable": Kind(_("Nullable symbols"), corrections.nullable, gaps.nullable, corrections.nullable_table),
    "first": Kind(_("FIRST sets"), corrections.first_or_follow, gaps.first, corrections.set_table),
    "follow": Kind(_("FOLLOW sets"), corrections.first_or_follow, gaps.follow, corrections.set_table),
    "predict": Kind(_("Predict sets"), corrections.predict, gaps.predict, corrections.predict_table),
    "table": Kind(_("LL(1) table"), corrections.ll1_table, gaps.table, lambda posed: ll1_table(posed.job)),
    "verdict": Kind(_("Is it LL(1), and why?"), corrections.verdict, gaps.verdict),
    "trace": Kind(_("Trace of a word"), corrections.ll1_trace, gaps.ll1_trace, needs=("word",)),
    "derivation": Kind(_("Leftmost derivation"), corrections.derivation, gaps.derivation, needs=("word",)),
    "tree": Kind(_("Derivation tree"), corrections.tree, needs=("word",)),
    "ambiguity": Kind(_("A word with two trees"), corrections.ambiguity),
    "transform": Kind(_("Transform the grammar"), corrections.transformation, needs=("apply",)),
    "grammar": Kind(_("Write a grammar"), corrections.reference, needs=("text",), takes=("apply",)),
    "closure": Kind(
        _("Closure of an LR state"), lr.closure, lr.closure_gaps, takes=("method", "state"), given=lr.kernel
    ),
    "lr-table": Kind(
        _("LR table"), lr.action_table, lr.table_gaps, lr.blank_table, takes=("method",), given=lr.numbering
    ),
    "lr-verdict": Kind(_("Is it LR, and why?"), lr.verdict, lr.verdict_gaps, takes=("method",)),
    "lr-trace": Kind(_("LR trace of a word"), lr.lr_trace, lr.trace_gaps, needs=("word",), takes=("method",)),
    "type": Kind(_("Chomsky type"), corrections.chomsky_type, gaps.chomsky_type),
    "text": Kind(_("Free text"), lambda posed: (), needs=("text",)),
}
