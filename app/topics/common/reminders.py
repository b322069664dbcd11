"""The parts that reminders are made of."""

from __future__ import annotations

from ...document import Bullets, Styled, Text


def definitions(*entries: tuple[Text, Text]) -> Bullets:
    """Terms or numbered clauses, each with its text. The search gives these terms the weight of a title."""
    return Bullets(tuple((Styled("strong", (term, ". ")), text) for term, text in entries))


def algorithm(*steps: Text) -> Bullets:
    return Bullets(steps, ordered=True)
