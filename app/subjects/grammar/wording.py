"""The reader's problems, notes and offers, in words."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from ...core.problems import Note, Offer, Problem
from ...document import Message, Styled, Text
from .choices import CHOICES, OFFERS, OPTION_HELP
from .notes import HABITS, NOTES
from .problems import PROBLEMS

__all__ = ["OPTION_HELP", "describe_note", "describe_offer", "describe_problem"]

Facts = Mapping[str, str | int]


def describe_problem(problem: Problem) -> Text:
    """What is wrong and the likely mend, without the place."""
    return _filled(PROBLEMS[problem.code], problem.facts)


def describe_note(note: Note) -> Text:
    if note.code == "chosen":
        return _about_option(CHOICES, str(note.facts["option"]), note.facts)
    return _filled(NOTES.get(note.code) or HABITS[note.code], note.facts)


def describe_offer(offer: Offer) -> Text:
    """The label of a button."""
    return _about_option(OFFERS, offer.code, offer.facts)


def _about_option(messages: Mapping[str, Message], option: str, facts: Facts) -> Message:
    return _filled(messages.get(f"{option} {facts.get('text')}") or messages[option], facts)


def _filled(message: Message, facts: Facts) -> Message:
    values = {key: Styled("code", fact) if isinstance(fact, str) else fact for key, fact in facts.items()}
    return replace(message, values=values)
