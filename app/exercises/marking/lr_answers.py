"""A student's answer to a question on LR, shaped like the fields of `lr` and `parse` or typed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...core.lr.items import Items
from ...core.problems import InputError
from ...options import refusal
from ...subjects.grammar.subject import GrammarSubject
from ...topics.lr.request import tables
from . import lr_typed
from .answers import AnswerParser, merged
from .lr_implied import CellAddress
from .lr_typed import TypedAction, TypedItem
from .typed import TypedAnswerReader

_NUMBER = r"[Ii]? ?([0-9]{1,9})"
_CELL = re.compile(rf"\w* ?\[ ?{_NUMBER} ?,(.+?)\] ?[=:](.*)")


@dataclass(frozen=True)
class LRAnswerParser:
    """Parses answers to the LR questions. Each method takes JSON, or the same as text."""

    read: AnswerParser
    items: Items

    @classmethod
    def of(cls, subject: GrammarSubject, source: str = "answer") -> LRAnswerParser:
        return cls(AnswerParser(TypedAnswerReader(subject.grammar), source), tables(subject).items)

    def _wrong(self) -> InputError:
        return refusal("bad-type", self.read.source)

    def closure(self, value: object) -> Iterator[TypedItem | str]:
        value = self.read.decoded(value)
        for each in value if isinstance(value, list) else self.read.lines(value):
            if isinstance(each, dict):
                yield self._item(each.get("rule"), each.get("dot", 0), each.get("lookaheads"))
            elif line := self.read.text(each):
                parts = [line] if lr_typed.item(self.read.reader, self.items, line) else line.split(";")
                for part in filter(None, map(str.strip, parts)):
                    yield lr_typed.item(self.read.reader, self.items, part) or part

    def _item(self, number: object, dot: object, lookaheads: object) -> TypedItem | str:
        if type(number) is not int or type(dot) is not int:
            raise self._wrong()
        added = self.items.added
        rule = added if number == added.number else self.items.grammar.rule_numbered.get(number)
        if rule is None or not 0 <= dot <= len(rule.right):
            return f"rule {number}, dot {dot}"
        return TypedItem(rule, dot, self.read.members(lookaheads))

    def entries(self, value: object) -> tuple[TypedAction, ...]:
        values = value if isinstance(value, list) else [value]
        texts = (str(each) if type(each) is int else self.read.text(each) for each in values)
        return tuple(entry for text in texts for entry in lr_typed.entries(self.read.reader, self.items, text))

    def cells(self, value: object) -> dict[CellAddress, tuple[TypedAction, ...]]:
        return merged(self._cells(self.read.decoded(value)))

    def _cells(self, value: object) -> Iterator[tuple[CellAddress, tuple[TypedAction, ...]]]:
        """As text, a line a cell: `ACTION[0, id] = s5`."""
        member = self.read.reader.member
        if not isinstance(value, dict | list):
            for line in self.read.lines(value):
                if cell := _CELL.fullmatch(line):
                    yield (int(cell[1]), member(cell[2].strip())), self.entries(cell[3])
                else:
                    yield (-1, None), (TypedAction("unread", text=line),)
            return
        is_in_halves = isinstance(value, dict) and value.keys() <= {"action", "goto"}
        for half in value.values() if is_in_halves and isinstance(value, dict) else [value]:
            if not isinstance(half, dict | list):
                raise self._wrong()
            for name, row in half.items() if isinstance(half, dict) else enumerate(half):
                if row and not isinstance(row, dict):
                    raise self._wrong()
                for column, entries in (row or {}).items():
                    yield (self._state(name), member(column)), self.entries(entries)

    def _state(self, name: object) -> int:
        if not (number := re.fullmatch(_NUMBER, str(name).strip())):
            raise self._wrong()
        return int(number[1])

    def verdict(self, value: object) -> tuple[bool | None, list[CellAddress] | None]:
        """Yes or no, and the cells given as conflicts, if the answer has a place for them."""
        value, member = self.read.decoded(value), self.read.reader.member
        ok, conflicts = self.read.verdict(value)[0], value.get("conflicts") if isinstance(value, dict) else None
        if isinstance(value, str) and (cell := re.search(rf"\[ ?{_NUMBER} ?,(.{{1,200}}?)\]", value)):
            return ok, [(int(cell[1]), member(cell[2].strip()))]
        if conflicts is None:
            return ok, None
        named = [(each.get("state"), self.read.text(each.get("lookahead"))) for each in conflicts]
        return ok, [(self._state(state), member(ahead)) for state, ahead in named if ahead and state not in (None, "")]

    def moves(self, value: object) -> list[TypedAction]:
        value = self.read.decoded(value)
        moves: list[TypedAction] = []
        for step in value if isinstance(value, list) else self.read.lines(value):
            if isinstance(step, dict):
                step = step.get("action") if step.get("rule") is None else f"r{step['rule']}"
            moves += self.entries("error" if step == "loop" else step)
        return moves
