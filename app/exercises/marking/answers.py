"""A student's answer, shaped like the API's fields or typed, turned into what is marked."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar

from ...core.grammar import END, Form, Rule, Symbol
from ...core.limits import Limit
from ...core.problems import InputError
from ...core.reading import read_word
from ...core.shallow_json import read_json
from ...options import refusal
from .marks import Member
from .runs import TypedMove
from .typed import TypedAnswerReader

T = TypeVar("T")
K = TypeVar("K")
_ROW = re.compile(r"(?:\w+ ?\((?P<called>.+?)\)|(?P<bare>.+?)) ?[=:](?P<members>.*)")
_CELL = re.compile(r"M?\[(?P<row>[^,]+),(?P<column>.+?)\] ?[=:](?P<entries>.*)")
_YES, _NO = ("yes", "oui", "true", "vrai", "ll(1)", "ll1"), ("no", "non", "not", "pas", "false", "faux")


_ACTIONS = {
    "match": ("match", "lire", "lecture", "lit", "consommer", "depiler", "dépiler", "avancer"),
    "accept": ("accept", "accepter", "accepté", "acceptation", "succès"),
    "error": ("error", "erreur", "reject", "rejet", "rejeter", "échec"),
    "conflict": ("conflict", "conflit"),
}
_ACTION_OF = {word: action for action, words in _ACTIONS.items() for word in words}


@dataclass(frozen=True)
class AnswerParser:
    """Parses answers to the LL(1) questions.

    Each method takes JSON, or the same as text. Blank rows and cells are left out, and empty ones kept.
    """

    reader: TypedAnswerReader
    source: str

    def _wrong(self) -> InputError:
        return refusal("bad-type", self.source)

    def text(self, value: object) -> str:
        if value in (None, [], {}):
            return ""
        if not isinstance(value, str):
            raise self._wrong()
        return value

    def decoded(self, value: object) -> object:
        """The command line gives JSON as text."""
        if isinstance(value, str) and value.lstrip()[:1] in ("{", "["):
            with suppress(ValueError):
                return read_json(value)
        return value

    def members(self, value: object) -> tuple[Member, ...]:
        if not isinstance(value, list):
            return self.reader.members(self.text(value))
        names = [str(item) if type(item) is int else self.text(item) for item in value]
        return tuple(dict.fromkeys(self.reader.member(name) for name in names if name))

    def nullable(self, value: object) -> tuple[Member, ...]:
        value = self.decoded(value)
        return self.members([name for name in value if value[name]] if isinstance(value, dict) else value)

    def lines(self, value: object) -> Iterator[str]:
        return (" ".join(line.split()) for line in self.text(value).splitlines() if line.strip())

    def _rows(self, value: object) -> Iterator[tuple[str, tuple[Member, ...]]]:
        """As text, a line a set: `FIRST(E) = {a, b}` or `E: a b`."""
        value = self.decoded(value)
        if isinstance(value, dict):
            yield from ((name, self.members(members)) for name, members in value.items() if is_attempted(members))
            return
        for line in self.lines(value):
            if not (row := _ROW.fullmatch(line)):
                yield line, (None,)
            elif is_attempted(row["members"]):
                yield row["called"] or row["bare"], self.members(row["members"])

    def sets(self, value: object) -> dict[Member, tuple[Member, ...]]:
        return _gathered((self.reader.member(name), members) for name, members in self._rows(value))

    def by_rule(self, value: object) -> dict[Rule | str, tuple[Member, ...]]:
        return _gathered((self._numbered(name), members) for name, members in self._rows(value))

    def _numbered(self, name: str) -> Rule | str:
        return self.reader.rule(name) or name

    def cells(self, value: object) -> dict[tuple[Member, Member], tuple[Rule | str, ...]]:
        return _gathered(self._cells(self.decoded(value)))

    def _cells(self, value: object) -> Iterator[tuple[tuple[Member, Member], tuple[Rule | str, ...]]]:
        """As text, a line a cell: `M[E, a] = 1`."""
        member, start = self.reader.member, self.reader.grammar.start
        if not isinstance(value, dict):
            for line in self.lines(value):
                if not (cell := _CELL.fullmatch(line)):
                    yield (start, None), (line,)
                elif is_attempted(cell["entries"]):
                    yield (member(cell["row"]), member(cell["column"])), self._entries(cell["entries"], cell["row"])
            return
        for name, row in value.items():
            if row and not isinstance(row, dict):
                raise self._wrong()
            for column, entries in (row or {}).items():
                if is_attempted(entries):
                    yield (member(name), member(column)), self._entries(entries, name)

    def _entries(self, value: object, row: str) -> tuple[Rule | str, ...]:
        head = self.reader.member(row) or self.reader.grammar.start
        entries: list[Rule | str] = []
        for item in value if isinstance(value, list) else [value]:
            entries += [self._numbered(str(item))] if type(item) is int else self.reader.rules(self.text(item), head)
        return tuple(entries)

    def verdict(self, value: object) -> tuple[bool | None, list[tuple[Member, Member]] | None]:
        """Yes or no, and the cells given as conflicts, if the answer has a place for them."""
        value, member = self.decoded(value), self.reader.member
        if isinstance(value, bool):
            return value, None
        if isinstance(value, dict):
            ok, conflicts = value.get("ok"), value.get("conflicts")
            if isinstance(ok, dict) or not isinstance(conflicts, list | None):
                raise self._wrong()
            if not all(isinstance(each, dict) for each in conflicts or ()):
                raise self._wrong()
            named = [(self.text(each.get("nonterminal")), self.text(each.get("lookahead"))) for each in conflicts or ()]
            cells = [(member(row), member(column)) for row, column in named if row and column]
            return self.verdict(ok)[0], None if conflicts is None else cells
        text = self.text(value).strip()
        first = re.split(r"[\s,.:;]", text.lower())[0]
        cell = re.search(r"\[([^,\[]{1,200}),(.{1,200}?)\]", text)
        ok = True if first in _YES else False if first in _NO else None
        return ok, [(member(cell[1]), member(cell[2]))] if cell else None

    def _steps(self, value: object) -> list[object]:
        value = self.decoded(value)
        if isinstance(value, list):
            return value
        steps: list[object] = []
        for line in self.lines(value):
            words = re.findall(r"[^\s,;]+", line)
            steps += words if all(word.isdecimal() or word.lower() in _ACTION_OF for word in words) else [line]
        return steps

    def _move(self, step: object) -> TypedMove:
        if isinstance(step, dict):
            step = step.get("action") if step.get("rule") is None else step["rule"]
        text = str(step) if type(step) is int else self.text(step)
        return self.reader.rule(text) or _ACTION_OF.get(re.split(r"[\s:]", text.strip().lower())[0], text)

    def moves(self, value: object) -> list[TypedMove]:
        return [self._move(step) for step in self._steps(value)]

    def derivation(self, value: object) -> list[TypedMove | Form]:
        """Rules, or forms between double arrows."""
        value = self.decoded(value)
        if not isinstance(value, str) or not re.search("⇒|=>", value):
            return list(self.moves(value))
        forms: list[Form] = []
        size = 0
        for text in filter(str.strip, re.split("⇒|==?>", value)):
            forms.append(self.form(text, forms=True))
            Limit.TOKENS.check(size := size + len(forms[-1]) + 1, self.source)
        return list(forms[1:] if forms[:1] == [(self.reader.grammar.start,)] else forms)

    def form(self, value: object, forms: bool = False) -> Form:
        if isinstance(value, list):
            members = (self.reader.member(self.text(item)) for item in value)
            return tuple(member for member in members if isinstance(member, Symbol) and member is not END)
        try:
            return read_word(self.text(value).strip(), self.reader.grammar, forms=forms).symbols
        except InputError as error:
            raise error.about(self.source) from None


def is_attempted(value: object) -> bool:
    """`[]` and `∅` say that a set is empty. A blank says nothing."""
    return bool(value.strip()) if isinstance(value, str) else value is not None


def _gathered(rows: Iterator[tuple[K, tuple[T, ...]]]) -> dict[K, tuple[T, ...]]:
    """Merge the rows that name the same non-terminal, which may be spelt in two ways."""
    found: dict[K, dict[T, None]] = {}
    for key, items in rows:
        found.setdefault(key, {}).update(dict.fromkeys(items))
    return {key: tuple(items) for key, items in found.items()}


def merged(rows: Iterator[tuple[K, tuple[T, ...]]]) -> dict[K, tuple[T, ...]]:
    """The same, without the empty rows."""
    return {key: items for key, items in _gathered(rows).items() if items}
