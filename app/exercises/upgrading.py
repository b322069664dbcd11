"""A question of version 1 as version 2 must write it, where the defaults differ."""

from __future__ import annotations

from ..topics.transform.request import APPLY, SPARING
from .kinds.grammars import TRANSFORM
from .kinds.lr import KERNELS
from .kinds.lr_table import LR_TABLE
from .kinds.switches import NO, YES
from .model import Question


def upgraded(question: Question) -> Question:
    """The same statement and the same correction, in a sheet of version 2."""
    if question.kind == LR_TABLE.name and KERNELS not in question:
        return question.with_values(kernels=YES)
    if question.kind == TRANSFORM.name and "left-recursion" in question[APPLY] and SPARING not in question:
        return question.with_values(sparing=NO)
    return question
