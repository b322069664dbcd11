"""The guesses made in reading a text, and the warnings about it, in words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from ..core.word import Word
from ..document import Message, Paragraph, Styled, Text, Tone, _

Facts = Mapping[str, str | int]


@dataclass(frozen=True)
class Remark:
    """A note in words. Each offer is a label and the options that take it up."""

    code: str
    text: Text
    line: int | None = None
    tone: Tone = "warning"
    offers: tuple[tuple[Text, Mapping[str, str]], ...] = ()


def with_facts(message: Message, facts: Facts) -> Message:
    """What is quoted from the user's text is set as code."""
    values = {key: Styled("code", fact) if isinstance(fact, str) else fact for key, fact in facts.items()}
    return replace(message, values=values)


def paragraphs(remarks: Iterable[Remark]) -> Iterator[Paragraph]:
    return (Paragraph(remark.text, remark.tone) for remark in remarks)


_WORD_NOTES = {
    "two-cuts": _(
        "The word can be cut in several ways at {text}. It is read as {cut}; put blanks between its symbols to "
        "cut it otherwise."
    ),
    "bracket-power": _("Parentheses are terminals here, so the power repeats {text} with them."),
}
_OTHER_CUT = _("Read it as {text}")


def word_remarks(word: Word) -> Iterator[Remark]:
    for note in word.notes:
        offers = tuple((with_facts(_OTHER_CUT, offer.facts), offer.options) for offer in note.offers)
        yield Remark(note.code, with_facts(_WORD_NOTES[note.code], note.facts), note.line, "info", offers)
