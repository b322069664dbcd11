"""`exercise`: a small grammar, expression or automaton made to order, with good words and near misses."""

from __future__ import annotations

from ...document import _
from ...job import Job
from ...notation import labels
from ...topics.model import Answer, Tool
from .. import schemas
from . import request as exercises


def answer(job: Job) -> Answer:
    made = exercises.generated_subject(job)
    grammar = made.subject.write.grammar
    return {
        made.subject.field.name: made.subject.as_json(),
        "notes": [],
        "good": [labels(grammar, word) for word in made.good],
        "near_misses": [labels(grammar, word) for word in made.near_misses],
    }


EXERCISE = Tool(
    "exercise",
    _("Generate a small grammar, expression or automaton to order."),
    answer,
    exercises.document,
    (exercises.KIND, exercises.EPSILON_RULES, exercises.LEVEL, exercises.SEED),
    subjects=(),
    schema=schemas.EXERCISE,
    example={"seed": 1},
)
