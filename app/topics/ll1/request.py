"""The LL(1) table and the trace that a request asks for, as values that the explanations are called on."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ... import options
from ...core.grammar import Rule, Symbol
from ...core.ll import predictive
from ...core.ll.table import LL1Table
from ...core.steps import ParserRun
from ...core.word import Word
from ...document import _
from ...job import Job
from ...memo import once
from ...notation import Notation
from ...subjects.grammar.request import analysis_of, grammar_of, grammar_subject, notation
from ...subjects.grammar.subject import GrammarSubject
from ...subjects.request import word_of
from ..common.steps import guide
from ..common.word import terminals_only

SETTLE = options.text("settle", _("Rules chosen for conflicting cells, each as rule:lookahead, such as 3:e"))


def _settled(job: Job) -> dict[tuple[Symbol, Symbol], Rule]:
    """The user's choices. One that no longer fits the grammar is ignored."""
    write, rows = notation(job), analysis_of(job).table.rows
    rules = {str(number): rule for number, rule in grammar_of(job).rule_numbered.items()} if job[SETTLE] else {}
    chosen = {}
    for number, _colon, code in (entry.partition(":") for entry in job[SETTLE].split()):
        if (rule := rules.get(number)) and (ahead := write.by_code.get(code)):
            rivals = rows[rule.head].get(ahead, ())
            if len(rivals) > 1 and rule in rivals:
                chosen[rule.head, ahead] = rule
    return chosen


RECOVER = options.flag("recover", _("Go on after an error (panic mode, with sync cells)"))


@dataclass(frozen=True)
class LL1View:
    """The table of a grammar, with the rules chosen for its conflicts, and with or without panic mode."""

    subject: GrammarSubject
    settled: Mapping[tuple[Symbol, Symbol], Rule] = field(default_factory=dict)
    recover: bool = False

    @property
    def write(self) -> Notation:
        return self.subject.write

    @property
    def table(self) -> LL1Table:
        return self.subject.analysis.table


@dataclass(frozen=True)
class LL1Trace:
    """The predictive parser on a word. At a conflict, it follows the derivation `guide`."""

    view: LL1View
    word: Word
    guide: Sequence[Rule] = ()

    @cached_property
    def run(self) -> ParserRun:
        view, choices = self.view, predictive.Choices(self.guide, self.view.settled)
        return predictive.parse(view.subject.grammar, view.table, terminals_only(self.word), choices, view.recover)


@once
def ll1_view(job: Job) -> LL1View:
    return LL1View(grammar_subject(job), _settled(job), job[RECOVER])


@once
def ll1_trace(job: Job) -> LL1Trace:
    return LL1Trace(ll1_view(job), word_of(job), guide(job))
