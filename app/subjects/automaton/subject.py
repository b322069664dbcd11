"""A finite automaton as it was read: what the explanations of an automaton are called on."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from ... import options
from ...conventions import Profile
from ...core.grammar import Form
from ...core.problems import InputError, Note
from ...core.reading.roles import RoleSpan
from ...core.regular.automaton import Automaton
from ...core.regular.writing import write_automaton
from ...document import Document, Paragraph, Section, Table, _
from ...notation import Notation
from ..regular import RegularSubject
from ..remarks import Remark, paragraphs, with_facts
from ..subject import SubjectFile, SubjectWording
from .help import SECTIONS
from .messages import NOTES, PROBLEMS
from .view import LEGEND, AutomatonView

AUTOMATON = options.text("automaton", _("Automaton"), lines=True, owner="view")
POSITIONS = options.text(
    "positions", _("Where the states are drawn, as in q0:80,120;q1:240,120"), owner=options.TextOwner(AUTOMATON.name)
)

_FILES = {"canonical": SubjectFile("fa", lambda subject: write_automaton(subject.automaton, keep_order=True))}


@dataclass(frozen=True, eq=False)
class AutomatonSubject(RegularSubject):
    field = AUTOMATON
    reading_options = (POSITIONS,)
    wording = SubjectWording(
        as_read=_("Automaton as read"),
        awaited=_("The results will appear here once the automaton can be read."),
        how_to_write=_("How to write an automaton"),
        practise=_("Practise on this automaton"),
        placeholder="initial: q0\nfinal: q1\nq0 a q1",
        keys={"ε": _("Insert the empty word")},
    )
    problems = PROBLEMS
    help = SECTIONS
    files = _FILES

    view: AutomatonView
    notes: tuple[Note, ...] = ()
    roles: Callable[[], tuple[RoleSpan, ...]] = tuple

    @classmethod
    def read(cls, text: str, profile: Profile, choices: Mapping[str, str] | None = None) -> Self:
        from ...core.reading.automaton import read_automaton  # slow to load, and every start imports every subject

        try:
            text = cls.unpack(text, profile, choices)[0]
        except InputError as error:
            raise error.about(AUTOMATON.name) from None
        reading = read_automaton(text)
        write = Notation.of_alphabet(reading.automaton.alphabet, profile)
        return cls(AutomatonView(reading.automaton, write), reading.notes, reading.spans)

    @classmethod
    def read_over(cls, text: str, profile: Profile, alphabet: Form) -> Self:
        """An answer or a second text. The letters of the first settle its doubts, and other letters are still read."""
        return cls.read(text, profile)

    @classmethod
    def of(cls, automaton: Automaton, profile: Profile) -> Self:
        """One that nobody typed."""
        return cls(AutomatonView(automaton, Notation.of_alphabet(automaton.alphabet, profile)))

    @property
    def automaton(self) -> Automaton:
        return self.view.automaton

    @property
    def write(self) -> Notation:
        return self.view.write

    @cached_property
    def remarks(self) -> tuple[Remark, ...]:
        return tuple(map(self._guess, self.notes))

    @property
    def spans(self) -> tuple[RoleSpan, ...]:
        return self.roles()

    def _guess(self, note: Note) -> Remark:
        names = self.automaton.names
        line = f"final: {names[-1]}" if note.code == "no-final" else f"initial: {names[0]}"
        return Remark(note.code, with_facts(NOTES[note.code], {**note.facts, "line": line}), note.line)

    @property
    def size(self) -> int:
        return len(self.automaton.transitions)

    def table(self) -> Table:
        return self.view.table()

    def stated(self) -> Document:
        return self.table(), Paragraph((LEGEND.text, " ", self.view.alphabet()))

    def pictured(self) -> Document:
        return (self.view.figure(),)

    def as_read(self) -> Section:
        return Section("transitions", self.wording.as_read, (*self.stated(), *paragraphs(self.remarks)))

    def as_json(self) -> dict[str, object]:
        return self.view.as_json()
