"""A verdict on the blanks of an answer would say which ones to fill."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..forms import AnswerSlot, Fields
from ..marking.marks import Finding, Mark

_UNSAID_IN_A_TEXT = ("token-forgotten", "token-unsaid", "lexeme-unsaid", "place-unsaid")
_OMISSIONS = ("no-answer", "unfinished", "reason-missing", "choice-missing", "verdict-missing", *_UNSAID_IN_A_TEXT)


def is_omission(finding: Finding) -> bool:
    return finding.missing or finding.code in _OMISSIONS


def on_what_is_filled(mark: Mark, slots: Sequence[AnswerSlot], fields: Fields) -> Mark:
    blanks = [slot for slot in slots if slot.name not in fields]

    def is_on_a_blank(finding: Finding) -> bool:
        return finding.code == "row-empty" or (is_omission(finding) and any(slot.holds(finding) for slot in blanks))

    return replace(mark, findings=tuple(each for each in mark.findings if not is_on_a_blank(each)))
