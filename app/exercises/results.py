"""How a subject that questions are about is introduced. French needs a whole sentence for each subject."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ..document import Block, Document, Message, Paragraph, _
from ..subjects.automaton.subject import AutomatonSubject
from ..subjects.subject import Subject

MOST_DRAWN = 8  # states


class ResultWording(NamedTuple):
    comes_next: Message  # on paper
    introduced: Message  # in a quiz, where each question stands alone
    yours: Message
    model: Message
    take_yours: Message
    take_model: Message
    awaited: Message
    not_for_yours: Message


_WORDINGS = {
    "grammar": ResultWording(
        _("The next questions are about the grammar that you obtain."),
        _("This question is about the transformed grammar:"),
        _("Your grammar"),
        _("The grammar of the correction"),
        _("Go on with my grammar of question {number}"),
        _("Go on with the grammar of the correction"),
        _("This question is about the grammar that question {number} asks for. Find one, and it will be about yours."),
        _("What follows was written for the grammar of the correction, not for yours."),
    ),
    "automaton": ResultWording(
        _("The next questions are about the automaton that you obtain."),
        _("This question is about the automaton obtained before:"),
        _("Your automaton"),
        _("The automaton of the correction"),
        _("Go on with my automaton of question {number}"),
        _("Go on with the automaton of the correction"),
        _(
            "This question is about the automaton that question {number} asks for. Find one, and it will be about "
            "yours."
        ),
        _("What follows was written for the automaton of the correction, not for yours."),
    ),
    "regex": ResultWording(
        _("The next questions are about the expression that you obtain."),
        _("This question is about the expression obtained before:"),
        _("Your expression"),
        _("The expression of the correction"),
        _("Go on with my expression of question {number}"),
        _("Go on with the expression of the correction"),
        _(
            "This question is about the expression that question {number} asks for. Find one, and it will be about "
            "yours."
        ),
        _("What follows was written for the expression of the correction, not for yours."),
    ),
}


def result_wording(subject: Subject | type[Subject] | None) -> ResultWording:
    return _WORDINGS.get(subject.field.name if subject else "", _WORDINGS["grammar"])


def drawing_of(subject: Subject) -> list[Block]:
    """That of a small automaton, if the subject is one."""
    is_small = isinstance(subject, AutomatonSubject) and len(subject.automaton.names) <= MOST_DRAWN
    return list(subject.pictured()) if is_small else []


def pictured_or_stated(subject: Subject) -> Document:
    """On paper, a drawing replaces the table."""
    if isinstance(subject, AutomatonSubject) and (drawing := drawing_of(subject)):
        return *drawing, Paragraph(subject.view.alphabet())
    return subject.stated()


def with_number(message: Message, index: int) -> Message:
    """For a sentence that cites the question at this index."""
    return replace(message, values={"number": index + 1})
