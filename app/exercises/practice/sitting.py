"""A student at an exercise. The whole state travels in the form, so the server keeps nothing.

at        the question on show          state.N   right, carried, wrong, or seen for a correction
do        the button that was pressed   qN.NAME   a field of question N
hint      the degree reached, and for which finding
"""

from __future__ import annotations

import zlib
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from ...core.problems import InputError
from ...document import Text
from ...job import Job
from ..kinds import forms, lr_forms
from ..kinds.attempt import Attempt
from ..kinds.forms import MOVE, STEPS, Way, check_size
from ..kinds.lr_attempt import on_method
from ..kinds.lr_questions import method_name
from ..kinds.markers import own_grammar
from ..kinds.questions import KINDS, Kind
from ..kinds.run_findings import transformed
from ..marking.marks import Finding, Mark
from ..model import Exercise, Question

WAYS = forms.WAYS | lr_forms.WAYS
STATES = ("right", "carried", "wrong", "seen")


def _number(text: str, most: int) -> int:
    return min(int(text), most) if text.isdecimal() and len(text) < 9 else 0


class Sitting:
    def __init__(self, exercise: Exercise, job: Job, posted: Mapping[str, str]) -> None:
        self.exercise, self.job, self.questions = exercise, job, exercise.questions
        self.action, _, self.argument = posted.get("do", "").partition(":")
        posted = {} if self.action == "restart" else posted
        self.at = _number(posted.get("at", ""), len(self.questions) - 1)
        self.fields: list[dict[str, str]] = [{} for _ in self.questions]
        for name, value in posted.items():
            prefix, _, field = name.partition(".")
            if prefix[:1] == "q" and prefix[1:].isdecimal() and value.strip():
                self.fields[_number(prefix[1:], len(self.questions) - 1)][field] = value
        states = (posted.get(f"state.{index}", "") for index in range(len(self.questions)))
        self.states = [state if state in STATES else "" for state in states]
        self._hint = posted.get("hint", "")
        self._subjects: dict[int, Job | None] = {}
        self.mark: Mark | None = None
        self.shows_mark = False
        self.hints: tuple[Text, ...] = ()
        self.hint_state = ""
        self.hinted: Finding | None = None
        self.has_more_hints = True

    def kind(self, index: int) -> Kind:
        return KINDS[self.questions[index].kind]

    def way(self, index: int) -> Way:
        return WAYS[self.kind(index).form]

    @property
    def question(self) -> Question:
        return self.questions[self.at]

    @cached_property
    def hidden_at(self) -> int | None:
        """The question whose answer is the exercise's grammar, which must then never be shown."""
        return next((index for index in range(len(self.questions)) if not self.kind(index).correction), None)

    def subject(self, index: int) -> Job | None:
        """What a question is about. Beside a hidden reference, that is the student's own grammar once it is right."""
        if not self.kind(index).correction:
            return self.job
        if index not in self._subjects:
            job = self._own_grammar() if self.hidden_at is not None else self.job
            for earlier in self.questions[:index]:
                if job and earlier.kind == "transform":
                    job = transformed(Attempt(job, earlier))
            if job and self.kind(index).takes_method:
                check_size(job)
                job = on_method(job, self.questions[index])
            self._subjects[index] = job
        return self._subjects[index]

    def _own_grammar(self) -> Job | None:
        if self.hidden_at is None or self.states[self.hidden_at] != "right":
            return None
        attempt = self.attempt(self.hidden_at)
        return self.job.about(own_grammar(attempt)) if attempt else None

    def earlier(self, index: int) -> list[int]:
        """The questions before this one on the same grammar, and under the same method if any, that were started."""
        changes = [at for at in range(index) if self.questions[at].kind == "transform"]
        started = (at for at in range(changes[-1] + 1 if changes else 0, index) if self.fields[at])
        method = self.kind(index).takes_method and method_name(self.questions[index])
        return [at for at in started if not self.kind(at).takes_method or method_name(self.questions[at]) == method]

    def attempt(self, index: int) -> Attempt | None:
        job = self.subject(index)
        if job is None:
            return None
        if self.way(index).is_bounded:
            check_size(job)
        answers = {at: self.way(at).answer(job, self.fields[at]) for at in (*self.earlier(index), index)}
        answer = answers.pop(index)
        earlier = {self.questions[at].kind: each for at, each in answers.items()}
        return Attempt(job, self.questions[index], answer, earlier, strict=True)

    @property
    def done(self) -> int:
        return sum(map(self.is_done, range(len(self.questions))))

    @property
    def next_to_do(self) -> int | None:
        count = len(self.questions)
        return next((at % count for at in range(self.at + 1, self.at + count) if not self.is_done(at % count)), None)

    def is_done(self, index: int) -> bool:
        return self.states[index] == ("right" if self.kind(index).marker else "seen")

    def act(self) -> None:
        """Do what the button asks."""
        if self.action == "go":
            try:
                if self.states[self.at]:  # it may have been edited since it was marked
                    self._mark(record=True)
            except InputError:
                self.states[self.at] = ""
            self.at, self._hint = _number(self.argument, len(self.questions) - 1), ""
        if not self.kind(self.at).marker:
            self.states[self.at] = "seen" if self.action == "show" else self.states[self.at]
        elif self.way(self.at).is_stepwise:
            self._step()
        elif self.states[self.at] or self.action in ("check", "hint"):
            self.shows_mark = self.action == "check" or bool(self.states[self.at])
            self._mark(record=self.shows_mark)
        self._give_hints()

    def _mark(self, record: bool) -> None:
        marker, attempt = self.kind(self.at).marker, self.attempt(self.at)
        if marker is None or attempt is None:
            return
        self.mark = mark = marker.mark(attempt)
        if record or mark.is_right:
            self.shows_mark |= mark.is_right and self.action != "go"
            self.states[self.at] = "right" if mark.is_right else "carried" if mark.score == 1 else "wrong"

    def _step(self) -> None:
        """A wrong move is named, and not kept."""
        fields = self.fields[self.at]
        moves = fields.get(STEPS, "").split()
        moves = moves[:-1] if self.action == "undo" else moves + self.argument.split()[: self.action == "move"]
        typed, read, job = fields.pop(MOVE, ""), self.way(self.at).typed_moves, self.subject(self.at)
        if read and job and self.action == "check":
            moves += read(job, typed)
        fields[STEPS], self.states[self.at] = " ".join(moves), ""
        self._mark(record=False)
        if self.mark:
            fault = self.mark.findings[0] if self.mark.findings else None
            self.shows_mark = fault is None or fault.code != "unfinished"
            fields[STEPS] = " ".join(moves[: fault.step] if fault else moves)

    def _give_hints(self) -> None:
        """Hints are about the first mistake, and start again when it is mended."""
        marker, attempt = self.kind(self.at).marker, self.mark and self.attempt(self.at)
        if not (marker and attempt and self.mark and self.mark.findings):
            return
        finding = self.mark.findings[0]
        place = replace(finding, code="", rule=None, form=(), text="", problem=None)
        key = str(zlib.crc32(repr(place).encode(errors="replace")))
        reached, _, about = self._hint.partition(":")
        if degree := _number(reached, 9) * (about == key) + (self.action == "hint"):
            advice = marker.advise(attempt, finding)
            hints = advice.hints if advice.hints and finding.charged else (advice.message,)
            self.hints, self.hinted, self.has_more_hints = hints[:degree], finding, degree < len(hints)
            self.hint_state = f"{len(self.hints)}:{key}"
