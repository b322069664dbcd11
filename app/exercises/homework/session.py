"""What earns points, and what ends a question.

A question keeps its best mark. Trying again is free, but where choices can be tried one by one. No hint gives the
answer. Once its answer has been shown, by its correction or by another page, a question earns no more.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from contextlib import suppress
from copy import copy, deepcopy
from typing import cast

from ...core.problems import InputError
from ...document import Text
from ..kind import Advice
from ..practice.session import PracticeSession
from ..prose import Prose
from .record import FULL, ExerciseRecord

_OMISSIONS = ("no-answer", "reason-missing", "choice-missing")  # a choice that is not made uses up no try


class HomeworkSession(PracticeSession):
    """A student at an exercise that counts, for one request. It brings `record` up to date."""

    def __init__(self, record: ExerciseRecord, posted: Mapping[str, str], prose: Prose, lang: str) -> None:
        super().__init__(record.exercise, lambda: record.exercise.read(prose.profile), posted, prose, lang)
        self.standings = record.standings
        record.work = self.work

    def can_earn(self, index: int) -> bool:
        return bool(self.questions[index].points) and not self.standings[index].is_settled

    def has_one_try(self, index: int) -> bool:
        return self.form(index).is_choice and self.can_earn(index)

    def held_back_by(self) -> list[int]:
        """The questions that showing the present one would end. The first may hide others."""
        trial = copy(self)
        trial.attempts = deepcopy(self.attempts)
        with suppress(InputError):
            trial._release()
        return [at for at, each in enumerate(trial.attempts) if each.released and not self.attempts[at].released]

    def act(self) -> None:
        try:
            super().act()
            if self.action == "show" and self.attempt.fields and not self.form(self.at).is_stepwise:
                self.shows_mark = True
                self._mark(record=True)  # what was typed before it still counts
        finally:
            for index in self._shown():
                self.standings[index].is_closed = True

    def _shown(self) -> list[int]:
        """The questions whose answer the student has asked to see."""
        shown = [index for index, attempt in enumerate(self.attempts) if attempt.released]
        if self.attempt.aided:
            with suppress(InputError):
                kinds = self.form(self.at).view(self.context(self.at)).get("aid_gives_away", ())
                shown += self.open_peers(self.at, cast(Collection[str], kinds))
        return shown

    def _mark(self, record: bool) -> None:
        super()._mark(record)
        standing = self.standings[self.at]
        if not self.mark or standing.is_settled:
            return
        standing.credit = max(
            standing.credit, FULL if self.mark.score == 1 else min(round(self.mark.score * FULL), FULL - 1)
        )
        if self.form(self.at).is_choice and not standing.is_settled:
            is_mistaken = any(each.charged and each.code not in _OMISSIONS for each in self.mark.findings)
            standing.is_closed = is_mistaken and bool(self.attempt.fields or self.mark.score)
            if not standing.is_closed:  # or leaving the question would mark the next choice unasked
                self.attempt.state = ""

    def _hints(self, advice: Advice) -> tuple[Text, ...]:
        """The last one is the answer."""
        return advice.hints[:-1] if self.can_earn(self.at) else advice.hints
