"""The second subject of a request, for the tools that are about two languages."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, count

from ... import options
from ...core.problems import InputError
from ...core.writing import saved
from ...document import GraphFigure, Section, Table, _
from ...job import Job
from ...memo import once
from ...subjects.detection import likely_subject
from ...subjects.grammar.subject import GrammarSubject
from ...subjects.regex.subject import RegexSubject
from ...subjects.registry import SUBJECTS
from ...subjects.regular import RegularSubject
from ...subjects.remarks import Remark, doubts_among
from ...subjects.request import subject_of, subject_type
from ...subjects.subject import Subject
from .doubts import in_field

OTHER = options.text("other", _("Second language"), lines=True, short_label=_("Second language"), owner="view")
OTHER_SUBJECT = options.choice(
    "other_subject",
    _("Its kind"),
    {"": _("Detected from the text"), **{name: subject.field.label for name, subject in SUBJECTS.items()}},
    owner="view",
)
_UNMARKED = {"guessed-initial", "no-final"}  # `a + b` also reads as one transition, with these two notes


def read_beside(first: Subject, text: str, subject: type[Subject]) -> Subject:
    """A second text, under the conventions of the first and with the help of its alphabet."""
    profile, alphabet = first.write.profile, first.write.grammar.terminals
    if issubclass(subject, RegularSubject):
        return subject.read_over(text, profile, alphabet)
    if subject is not GrammarSubject:
        return subject.read(text, profile)
    return grammar_beside(first, text)


def grammar_beside(first: Subject, text: str) -> GrammarSubject:
    if isinstance(first, GrammarSubject):
        return first.read_beside(text)
    return GrammarSubject.read(text, first.write.profile, None, [each.name for each in first.write.grammar.terminals])


def detect_beside(first: Subject, text: str) -> Subject:
    """A second text, of the same subject as the first unless it is plainly another."""
    try:
        second = read_beside(first, text, type(first))
    except InputError:
        if (likely := likely_subject(text, first.write.profile, first.field.name)) == first.field.name:
            raise
        return read_beside(first, text, SUBJECTS[likely])
    if (
        "\n" not in text.strip()
        and re.search(r"[+|]", text)
        and {remark.code for remark in second.remarks} >= _UNMARKED
    ):
        with suppress(InputError):
            return read_beside(first, text, RegexSubject)
    return second


def without_detection(job: Job) -> Job:
    """For the API and the command, where the second subject is that of the first unless the request names it."""
    return job if job[OTHER_SUBJECT] else job.derive({OTHER_SUBJECT: subject_type(job).field.name})


@once
def other_of(job: Job) -> Subject:
    first, text, named = subject_of(job), job[OTHER], job[OTHER_SUBJECT]
    try:
        return read_beside(first, text, SUBJECTS[named]) if named else detect_beside(first, text)
    except InputError as error:
        raise error.about(OTHER.name) from None


def remarks_in(field: str, text: str, subject: Subject, remarks: Iterable[Remark]) -> Iterator[Remark]:
    """The remarks on a second text. The last line that their offers write under it names its subject."""
    bare, choices, _named = saved.split(text)
    return in_field(remarks, field, saved.join(bare, choices, subject.field.name))


def other_remarks(job: Job) -> Iterator[Remark]:
    return remarks_in(OTHER.name, job[OTHER], other_of(job), other_of(job).remarks)


def other_doubts(job: Job) -> Iterator[Remark]:
    """Those of the second subject, worded to stand among those of the first."""
    with suppress(InputError):  # the tool or the tab tells it
        for doubt in doubts_among(other_remarks(job)) if job[OTHER].strip() else ():
            text = _("In the second text: {remark}", remark=doubt.text)
            condition = _("{condition} in the second text", condition=doubt.condition or "")
            yield replace(doubt, text=text, condition=condition, line=None)


def other_as_read(other: Subject) -> Section:
    """Its blocks take names of their own, since those of the first subject may be on the same page."""
    section = other.as_read()
    names = chain(["other"], (f"other-{number}" for number in count(2)))
    blocks = tuple(
        replace(block, name=next(names)) if isinstance(block, Table | GraphFigure) else block
        for block in section.blocks
    )
    return Section("other", _("Second language — {as_read}", as_read=section.title), blocks, reminder="equivalence")
