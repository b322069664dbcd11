"""An automaton, an expression or a regular grammar that a student gives, marked by its language and by its form."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from ....core.budget import Budget, Exhausted
from ....core.grammar import Form
from ....core.problems import InputError, Problem
from ....core.regular.automaton import Automaton
from ....core.regular.conversion import Side
from ....core.regular.equivalence import PartingWord, parting_word
from ....core.regular.run import run
from ....document import Text, _, joined
from ....memo import Memoised, once
from ....notation import formula, listed
from ....subjects.automaton.subject import AutomatonSubject
from ....subjects.automaton.view import AutomatonView
from ....subjects.language import automaton_of, first_words_of
from ....subjects.regex.subject import RegexSubject
from ....subjects.remarks import Remark, doubts_among
from ....subjects.subject import Subject
from ....topics.common.other import detect_beside, read_beside, remarks_in
from ...context import unanswerable
from ...marking.marks import Finding, Mark, failed, share
from ..advice import not_as_expected, unreadable
from .findings import WordedFinding
from .pluses import plus_readings, with_plus
from .requirements import Requirement

STEPS = 1_500_000
OTHER_READINGS = 4
WORDS_SHOWN = 8
LONGEST_RUN = 30  # letters
FIELD = "answer"
TOO_INTRICATE = WordedFinding(
    "undecided", message=_("Your answer is too intricate to be compared with the language. Try a simpler one.")
)


def regular_automaton(subject: Subject, source: str = "kind") -> Automaton:
    if automaton := automaton_of(subject):
        return automaton
    raise unanswerable("sheet-not-regular", source)


def are_equivalent(one: Automaton, other: Automaton) -> bool:
    """False unless it is proved."""
    with suppress(Exhausted):
        return parting_word(one, other, Budget(STEPS)) is None
    return False


def run_in_a_line(view: AutomatonView, word: Form) -> Text:
    """A path that accepts the word, or else the states after each letter, up to where it blocks."""
    found = run(view.automaton, word, Budget(STEPS))
    if found.path:
        return _("The path {path} ends in a final state.", path=view.path(found.path[0].source, found.path))
    if found.end is not None:
        return _("The initial state {state} is final.", state=view.state(found.end))
    if not word:
        return _("Without reading anything, it reaches no final state.")
    if found.accepted is None or len(word) > LONGEST_RUN:
        return ""
    are_single = all(len(states) <= 1 for states in found.reached)
    stops = [view.state(*states) if are_single and states else view.states(states) for states in found.reached]
    moves = (("─", view.letter(letter), "→ ", stop) for letter, stop in zip(word, stops[1:], strict=False))
    line = formula(joined((stops[0], *moves), " "))
    if found.reached[-1]:
        return _("Its run {run} ends in no final state.", run=line)
    return _("Its run is blocked: {run}.", run=line)


@dataclass(frozen=True, eq=False)
class ExpectedResult(Memoised):
    """An answer must be a text of this subject, have the language of the model, and meet the requirements."""

    subject: type[Subject]
    model: Subject
    requirements: Sequence[Requirement] = ()
    shown: Subject | None = None  # what the statement shows, which earns nothing if it is copied
    method: Text = ""  # a hint
    follows: Callable[[Automaton], bool] = lambda answer: False  # from the student's own wrong table
    side: Side | None = None  # on which a grammar must be linear

    @cached_property
    def alphabet(self) -> Form:
        return regular_automaton(self.model).alphabet

    @cached_property
    def _given_automaton(self) -> AutomatonSubject | None:
        """The one that is shown, if it already has the language."""
        shown = self.shown
        if isinstance(shown, AutomatonSubject) and are_equivalent(shown.automaton, regular_automaton(self.model)):
            return shown
        return None

    @once
    def read(self, text: str) -> Subject:
        try:
            if issubclass(self.subject, AutomatonSubject | RegexSubject):
                return self.subject.read_over(text, self.model.write.profile, self.alphabet)
            return read_beside(self.model, text, self.subject)
        except InputError as error:
            raise error.about(FIELD) from None

    def remarks(self, text: str) -> list[Remark]:
        """The doubts in reading an answer, unless another reading was taken."""
        with suppress(InputError):
            if text.strip() and self._best_reading(text)[0] == text:
                return self._doubts(text)
        return []

    def _doubts(self, text: str) -> list[Remark]:
        own = self.read(text)
        return list(remarks_in(FIELD, text, own, doubts_among(own.remarks)))

    def mark(self, text: str) -> Mark:
        if not text.strip():
            return failed([WordedFinding("no-answer", message=_("There is no answer yet."), hints=self._hints())])
        try:
            return self._best_reading(text)[1]
        except InputError as error:
            if message := not_as_expected(error.problems[0], self.subject.field.name):
                return failed([WordedFinding("unreadable", problem=error.problems[0], message=message)])
            return unreadable(error)

    def as_read(self, text: str) -> Subject:
        return self.read(self._best_reading(text)[0])

    def own_subject(self, text: str) -> Subject:
        """A right answer, as the subject of the later questions."""
        own = self.as_read(text)
        if isinstance(own, AutomatonSubject):
            return AutomatonSubject.of(self._over_alphabet(own.automaton), own.write.profile)
        if isinstance(own, RegexSubject):
            return RegexSubject.of(own.expression, self.alphabet, own.profile, own.union)
        return own

    @once
    def _best_reading(self, text: str) -> tuple[str, Mark]:
        """Where the text can be read otherwise, a reading that makes it right wins, and the mark says so."""
        own = self.read(text)
        mark = self._mark(own)
        if mark.is_right:
            return text, mark
        is_foreign = isinstance(own, AutomatonSubject) and not {*own.automaton.alphabet} <= {*self.alphabet}
        if is_foreign and isinstance(detect_beside(own, text), RegexSubject):  # `a + b` reads as a transition
            raise InputError(Problem("other-subject", facts={"kind": "regex"}, source=FIELD))
        tried = {own.canonical()}
        for label, reread in self._other_readings(text):
            with suppress(InputError):
                if (other := self.read(reread)).canonical() in tried:
                    continue
                tried.add(other.canonical())
                if self._mark(other).is_right:
                    said = _(
                        "Your text can be read in two ways, and only this one makes it right: “{reading}”.",
                        reading=label,
                    )
                    return reread, Mark(1, reach=said)
        return text, mark

    def _other_readings(self, text: str) -> Iterator[tuple[Text, str]]:
        """Those that the reader offers, and those of a plus, which it may have been sure of."""
        offers = (offer for doubt in self._doubts(text) for offer in doubt.offers)
        yield from ((label, changes[FIELD]) for label, changes in islice(offers, OTHER_READINGS))
        if self.subject is RegexSubject:
            yield from ((label, with_plus(text, name)) for name, label in plus_readings(text, self.alphabet).items())

    def _over_alphabet(self, automaton: Automaton) -> Automaton:
        """Once the language is right, a foreign letter is only on transitions that lead nowhere."""
        known = {None, *self.alphabet}
        kept = tuple(step for step in automaton.transitions if step.letter in known)
        return replace(automaton, alphabet=self.alphabet, transitions=kept)

    def _mark(self, own: Subject) -> Mark:
        if not (automaton := automaton_of(own)):
            message = _("This grammar is not regular: its rules must be all right-linear, or all left-linear.")
            return failed([WordedFinding("not-regular", message=message, hints=self._hints())])
        try:
            word = parting_word(regular_automaton(self.model), automaton, Budget(STEPS))
        except Exhausted:
            return failed([TOO_INTRICATE])
        if word is None and self.side and (fault := _against_side(own, self.side)):
            return failed([WordedFinding("goal-missed", text=self.side, message=fault, hints=(self.method,))])
        mark = self._by_form(own) if word is None else failed(self._wrong_language(own, automaton, word))
        if not mark.is_right and self._follows(own, automaton):
            return failed([Finding("inherited", charged=False)], 1)
        return mark

    def _follows(self, own: Subject, automaton: Automaton) -> bool:
        return self.follows(automaton) and not (self.shown and own.canonical() == self.shown.canonical())

    def _faults(self, subject: Subject) -> dict[str, Text]:
        if not isinstance(subject, AutomatonSubject):
            return {}
        view = AutomatonView(self._over_alphabet(subject.automaton), subject.write)
        return {each.name: fault for each in self.requirements if (fault := each.fault(view))}

    def _by_form(self, own: Subject) -> Mark:
        """Half the credit is for the language, unless the statement shows an automaton that has it."""
        if not (faults := self._faults(own)):
            return Mark(1)
        met = [each.name for each in self.requirements if each.name not in faults]
        if given := self._given_automaton:
            earned = len(self._faults(given).keys() & met)
        else:
            earned = len(met) + len(self.requirements)
        findings = (
            WordedFinding("goal-missed", text=each.name, message=faults[each.name], hints=(each.method,))
            for each in self.requirements
            if each.name in faults
        )
        return failed(findings, share(earned, len(faults)))

    def _wrong_language(self, own: Subject, automaton: Automaton, parting: PartingWord) -> Iterator[Finding]:
        word, is_too_many = parting.word, not parting.is_in_first
        message = _parting(own, own.write.window(word), is_too_many)
        if isinstance(own, AutomatonSubject):
            message = message, " ", _lacking_end(automaton) or run_in_a_line(own.view, word)
        elif given := self._given_automaton:
            message = message, " ", _("See the given automaton."), " ", run_in_a_line(given.view, word)
        code = "word-too-many" if is_too_many else "word-missing"
        yield WordedFinding(code, form=word, missing=not is_too_many, message=message, hints=self._hints())
        if foreign := tuple(letter for letter in automaton.alphabet if letter not in self.alphabet):
            message = _("These letters are not in the alphabet: {letters}.", letters=own.write.symbols(foreign))
            yield WordedFinding("foreign-terminals", form=foreign, message=message)

    def _hints(self) -> tuple[Text, ...]:
        """None shows the model."""
        words = first_words_of(self.model, 30, WORDS_SHOWN, Budget(STEPS // 10)).words
        shown = listed([self.model.write.window(word) for word in words])
        first = _("The first words of the language: {words}.", words=shown) if words else _("The language is empty.")
        return (first, self.method) if self.method else (first,)


def _lacking_end(automaton: Automaton) -> Text | None:
    if not automaton.final:
        return _("It has no final state, so it accepts no word at all.")
    if not automaton.initial:
        return _("It has no initial state, so it accepts no word at all.")
    return None


def _against_side(own: Subject, side: Side) -> Text | None:
    for rule in own.write.grammar.rules:
        if not all(each.is_terminal for each in (rule.right[:-1] if side == "right" else rule.right[1:])):
            if side == "right":
                return _("This grammar is not right-linear: see {rule}.", rule=own.write.rule(rule))
            return _("This grammar is not left-linear: see {rule}.", rule=own.write.rule(rule))
    return None


def _parting(own: Subject, word: Text, is_too_many: bool) -> Text:
    if isinstance(own, AutomatonSubject):
        if is_too_many:
            return _("Your automaton accepts {word}, which is not in the language.", word=word)
        return _("Your automaton rejects {word}, which is in the language.", word=word)
    if isinstance(own, RegexSubject):
        if is_too_many:
            return _("Your expression matches {word}, which is not in the language.", word=word)
        return _("Your expression does not match {word}, which is in the language.", word=word)
    if is_too_many:
        return _("Your grammar generates {word}, which is not in the language.", word=word)
    return _("Your grammar does not generate {word}, which is in the language.", word=word)
