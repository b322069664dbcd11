"""A student's answer to a question on LR, shaped like the fields of `lr` and `parse` or typed, and its mark."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import cast

from ...core.grammar import END, Symbol
from ...core.lr.items import Items
from ...core.lr.table import LRTable
from ...core.problems import InputError, Problem
from ...job import WORD, Job
from ...options import refusal
from ...topics.lr.request import METHOD, SETTLE, table, tables, with_fields
from ..marking import bottom_up, lr_typed
from ..marking.bottom_up import Place
from ..marking.lr_typed import Entry, Item
from ..marking.marks import Mark
from ..marking.typed import Reader
from ..model import Question
from .attempt import Attempt, Shapes, merged

_NUMBER = r"[Ii]? ?([0-9]{1,9})"
_CELL = re.compile(rf"\w* ?\[ ?{_NUMBER} ?,(.+?)\] ?[=:](.*)")


def on_method(job: Job, question: Question) -> Job:
    """The question's grammar, method and word, as the workspace would hold them with no conflict settled."""
    fields = {METHOD.name: question.method, WORD.name: question.word, SETTLE.name: "", "guide": ""}
    if fields.items() <= job.given.items():
        return job
    key = on_method, question.method, question.word
    if key not in job.results:
        job.results[key] = with_fields(job, fields)
    return cast(Job, job.results[key])


def lr_job(attempt: Attempt) -> Job:
    return on_method(attempt.job, attempt.question)


def asked_state(job: Job, question: Question) -> int:
    own = table(on_method(job, question))
    if question.state is None:
        return bottom_up.telling_state(own)
    if not 0 <= question.state < len(own.automaton.states):
        raise InputError(Problem("no-such-state", facts={"last": len(own.automaton.states) - 1}, source="state"))
    return question.state


def state_in(question: Question, job: Job, other: Job, renamed: Mapping[Symbol, Symbol]) -> int | None:
    """The number that the question's state has in a variant, whose alternatives come in another order."""
    if question.state is None:
        return None
    state, states = 0, table(on_method(other, question)).automaton.states
    for symbol in table(on_method(job, question)).automaton.prefix(asked_state(job, question)):
        state = states[state].moves[renamed.get(symbol, symbol)]
    return state


@dataclass(frozen=True)
class LRShapes:
    """Each method takes JSON, or the same as text."""

    read: Shapes
    items: Items

    @classmethod
    def of(cls, job: Job, source: str = "answer") -> LRShapes:
        return cls(Shapes(Reader(job.grammar), source), tables(job).items)

    def _wrong(self) -> InputError:
        return refusal("bad-type", self.read.source)

    def closure(self, value: object) -> Iterator[Item | str]:
        value = self.read.decoded(value)
        for each in value if isinstance(value, list) else self.read.lines(value):
            if isinstance(each, dict):
                yield self._item(each.get("rule"), each.get("dot", 0), each.get("lookaheads"))
            elif line := self.read.text(each):
                parts = [line] if lr_typed.item(self.read.reader, self.items, line) else line.split(";")
                for part in filter(None, map(str.strip, parts)):
                    yield lr_typed.item(self.read.reader, self.items, part) or part

    def _item(self, number: object, dot: object, lookaheads: object) -> Item | str:
        if type(number) is not int or type(dot) is not int:
            raise self._wrong()
        added = self.items.added
        rule = added if number == added.number else self.items.grammar.rule_numbered.get(number)
        if rule is None or not 0 <= dot <= len(rule.right):
            return f"rule {number}, dot {dot}"
        return Item(rule, dot, self.read.members(lookaheads))

    def entries(self, value: object) -> tuple[Entry, ...]:
        values = value if isinstance(value, list) else [value]
        texts = (str(each) if type(each) is int else self.read.text(each) for each in values)
        return tuple(entry for text in texts for entry in lr_typed.entries(self.read.reader, self.items, text))

    def cells(self, value: object) -> dict[Place, tuple[Entry, ...]]:
        return merged(self._cells(self.read.decoded(value)))

    def _cells(self, value: object) -> Iterator[tuple[Place, tuple[Entry, ...]]]:
        """As text, a line a cell: `ACTION[0, id] = s5`."""
        member = self.read.reader.member
        if not isinstance(value, dict | list):
            for line in self.read.lines(value):
                if cell := _CELL.fullmatch(line):
                    yield (int(cell[1]), member(cell[2].strip())), self.entries(cell[3])
                else:
                    yield (-1, None), (Entry("unread", text=line),)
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

    def verdict(self, value: object) -> tuple[bool | None, list[Place] | None]:
        """Yes or no, and the cells given as conflicts, if the answer has a place for them."""
        value, member = self.read.decoded(value), self.read.reader.member
        ok, conflicts = self.read.verdict(value)[0], value.get("conflicts") if isinstance(value, dict) else None
        if isinstance(value, str) and (cell := re.search(rf"\[ ?{_NUMBER} ?,(.{{1,200}}?)\]", value)):
            return ok, [(int(cell[1]), member(cell[2].strip()))]
        if conflicts is None:
            return ok, None
        named = [(each.get("state"), self.read.text(each.get("lookahead"))) for each in conflicts]
        return ok, [(self._state(state), member(ahead)) for state, ahead in named if ahead and state not in (None, "")]

    def moves(self, value: object) -> list[Entry]:
        value = self.read.decoded(value)
        moves: list[Entry] = []
        for step in value if isinstance(value, list) else self.read.lines(value):
            if isinstance(step, dict):
                step = step.get("action") if step.get("rule") is None else f"r{step['rule']}"
            moves += self.entries("error" if step == "loop" else step)
        return moves


def closure(attempt: Attempt) -> Mark:
    job = lr_job(attempt)
    given = LRShapes.of(job).closure(attempt.answer)
    return bottom_up.mark_closure(table(job), asked_state(job, attempt.question), given)


def action_table(attempt: Attempt) -> Mark:
    job, own = lr_job(attempt), None
    if job[METHOD] == "slr1" and "follow" in attempt.earlier:
        items, beliefs = tables(job).items, attempt.beliefs("follow")
        end = items.sets.alphabet.bit[END]
        unwritten = 0 if beliefs.end_follows_axiom else end  # a course may leave the end marker out of its sets
        follow = {row: bits | items.sets.follow_bits[row] & unwritten for row, bits in beliefs.follow.items()}
        own = LRTable("slr1", table(job).automaton, lambda state, item: follow.get(items.rule[item].head, end))
    return bottom_up.mark_table(table(job), LRShapes.of(job).cells(attempt.answer), own)


def verdict(attempt: Attempt) -> Mark:
    job = lr_job(attempt)
    own = LRShapes.of(job, "earlier").cells(attempt.earlier.get("lr-table"))
    return bottom_up.mark_verdict(table(job), *LRShapes.of(job).verdict(attempt.answer), own)


def trace(attempt: Attempt) -> Mark:
    if not all(symbol.is_terminal for symbol in attempt.word):
        raise InputError(Problem("form-for-earley", source="word"))
    job = lr_job(attempt)
    return bottom_up.mark_trace(table(job), attempt.word, LRShapes.of(job).moves(attempt.answer))
