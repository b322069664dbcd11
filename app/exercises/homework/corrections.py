"""Which answers a correction holds, besides that of its own question."""

from __future__ import annotations

from typing import Any

from ...core.lr.table import has_lookaheads
from ...topics.lr.request import METHOD
from ..context import QuestionContext
from ..kinds.llk_sets import K
from ..kinds.word_trees import has_same_word
from ..model import Question


def correction_gives_away(context: QuestionContext[Any], other: Question) -> bool:
    """For another question on the same subject. An answer that takes more work to draw from it is not given away."""
    own = context.question
    match own.kind, other.kind:
        case "first", "nullable":
            return bool(context.write.profile.set_epsilon == "inside")
        case ("predict", "table" | "verdict") | ("table", "predict" | "verdict"):
            return True
        case "predict" | "table" | "verdict", "llk":
            return bool(context.subject.analysis.table.ok) and other[K] < 2
        case "llk", "verdict":
            return own[K] < 2
        case "lr-automaton", "closure":
            return own[METHOD] == other[METHOD] or not has_lookaheads(other[METHOD])
        case "lr-table", "lr-verdict":
            return own[METHOD] == other[METHOD]
        case "derivation" | "tree" | "trace" | "lr-trace", "derivation" | "tree":
            return has_same_word(context, other)
        case "derivation" | "tree" | "trace" | "lr-trace" | "cyk", "membership":
            return has_same_word(context, other)
    return False
