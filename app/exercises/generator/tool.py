"""`exercise`: a small grammar made to order, with good words and near misses."""

from __future__ import annotations

from ...document import _
from ...job import Job
from ...notation import labels
from ...subjects.grammar.view import grammar_json
from ...topics.model import Answer, Tool
from .. import schemas
from . import request as exercises


def answer(job: Job) -> Answer:
    made = exercises.generated(job)
    return {
        "grammar": grammar_json(made.grammar),
        "notes": [],
        "good": [labels(made.grammar, word) for word in made.good],
        "near_misses": [labels(made.grammar, word) for word in made.near_misses],
    }


EXERCISE = Tool(
    "exercise",
    _("Generate a small grammar to order."),
    answer,
    exercises.document,
    (exercises.KIND, exercises.EPSILON_RULES, exercises.LEVEL, exercises.SEED),
    subjects=(),
    schema=schemas.EXERCISE,
    example={"seed": 1},
)
