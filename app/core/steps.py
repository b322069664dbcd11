"""The trace of a stack parser: top-down, shift-reduce or backtracking."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from .grammar import Form, Rule

StepAction = Literal[
    "expand", "match", "shift", "reduce", "backtrack", "accept", "error", "conflict", "loop", "skip", "pop", "stop"
]


class ParserStep(NamedTuple):
    """One move of the parser."""

    action: StepAction
    position: int  # of the lookahead, in tokens from 0
    rule: Rule | None = None


class Rejection(NamedTuple):
    """A syntax error: the position of the token at fault, and the terminals that were expected there."""

    position: int
    expected: Form


@dataclass(frozen=True)
class ParserRun:
    """A parser's trace and verdict.

    `accepted` is None when the run proves nothing. Stacks are not kept: the steps replay them.
    """

    steps: tuple[ParserStep, ...]
    accepted: bool | None
    errors: tuple[Rejection, ...] = ()
    chose: bool = False  # a conflict was settled on the way, so other runs exist
    root: Rule | None = None  # the grammar's own start rule, which an LR parser applies by accepting

    @property
    def rejection(self) -> Rejection | None:
        return self.errors[0] if self.errors else None
