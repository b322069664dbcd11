"""The grammar of a request, for the tools that are about one."""

from __future__ import annotations

from ...conventions import profile_of
from ...core.analysis import Analysis
from ...core.grammar import Grammar
from ...core.reading import Reading
from ...job import Job
from ...memo import once
from ...notation import Notation
from .subject import GRAMMAR, READING_OPTIONS, GrammarSubject


def reading_choices(job: Job) -> dict[str, str]:
    return {option.name: job[option] for option in READING_OPTIONS if option in job}


@once
def grammar_subject(job: Job) -> GrammarSubject:
    return GrammarSubject.read(job[GRAMMAR], profile_of(job), reading_choices(job))


def grammar_of(job: Job) -> Grammar:
    return grammar_subject(job).grammar


def analysis_of(job: Job) -> Analysis:
    return grammar_subject(job).analysis


def reading_of(job: Job) -> Reading:
    return grammar_subject(job).reading


def notation(job: Job) -> Notation:
    return grammar_subject(job).write
