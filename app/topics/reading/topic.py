"""`read`: the grammar as it was understood, or written for another tool."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict
from typing import NamedTuple

from ... import options
from ...conventions import profile_of
from ...core.writing import saved, write_grammar, write_jflap, write_yacc
from ...document import Code, Document, _
from ...job import Job
from ...subjects.grammar.request import analysis_of, grammar_of, grammar_subject, reading_choices
from ...subjects.grammar.subject import GRAMMAR, reading_options
from ...subjects.grammar.view import as_read
from ..common.answers import about_grammar
from ..common.schema import SAMPLE_GRAMMAR
from ..model import Answer, Tool, Topic
from . import schemas
from .reminders import reminders


class GrammarFile(NamedTuple):
    extension: str
    write: Callable[[Job], str]


def _as_typed(job: Job) -> str:
    """A text that cannot be read yet can still be saved."""
    return saved.join(
        saved.split(job[GRAMMAR])[0], asdict(reading_options(job[GRAMMAR], profile_of(job), reading_choices(job)))
    )


GRAMMAR_FILES = {
    "syntagme": GrammarFile("txt", _as_typed),
    "canonical": GrammarFile("cfg", lambda job: write_grammar(grammar_of(job))),
    "yacc": GrammarFile("y", lambda job: write_yacc(analysis_of(job).grammar)),
    "jflap": GrammarFile("jff", lambda job: write_jflap(grammar_of(job))),
}
EXPORT = options.choice("export", _("Write the grammar in this format"), {name: name for name in ("", *GRAMMAR_FILES)})


def answer(job: Job) -> Answer:
    return about_grammar(grammar_subject(job)) | (
        {"exported": GRAMMAR_FILES[job[EXPORT]].write(job)} if job[EXPORT] else {}
    )


def explain(job: Job) -> Document:
    return (
        (Code(GRAMMAR_FILES[job[EXPORT]].write(job).rstrip("\n")),) if job[EXPORT] else (as_read(grammar_subject(job)),)
    )


READ = Tool(
    "read",
    _("Show the grammar as it is read, with a note for each guess."),
    answer,
    explain,
    (EXPORT,),
    schema=schemas.READ,
    example={"grammar": SAMPLE_GRAMMAR},
)


TOPIC = Topic((READ,), reminders=reminders)
