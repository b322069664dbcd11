"""Parameters that are true or false, and whose default depends on the version of the sheet."""

from __future__ import annotations

from dataclasses import replace

from ...document import Text, _
from ...options import Option, refusal
from ..kind import Parameter
from ..model import Question

YES, NO = "true", "false"
SWITCH_CHOICES: dict[str, Text] = {"": _("By default"), YES: _("Yes"), NO: _("No")}


def _parse(option: Option[object], value: object) -> str:
    """A sheet holds the word, since a flag would not tell false from unsaid."""
    word = (YES if value else NO) if isinstance(value, bool) else value
    if word not in (YES, NO):
        raise refusal("bad-choice", option.name, choices=f"{YES}, {NO}")
    return str(word)


def switch(flag: Option[object], title: Text) -> Parameter:
    return Parameter(flag, title, lambda held: SWITCH_CHOICES, in_sheets=replace(flag, parse=_parse))


def is_on(question: Question, flag: Option[object], by_default: bool) -> bool:
    return question[flag] in (True, YES) if flag in question else by_default
