"""What is clicked in a short list could be tried one by one, so a wrong pick costs the share of its place.

A place is a step, a box or one of several choices, or else the whole answer. A set of places is a number, with one bit
for each.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..forms import AnswerForm, AnswerSlot, Fields
from ..marking.marks import Finding, Mark
from .blanks import is_omission

WHOLE = 1

_ON_A_WRITTEN_WORD = ("word-in-both", "word-in-neither", "word-unfinished")


def wrong_places(mark: Mark, form: AnswerForm, slots: Sequence[AnswerSlot], fields: Fields) -> int:
    def place(finding: Finding) -> int:
        """0 for what is written."""
        if form.is_stepwise:
            return 2 << (finding.step or 0)
        if slots:
            return next((2 << at for at, slot in enumerate(slots) if slot.name in fields and slot.holds(finding)), 0)
        is_on_word = finding.code in _ON_A_WRITTEN_WORD and mark.score  # after the right verdict
        return 0 if is_on_word or finding.problem or finding.code == "foreign-symbol" else WHOLE

    return sum({place(each) for each in mark.findings if each.charged and not is_omission(each)})
