"""Tables that hold a set a row: the ε-closures, and Glushkov's sets."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count

from .....core.budget import Budget
from .....core.regular.automaton import Automaton, Transition
from .....core.regular.expression import Expression
from .....core.regular.glushkov import members, position_sets
from .....core.regular.subsets import closure
from .....document import Document, Paragraph, Text, _
from .....notation import formula, subscript
from .....subjects.automaton.view import AutomatonView
from .....subjects.regex.subject import RegexSubject
from ....forms import EMPTY_SET, PaletteKey
from ....gaps import Gap, GapTable
from ....marking.causes import SetConstraints, consequences
from ....marking.marks import share
from ...advice import quoted
from ..results import are_equivalent
from .model import AnswerTable, Column, Row, TableMark
from .names import StateNames, in_braces, is_nothing
from .subsets import set_separator, state_keys


def bits(states: Iterable[int]) -> int:
    return sum(1 << state for state in set(states))


class SetTable(AnswerTable):
    """Sets are bit sets, and rows are numbered from 0 in the order of `fixed_rows`."""

    true_sets: Sequence[int]
    candidates: Sequence[int]  # what a set may hold

    @abstractmethod
    def read(self, text: str) -> int | None: ...

    @abstractmethod
    def typed(self, member: int) -> str: ...

    @abstractmethod
    def shown(self, member: int) -> Text: ...

    @abstractmethod
    def reason(self, row: int, extra: int | None) -> Text:
        """Why a member is one too many, or else that one is missing."""

    @abstractmethod
    def rule(self, row: int) -> Text: ...

    @abstractmethod
    def automata(self, sets: Sequence[int]) -> Iterable[Automaton]:
        """What these sets give, by each usual method."""

    def excused(self, sets: Sequence[int]) -> Sequence[int]:
        """In each set, the members whose presence or absence follows from the other sets."""
        return [0] * len(sets)

    def solution(self) -> list[Row]:
        sets = (in_braces(map(self.typed, members(each))) for each in self.true_sets)
        return list(zip(self.fixed_rows, sets, strict=True))

    def mark(self, rows: Sequence[Row]) -> TableMark:
        filled = list(self.by_key(rows))
        read = [self.read(row[1]) if row[1].strip() else None for _rank, row in filled]
        sets = [true if given is None else given for given, true in zip(read, self.true_sets, strict=True)]
        excused, findings, right, wrong = self.excused(sets), [], 0, 0
        for index, ((rank, row), given, true) in enumerate(zip(filled, read, self.true_sets, strict=True)):
            answer = formula(self.place(rank, row), " = ", self._braces(true))
            hints = self.rule(index), answer
            if given is None and (true or row[1].strip()):
                wrong += true.bit_count() or 1
                code = "cell-unreadable"
                reason: Text = _("{text} cannot be read as such a set.", text=quoted(row[1]))
                if not row[1].strip():
                    code, reason = "cell-blank", _("this set is still blank.")
                findings.append(self.finding(code, rank, row, 1, reason, *hints))
            elif given is not None:
                charged = (given ^ true) & ~excused[index]
                right, wrong = right + (given & true).bit_count(), wrong + charged.bit_count()
                if given != true:
                    reason = self.reason(index, next(members(given & (charged or ~true)), None))
                    findings.append(self.finding("wrong-set", rank, row, 1, reason, *hints, charged=bool(charged)))

        def follows(result: Automaton) -> bool:
            if sets == list(self.true_sets) or result.has_epsilon:
                return False
            alike = (each for each in self.automata(sets) if len(result.names) <= len(each.names))
            return any(are_equivalent(each, result) for each in alike)

        return TableMark(share(right, wrong) if findings else 1, findings, follows)

    def _braces(self, held: int) -> Text:
        shown = [part for member in members(held) for part in (", ", self.shown(member))][1:]
        return ("{", *shown, "}") if shown else EMPTY_SET

    def gaps(self) -> GapTable:
        def boxes(held: int) -> Gap:
            each = ((self.shown(member), bool(held >> member & 1)) for member in self.candidates)
            return Gap((*each, (_("none"), not held)), several=True)

        header = tuple(column.heading for column in self.columns)
        rows = zip(self.fixed_rows.values(), self.true_sets, strict=True)
        return GapTable(header, [(heading, [boxes(held)]) for heading, held in rows])


class ClosureTable(SetTable):
    columns = Column(_("State"), "given"), Column(_("ε-closure"))
    instruction = _("List the states of each closure in any order, with commas or blanks.")

    def __init__(self, view: AutomatonView) -> None:
        self.view, automaton = view, view.automaton
        self.names, self.separator, self.candidates = StateNames(automaton.names), set_separator(view), automaton.states
        self.true_sets = [bits(closure(automaton, [state], Budget.unlimited())) for state in automaton.states]

    @cached_property
    def fixed_rows(self) -> dict[str, Text]:
        return {name: self.view.state(state) for state, name in enumerate(self.view.automaton.names)}

    def place(self, rank: int, row: Row) -> Text:
        return _("Closure of {state}", state=self.fixed_rows[row[0]])

    def keys(self) -> list[PaletteKey]:
        return state_keys(self.view, "" if self.separator else " ")

    def read(self, text: str) -> int | None:
        states = self.names.subset(text)
        return None if states is None else bits(states)

    def typed(self, member: int) -> str:
        return self.view.automaton.names[member]

    def shown(self, member: int) -> Text:
        return self.view.state(member)

    def reason(self, row: int, extra: int | None) -> Text:
        if extra is None:
            return _("a state is forgotten.")
        return _("no ε-path goes from {state} to {other}.", state=self.shown(row), other=self.shown(extra))

    def rule(self, row: int) -> Text:
        return _("A closure holds the state itself, and all that one or several ε-transitions lead to from it.")

    def excused(self, sets: Sequence[int]) -> Sequence[int]:
        automaton = self.view.automaton
        includes = {state: list(automaton.targets[None][state]) for state in automaton.states}
        clauses = SetConstraints({state: 1 << state for state in automaton.states}, includes)
        found = consequences(dict(enumerate(sets)), dict(enumerate(self.true_sets)), clauses)
        return [found[state] for state in automaton.states]

    def automata(self, sets: Sequence[int]) -> Iterator[Automaton]:
        """The closure is taken before a letter, after it, or both."""
        automaton = self.view.automaton
        closed, alone = [tuple(members(each)) for each in sets], [(state,) for state in automaton.states]
        for before, after in ((closed, alone), (alone, closed), (closed, closed)):
            transitions = {
                Transition(state, step.letter, target): None
                for state in automaton.states
                for member in before[state]
                for step in automaton.leaving[member]
                for target in (after[step.target] if step.letter else ())
            }
            initial = tuple({member: None for state in automaton.initial for member in after[state]})
            final = tuple(state for state in automaton.states if not automaton.is_final.isdisjoint(before[state]))
            yield replace(automaton, transitions=tuple(transitions), initial=initial, final=final)


class PositionTable(SetTable):
    """Its rows are the first positions, the last ones, then those that follow each."""

    columns = Column("", "given"), Column(_("Positions"))
    instruction = _("List the positions in any order, with or without their letters: a1, b2 or 1, 2.")
    separator = ", "

    def __init__(self, subject: RegexSubject) -> None:
        self.subject, self.sets = subject, position_sets(subject.expression)
        self.true_sets = [self.sets.first, self.sets.last, *self.sets.follow[1:]]
        self.candidates = range(1, len(self.sets.letters))

    @cached_property
    def fixed_rows(self) -> dict[str, Text]:
        following = {str(each): _("Follow({position})", position=self.shown(each)) for each in self.candidates}
        return {"first": _("First positions"), "last": _("Last positions"), **following}

    def given(self) -> Document:
        positions = count(1)
        linearised = self.subject.show(self.subject.expression, leaf=lambda node: self.shown(next(positions)))
        yield Paragraph(_("The positions are numbered from the left: {expression}.", expression=linearised))

    def keys(self) -> list[PaletteKey]:
        keys = (PaletteKey(self.typed(each), self.shown(each)) for each in self.candidates)
        return [*keys, PaletteKey(EMPTY_SET, EMPTY_SET)]

    def _letter(self, position: int) -> str:
        """Blank unless it is one plain letter."""
        letters = self.sets.letters[position]
        return letters[0].name if len(letters) == 1 and letters[0].name.isalnum() else ""

    def read(self, text: str) -> int | None:
        """ε is passed over: some courses put it among the first positions."""
        text = re.sub(r"_\{?([0-9]+)\}?", lambda found: subscript(found[1]), text)
        held = 0
        for item in [] if is_nothing(text) else re.findall(r"[^\s,;{}₀-₉]+[₀-₉]*", text):
            found = re.fullmatch(r"(.*?)([₀-₉]{1,4})", item) or re.fullmatch(r"(\D*)([0-9]{1,4})", item)
            if item in ("ε", "eps"):
                continue
            position = int("".join(str(ord(digit) & 15) for digit in found[2])) if found else 0
            if not found or position not in self.candidates or found[1] not in ("", self._letter(position)):
                return None
            held |= 1 << position
        return held if held or not re.search("[₀-₉]", text) else None

    def typed(self, member: int) -> str:
        return self._letter(member) + subscript(member) if self._letter(member) else str(member)

    def shown(self, member: int) -> Text:
        letters = Expression("letters", letters=self.sets.letters[member])
        return formula(self.subject.show(letters), subscript(member))

    def reason(self, row: int, extra: int | None) -> Text:
        if extra is None:
            return _("a position is forgotten.")
        if row < 2:
            reasons = _("no word starts with {position}."), _("no word ends with {position}.")
            return replace(reasons[row], values={"position": self.shown(extra)})
        return _("{position} never comes just after {other}.", position=self.shown(extra), other=self.shown(row - 1))

    def rule(self, row: int) -> Text:
        if row < 2:
            return _("In a concatenation, look past each factor that can be empty.")
        return _(
            "In ef, the first positions of f follow the last ones of e. In e*, the first positions of e follow its "
            "last ones."
        )

    def automata(self, sets: Sequence[int]) -> Iterator[Automaton]:
        whole = self.sets.parts[-1]._replace(first=sets[0], last=sets[1])
        yield replace(self.sets, follow=[sets[0], *sets[2:]], parts=[whole]).automaton(self.subject.alphabet)
