"""How a subject is written, for the help page. The tests run every example."""

from __future__ import annotations

from typing import NamedTuple

from ..document import Message


class HelpExample(NamedTuple):
    text: str
    canonical: str  # as it is read
    word: str = ""  # one of its language


class HelpSection(NamedTuple):
    title: Message
    explanation: Message
    examples: tuple[HelpExample, ...]
