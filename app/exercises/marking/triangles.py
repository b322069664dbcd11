"""Marking a CYK table. A wrong cell is charged once, however far up it is followed."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from ...core.grammar import Symbol
from ...core.parsing.cyk import Triangle
from ...options import refusal
from .answers import AnswerParser, is_attempted
from .marks import Finding, Mark, Member, share

Factor = tuple[int, int]
"""A cell: the start of its factor, from 0, and its length."""

Cells = Mapping[Factor, tuple[Member, ...]]

_NAMED_CELL = re.compile(r"\w?\[ ?([0-9]{1,6}) ?[,;] ?([0-9]{1,6}) ?\] ?[=:](.*)")


def factors(size: int) -> list[Factor]:
    """The cells, in the order in which they are filled."""
    return [(start, length) for length in range(1, size + 1) for start in range(size - length + 1)]


@dataclass
class TypedTriangle:
    """A student's table. Blank cells are left out."""

    cells: dict[Factor, tuple[Member, ...]] = field(default_factory=dict)
    accepted: bool | None = None
    needs_verdict: bool = False  # the answer has a place for it


def read_triangle(parser: AnswerParser, value: object, size: int) -> TypedTriangle:
    """Rows from the length 1 up, alone or as `{cells, accepted}`; or the same as text."""
    typed, value = TypedTriangle(), parser.decoded(value)
    if isinstance(value, dict):
        typed.accepted, typed.needs_verdict = parser.verdict(value.get("accepted"))[0], "accepted" in value
        value = value.get("cells")
    rows = value if isinstance(value, list) else list(_typed_rows(parser, value, typed))
    if not all(isinstance(row, list) for row in rows):
        raise refusal("bad-type", parser.source)
    if size > 1 and list(map(len, rows)) == list(range(1, size + 1)):  # a pyramid, with the whole word on top
        rows = rows[::-1]
    for length, row in enumerate(rows, 1):
        typed.cells |= {(start, length): parser.members(each) for start, each in enumerate(row) if is_attempted(each)}
    return typed


def _typed_rows(parser: AnswerParser, value: object, typed: TypedTriangle) -> Iterator[list[str]]:
    """The lines that are rows. A line `T[i, j] = …` or a verdict goes straight into `typed`."""
    for line in parser.lines(value):
        if named := _NAMED_CELL.fullmatch(line):
            first, last = int(named[1]), int(named[2])
            if is_attempted(named[3]):
                typed.cells[first - 1, last - first + 1] = parser.members(named[3].strip())
        elif (verdict := _verdict(parser, line)) is not None:
            typed.accepted = verdict
        else:
            cells = line.split("|") if "|" in line else re.findall(r"\{[^{}]*\}|[^\s{},;][^{}∅]*?(?=[{∅]|$)", line)
            yield ["∅" if each.strip() in ("-", "–") else each.strip() for each in cells]


def _verdict(parser: AnswerParser, line: str) -> bool | None:
    is_row = any(member in parser.reader.grammar.nonterminals for member in parser.members(line)[:1])
    return None if is_row else parser.verdict(line)[0]


def _implied(found: Triangle, below: Cells, start: int, length: int) -> list[Symbol]:
    """What the algorithm puts in a cell, given the cells of shorter factors."""
    if length == 1:
        return list(found.cells[0][start])
    cuts = [(below[start, cut], below[start + cut, length - cut]) for cut in range(1, length)]
    return [rule.head for rule in found.grammar.rules if _joins(rule.right, cuts)]


def _joins(right: tuple[Symbol, ...], cuts: list[tuple[tuple[Member, ...], tuple[Member, ...]]]) -> bool:
    return len(right) == 2 and any(right[0] in first and right[1] in second for first, second in cuts)


def _why_missing(found: Triangle, below: Cells, symbol: Symbol, factor: Factor, is_blank: bool) -> str:
    start, length = factor
    if is_blank:
        return "cell-blank"
    if length == 1:
        return "letter-rule-forgotten"
    rights = {rule.right for rule, _cut in found.origins(symbol, start, length)}
    is_shared = any(rule.right in rights and rule.head in below[factor] for rule in found.grammar.rules)
    return "other-head-forgotten" if is_shared else "cut-forgotten"


def _why_extra(found: Triangle, below: Cells, member: Member, factor: Factor) -> str:
    start, length = factor
    if member is None or member.is_terminal:
        return "not-a-nonterminal"
    if length == 1:
        return "no-letter-rule"
    rights = [rule.right for rule in found.grammar.rules_of.get(member, ())]
    swapped = [(below[start + cut, length - cut], below[start, cut]) for cut in range(1, length)]
    if any(_joins(right, swapped) for right in rights):
        return "pair-reversed"
    neighbours = [(below[start, length - 1], below[start + 1, length - 1])]
    return "cells-overlap" if any(_joins(right, neighbours) for right in rights) else "no-pair"


def mark_triangle(found: Triangle, typed: TypedTriangle) -> Mark:
    """Each member of a cell counts for one, and so does the verdict.

    A blank cell is held to be empty once the student has gone past it. After the last cell that is filled, it is no
    belief: it is taken to be what follows from the rest.
    """
    order = factors(len(found.word))
    if not typed.cells.keys() <= set(order):
        return Mark(0, (Finding("not-a-triangle"),))
    if not typed.cells and typed.accepted is None:
        return Mark(0, (Finding("no-answer", step=0, form=found.word[:1], text="0:1"),))
    last = max((at for at, factor in enumerate(order) if factor in typed.cells), default=-1)
    believed: dict[Factor, tuple[Member, ...]] = {}
    findings, right = [], 0
    for at, factor in enumerate(order):
        start, length = factor
        true, given = found.cells[length - 1][start], typed.cells.get(factor, ())
        implied = _implied(found, believed, start, length)
        believed[factor] = given if at <= last else tuple(implied)
        here = Finding("inherited", step=start, form=found.word[start : start + length], text=f"{start}:{length}")
        right += sum(member in true for member in given)
        for member in (each for each in given if each not in true):
            code = here.code if member in implied else _why_extra(found, believed, member, factor)
            findings.append(replace(here, code=code, symbol=member, charged=member not in implied))
        for symbol in (each for each in true if each not in given):
            is_blank = factor not in typed.cells
            code = _why_missing(found, believed, symbol, factor, is_blank) if symbol in implied else here.code
            findings.append(replace(here, code=code, symbol=symbol, missing=True, charged=symbol in implied))
    if typed.accepted == (found.count > 0):
        right += 1
    elif typed.accepted == (found.grammar.start in believed[order[-1]]):
        findings.append(Finding("inherited", form=found.word, charged=False))
    elif typed.accepted is not None:
        findings.append(Finding("wrong-membership", form=found.word))
    elif typed.needs_verdict:
        findings.append(Finding("verdict-missing", form=found.word))
    findings.sort(key=lambda finding: not finding.charged)
    return Mark(share(right, sum(each.charged for each in findings)) if findings else 1, tuple(findings))
