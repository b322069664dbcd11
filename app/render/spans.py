"""Text as a flat row of styled spans, for the media in which we measure and break the lines ourselves."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, cast

from ..core.cache import MB, cache_within
from ..core.floats import float_sum
from ..document import Link, Math, Role, Styled, Text
from . import language
from .drawing.style import UNPRINTABLE, face_of

# Control characters, which `visible` lets into no text.
_OPEN, _CLOSE, _MATH = "\x01", "\x02", "\x03"
_PIECES = re.compile(f"{_OPEN}([a-z]+):|({_CLOSE})|{_MATH}([0-9]+):|([^{_OPEN}{_CLOSE}{_MATH}]+)")


class StyledSpan(NamedTuple):
    """A piece of text in one style."""

    text: str
    roles: tuple[Role, ...] = ()  # from the outermost
    math: Math | None = None  # the formula that it stands for, which is never cut

    @property
    def role(self) -> Role:
        """The one that decides the typeface."""
        return self.roles[-1] if self.roles else "formula"

    @property
    def width(self) -> float:
        """In ems, on the generous side."""
        return _width(self.text, self.role)


Spans = tuple[StyledSpan, ...]


@cache_within(1 * MB)
def _width(text: str, role: Role) -> float:
    return face_of(role).width(text) + (1.1 if role == "number" else 0)


def visible(text: str) -> str:
    """One line, with no character that XML or TeX would refuse."""
    return UNPRINTABLE.sub(lambda found: " " if found[0] in "\t\n\r" else "\ufffd", text)


def spans_of(text: Text, lang: str) -> Spans:
    """Flatten a text into spans."""
    spans: list[StyledSpan] = []
    roles: tuple[Role, ...] = ()
    formulas: list[Math] = []

    def set_aside(math: Math) -> str:
        formulas.append(math)
        return f"{_MATH}{len(formulas) - 1}:"

    for opened, closed, formula, content in _PIECES.findall(language.write(text, lang, visible, _wrap, set_aside)):
        if opened:
            roles = (*roles, cast(Role, opened))
        elif closed:
            roles = roles[:-1]
        elif formula:
            math = formulas[int(formula)]
            spans.append(StyledSpan(visible(math.plain), roles, math))
        else:
            spans.append(StyledSpan(content, roles))
    return tuple(spans)


def _wrap(part: Styled | Link, content: str) -> str:
    if isinstance(part, Link) or part.role == "formula":
        return content
    return "" if part.role == "aside" else f"{_OPEN}{part.role}:{content}{_CLOSE}"


def text_of(spans: Spans) -> Text:
    def styled(span: StyledSpan) -> Text:
        text: Text = span.math or span.text
        for role in reversed(span.roles):
            text = Styled(role, text)
        return text

    return tuple(map(styled, spans))


def width_of(spans: Iterable[StyledSpan]) -> float:
    return float_sum(span.width for span in spans)


def wrapped(spans: Spans, most: float) -> list[Spans]:
    """Word wrap: lines of at most this many ems, broken at blanks wherever there are any."""
    if width_of(spans) <= most:
        return [spans]
    lines: list[list[StyledSpan]] = [[]]
    used = 0.0
    for word in words(spans, most):
        if lines[-1] and used + width_of(word) > most:
            lines.append([])
            used = 0
        lines[-1] += word
        used += width_of(word)
    return list(map(tuple, lines))


def words(spans: Spans, most: float) -> Iterator[list[StyledSpan]]:
    """The words, each with the blank that follows it. One wider than a line comes in pieces."""
    word: list[StyledSpan] = []
    longest = max(int(most / 1.25), 1)
    for span in spans:
        for piece in [span.text] if span.math else re.findall(f"[^ ]{{1,{longest}}} ?| ", span.text):
            part = StyledSpan(piece, span.roles, span.math)
            if word and width_of(word) + part.width > most:
                yield word
                word = []
            word.append(part)
            if piece.endswith(" "):
                yield word
                word = []
    yield word
