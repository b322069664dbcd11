"""What the traces of the stack parsers share."""

from __future__ import annotations

from ... import options
from ...core.grammar import END, Rule, Symbol
from ...core.steps import ParserStep
from ...core.word import Word
from ...document import _
from ...job import Job
from ...subjects.grammar.request import grammar_of

GUIDE = options.text("guide", _("A leftmost derivation to follow at conflicts, as rule numbers"), passing=True)


def guide(job: Job) -> list[Rule]:
    rules = {str(rule.number): rule for rule in grammar_of(job).rules} if job[GUIDE] else {}
    return [rules[number] for number in job[GUIDE].split() if number in rules]


def lookahead(word: Word, step: ParserStep) -> Symbol:
    symbols = word.symbols
    return symbols[step.position] if step.position < len(symbols) else END
