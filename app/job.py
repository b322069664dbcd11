"""One request, from a page, the API or the command line: its fields, and what they give, each worked out once."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import fields, replace
from functools import cached_property, wraps
from typing import TypeVar, cast

from . import options
from .conventions import PRESETS, Profile
from .core.analysis import Analysis
from .core.grammar import Grammar, Rule
from .core.problems import InputError, Place, Problem
from .core.reading import Reading, ReadingOptions, read_grammar, read_word
from .core.word import Word
from .core.writing import saved
from .document import _
from .options import Option

T = TypeVar("T")

GRAMMAR = options.text("grammar", _("Grammar"), lines=True)
WORD = options.text("word", _("Word"))

PRESET = options.choice(
    "profile",
    _("Ready-made conventions"),
    {
        "": _("Default"),
        "premier-suivant": _("PREMIER and SUIVANT, with ε and $"),
        "first-follow": _("NULL, FIRST and FOLLOW, with no end marker"),
    },
)
_AS_PRESET = {"": _("As in the conventions above")}
PROFILE_OPTIONS = (
    options.choice(
        "set_names",
        _("Names of the sets"),
        {**_AS_PRESET, "premier": "PREMIER, SUIVANT", "premiers": "Premiers, Suivants", "first": "FIRST, FOLLOW"},
    ),
    options.choice(
        "set_epsilon",
        _("The empty word"),
        {**_AS_PRESET, "inside": _("ε inside the first set"), "apart": _("Nullable symbols apart")},
    ),
    options.choice(
        "end_marker", _("End marker"), {**_AS_PRESET, "$": "$", "#": "#", "eof": "eof", "none": _("None in the sets")}
    ),
    options.choice(
        "cells",
        _("A cell of the table holds"),
        {**_AS_PRESET, "rule": _("The whole rule"), "number": _("Its number"), "right": _("Its right side")},
    ),
    options.choice(
        "stack_top", _("Top of the stack"), {**_AS_PRESET, "right": _("On the right"), "left": _("On the left")}
    ),
    options.text("rows", _("Order of the rows: grammar, alphabetical, or your own list")),
    options.text("columns", _("Order of the columns: grammar, words, alphabetical, or your own list")),
)


class Job:
    def __init__(self, given: Mapping[str, object]) -> None:
        self.given = {name: value for name, value in given.items() if value is not None}
        self.results: dict[object, object] = {}

    def __getitem__(self, option: Option[T]) -> T:
        return option.convert(self.given[option.name]) if option.name in self.given else option.default

    def about(self, grammar: Grammar) -> Job:
        """The same request, on another grammar."""
        other = Job(self.given)
        other.reading = replace(self.reading, grammar=grammar, notes=(), lines={}, ebnf=None, annotations={})
        return other

    @cached_property
    def profile(self) -> Profile:
        chosen = {option.name: self[option] for option in PROFILE_OPTIONS if self[option]}
        return replace(PRESETS.get(self[PRESET], Profile()), **chosen)

    @cached_property
    def reading_options(self) -> ReadingOptions:
        stored = saved.split(self[GRAMMAR])[1]
        names = [field.name for field in fields(ReadingOptions)]
        chosen = {name: self[options.text(name, "", default=stored.get(name, ""))] for name in names}
        if not chosen["end"] and self.profile.end_marker in ("#", "eof"):
            chosen["end"] = self.profile.end_marker
        return ReadingOptions(**chosen)

    @cached_property
    def reading(self) -> Reading:
        return read_grammar(saved.split(self[GRAMMAR])[0], self.reading_options)

    @property
    def grammar(self) -> Grammar:
        """The grammar as read, of any Chomsky type."""
        return self.reading.grammar

    @cached_property
    def analysis(self) -> Analysis:
        """For the tools that need a context-free grammar: any other is refused here."""
        for rule in self.grammar.rules:
            if not rule.is_context_free:
                raise self.refusal("not-context-free", rule)
        return Analysis(self.grammar)

    def refusal(self, code: str, rule: Rule) -> InputError:
        """An error that names a rule, at its line."""
        line = self.reading.lines.get(rule.number)
        left, right = (" ".join(map(self.grammar.label, side)) or "ε" for side in (rule.left, rule.right))
        return InputError(Problem(code, Place(line) if line else None, {"rule": f"{left} → {right}"}))

    @property
    def has_word(self) -> bool:
        """On a page, a blank field means no word; the empty word is typed ε."""
        return bool(self[WORD].strip())

    @cached_property
    def word(self) -> Word:
        return self.read_word(self[WORD])

    def read_word(self, text: str) -> Word:
        """A word, or else a sentential form."""
        word = read_word(text, self.grammar, end=self.reading_options.end)
        known = frozenset(self.grammar.symbols)
        is_spelt_out = all(token.symbol in known and token.lexeme == token.symbol.name for token in word.tokens)
        if is_spelt_out or not any(symbol.name in text for symbol in self.grammar.nonterminals):
            return word
        form = read_word(text, self.grammar, forms=True, end=self.reading_options.end)
        # `Ex` stays one identifier, though E is a non-terminal; `E` alone does not.
        is_form = len(form.tokens) == len(word.tokens) or not known.issuperset(word.symbols)
        return form if is_form and form.is_form else word


def once(compute: Callable[[Job], T]) -> Callable[[Job], T]:
    """Keep a function's result for the length of a job, so that its page and its JSON share the work."""

    @wraps(compute)
    def kept(job: Job) -> T:
        if compute not in job.results:
            job.results[compute] = compute(job)
        return cast(T, job.results[compute])

    return kept
