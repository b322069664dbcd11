"""Read an automaton typed as a list of transitions."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from ...grammar import Form, Symbol, terminal
from ...limits import Limit
from ...problems import InputError, Note, Problem
from ...regular.automaton import Automaton, AutomatonBuilder
from ..markup import clean
from ..other_subjects import refuse_grammar
from ..roles import Role, Roles, RoleSpan, UnreadText
from ..signs import is_epsilon
from ..source import FORBIDDEN, SourceText, Span
from .statements import Heading, ListStatement, StatementLine, TransitionStatement, TypedName, refusal, state_name

MOST_PROBLEMS = 20
_RANGE = re.compile(r"([0-9](?=\W+[0-9])|[a-z](?=\W+[a-z])|[A-Z](?=\W+[A-Z]))(?:-|\.\.\.?|…)([0-9a-zA-Z])")


@dataclass(frozen=True)
class AutomatonReading:
    """An automaton, and the guesses made to read it."""

    automaton: Automaton
    notes: tuple[Note, ...]
    spans: Callable[[], tuple[RoleSpan, ...]] = field(compare=False)


def read_automaton(text: str) -> AutomatonReading:
    """Parse an automaton. Raises `InputError` with the place of each fault."""
    typed = SourceText(text)
    reader = _AutomatonReader(clean(typed.rewrite(FORBIDDEN, " ")).source)
    try:
        reader.gather()
        return reader.assemble()
    except InputError as error:
        refuse_grammar(typed, "automaton")
        raise UnreadText(error.problems, reader.spans) from None


class _AutomatonReader:
    def __init__(self, source: SourceText) -> None:
        self.source = source
        self.arrows: list[TransitionStatement] = []
        self.listed: dict[Heading, list[TypedName]] = {}
        self.notes: dict[str, Note] = {}
        self.statements: list[tuple[Span, Role]] = []

    def spans(self) -> tuple[RoleSpan, ...]:
        """States and letters; the rest of a statement is its heading or its arrow."""
        roles = Roles()
        letters = [*self.listed.get("alphabet", ()), *(item for arrow in self.arrows for item in arrow.letters)]
        for item in letters:
            roles.give("epsilon" if not item.quoted and _is_epsilon(item.text) else "terminal", self.source, *item.span)
        linked = (item for arrow in self.arrows for item in (arrow.source, *arrow.targets))
        for item in (*linked, *(item for own in self.listed.values() for item in own)):
            roles.give("state", self.source, *item.span)
        for span, role in self.statements:
            roles.give(role, self.source, *span)
        return tuple(roles.spans(self.source))

    def gather(self) -> None:
        statements: list[TransitionStatement | ListStatement] = []
        problems: list[Problem] = []
        for match in re.finditer(r"[^\n]++", self.source.text):
            line = StatementLine(self.source, *match.span())
            for span in line.spans():
                try:
                    statements.append(line.statement(*span))
                    role: Role = "declaration" if isinstance(statements[-1], ListStatement) else "arrow"
                    self.statements.append((line.in_text(*span), role))
                except InputError as error:
                    problems += error.problems
                if len(problems) >= MOST_PROBLEMS:
                    raise InputError(*problems)
                _check_size(len(statements))
            self.statements.append((line.in_text(0, len(line.masked)), "operator"))
        if problems:
            raise InputError(*problems)
        states = {
            item.text
            for each in statements
            if isinstance(each, TransitionStatement)
            for item in (each.source, *each.targets)
        }
        states |= {
            item.text
            for each in statements
            if isinstance(each, ListStatement) and not each.rival
            for item in each.items
        }
        for statement in statements:
            if isinstance(statement, TransitionStatement):
                self.arrows.append(statement)
            elif (rival := statement.rival) and _is_transition(statement.heading, rival, states):
                self.arrows.append(rival)
            else:
                self.listed.setdefault(statement.heading, []).extend(statement.items)

    def assemble(self) -> AutomatonReading:
        _check_size(sum(len(arrow.letters) for arrow in self.arrows) + len(self.listed.get("alphabet", ())))
        builder = AutomatonBuilder(self._names())
        if not builder.rank:
            raise refusal("no-state", None)
        declared = tuple(letter for item in self.listed.get("alphabet", ()) for letter in _letters(item) if letter)
        single = {each.name for arrow in self.arrows for item in arrow.letters for each in _letters(item) if each}
        alphabet = {letter.name for letter in declared}
        made = 0
        for arrow in self.arrows:
            source = builder.rank[state_name(arrow.source)]
            for item in arrow.letters:
                if arrow.loose and len(arrow.letters) > 1 and item.text in builder.rank:
                    raise refusal("letter-or-state", item.place, name=item.text[:60])
                for letter in _letters(item):
                    word = self._word(letter, item, alphabet, single) if letter else ()
                    for target in arrow.targets:
                        _check_size(made := made + (len(word) or 1))
                        builder.connect(source, word, builder.rank[state_name(target)])
        initial, final = ([builder.rank[state_name(item)] for item in self.listed.get(end, ())] for end in _ENDS)
        if "initial" not in self.listed:
            name = state_name(self.arrows[0].source) if self.arrows else next(iter(builder.rank))
            initial = [builder.rank[name]]
            self._note("guessed-initial", None, name)
        if "final" not in self.listed:
            self._note("no-final", None, "")
        return AutomatonReading(builder.finish(initial, final, declared), tuple(self.notes.values()), self.spans)

    def _names(self) -> list[str]:
        declared = dict.fromkeys(map(state_name, self.listed.get("states", ())))
        linked = [item for arrow in self.arrows for item in (arrow.source, *arrow.targets)]
        used = dict.fromkeys(map(state_name, linked))
        initial, final = (self.listed.get(end, []) for end in _ENDS)
        for item in (*initial, *linked, *final):
            name = state_name(item)
            if declared and name not in declared:
                raise refusal("undeclared-state", item.place, name=name[:60])
            if used and not declared and name not in used:
                self._note("lone-state", item.place.line, name)
        return [*declared, *map(state_name, initial), *used, *map(state_name, final)]

    def _word(self, letter: Symbol, item: TypedName, alphabet: set[str], single: set[str]) -> Form:
        """`ab` is a word if a and b are letters, and otherwise one letter, like `id`."""
        word: Form = (letter,)
        if len(letter.name) > 1 and not item.quoted and letter.name not in alphabet:
            if set(letter.name) <= (alphabet or single):
                word = tuple(map(terminal, letter.name))
            self._note("word-label" if len(word) > 1 else "long-letter", item.place.line, letter.name)
        if alphabet and word[0].name not in alphabet:
            raise refusal("undeclared-letter", item.place, name=letter.name[:60])
        return word

    def _note(self, code: str, line: int | None, name: str) -> None:
        self.notes.setdefault(code, Note(code, line, {"name": name[:60]}))


_ENDS: tuple[Heading, ...] = ("initial", "final")


def _is_epsilon(label: str) -> bool:
    return is_epsilon(label) or label in ("lambda", "''", '""')


def _check_size(transitions: int) -> None:
    Limit.TRANSITIONS.check(transitions, "automaton")


def _is_transition(heading: Heading, rival: TransitionStatement, states: set[str]) -> bool:
    """`final q1 q2` lists two states, but `start a q1` is a transition."""
    return rival.source.text in states or (heading in _ENDS and rival.letters[0].text not in states)


def _letters(item: TypedName) -> Iterator[Symbol | None]:
    """What a label stands for: ε, a range such as 0-9, or itself."""
    text = item.text
    if item.quoted:
        yield terminal(text)
    elif _is_epsilon(text):
        yield None
    elif (ends := _RANGE.fullmatch(text)) and ends[1] < ends[2]:
        yield from (terminal(chr(code)) for code in range(ord(ends[1]), ord(ends[2]) + 1))
    elif re.fullmatch(r"\w+'*|\W{1,3}", text):
        yield terminal(text)
    else:
        raise refusal("bad-letter", item.place, name=text[:60])
