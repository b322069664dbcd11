"""Move through a TeX source by patterns and by groups, passing over blanks."""

from __future__ import annotations

import re

from ..source import Span
from .sketch import DiagramSketch
from .tex import after_blanks, closing

_WORD = re.compile(r"\\?\w{1,40}+|\S")


class TexCursor:
    def __init__(self, sketch: DiagramSketch) -> None:
        self.sketch = sketch
        self.text, self.at = sketch.source.text, 0

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        self.at = after_blanks(self.text, self.at)
        return pattern.match(self.text, self.at)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := self.peek(pattern):
            self.at = match.end()
        return match

    def group(self, opener: str) -> tuple[str, Span] | None:
        """What stands between this sign, if it comes next, and the one that closes it."""
        self.at = after_blanks(self.text, self.at)
        if not self.text.startswith(opener, self.at):
            return None
        if (end := closing(self.text, self.at)) is None:
            raise self.sketch.refusal("drawing-unclosed", Span(self.at, self.at + 1), text=opener)
        span, self.at = Span(self.at + 1, end), end + 1
        return self.text[span.start : span.end], span

    def unknown(self) -> Exception:
        """The refusal of what comes next."""
        word = self.peek(_WORD)
        if not word:
            return self.sketch.refusal("drawing-unfinished", Span(max(self.at - 1, 0), self.at))
        if word[0] == "\\foreach":
            return self.sketch.refusal("drawing-loop", Span(*word.span()))
        return self.sketch.not_understood(Span(*word.span()))
