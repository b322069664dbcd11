"""What the workspace shows for a job. Each part is worked out apart, so that a fault in one leaves the others."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice

from ..core.problems import InputError, Problem
from ..core.writing import write_ebnf
from ..document import Block, Section, Text, Verdict
from ..job import Job
from ..options import Option
from ..subjects.grammar import view as grammar
from ..subjects.grammar.request import grammar_of, grammar_subject, notation, reading_of
from ..subjects.request import has_word, word_of
from ..topics import registry
from ..topics.common import word
from ..topics.model import Tab

LINES_SHOWN = 100
ALTERNATIVES_SHOWN = 40


@dataclass
class View:
    job: Job
    tab: Tab
    problems: list[Problem] = field(default_factory=list)
    is_read: bool = False
    rule_lines: list[tuple[Text, list[tuple[str, Text]]]] = field(default_factory=list)
    rules_left_out: int = 0
    ebnf: str = ""
    remarks: list[grammar.Remark] = field(default_factory=list)
    tokens: Text = ""
    verdicts: list[Block] = field(default_factory=list)
    document: list[Block] = field(default_factory=list)
    controls: tuple[Option[object], ...] = ()
    why: Section | None = None

    def work_out(self) -> None:
        self._attempt(self._read)
        if self.is_read:
            for part in (self._offer, self._read_word, self._explain, self._answer):
                self._attempt(part)

    def _attempt(self, part: Callable[[], None]) -> None:
        try:
            part()
        except InputError as error:
            self.problems += [problem for problem in error.problems if problem not in self.problems]

    def _read(self) -> None:
        lines = islice(grammar.rule_lines(notation(self.job)), LINES_SHOWN)
        self.rule_lines = [(left, alternatives[:ALTERNATIVES_SHOWN]) for left, alternatives in lines]
        self.rules_left_out = len(grammar_of(self.job).rules) - sum(len(shown) for _, shown in self.rule_lines)
        if ebnf := reading_of(self.job).ebnf:
            self.ebnf = "\n".join(write_ebnf(ebnf).splitlines()[:LINES_SHOWN])
        self.remarks += grammar.remarks(grammar_subject(self.job))
        self.is_read = True

    def _offer(self) -> None:
        offered = self.tab.offers(self.job) if self.tab.offers else self.tab.controls
        self.controls = tuple(option for option in self.tab.controls if option in offered)

    def _read_word(self) -> None:
        if has_word(self.job):
            self.tokens = word.tokens(notation(self.job), word_of(self.job))
            self.remarks += map(grammar.remark, word_of(self.job).notes)

    def _explain(self) -> None:
        for block in self.tab.explain(self.job):
            if isinstance(block, Section) and block.name == "why":
                self.why = block
            else:
                (self.verdicts if isinstance(block, Verdict) else self.document).append(block)

    def _answer(self) -> None:
        self.why = self.why or registry.why(self.job)
