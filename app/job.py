"""One request, from a page, the API or the command line: its fields, and what they give, each worked out once."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from . import options
from .conventions import PRESET, PRESETS, PROFILE_OPTIONS, Profile
from .core.analysis import Analysis
from .core.grammar import Grammar
from .core.reading import Reading
from .core.word import Word
from .document import _
from .memo import Memoised
from .notation import Notation
from .options import Option
from .subjects.grammar.subject import GRAMMAR, READING_OPTIONS, GrammarSubject

T = TypeVar("T")

WORD = options.text("word", _("Word"))


class Job(Memoised):
    def __init__(self, given: Mapping[str, object]) -> None:
        self.given = {name: value for name, value in given.items() if value is not None}

    def __getitem__(self, option: Option[T]) -> T:
        return option.convert(self.given[option.name]) if option.name in self.given else option.default

    @cached_property
    def profile(self) -> Profile:
        chosen = {option.name: self[option] for option in PROFILE_OPTIONS if self[option]}
        return replace(PRESETS.get(self[PRESET], Profile()), **chosen)

    @property
    def reading_choices(self) -> dict[str, str]:
        return {option.name: self[option] for option in READING_OPTIONS if option.name in self.given}

    @cached_property
    def subject(self) -> GrammarSubject:
        return GrammarSubject.read(self[GRAMMAR], self.profile, self.reading_choices)

    @property
    def reading(self) -> Reading:
        return self.subject.reading

    @property
    def grammar(self) -> Grammar:
        return self.subject.grammar

    @property
    def analysis(self) -> Analysis:
        return self.subject.analysis

    @property
    def has_word(self) -> bool:
        """On a page, a blank field means no word; the empty word is typed ε."""
        return bool(self[WORD].strip())

    @cached_property
    def word(self) -> Word:
        return self.subject.read_word(self[WORD])


def notation(job: Job) -> Notation:
    return job.subject.write
