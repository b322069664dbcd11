"""Preparing exercises: the generator on every order, and a sheet's variants with their corrections."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import product

from app.exercises import sheets
from app.exercises.generator.grammars import generate
from app.exercises.generator.specification import KINDS, LR_KINDS, ExerciseOrder
from app.exercises.sheets.copies import copies
from app.exercises.sheets.shipped import shipped
from app.exercises.sheets.solving import solve

from .report import Report, Row, at_most
from .samples import Sample
from .timing import milliseconds

SEEDS, VARIANTS = 10, 40
PAPERS = (
    ("full correction in LaTeX", "latex", "full"),
    ("brief correction in LaTeX", "latex", "brief"),
    ("full correction in HTML", "html", "full"),
    ("brief correction in HTML", "html", "brief"),
    ("Moodle quiz", "moodle", "full"),
)


def _corrected_variants(format: str, detail: str) -> str:
    variants = copies(solve(shipped()["exam"]), VARIANTS, seed=1, despite_text=True)
    return sheets.render([solve(each).in_detail(detail) for each in variants], format, solutions=True)


def measure(files: Sequence[Sample]) -> Report:
    orders = [ExerciseOrder(kind, None, level) for kind, level in product((*KINDS, *LR_KINDS), (1, 2, 3))]
    times = sorted(milliseconds(partial(generate, order, seed)) for order, seed in product(orders, range(SEEDS)))
    rows: list[Row] = [
        (f"one exercise, median of {len(times)}", times[len(times) // 2], ""),
        ("the slowest of them", times[-1], at_most(200, times[-1])),
    ]
    for title, format, detail in PAPERS:
        time = milliseconds(partial(_corrected_variants, format, detail))
        rows.append((f"{VARIANTS} variants of the exam sheet, {title}", time, at_most(10_000, time)))
    return Report("Preparing exercises", ("what", "time", "target"), tuple(rows))
