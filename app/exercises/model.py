"""A worksheet, its exercises and their questions, as a teacher wrote them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Question:
    """The kinds are:

    nullable, first, follow, predict, table   fill in the sets or the LL(1) table
    verdict                                    is it LL(1), and why?
    trace, derivation, tree                    of `word`
    ambiguity                                  find a word with two trees
    transform                                  apply `apply`; the questions after it are about the result
    grammar                                    write a grammar for the language that `text` describes, in the form
                                               `apply` if one is given; the exercise's grammar is the hidden reference
    closure                                    of the LR state `state`, or else of a telling one, under `method`
    lr-table, lr-verdict, lr-trace             as for LL(1), under `method`
    type                                       the grammar's type in the Chomsky hierarchy
    text                                       free text, with the teacher's own `correction`
    """

    kind: str
    word: str = ""
    apply: tuple[str, ...] = ()
    points: float = 1
    text: str = ""  # replaces the usual wording
    correction: str = ""  # added to the worked one
    method: str = ""  # of LR parsing; SLR(1) if none is given
    state: int | None = None


@dataclass(frozen=True)
class Exercise:
    grammar: str
    questions: tuple[Question, ...]
    title: str = ""
    text: str = ""


@dataclass(frozen=True)
class Sheet:
    exercises: tuple[Exercise, ...]
    title: str = ""
    header: str = ""  # course, date, duration, instructions
    lang: str = "fr"
    conventions: Mapping[str, str] = field(default_factory=dict)  # the fields of a course profile
    grids: bool = False  # the subject holds blank tables to fill in
