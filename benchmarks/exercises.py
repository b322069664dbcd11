"""Preparing exercises: the generator on every order, and a sheet's variants with their corrections."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import product

from app.exercises import sheets
from app.exercises.generator.grammars import generate
from app.exercises.generator.specification import KINDS, LR_KINDS, GrammarSpecification
from app.exercises.sheets.copies import copies
from app.exercises.sheets.shipped import shipped
from app.exercises.sheets.solving import solve

from .report import Report, Row, at_most
from .samples import Sample
from .timing import milliseconds

SEEDS, VARIANTS = 10, 40


def _corrected_variants() -> str:
    variants = copies(solve(shipped()["ll1"]), VARIANTS, seed=1)
    return sheets.render([solve(each) for each in variants], "latex", solutions=True)


def measure(files: Sequence[Sample]) -> Report:
    orders = [GrammarSpecification(kind, None, level) for kind, level in product((*KINDS, *LR_KINDS), (1, 2, 3))]
    times = sorted(milliseconds(partial(generate, order, seed)) for order, seed in product(orders, range(SEEDS)))
    variants = milliseconds(_corrected_variants)
    rows: list[Row] = [
        (f"one exercise, median of {len(times)}", times[len(times) // 2], ""),
        ("the slowest of them", times[-1], at_most(200, times[-1])),
        (f"{VARIANTS} variants of a sheet, corrected, as LaTeX", variants, at_most(10_000, variants)),
    ]
    return Report("Preparing exercises", ("what", "time", "target"), tuple(rows))
