"""A teacher's own texts. They are plain in version 1 of a sheet."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from ...conventions import Profile
from ...document import Block, Bullets, Paragraph, Text
from ..model import Sheet


@dataclass(frozen=True)
class Prose:
    """Reads the texts of a sheet, as its version and its conventions say."""

    version: int = 1
    profile: Profile = field(default_factory=Profile)

    def blocks(self, text: str) -> Iterator[Block]:
        """Each line is a paragraph, or an item if it starts with a dash."""
        lines = filter(None, map(str.strip, text.splitlines()))
        for are_items, group in groupby(lines, lambda line: line.startswith("- ")):
            run = list(group)
            yield from [Bullets(tuple(line[2:] for line in run))] if are_items else map(Paragraph, run)

    def line(self, text: str) -> Text:
        """A text that stands in a title or in a sentence."""
        return text

    def warnings(self, sheet: Sheet) -> Iterator[Text]:
        """What is shown as it was typed, since it could not be read, each with its place."""
        yield from ()
