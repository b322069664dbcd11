"""Chomsky normal form, beside pyformlang's."""

from __future__ import annotations

from collections.abc import Sequence

from app.core.grammar import Grammar
from app.core.problems import InputError
from app.core.transform.pipeline import TransformationOptions, transform

from . import peers
from .report import Report, Row, at_least
from .samples import Sample
from .timing import calling, race

TARGETS = {"c11": 3}  # times pyformlang's speed


def _chomsky(grammar: Grammar) -> Grammar:
    return transform(Grammar(grammar.start, grammar.rules), ["chomsky"], TransformationOptions()).grammar


def measure(files: Sequence[Sample]) -> Report:
    rows: list[Row] = []
    for sample in files:
        try:
            size = len(_chomsky(sample.grammar).rules)
        except InputError:  # past the limit on rules
            continue
        ours, theirs = race(calling(_chomsky, sample.grammar), peers.chomsky_with_pyformlang(sample.grammar))
        rows.append((sample.name, size, ours, theirs, theirs / ours, at_least(TARGETS.get(sample.name), theirs / ours)))
    return Report(
        "Chomsky form", ("grammar", "rules made", "Syntagme", "pyformlang", "times faster", "target"), tuple(rows)
    )
