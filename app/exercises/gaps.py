"""Answers as tick boxes and drop-down lists, for a quiz that marks itself."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from ..core.grammar import Rule, Symbol
from ..document import Text, _
from ..notation import Notation

FILLED_CELL = 3  # its weight beside an empty one: most cells are empty, and leaving all so must not pass


class Gap(NamedTuple):
    """Choices, each right or wrong. With `several` they are tick boxes, else a drop-down list."""

    choices: tuple[tuple[Text, bool], ...]
    several: bool = False
    weight: int = 1


class GapTable(NamedTuple):
    """The gaps of a cloze question, in rows under a header."""

    header: tuple[Text, ...]
    rows: Sequence[tuple[Text, Sequence[Gap]]]


def one_of(choices: Iterable[Text], right: int, weight: int = 1) -> Gap:
    return Gap(tuple((choice, index == right) for index, choice in enumerate(choices)), weight=weight)


def yes_or_no(is_so: bool) -> Gap:
    return one_of((_("no"), _("yes")), is_so)


def ticks(write: Notation, symbols: Iterable[Symbol], right: Collection[Symbol], *more: tuple[Text, bool]) -> Gap:
    """Tick boxes for a set. A quiz wants at least one right box, so the empty set has its own."""
    choices = (*((write.symbol(each), each in right) for each in symbols), *more)
    return Gap((*choices, (_("none"), not any(is_right for _text, is_right in choices))), several=True)


def numbered(write: Notation, rule: Rule) -> Text:
    """A rule as a choice. With its number, or a rule that is written twice would be two choices that look alike."""
    return f"({rule.number}) ", write.rule(rule)
