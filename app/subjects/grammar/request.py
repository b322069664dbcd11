"""The grammar of a request, for the tools that are about one."""

from __future__ import annotations

from ...core.analysis import Analysis
from ...core.grammar import Grammar
from ...core.reading import Reading
from ...job import Job
from ...notation import Notation
from ..request import read_as
from .subject import GrammarSubject


def grammar_subject(job: Job) -> GrammarSubject:
    return read_as(job, GrammarSubject)


def grammar_of(job: Job) -> Grammar:
    return grammar_subject(job).grammar


def analysis_of(job: Job) -> Analysis:
    return grammar_subject(job).analysis


def reading_of(job: Job) -> Reading:
    return grammar_subject(job).reading


def notation(job: Job) -> Notation:
    return grammar_subject(job).write
