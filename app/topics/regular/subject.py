"""The automaton that a request is about: the one typed, or else that of the grammar."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from ... import options
from ...conventions import profile_of
from ...core.budget import Budget
from ...core.grammar import Form, Grammar, nonterminal
from ...core.problems import InputError, Note, Place, Problem
from ...core.reading import read_word
from ...core.regular.automaton import Automaton
from ...core.regular.conversion import Obstacle, Side, linearity, to_automaton
from ...core.regular.reading import read_automaton
from ...core.regular.run import Run, run
from ...core.regular.size import Size, size
from ...document import Styled, Text, _
from ...job import Job
from ...memo import once
from ...notation import LISTED, Notation, listed
from ...subjects.grammar.request import grammar_of, notation, reading_of
from ...subjects.grammar.view import Remark
from ...subjects.request import WORD, word_of

AUTOMATON = options.text(
    "automaton", _("Automaton, one transition a line (q0 a q1). Leave it empty to use the grammar"), lines=True
)
RUN_STEPS = 3_000_000


@dataclass(frozen=True)
class Subject:
    automaton: Automaton
    write: Notation
    side: Side | None = None  # of the grammar that it comes from, if it was not typed
    notes: tuple[Note, ...] = ()

    @cached_property
    def size(self) -> Size:
        return size(self.automaton)

    def state(self, state: int) -> Text:
        return Styled("nonterminal", self.automaton.names[state])

    def states(self, states: list[int]) -> Text:
        shown = listed([self.state(state) for state in sorted(states)[:LISTED]], len(states))
        return self.write.braces([shown] if states else [])


def is_typed(job: Job) -> bool:
    return bool(job[AUTOMATON].strip())


def over(alphabet: Form) -> Grammar:
    """A grammar with these terminals: enough to read and write words."""
    axiom = nonterminal("")
    return Grammar.numbered(axiom, [(axiom, alphabet)])


def obstacle(job: Job) -> Problem | None:
    """Why there is no automaton to work on."""
    if is_typed(job) or not isinstance(found := linearity(grammar_of(job)), Obstacle):
        return None
    line = reading_of(job).lines.get(found.rules[-1].number)
    place = Place(line) if line else None
    rules = [
        " → ".join(
            " ".join(map(grammar_of(job).label, side[:40])) + " …" * (len(side) > 40) or "ε"
            for side in (rule.left, rule.right)
        )
        for rule in found.rules
    ]
    if len(rules) == 2:
        return Problem("mixed-linear", place, {"right": rules[0], "left": rules[1]})
    return Problem("not-linear" if found.rules[0].is_context_free else "not-one-left", place, {"rule": rules[0]})


@once
def subject(job: Job) -> Subject:
    if is_typed(job):
        reading = read_automaton(job[AUTOMATON])
        return Subject(
            reading.automaton, Notation(over(reading.automaton.alphabet), profile_of(job)), None, reading.notes
        )
    if problem := obstacle(job):
        raise InputError(problem)
    side: Side = "left" if linearity(grammar_of(job)) == "left" else "right"
    return Subject(to_automaton(grammar_of(job), side), notation(job), side)


@once
def word(job: Job) -> Form:
    return read_word(job[WORD], subject(job).write.grammar).symbols if is_typed(job) else word_of(job).symbols


@once
def word_run(job: Job) -> Run:
    return run(subject(job).automaton, word(job), Budget(RUN_STEPS))


_NOTES = {
    "guessed-initial": _("No initial state is given, so {name} is taken. To choose, add a line such as {line}."),
    "no-final": _("No final state is given, so no word is accepted. Add a line such as {line}."),
    "lone-state": _("The state {name} is in no transition. Is it misspelt?"),
    "word-label": _("{name} is read as a word, letter after letter. For a choice of letters, part them with commas."),
    "long-letter": _("{name} is read as a single letter. For a choice of letters, part them with commas."),
}


def remarks(about: Subject) -> list[Remark]:
    first, last = about.automaton.names[0], about.automaton.names[-1]
    found = []
    for note in about.notes:
        example = f"final: {last}" if note.code == "no-final" else f"initial: {first}"
        text = replace(
            _NOTES[note.code], values={"name": Styled("code", note.facts["name"]), "line": Styled("code", example)}
        )
        found.append(Remark(note.code, text, note.line))
    return found
