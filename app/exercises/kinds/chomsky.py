"""The question on a grammar's type in the Chomsky hierarchy."""

from __future__ import annotations

import re

from ...core.hierarchy.types import classify
from ...document import Document, Paragraph, Text, _
from ...notation import notation
from ...topics.hierarchy.types import type_document
from ..marking.marks import Finding, Mark, failed
from .attempt import Attempt
from .set_findings import Advice, named

NAMES: dict[int, Text] = {
    3: _("Type 3: regular"),
    2: _("Type 2: context-free"),
    1: _("Type 1: context-sensitive"),
    0: _("Type 0: unrestricted"),
}
_SHAPES: dict[int, Text] = {
    3: _("In type 3, the rules are all A → w B or A → w, or else all A → B w or A → w, where w is a word."),
    2: _("In type 2, every left side is one non-terminal."),
    1: _("In type 1, no rule shortens a form, except S → ε if the axiom S is on no right side."),
}


def _given(attempt: Attempt) -> int | None:
    text = str(attempt.answer) if type(attempt.answer) is int else attempt.read.text(attempt.answer)
    found = re.fullmatch(r"(?:type)?\s*([0-3])", text.strip().lower())
    return int(found[1]) if found else None


def mark(attempt: Attempt) -> Mark:
    given, found = _given(attempt), classify(attempt.job.grammar)
    if given is None:
        return failed([Finding("no-answer")])
    if given < found.type:
        return failed([Finding("type-too-general")])
    culprits = {1: found.contracting, 2: found.not_context_free, 3: found.neither_linear or found.not_right_linear}
    return Mark(1) if given == found.type else failed([Finding("type-too-strict", rule=culprits[given])])


def advise(attempt: Attempt, finding: Finding) -> Advice:
    write, given = notation(attempt.job), _given(attempt)
    where: Text = _("Try the types in turn, from 3 down to 0, and stop at the first that every rule fits.")
    if given is None:
        message, tried = named(write, finding), 3
    elif finding.rule:
        message, tried = _("Some rule does not have the shape that this type requires."), given
        where = _("Look at the rule {rule}.", rule=write.numbered_rule(finding.rule))
    else:
        message, tried = _("The rules all fit a more restricted type."), given + 1
    return Advice(message, (where, _SHAPES[tried], _verdict(attempt)))


def _verdict(attempt: Attempt) -> Text:
    return next(block.text for block in type_document(attempt.job) if isinstance(block, Paragraph))


def correction(attempt: Attempt) -> Document:
    yield Paragraph(_verdict(attempt))
