"""Nullable symbols, FIRST, FOLLOW and the LL(1) table, beside Lark and pyformlang."""

from __future__ import annotations

from collections.abc import Sequence

from app.core.grammar import Grammar

from . import peers
from .report import Report, Row, at_least
from .samples import Sample, chain, sets_and_table, table_of
from .timing import race

TARGETS = {"chain of 1,000": 3, "c11": 3, "postgresql": 3}  # times the speed of the faster peer


def measure(files: Sequence[Sample]) -> Report:
    grammars = [(f"chain of {size:,}", chain(size)) for size in (100, 1000)]
    grammars += [(sample.name, sample.grammar) for sample in files]
    rows: list[Row] = []
    for name, grammar in grammars:
        if not _agrees_with_lark(grammar):
            raise SystemExit(f"{name}: Syntagme and Lark give different tables, so their times cannot be compared.")
        ours, *theirs = race(sets_and_table(grammar), peers.with_lark(grammar), peers.with_pyformlang(grammar))
        lead = min(theirs) / ours
        rows.append((name, len(grammar.rules), ours, *theirs, lead, at_least(TARGETS.get(name), lead)))
    header = ("grammar", "rules", "Syntagme", "Lark", "pyformlang", "times faster", "target")
    return Report("Sets and LL(1) table", header, tuple(rows))


def _agrees_with_lark(grammar: Grammar) -> bool:
    """Whether the same cells hold the same rules. pyformlang is not asked: it errs on nullable right sides."""
    rules = peers.lark_rules(grammar)
    number = {id(theirs): ours.number for theirs, ours in zip(rules, grammar.rules, strict=False)}
    expected = {
        (head.name, lookahead.name): [number[id(rule)] for rule in cell]
        for head, row in peers.lark_table(rules).items()
        for lookahead, cell in row.items()
    }
    return expected == {
        (head.name, grammar.label(lookahead)): [rule.number for rule in cell]
        for head, row in table_of(grammar).rows.items()
        for lookahead, cell in row.items()
    }
