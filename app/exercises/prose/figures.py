"""A fenced block that is named after a subject shows that subject. One named `tree` shows the tree of a word."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...conventions import Profile
from ...core.budget import Budget
from ...core.language.ambiguity import first_trees
from ...core.problems import InputError
from ...document import Block, Text, _
from ...render.language import LANGUAGES, plain
from ...subjects.grammar.subject import GrammarSubject
from ...subjects.registry import SUBJECTS
from ...subjects.remarks import doubts_among
from ...subjects.subject import Subject
from ...topics.common.tree import tree_figure
from ...topics.problems import describe
from ..limits import ExerciseLimit
from .faults import TextDoubt, TextLimit, Unreadable

_TREE = ("tree", "arbre")


class DrawnFigure(NamedTuple):
    blocks: tuple[Block, ...]
    doubts: tuple[TextDoubt, ...]


def _subject_named(name: str) -> type[Subject] | None:
    """By its key, or by its label in any language."""
    for key, subject in SUBJECTS.items():
        if name in (key, *(plain(subject.field.label, lang).lower() for lang in LANGUAGES)):
            return subject
    return GrammarSubject if name in _TREE else None


def is_figure(info: str) -> bool:
    return bool(info.strip()) and _subject_named(info.split()[0].lower()) is not None


def read_figure(info: str, source: str, profile: Profile) -> DrawnFigure:
    """`info` follows the opening fence. Offsets are in `source`, and -1 for the fence. Raises `Unreadable`."""
    name, _blank, word = " ".join(info.split()).partition(" ")
    kind = _subject_named(name.lower())
    assert kind
    try:
        subject = kind.read(source, profile)
        ExerciseLimit.SHEET_RULES.check(subject.size, kind.field.name)
        doubts = [TextDoubt(_offset(source, each.line), each.text) for each in doubts_among(subject.remarks)]
        if name.lower() in _TREE and isinstance(subject, GrammarSubject):
            return DrawnFigure(tuple(_tree(subject, word, doubts)), tuple(doubts))
        if word:
            doubts.append(TextDoubt(-1, _("Only a tree takes a word after its name.")))
        return DrawnFigure(tuple(subject.pictured()), tuple(doubts))
    except InputError as error:
        problem = error.problems[0]
        place = problem.place if problem.source == kind.field.name else None
        raise Unreadable(_offset(source, place.line, place.column) if place else -1, describe(problem)) from None


def _offset(source: str, line: int | None, column: int = 1) -> int:
    return sum(len(each) + 1 for each in source.split("\n")[: line - 1]) + column - 1 if line else -1


def _tree(subject: GrammarSubject, typed: str, doubts: list[TextDoubt]) -> Iterator[Block]:
    if not typed:
        raise Unreadable(-1, _("Write its word after the name, as in “tree a b”, or ε for the empty word."))
    word, steps = subject.read_word(typed), Budget(TextLimit.FIGURE_SEARCH.most)
    ExerciseLimit.SHEET_TOKENS.check(len(word.symbols), "word")
    trees = first_trees(subject.analysis.grammar, word.symbols, 2, steps)
    if not trees:
        reason: Text = (
            _("Its tree takes too long to find.") if steps.left < 0 else _("The grammar does not derive this word.")
        )
        raise Unreadable(-1, reason)
    if len(trees) > 1:
        doubts.append(TextDoubt(-1, _("This word has several trees: the figure shows a smallest one.")))
    yield tree_figure(subject.write, trees[0], word.tokens)
