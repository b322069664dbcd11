"""The questions of an exercise in the light of a student's work: what each is about, and what it would give away."""

from __future__ import annotations

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any

from ...core.problems import InputError, Problem
from ...subjects.grammar.subject import GrammarSubject
from ...subjects.subject import Subject
from ..context import QuestionContext
from ..declarations import has_declarations
from ..forms import AnswerForm, check_size
from ..kind import Kind
from ..kinds import KINDS
from ..model import Exercise
from ..narrowing import narrowed
from ..prose import Prose
from ..sequence import asked_questions, declaring, hiding, on_description, undeclared
from ..tokens import tokens_of, with_tokens_of
from .work import Work


class Progress:
    """`read` gives the exercise's subject. It is called late, so that the page can say what is wrong with it."""

    def __init__(
        self, exercise: Exercise, read: Callable[[], Subject | None], work: Work, prose: Prose, lang: str
    ) -> None:
        self.questions, self.work, self.attempts = asked_questions(exercise), work, work.attempts
        self.prose, self.lang = prose, lang
        self._hiding, self._on_description = hiding(exercise), on_description(exercise)
        self._declaring, self._undeclared = declaring(exercise), undeclared(exercise)
        self._read, self._changed = cache(read), cache(self._change)
        self._tokens = cache(lambda: tokens_of(self._read(), exercise.lexer))
        for index, attempt in enumerate(self.attempts):
            if attempt.state == "seen" and self.kind(index).marker:  # it was stored before its kind had a marker
                attempt.state, attempt.released = "", True

    def kind(self, index: int) -> Kind[Any]:
        return KINDS[self.questions[index].kind]

    def form(self, index: int) -> AnswerForm:
        return self.kind(index).form

    def scope(self, index: int) -> object:
        return self.kind(index).scope(self.questions[index])

    def hides_subject(self, index: int) -> bool:
        return index in self._hiding

    def leads_on(self, index: int) -> bool:
        return self.kind(index).leads_on(self.questions[index])

    def is_done(self, index: int) -> bool:
        return self.attempts[index].state == ("right" if self.kind(index).marker else "seen")

    def is_open(self, index: int) -> bool:
        """Whether its answer is neither found nor asked for."""
        return not (self.is_done(index) or self.attempts[index].released)

    # Subjects

    @property
    def hidden_at(self) -> int | None:
        """The question whose answer is the exercise's subject."""
        return next(iter(self._hiding), None)

    def sources(self, index: int) -> list[int]:
        """The questions whose answers make the subject of this one, in turn."""
        if not self.kind(index).subjects or (self.hides_subject(index) and not self.leads_on(index)):
            return []
        return self._changes_before(index)

    def _start(self, index: int) -> int:
        """The last question up to this one that goes back to the exercise's description."""
        return max((at for at in self._on_description if at <= index), default=0)

    def _changes_before(self, index: int) -> list[int]:
        """A hidden subject is first replaced by the answer that it stands for, unless this question hides it too."""
        hidden = [] if self.hidden_at is None or self.hides_subject(index) else [self.hidden_at]
        earlier = [at for at in range(self._start(index), index) if self.leads_on(at)]
        return earlier if self.hidden_at in earlier else hidden + earlier

    def result(self, index: int) -> Subject | None:
        """The correction's answer to a question that changes the subject."""
        subject = self.subject(index)
        return subject and self._changed(index, subject, "")

    def dependants(self, index: int) -> list[int]:
        return [at for at in range(len(self.questions)) if index in self.sources(at)]

    def subject(self, index: int) -> Subject | None:
        """What a question is about."""
        subject = self._read()
        for at in self.shown_sources(index):
            subject = subject and self._changed(at, subject, self.attempts[at].basis)
        return subject

    def shown_sources(self, index: int) -> list[int]:
        """A question of free text rests on none, yet shows the subject of the questions around it."""
        if self.kind(index).subjects:
            return self.sources(index)
        changes = (at for at in range(len(self.questions)) if self.hides_subject(at) or self.leads_on(at))
        return [at for at in changes if self._start(index) <= at < index or at == self.hidden_at]

    def _change(self, index: int, subject: Subject, basis: str) -> Subject:
        """The student's own result if there is one, else that of the correction."""
        kind = self.kind(index)
        change = (kind.answer_as_subject or kind.own_next_subject) if basis else kind.next_subject
        if change is None or not kind.suits(type(subject)):
            return subject
        return with_tokens_of(change(replace(self._bare(index, subject), answer=basis)), subject)

    def right_answer(self, index: int) -> str:
        """The text that the next questions could be about, if the student has found one."""
        kind, attempt = self.kind(index), self.attempts[index]
        if attempt.state != "right" or not (kind.answer_as_subject or kind.own_next_subject):
            return ""
        if not kind.changes_subject(self.questions[index]):
            return ""
        return self._answer_text(index)

    def _answer_text(self, index: int) -> str:
        return str(self.form(index).answer(self._bare(index, self.subject(index)), self.attempts[index].fields))

    def has_outdated_basis(self, index: int) -> bool:
        """Whether the next questions are about an earlier version of its answer."""
        attempt = self.attempts[index]
        if not (attempt.basis and attempt.fields):
            return False
        if found := self.right_answer(index):
            return self.would_change(index, found)
        return self._answer_text(index) != attempt.basis

    def would_change(self, index: int, basis: str) -> bool:
        """Whether the next questions would be about another subject."""
        subject = self.subject(index)
        if subject is None:
            return False
        now, then = (self._changed(index, subject, each) for each in (self.attempts[index].basis, basis))
        if isinstance(now, GrammarSubject) and isinstance(then, GrammarSubject):
            return now.grammar.rules != then.grammar.rules
        return now.canonical() != then.canonical()

    def short_basis(self, index: int) -> str:
        """A text that gives the next questions the same subject as its basis does, without comments or layout."""
        basis = self.attempts[index].basis
        with suppress(InputError):
            if subject := self.subject(index):
                short = self._changed(index, subject, basis).canonical()
                if len(short) < len(basis) and not self.would_change(index, short):
                    return short
        return basis

    # Answers

    def peers(self, index: int) -> list[int]:
        """The other questions on the same subject."""
        return [at for at in range(len(self.questions)) if at != index and self.sources(at) == self.sources(index)]

    def earlier(self, index: int) -> list[int]:
        """The questions before this one, on the same subject and in the same scope if any, that were started."""
        started = (at for at in self.peers(index) if at < index and self.attempts[at].is_started)
        return [at for at in started if self.kind(at).subjects and self.scope(at) in (None, self.scope(index))]

    def _bare(self, index: int, subject: Subject | None) -> QuestionContext[Any]:
        whole = QuestionContext(self.questions[index], subject, prose=self.prose, lang=self.lang, tokens=self._tokens())
        return narrowed(self.kind(index), whole, index in self._undeclared)

    def context(self, index: int) -> QuestionContext[Any]:
        kind, subject = self.kind(index), self.subject(index)
        if subject is None and kind.subjects:
            raise InputError(Problem("sheet-no-grammar"))
        if subject and not kind.suits(type(subject)):
            raise InputError(Problem("sheet-other-subject", facts={"kind": kind.name}))
        if kind.needs_tokens and not self._tokens():
            raise InputError(Problem("sheet-no-tokens"))
        if isinstance(subject, GrammarSubject) and kind.form.is_bounded:
            check_size(subject)

        def answer(at: int) -> object:
            return self.form(at).answer(self._bare(at, subject), self.attempts[at].fields)

        earlier = {self.questions[at].kind: at for at in self.earlier(index)}
        return replace(
            self._bare(index, subject),
            answer=answer(index),
            earlier={name: answer(at) for name, at in earlier.items()},
            earlier_questions={name: self.questions[at] for name, at in earlier.items()},
            is_hidden=self.hides_subject(index),
            strict=True,
        )

    # What must not be given away

    def unfound_subjects(self, index: int) -> list[int]:
        """The open questions whose answer this one's subject is."""
        if self.hides_subject(index):
            return []
        return [at for at in self.shown_sources(index) if self.is_open(at) and not self.attempts[at].basis]

    def given_away(self, index: int) -> list[int]:
        """The open questions whose answer this one's page holds. None, once it is started: it has been seen."""
        if self.attempts[index].is_started or not self.kind(index).subjects:
            return []
        if unfound := self.unfound_subjects(index):
            return unfound
        context, gives_away = self.context(index), self.kind(index).gives_away
        declares = has_declarations(context.subject) and not self.kind(index).asks_precedence
        return [
            at
            for at in self.peers(index)
            if self.is_open(at) and (gives_away(context, self.questions[at]) or (declares and at == self._declaring))
        ]

    def open_peers(self, index: int, kinds: Collection[str]) -> list[int]:
        return [at for at in self.peers(index) if self.is_open(at) and self.questions[at].kind in kinds]
