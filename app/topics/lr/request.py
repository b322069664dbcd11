"""The LR table and the trace that a request asks for, as values that the explanations are called on."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ... import options
from ...core.grammar import Rule, Symbol
from ...core.lr import parser
from ...core.lr.table import Action, LRTable, Tables
from ...core.steps import ParserRun
from ...core.word import Word
from ...document import _
from ...job import Job
from ...memo import Memoised, once
from ...notation import Notation
from ...subjects.grammar.request import grammar_subject, notation
from ...subjects.grammar.subject import GrammarSubject
from ...subjects.request import word_of
from ..common import methods
from ..common.steps import guide
from ..common.word import terminals_only

METHOD = methods.METHOD.narrowed(choices=methods.LR_NAMES, default="slr1")
SETTLE = options.text(
    "lr_settle", _("Actions chosen for conflicting cells, each as state:action:lookahead, such as 4:s5:e")
)


@once
def tables(subject: GrammarSubject) -> Tables:
    return Tables(subject.analysis.grammar, subject.analysis.sets)


@dataclass(frozen=True, eq=False)
class LRView(Memoised):
    """The table of a grammar under one method, with the actions chosen for its conflicts."""

    subject: GrammarSubject
    method: str
    settled: Mapping[tuple[int, Symbol], Action] = field(default_factory=dict)

    @property
    def write(self) -> Notation:
        return self.subject.write

    @property
    def table(self) -> LRTable:
        return tables(self.subject)[self.method]


@dataclass(frozen=True)
class LRTrace:
    """The shift-reduce parser on a word. At a conflict, it follows the derivation `guide`."""

    view: LRView
    word: Word
    guide: Sequence[Rule] = ()

    @cached_property
    def run(self) -> ParserRun:
        script = parser.script(self.view.subject.grammar.start, self.guide) if self.guide else []
        return parser.parse(self.view.table, terminals_only(self.word), self.view.settled, script)


@once
def lr_view(job: Job) -> LRView:
    return LRView(grammar_subject(job), job[METHOD], _settled(job, tables(grammar_subject(job))[job[METHOD]]))


@once
def lr_trace(job: Job) -> LRTrace:
    return LRTrace(lr_view(job), word_of(job), guide(job))


def _settled(job: Job, table: LRTable) -> dict[tuple[int, Symbol], Action]:
    """The user's choices. One that no longer fits the table is ignored."""
    contested = {str(state): state for state in table.contested}
    chosen = {}
    for entry in job[SETTLE].split():
        number, code, name = [*entry.split(":", 2), "", ""][:3]
        if number in contested and (ahead := notation(job).by_code.get(name)):
            rivals = {each.code: each for each in table.actions(contested[number], ahead)}
            if len(rivals) > 1 and code in rivals:
                chosen[contested[number], ahead] = rivals[code]
    return chosen
