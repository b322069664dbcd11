"""`mark`: a score for a student's answer, and findings that locate and name each mistake."""

from __future__ import annotations

import json

from .. import options
from ..document import Bullets, Document, Paragraph, _
from ..job import WORD, Job, once
from ..topics.common.answers import about_grammar, labels, sentence
from ..topics.common.schema import SAMPLE_GRAMMAR
from ..topics.lr.request import NAMES
from ..topics.model import Answer, Tool, Topic
from ..topics.transform.request import APPLY
from . import schemas
from .generator.tool import EXERCISE
from .kinds import report
from .kinds.attempt import Attempt
from .kinds.questions import KINDS
from .marking.marks import Finding, Mark
from .messages import PROBLEMS
from .model import Question

_MARKERS = {name: kind.marker for name, kind in KINDS.items() if kind.marker}
EARLIER_KINDS = ("nullable", "first", "follow", "predict", "table", "lr-table")

QUESTION = options.choice("question", _("Question"), {name: name for name in _MARKERS}, passing=True)
METHOD = options.choice("method", _("Method"), {"": "", "ll1": "LL(1)", **NAMES})
STATE = options.integer("state", _("The state whose closure is asked for"), -1, 0, 10**6, passing=True)
ANSWER = options.anything("answer", _("The student's answer"))
EARLIER = options.anything("earlier", _("The student's earlier answers, as a JSON object by question"))


def _earlier(job: Job) -> dict[str, object]:
    given = job[EARLIER] or {}
    try:
        given = json.loads(given) if isinstance(given, str) else given
    except (ValueError, RecursionError):
        given = None
    if not isinstance(given, dict):
        raise options.refusal("bad-type", EARLIER.name)
    if not given.keys() <= set(EARLIER_KINDS):
        raise options.refusal("bad-choice", EARLIER.name, choices=", ".join(EARLIER_KINDS))
    return given


def _kind(job: Job) -> str:
    """With a method of LR parsing, the table, the verdict and the trace are those of that method."""
    return f"lr-{job[QUESTION]}" if job[METHOD] in NAMES and f"lr-{job[QUESTION]}" in KINDS else job[QUESTION]


@once
def _attempt(job: Job) -> Attempt:
    if KINDS[job[QUESTION]].takes_word and WORD.name not in job.given:
        raise options.refusal("missing-field", WORD.name)
    if job[METHOD] == "ll1" and KINDS[job[QUESTION]].takes_method:
        raise options.refusal("bad-choice", METHOD.name, choices=", ".join(NAMES))
    state = job[STATE] if job[STATE] >= 0 else None
    question = Question(_kind(job), job[WORD], job[APPLY], method=job[METHOD], state=state)
    return Attempt(job, question, job[ANSWER], _earlier(job))


@once
def _mark(job: Job) -> Mark:
    return _MARKERS[_kind(job)].mark(_attempt(job))


def _finding(job: Job, finding: Finding) -> Answer:
    advice, label = _MARKERS[_kind(job)].advise(_attempt(job), finding), job.grammar.label
    place = finding.problem and finding.problem.place
    is_about_epsilon = "epsilon" in finding.code or finding.code == "not-nullable"
    is_about_word = finding.code.startswith("word-") or job[QUESTION] == "ambiguity"
    return {
        "code": finding.code,
        "message": sentence(advice.message),
        "hints": [sentence(hint) for hint in advice.hints],
        "charged": finding.charged,
        "nonterminal": finding.nonterminal and label(finding.nonterminal),
        "symbol": label(finding.symbol) if finding.symbol else "ε" if is_about_epsilon else None,
        "missing": finding.missing,
        "rule": finding.rule and finding.rule.number,
        "state": finding.state,
        "dot": finding.dot,
        "step": finding.step,
        "word": labels(job.grammar, finding.form) if is_about_word else None,
        "line": place.line if place else None,
        "column": place.column if place else None,
    }


def answer(job: Job) -> Answer:
    mark = _mark(job)
    return about_grammar(job) | {
        "score": mark.score,
        "right": mark.is_right,
        "message": sentence(report.verdict(mark).text),
        "findings": [_finding(job, finding) for finding in mark.findings],
        "unlisted": mark.unlisted,
        "checked_up_to": mark.comparison.checked_up_to if mark.comparison else None,
    }


def explain(job: Job) -> Document:
    mark, advise = _mark(job), _MARKERS[_kind(job)].advise
    yield report.verdict(mark)
    if findings := report.distinct(mark):
        yield Bullets(tuple(advise(_attempt(job), finding).message for finding in findings))
    yield from map(Paragraph, report.remainder(mark, len(findings)))


_TOOLS = (
    Tool(
        "mark",
        _("Mark a student's answer."),
        answer,
        explain,
        (QUESTION, ANSWER, EARLIER, WORD, APPLY, METHOD, STATE),
        required=("grammar", "question"),
        schema=schemas.MARK,
        example={"grammar": SAMPLE_GRAMMAR, "question": "nullable", "answer": ["E'"]},
    ),
)


TOPIC = Topic((EXERCISE, *_TOOLS), problems=PROBLEMS)
