"""A grammar as it was read, under a course's conventions: what the explanations of a grammar are called on."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property

from ... import options
from ...conventions import Profile
from ...core.analysis import Analysis
from ...core.grammar import Grammar, Rule
from ...core.problems import InputError, Place, Problem
from ...core.reading import Reading, ReadingOptions, read_grammar, read_word
from ...core.word import Word
from ...core.writing import saved
from ...document import _
from ...memo import Memoised
from ...notation import Notation
from .wording import OPTION_HELP


def reading_options(text: str, profile: Profile, choices: Mapping[str, str]) -> ReadingOptions:
    """The user's choices overrule those that a saved file holds."""
    given = saved.split(text)[1] | dict(choices)
    chosen = {field.name: given.get(field.name, "") for field in fields(ReadingOptions)}
    if not chosen["end"] and profile.end_marker in ("#", "eof"):
        chosen["end"] = profile.end_marker
    return ReadingOptions(**chosen)


@dataclass(frozen=True, eq=False)
class GrammarSubject(Memoised):
    reading: Reading
    profile: Profile
    end: str = ""  # the sign that is typed for the end marker, if it is not $

    @classmethod
    def read(cls, text: str, profile: Profile, choices: Mapping[str, str] | None = None) -> GrammarSubject:
        chosen = reading_options(text, profile, choices or {})
        return cls(read_grammar(saved.split(text)[0], chosen), profile, chosen.end)

    def with_grammar(self, grammar: Grammar) -> GrammarSubject:
        """Another grammar, which nobody typed, under the same conventions."""
        reading = replace(self.reading, grammar=grammar, notes=(), lines={}, ebnf=None, annotations={})
        return replace(self, reading=reading)

    @property
    def grammar(self) -> Grammar:
        """Of any Chomsky type."""
        return self.reading.grammar

    @cached_property
    def write(self) -> Notation:
        return Notation(self.grammar, self.profile)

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

    def read_word(self, text: str) -> Word:
        """A word, or else a sentential form."""
        word = read_word(text, self.grammar, end=self.end)
        known = frozenset(self.grammar.symbols)
        is_spelt_out = all(token.symbol in known and token.lexeme == token.symbol.name for token in word.tokens)
        if is_spelt_out or not any(symbol.name in text for symbol in self.grammar.nonterminals):
            return word
        form = read_word(text, self.grammar, forms=True, end=self.end)
        # `Ex` stays one identifier, though E is a non-terminal; `E` alone does not.
        is_form = len(form.tokens) == len(word.tokens) or not known.issuperset(word.symbols)
        return form if is_form and form.is_form else word


READING_OPTIONS = tuple(options.text(field.name, OPTION_HELP[field.name]) for field in fields(ReadingOptions))

GRAMMAR = options.text("grammar", _("Grammar"), lines=True)
