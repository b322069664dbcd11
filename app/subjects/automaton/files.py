"""An automaton as a file for another program."""

from __future__ import annotations

from typing import Protocol

from ..subject import SubjectFile
from .view import AutomatonView


class HasView(Protocol):
    @property
    def view(self) -> AutomatonView: ...


def _dot(subject: HasView) -> str:
    from ...core.writing.diagrams.dot import write_dot  # the writers are slow to load, and every start loads this

    return write_dot(subject.view.automaton, subject.view.positions)


def _tikz(subject: HasView) -> str:
    from ...core.writing.diagrams.tikz import write_tikz

    return write_tikz(subject.view.automaton, subject.view.positions)


def _jflap7(subject: HasView) -> str:
    from ...core.writing.diagrams.jflap import write_jflap7

    return write_jflap7(subject.view.automaton, subject.view.positions)


def _jflap8(subject: HasView) -> str:
    from ...core.writing.diagrams.jflap import write_jflap8

    return write_jflap8(subject.view.automaton, subject.view.positions)


FILES = {
    "tikz": SubjectFile("tikz.tex", _tikz, "TikZ", can_be_copied=True),
    "dot": SubjectFile("dot", _dot, "DOT", can_be_copied=True),
    "jflap": SubjectFile("jff", _jflap7, "JFLAP 7"),
    "jflap8": SubjectFile("jflap", _jflap8, "JFLAP 8"),
}
