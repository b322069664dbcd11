"""What the buttons of an exercise do. The field `do` names one, and `hint` holds the degree reached and its finding."""

from __future__ import annotations

import zlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace

from ...core.problems import InputError
from ...document import Text
from ...subjects.subject import Subject
from ..forms import MOVE, STEPS
from ..kind import Advice
from ..marking.marks import Finding, Mark
from ..model import Exercise, Question
from ..prose import Prose
from .progress import Progress
from .work import Attempt, Work, number


class PracticeSession(Progress):
    """A student at an exercise, for one request."""

    def __init__(
        self, exercise: Exercise, read: Callable[[], Subject | None], posted: Mapping[str, str], prose: Prose, lang: str
    ) -> None:
        self.action, _, self.argument = posted.get("do", "").partition(":")
        work = Work.posted(posted, len(exercise.questions))
        work = work.restarted() if self.action == "restart" else work.restored() if self.action == "restore" else work
        super().__init__(exercise, read, work, prose, lang)
        self._hint = "" if self.action in ("restart", "restore", "go") else posted.get("hint", "")
        self.mark: Mark | None = None
        self.shows_mark = False
        self.hints: tuple[Text, ...] = ()
        self.hint_state = ""
        self.hinted: Finding | None = None
        self.has_more_hints = True

    @property
    def at(self) -> int:
        return self.work.at

    @property
    def question(self) -> Question:
        return self.questions[self.at]

    @property
    def attempt(self) -> Attempt:
        return self.attempts[self.at]

    @property
    def done(self) -> int:
        return sum(map(self.is_done, range(len(self.questions))))

    @property
    def next_to_do(self) -> int | None:
        count = len(self.questions)
        return next((at % count for at in range(self.at + 1, self.at + count) if not self.is_done(at % count)), None)

    def act(self) -> None:
        """Do what the button asks."""
        if self.hidden_at is not None:  # work that was stored with no basis
            self._carry_on(self.hidden_at)
        named = number(self.argument, len(self.questions) - 1)
        match self.action:
            case "go":
                self.leave()
                self.work.at = named
            case "release":
                self._release()
            case "own":
                self._rebase(named, self.right_answer(named))
            case "model":
                self._rebase(named, "")
                self.attempts[named].released = True
        if not self.given_away(self.at):
            self._answer()

    def leave(self) -> None:
        if self.attempt.state:  # it may have been edited since it was marked
            self.attempt.state = "" if self.kind(self.at).marker else self.attempt.state
            with suppress(InputError):
                self._mark(record=True)
        self.mark = None

    def _release(self) -> None:
        while given_away := self.given_away(self.at):
            for at in given_away:
                self.attempts[at].released = True

    def _answer(self) -> None:
        kind, attempt = self.kind(self.at), self.attempt
        match self.action:
            case "rewrite":  # an offer to read the answer otherwise
                field, _, attempt.fields[field] = self.argument.partition(":")
                self.action = "check"
            case "edit" if kind.form.edit:
                before = self.context(self.at)
                attempt.fields = dict(kind.form.edit(before, attempt.fields, self.argument))
                if self.context(self.at).answer != before.answer:
                    attempt.state = ""
            case "aid":
                attempt.aided = not attempt.aided
            case "show":
                attempt.released = True
                attempt.state = attempt.state if kind.marker else "seen"
        if kind.marker and kind.form.is_stepwise:
            self._step()
        elif kind.marker and (attempt.state or self.action in ("check", "hint")):
            self.shows_mark = self.action == "check" or bool(attempt.state)
            self._mark(record=self.shows_mark)
        self._give_hints()

    def _mark(self, record: bool) -> None:
        if not (marker := self.kind(self.at).marker):
            return
        self.mark = mark = marker.mark(self.context(self.at))
        if record or mark.is_right:
            self.shows_mark |= mark.is_right and self.action != "go"
            self.attempt.state = "right" if mark.is_right else "carried" if mark.score == 1 else "wrong"
        self._carry_on(self.at)

    def _carry_on(self, index: int) -> None:
        """A right answer becomes the subject of the next questions, unless they were started on another."""
        attempt, is_started = self.attempts[index], any(self.attempts[at].is_started for at in self.dependants(index))
        had_none = index == self.hidden_at and not (attempt.basis or attempt.released)
        if (had_none or not is_started) and (found := self.right_answer(index)):
            attempt.basis = found

    def _rebase(self, index: int, basis: str) -> None:
        """The next questions lose their marks, and keep what the new subject has a field for."""
        changes_author = bool(basis) != bool(self.attempts[index].basis)
        slots = {at: self._slot_names(at) for at in self.dependants(index)}
        self.attempts[index].basis = basis
        for at, before in slots.items():
            attempt = self.attempts[at]
            if changes_author:
                attempt.switch_subject()
            for name in before - self._slot_names(at):
                attempt.fields.pop(name, None)
            attempt.state = ""

    def _slot_names(self, index: int) -> set[str]:
        with suppress(InputError):
            return {slot.name for slot in self.form(index).slots(self.context(index))}
        return set()

    def _step(self) -> None:
        """A wrong move is named, and not kept."""
        fields = self.attempt.fields
        moves = fields.pop(STEPS, "").split()
        if self.action == "undo":
            moves = moves[:-1]
        elif self.action == "move":
            moves += self.argument.split()[:1]
        typed, read = fields.pop(MOVE, ""), self.form(self.at).typed_moves
        if read and self.action == "check":
            moves += read(self.context(self.at), typed)
        fields[STEPS], self.attempt.state = " ".join(moves), ""
        self._mark(record=False)
        assert self.mark
        fault = next((finding for finding in self.mark.findings if finding.charged), None)
        self.shows_mark = fault is None or fault.code != "unfinished"
        if fault is None:
            self.attempt.state = "right" if self.mark.is_right else "carried"
        elif not (kept := moves[: fault.step]):
            del fields[STEPS]
        else:
            fields[STEPS] = " ".join(kept)

    def _give_hints(self) -> None:
        """Hints are about the first mistake, and start again when it is mended."""
        marker = self.kind(self.at).marker
        if not (marker and self.mark and self.mark.findings):
            return
        finding = self.mark.findings[0]
        place = replace(finding, code="", rule=None, form=(), text="", problem=None)
        key = str(zlib.crc32(repr(place).encode(errors="replace")))
        reached, _, about = self._hint.partition(":")
        degree = number(reached, 9) if about == key else 0
        if self.action == "hint":
            degree += 1
        if degree:
            advice = marker.advise(self.context(self.at), finding)
            hints = (self._hints(advice) if finding.charged else ()) or (advice.message,)
            self.hints, self.hinted, self.has_more_hints = hints[:degree], finding, degree < len(hints)
            self.hint_state = f"{len(self.hints)}:{key}"

    def _hints(self, advice: Advice) -> tuple[Text, ...]:
        return advice.hints
