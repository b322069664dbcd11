"""What the workings that turn an expression into an automaton share."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from functools import cached_property

from ...core.regular.automaton import Automaton
from ...document import Frame
from ...subjects.automaton.subject import AutomatonSubject
from ...subjects.automaton.view import AutomatonView
from ...subjects.regex.subject import RegexSubject
from .model import Working

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def subscript(number: int | str) -> str:
    return str(number).translate(_SUBSCRIPTS)


class ExpressionWorking(Working):
    """`regex` is the expression given, and `after` the automaton that is `made`."""

    @property
    @abstractmethod
    def made(self) -> Automaton: ...

    @abstractmethod
    def frame(self, step: int) -> Frame: ...

    @property
    def regex(self) -> RegexSubject:
        assert isinstance(self.given, RegexSubject)
        return self.given

    @property
    def after(self) -> AutomatonView:
        return self.result.view

    @cached_property
    def result(self) -> AutomatonSubject:
        return AutomatonSubject.of(self.made, self.regex.profile)

    def frames(self, steps: range) -> Iterable[Frame]:
        return map(self.frame, steps)
