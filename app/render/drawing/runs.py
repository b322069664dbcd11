"""Split a line of styled text into runs, each in one typeface and one colour."""

from __future__ import annotations

import re
from math import ceil
from typing import NamedTuple, cast

from ...core.floats import float_sum
from ...document import Link, Role, Styled, Text, TreeNode
from .. import language
from .style import LONGEST_LABEL, face_of, label_of, printable

# Control characters, which `printable` lets into no text.
_OPEN, _CLOSE = "\x01", "\x02"
_PIECES = re.compile(f"{_OPEN}([a-z]+):|({_CLOSE})|([^{_OPEN}{_CLOSE}]+)")


class TextRun(NamedTuple):
    text: str
    role: Role
    marked: bool = False


RunLine = tuple[TextRun, ...]


def line_of(text: Text, lang: str) -> RunLine:
    """The runs of a text. The innermost style wins. A line that is too long ends in an ellipsis."""
    runs: list[TextRun] = []
    roles: list[Role] = ["formula"]
    room = LONGEST_LABEL
    for opened, closed, content in _PIECES.findall(language.write(text, lang, _escape, _wrap)):
        if opened:
            roles.append(cast(Role, opened))
        elif closed:
            roles.pop()
        elif "aside" not in roles:
            if len(content) > room:
                return (*runs, TextRun(content[:room] + "…", roles[-1]))
            room -= len(content)
            shown = content if content.isspace() else label_of(TreeNode(content, roles[-1], -1))
            runs.append(TextRun(shown, roles[-1], "marked" in roles))
    return tuple(runs)


def width_of(line: RunLine) -> float:
    """The width of a line, in ems."""
    return float_sum(face_of(run.role).width(run.text) for run in line)


def likely_width_of(line: RunLine) -> float:
    return float_sum(face_of(run.role).likely_width(run.text) for run in line)


def wrapped(line: RunLine, widest: float) -> list[RunLine]:
    """Lines of about equal widths, cut after a comma or a sign of union. `widest` is in ems."""
    if (width := likely_width_of(line)) <= widest:
        return [line]
    share, lines, used = width / ceil(width / widest), [list[TextRun]()], 0.0
    for index, run in enumerate(line):
        lines[-1].append(run)
        used += likely_width_of((run,))
        is_joint = run.role != "terminal" and run.text.strip()[-1:] in (",", "|", "+", "∪")
        if used >= (0.9 * share if is_joint else 1.5 * widest) and index + 2 < len(line):
            lines.append([])
            used = 0
    return [tuple(each) for each in lines if each]


def _escape(text: str) -> str:
    return " " * len(text) if text.isspace() else printable(text)


def _wrap(part: Styled | Link, content: str) -> str:
    return f"{_OPEN}{part.role}:{content}{_CLOSE}" if isinstance(part, Styled) else content
