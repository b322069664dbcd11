"""The questions that an automaton or an expression answers: write one for a regular language."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ....core.regular.operations import complete
from ....document import Block, Paragraph, Text, _
from ....memo import once
from ....render.language import plain
from ....subjects.automaton.subject import AutomatonSubject
from ....subjects.regex.subject import RegexSubject
from ....subjects.registry import ANY_SUBJECT
from ....subjects.subject import Subject
from ....topics.common.applying import APPLY
from ....topics.constructions.chain import ChainStep, chain
from ....topics.constructions.model import Settings
from ....topics.regular.showing import trim_minimal
from ...context import SubjectContext
from ...forms import AnswerForm, one_field
from ...kind import Kind, Marker
from ...model import Question
from .answer_form import TEXT, result_view
from .corrections import shown_result, worked_out
from .findings import advise
from .parameters import CARRY_ON_PARAMETER, FORMS_PARAMETER, SHOWN_PARAMETER, carries_on, hides
from .requirements import FORMS, Requirement, adjectives, forms_of
from .results import ExpectedResult, are_equivalent, regular_automaton

_METHODS: dict[type[Subject], Text] = {
    AutomatonSubject: _("Ask what must be remembered of the letters read so far: each different answer is a state."),
    RegexSubject: _("Cut a word into its start, the blocks that may repeat, and its end."),
}


@dataclass(frozen=True)
class WritingTask:
    """Marking only needs the reference. The model answer is worked out when a correction asks for it."""

    reference: Subject
    wanted: type[Subject]
    names: tuple[str, ...]  # of the forms
    has_own_statement: bool
    union: str  # the sign of its model answer

    @cached_property
    def forms(self) -> list[Requirement]:
        """With a sink, an automaton cannot be both complete and trim: the later of the two then holds."""
        names = list(dict.fromkeys(self.names))
        if "complete" in names and "trim" in names:
            trim = chain(self.reference, ["minimise", "trim"])[-1].working.result
            if not regular_automaton(trim).is_complete:
                names.remove(min("complete", "trim", key=names.index))
        return [FORMS[name] for name in names]

    def is_answer(self, subject: Subject) -> bool:
        if isinstance(subject, AutomatonSubject) and self.wanted is AutomatonSubject:
            return forms_of(subject.view, (form.name for form in self.forms)) == self.forms
        return isinstance(subject, self.wanted)

    @cached_property
    def _smallest(self) -> Subject | None:
        """What a person would write, where the student has no subject to work from or no method to follow."""
        if self.wanted is not AutomatonSubject or (self.names and not self.has_own_statement):
            return None
        if not (smallest := trim_minimal(self.reference)):
            return None
        is_complete = FORMS["complete"] in self.forms
        return AutomatonSubject.of(complete(smallest) if is_complete else smallest, self.reference.write.profile)

    @cached_property
    def steps(self) -> Sequence[ChainStep]:
        if self.is_answer(self.reference) or self._smallest:
            return ()
        if self.wanted is RegexSubject:
            return chain(self.reference, ["eliminate"], settings=Settings(union=self.union))
        asked = {form.name for form in self.forms}
        names = [name for name in ("remove-epsilon", "determinise", "minimise", "trim", "complete") if name in asked]
        return chain(self.reference, names or ["trim"])

    @property
    def model(self) -> Subject:
        if self.is_answer(self.reference):
            return self.reference
        return self._smallest or self.steps[-1].working.result


@once
def _task_of(subject: Subject, question: Question, union: str) -> WritingTask:
    regular_automaton(subject)
    wanted = RegexSubject if question.kind == WRITE_EXPRESSION.name else AutomatonSubject
    return WritingTask(subject, wanted, question[APPLY], hides(question), union)


def _task(context: SubjectContext) -> WritingTask:
    return _task_of(context.subject, context.question, context.union)


@once
def _expected_of(subject: Subject, question: Question, union: str, is_hidden: bool) -> ExpectedResult:
    task = _task_of(subject, question, union)
    return ExpectedResult(task.wanted, subject, task.forms, None if is_hidden else subject, _METHODS[task.wanted])


def _expected(context: SubjectContext) -> ExpectedResult:
    return _expected_of(context.subject, context.question, context.union, context.is_hidden)


def _text(context: SubjectContext) -> str:
    return context.read.text(context.answer)


def _statement(context: SubjectContext) -> Text:
    """The teacher's text describes the language, or is a whole statement if it ends as a sentence does."""
    task, (language, rest) = _task(context), context.prose.opening(context.question.text.strip())
    opening, forms = plain(language, context.lang).rstrip(), adjectives(task.forms)
    if opening.endswith((".", "?", "!", ":") if rest else (".", "?", "!")):
        return (language, " ", _("The automaton must be {forms}.", forms=forms)) if task.forms else language
    if task.wanted is RegexSubject and opening:
        return _("Give a regular expression for this language: {language}.", language=language)
    if task.wanted is RegexSubject:
        return _("Give a regular expression for this language.")
    if opening:
        asked = _("Give an automaton that accepts this language: {language}.", language=language)
        return (asked, " ", _("The automaton must be {forms}.", forms=forms)) if task.forms else asked
    if task.forms:
        return _("Give an automaton that accepts this language and is {forms}.", forms=forms)
    return _("Give an automaton that accepts this language.")


