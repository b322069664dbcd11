"""What the workings that make an automaton share."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from ...core.budget import Budget
from ...core.limits import Limit
from ...core.regular.automaton import Automaton
from ...document import Block, Document, Frame, Paragraph, Text, ngettext
from ...subjects.automaton.subject import AutomatonSubject
from ...subjects.automaton.view import AutomatonView, state_key
from ...subjects.regex.subject import RegexSubject
from ...subjects.subject import Subject
from .model import Working

MOST_DRAWN = 30  # states beside a player
MOST_ARROWS = 90
GIVEN, MADE = "given-", "made-"  # what the keys of each drawing start with


def view_of(subject: Subject | None) -> AutomatonView:
    assert isinstance(subject, AutomatonSubject)
    return subject.view


def drawing(view: AutomatonView, prefix: str, title: Text) -> tuple[Block, ...]:
    """For a player: none, if it could not be read there."""
    automaton = view.automaton
    if len(automaton.names) > MOST_DRAWN or len({step[::2] for step in automaton.transitions}) > MOST_ARROWS:
        return ()
    return (view.figure(name=f"{prefix}automaton", title=title, prefix=prefix),)


def keys(prefix: str, states: Iterable[int]) -> tuple[str, ...]:
    return tuple(prefix + state_key(state) for state in sorted(states)[:MOST_DRAWN])


def state_count(automaton: Automaton) -> Text:
    return ngettext("{count} state", "{count} states", len(automaton.names))


def budget() -> Budget:
    return Budget(Limit.BUILDING.most)


class ToAutomaton(Working):
    """`after` shows the automaton that is `made`."""

    @property
    @abstractmethod
    def made(self) -> Automaton: ...

    @abstractmethod
    def frame(self, step: int) -> Frame: ...

    @cached_property
    def result(self) -> AutomatonSubject:
        subject = AutomatonSubject.of(self.made, self.given.write.profile)
        if isinstance(self.given, AutomatonSubject) and self.given.automaton.names == self.made.names:
            return replace(subject, view=replace(subject.view, positions=self.given.view.positions))
        return subject

    @property
    def after(self) -> AutomatonView:
        return self.result.view

    def frames(self, steps: range) -> Iterable[Frame]:
        return map(self.frame, steps)


class AutomatonWorking(ToAutomaton):
    @property
    def before(self) -> AutomatonView:
        return view_of(self.given)

    def written(self) -> Document:
        """For a working of a few steps: their sentences."""
        return (Paragraph(frame.sentence) for frame in self.frames(range(self.step_count)))


class ExpressionWorking(ToAutomaton):
    @property
    def regex(self) -> RegexSubject:
        assert isinstance(self.given, RegexSubject)
        return self.given
