"""What a text says of an automaton, before its names and its labels are interpreted; and the notes made so far."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from ...limits import Limit
from ...problems import InputError, Note, Offer, Place, Problem, excerpt
from ..grammar.log import setting, with_entries
from ..roles import Role, Roles, RoleSpan
from ..signs import is_epsilon
from ..source import SourceText, Span
from .options import AutomatonOptions, Decision

FIELD = "automaton"
Heading = Literal["states", "alphabet", "initial", "final"]
TransitionForm = Literal["signs", "triple", "bare", "loose"]
ENDS: tuple[Heading, ...] = ("initial", "final")


class TypedName(NamedTuple):
    """A state, a set of states or a letter as it was typed, without its quotes."""

    text: str
    span: Span  # in the clean text
    quoted: bool = False


Names = tuple[TypedName, ...]


class TransitionStatement(NamedTuple):
    """A transition as it was typed. Only position tells the fields of a `triple`, or of a `bare` or `loose` line."""

    source: TypedName
    letters: Names
    targets: Names
    form: TransitionForm = "signs"
    group: TypedName | None = None  # the letters as one name, in case they prove to be a state such as {1,2}


class ListStatement(NamedTuple):
    """States or letters under a heading, or under a `name` such as F, for which the heading is only the usual one."""

    heading: Heading | None
    items: Names
    name: TypedName | None = None
    rival: TransitionStatement | None = None  # `start a q1` may also be a transition
    in_sentence: bool = False


class TupleStatement(NamedTuple):
    """(Q, Σ, δ, q0, F). Transitions that are written in place leave a None."""

    entries: tuple[TypedName | None, ...]


Statement = TransitionStatement | ListStatement | TupleStatement


class AutomatonSketch:
    """The state of one reading. `known` holds the letters of the subject that this text answers or is compared to."""

    def __init__(self, source: SourceText, options: AutomatonOptions, known: Collection[str] = ()) -> None:
        self.source = source
        self.options = options
        self.known = known
        self.transitions: list[TransitionStatement] = []
        self.listed: dict[Heading, list[TypedName]] = {}
        self.all_states: list[Heading] = []  # "every state is final"
        self.rows: list[TypedName] = []  # the states of a table
        self.marked: dict[Heading, list[TypedName]] = {}  # those of them that bear a mark
        self.header: Statement | None = None  # what the header of the table would be, were it a statement
        self.columns: list[TypedName] = []  # its letters
        self.aliases: dict[str, str] = {}  # the second name of a row, as in A = {1,2}
        self.must_be_states: list[TypedName] = []  # named in a sentence
        self.must_not_be_states: list[TypedName] = []  # skipped in a sentence
        self.empty_labels: set[str] = set()
        self.dialect: dict[str, Decision] = {}
        self.notes: dict[str, Note] = {}
        self._roles: list[tuple[Role, Span]] = []

    def text(self, span: Span) -> str:
        return self.source.text[span.start : span.end]

    def refusal(self, code: str, at: Span | Place | None, **facts: str | int) -> InputError:
        place = self.source.place(*at) if isinstance(at, Span) else at
        quoted = {"name": " ".join(self.text(at)[:200].split())} if isinstance(at, Span) else {}
        shown = {key: excerpt(fact) if isinstance(fact, str) else fact for key, fact in (quoted | facts).items()}
        return InputError(Problem(code, place, shown, FIELD))

    # Notes and choices

    def note(
        self, code: str, at: Span | Place | None, name: str, *offers: Offer, is_doubt: bool = False, value: str = ""
    ) -> None:
        """State a guess once. A doubt takes the place of a plain note of the same kind."""
        key = f"{code} {name}" if code == "chosen" else code
        if key not in self.notes or is_doubt > self.notes[key].is_doubt:
            line = self.source.line(at.start) if isinstance(at, Span) else at.line if at else None
            facts = {"option": name, "text": excerpt(value)} if code == "chosen" else {"name": excerpt(name)}
            self.notes[key] = Note(code, line, facts | {"value": value}, offers, is_doubt)

    def chosen(self, option: str, among: Collection[str]) -> str:
        """The user's value for this option, if it is one of these. A note then offers the way back."""
        value: str = getattr(self.options, option).strip()
        if value not in among:
            return ""
        self.note("chosen", None, option, Offer("undo", {option: ""}), value=value)
        return value

    def decide(
        self, option: str, guess: str, values: Sequence[str], at: Span | None = None, is_doubt: bool = False
    ) -> str:
        """Settle a part of the dialect. A guess is noted if it has a place."""
        chosen = self.chosen(option, values)
        others = tuple(value for value in values if value != (chosen or guess))
        self.dialect[option] = Decision(option, chosen or guess, others)
        if at and not chosen:
            offers = (setting(option, value) for value in others)
            name = " ".join(self.text(at)[:200].split())
            self.note(option.replace("_", "-"), at, name, *offers, is_doubt=is_doubt, value=guess)
        return chosen or guess

    def chose(self, option: str, label: str) -> bool:
        """Whether the user put this label in that list."""
        entries = getattr(self.options, option).split()
        if label in entries:
            undo = Offer("undo", {option: " ".join(entry for entry in entries if entry != label)})
            self.note("chosen", None, option, undo, value=label)
        return label in entries

    def adding(self, option: str, label: str) -> Offer:
        return Offer(option, {option: with_entries(getattr(self.options, option), [label])}, {"text": excerpt(label)})

    # Roles

    def give(self, role: Role, spans: Iterable[Span]) -> None:
        """States and letters need none. The first role that a character is given holds."""
        self._roles += ((role, span) for span in spans)

    def spans(self) -> tuple[RoleSpan, ...]:
        roles = Roles()
        for role, span in (*self._names(), *self._roles):
            if span.start < span.end:
                roles.give(role, self.source, *span)
        return tuple(roles.spans(self.source))

    def _names(self) -> Iterator[tuple[Role, Span]]:
        read = (letter for each in self.transitions for letter in each.letters)
        for item in dict.fromkeys((*self.listed.get("alphabet", ()), *self.columns, *read)):
            is_empty = not item.quoted and (is_epsilon(item.text) or item.text in self.empty_labels)
            yield "epsilon" if is_empty else "terminal", item.span
        linked = (item for each in self.transitions for item in (each.source, *each.targets))
        for item in dict.fromkeys((*self.rows, *linked, *(item for own in self.listed.values() for item in own))):
            yield "state", item.span


def check_size(transitions: int) -> None:
    Limit.TRANSITIONS.check(transitions, FIELD)