def _brief(context: SubjectContext) -> Iterator[Block]:
    task = _task(context)
    if task.wanted is RegexSubject:
        yield Paragraph(_("Any expression with the same language as this one is right."))
    elif task.forms:
        yield Paragraph(_("Any automaton of the required form that accepts the same words as this one is right."))
    else:
        yield Paragraph(_("Any automaton that accepts the same words as this one is right."))
    yield from shown_result(task.model)


def _full(context: SubjectContext) -> Iterator[Block]:
    """A working from a hidden subject would mean nothing to the student."""
    task = _task(context)
    return _brief(context) if task.has_own_statement or not task.steps else worked_out(task.steps)


def _doubts(context: SubjectContext) -> Iterator[Text]:
    """The head of the exercise stays in sight, even once the questions are about a result."""
    shown = context.shown
    if not shown or not _task(context).is_answer(shown):
        return
    if shown is context.subject or are_equivalent(regular_automaton(shown), regular_automaton(context.subject)):
        yield _("The subject is shown, and it already answers this question.")


def _kind(name: str, title: Text, heading: Text, *, has_forms: bool) -> Kind[Subject]:
    def own_subject(context: SubjectContext) -> Subject:
        return _expected(context).own_subject(_text(context))

    return Kind[Subject](
        name=name,
        title=title,
        heading=lambda question, write: heading,
        subjects=ANY_SUBJECT,
        optional=(*([FORMS_PARAMETER] if has_forms else ()), SHOWN_PARAMETER, CARRY_ON_PARAMETER),
        statement=_statement,
        embeds_text=True,
        draws_subject=True,
        given=lambda context: context.prose.opening(context.question.text.strip())[1],
        form=AnswerForm(
            "result",
            one_field(TEXT),
            lambda context: result_view(_expected(context), _text(context)),
            template="regular",
            is_bounded=False,
        ),
        marker=Marker(
            lambda context: _expected(context).mark(_text(context)),
            advise,
            remarks=lambda context: _expected(context).remarks(_text(context)),
        ),
        brief=_brief,
        full=_full,
        doubts=_doubts,
        next_subject=lambda context: _task(context).model,
        own_next_subject=own_subject,
        answer_as_subject=own_subject,
        carries_on=lambda question: carries_on(question) or hides(question),
        hides=hides,
    )


WRITE_AUTOMATON = _kind("automaton", _("Write an automaton"), _("Automaton"), has_forms=True)
WRITE_EXPRESSION = _kind("regex", _("Write a regular expression"), _("Expression"), has_forms=False)
