"""A regular expression as it was read: what the explanations of an expression are called on."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Self

from ... import options
from ...conventions import Profile
from ...core.grammar import Form
from ...core.problems import InputError
from ...core.regular.automaton import Automaton
from ...core.regular.expression import Expression, letters_of
from ...core.regular.expression_writing import glyphs, write_expression
from ...core.regular.thompson import thompson
from ...document import Document, Paragraph, Section, Styled, Table, Text, _, cell
from ...notation import Notation, formula
from ..regular import RegularSubject
from ..subject import SubjectFile, SubjectWording

REGEX = options.text("regex", _("Regular expression"), lines=True, owner="view")

_PROBLEMS = {"regex-sign": _("{text} has no meaning here.")}
_FILES = {
    "canonical": SubjectFile(
        "re", lambda subject: write_expression(subject.expression, subject.alphabet, subject.union)
    )
}


@dataclass(frozen=True, eq=False)
class RegexSubject(RegularSubject):
    field = REGEX
    wording = SubjectWording(
        as_read=_("Expression as read"),
        awaited=_("The results will appear here once the expression can be read."),
        how_to_write=_("How to write a regular expression"),
        practise=_("Practise on this expression"),
        placeholder="(a|b)*abb",
    )
    problems = _PROBLEMS
    files = _FILES

    expression: Expression
    alphabet: Form
    profile: Profile
    union: str = "|"  # its author's sign

    @classmethod
    def read(cls, text: str, profile: Profile, choices: Mapping[str, str] | None = None) -> Self:
        from ...core.reading.regex import read_expression  # slow to load, and every start imports every subject

        try:
            expression, alphabet, union = read_expression(cls.unpack(text, profile, choices)[0])
        except InputError as error:
            raise error.about(REGEX.name) from None
        return cls(expression, alphabet, profile, union)

    @classmethod
    def of(cls, expression: Expression, alphabet: Form, profile: Profile, union: str = "|") -> Self:
        """One that nobody typed."""
        return cls(expression, tuple(dict.fromkeys(alphabet + letters_of([expression]))), profile, union)

    @cached_property
    def automaton(self) -> Automaton:
        return thompson(self.expression, self.alphabet)

    @cached_property
    def write(self) -> Notation:
        return Notation.of_alphabet(self.alphabet, self.profile)

    def show(self, expression: Expression) -> Text:
        """Any expression over its alphabet, with its author's sign for union."""
        shown = islice(glyphs(expression, self.union), 400)
        return formula(*(Styled("terminal", text) if kind == "letter" else text for kind, text in shown))

    @property
    def size(self) -> int:
        return self.expression.size

    def table(self) -> Table:
        row = [cell(self.show(self.expression))]
        return Table("expression", REGEX.label, (REGEX.label,), lambda: [row], 1, "l")

    def stated(self) -> Document:
        return (Paragraph(self.show(self.expression)),)

    def as_read(self) -> Section:
        return Section("expression", self.wording.as_read, tuple(self.stated()))

    def as_json(self) -> dict[str, object]:
        return {"alphabet": [letter.name for letter in self.alphabet], "text": self.canonical()}
