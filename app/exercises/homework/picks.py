"""What is picked from a list could be tried one by one, so a wrong pick costs the share of its place.

A place is a field, a cell, a box or a step, or else the conclusion that stands under them. A set of places is a number,
with one bit for each.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..forms import STEPS, AnswerForm, AnswerSlot, Fields
from ..marking.marks import Finding, Mark

CONCLUSION = 1

_UNSAID_IN_A_TEXT = ("token-forgotten", "token-unsaid", "lexeme-unsaid", "place-unsaid")
_OMISSIONS = frozenset(
    ("no-answer", "unfinished", "reason-missing", "choice-missing", "verdict-missing", *_UNSAID_IN_A_TEXT)
)
_SLIPS_OF_THE_PEN = frozenset(
    ("not-a-rule", "not-an-item", "not-an-entry", "not-a-move", "not-a-nonterminal", "foreign-symbol", "not-in-text")
)
_ON_A_WRITTEN_WORD = frozenset(("word-in-both", "word-in-neither", "word-unfinished"))


def _is_omission(finding: Finding) -> bool:
    return finding.missing or finding.code in _OMISSIONS


def _is_wrong_pick(finding: Finding) -> bool:
    return finding.charged and not (_is_omission(finding) or finding.problem or finding.code in _SLIPS_OF_THE_PEN)


@dataclass(frozen=True)
class MarkedPicks:
    """An answer with its mark. `conclusion` names the field of its radio buttons, if it has some."""

    form: AnswerForm
    slots: Sequence[AnswerSlot]
    conclusion: str
    fields: Fields
    mark: Mark

    @property
    def is_complete(self) -> bool:
        return not any(map(_is_omission, self.mark.findings))

    @property
    def wrong(self) -> int:
        return sum({self._place(each) for each in self.mark.findings if _is_wrong_pick(each)})

    def _place(self, finding: Finding) -> int:
        """0 for what is written."""
        if self.form.is_stepwise:
            return 2 << (finding.step or 0) if self.form.is_picked else 0
        if ranks := [rank for rank, slot in enumerate(self.slots) if slot.holds(finding)]:
            rank = next((each for each in ranks if self.slots[each].name in self.fields), ranks[0])
            return 2 << rank if self.form.is_picked else 0
        if finding.code in _ON_A_WRITTEN_WORD and self.mark.score:  # after the right verdict
            return 0
        return CONCLUSION if self.conclusion in self.fields or (self.form.is_choice and self.fields) else 0

    def _count(self) -> int:
        """The places that are filled."""
        if self.form.is_stepwise:
            return len(self.fields.get(STEPS, "").split())
        typed = sum(bool(line.strip()) for line in self.fields.get("text", "").splitlines())
        return typed + len({self.conclusion, *(slot.name for slot in self.slots)} & self.fields.keys())

    def score(self, slips: int) -> float:
        """The mark, less a share for each place that once held a wrong pick. It already counts the present ones."""
        right, mended = self._count() - self.wrong.bit_count(), (slips & ~self.wrong).bit_count()
        return self.mark.score * (max(right - mended, 0) / max(right, 1) if mended else 1)

    def on_what_is_filled(self) -> Mark:
        """A verdict on the blanks would say which ones to fill."""
        blanks = [slot for slot in self.slots if slot.name not in self.fields]
        kept = (
            each for each in self.mark.findings if not (_is_omission(each) and any(slot.holds(each) for slot in blanks))
        )
        return replace(self.mark, findings=tuple(kept))
