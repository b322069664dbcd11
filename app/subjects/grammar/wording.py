"""The notes and offers of the reader of grammars, in words."""

from __future__ import annotations

from collections.abc import Mapping

from ...core.problems import Note, Offer
from ...document import Message, Text, Tone
from ..remarks import Facts, Remark, with_facts
from .choices import CHOICES, OFFERS
from .notes import HEURISTICS, NOTES


def guess(note: Note) -> Remark:
    offers = tuple((describe_offer(offer), offer.options) for offer in note.offers)
    tone: Tone = "warning" if note.code == "no-rule" else "info"
    return Remark(note.code, describe_note(note), note.line, tone, offers)


def describe_note(note: Note) -> Text:
    if note.code == "chosen":
        return _about_option(CHOICES, str(note.facts["option"]), note.facts)
    return with_facts(NOTES.get(note.code) or HEURISTICS[note.code], note.facts)


def describe_offer(offer: Offer) -> Text:
    """The label of a button."""
    return _about_option(OFFERS, offer.code, offer.facts)


def _about_option(messages: Mapping[str, Message], option: str, facts: Facts) -> Message:
    return with_facts(messages.get(f"{option} {facts.get('text')}") or messages[option], facts)
