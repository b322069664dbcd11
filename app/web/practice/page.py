"""The page of an exercise, wherever the exercise comes from."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice

from flask import render_template, request
from markupsafe import Markup

from ...core.limits import Limit
from ...core.problems import InputError
from ...document import Paragraph, Text, _
from ...exercises.kinds import report
from ...exercises.kinds.attempt import Attempt
from ...exercises.kinds.forms import Slot
from ...exercises.kinds.questions import title, wording
from ...exercises.model import Exercise
from ...exercises.practice.sitting import Sitting
from ...job import Job
from ...notation import Notation, notation
from ...render.html import Html
from ...subjects.grammar.view import rule_lines
from ...topics import problems
from ..visitor import language

FINDINGS_SHOWN = 5


@dataclass(frozen=True)
class Setting:
    """Where an exercise stands among the pages. `key` names it in the browser's record of progress."""

    key: str
    address: str
    back: tuple[Text, str]
    conventions: Mapping[str, str]
    seed: int = 0
    another: str = ""
    following: str = ""


def show(exercise: Exercise, job: Job, setting: Setting) -> str:
    posted = {name: value.replace("\r\n", "\n") for name, value in request.form.items()}
    sitting, html = Sitting(exercise, job, posted), Html(language(), None)
    view: dict[str, object] = {}
    try:
        sitting.act()
        view = _question(sitting)
    except InputError as error:  # one question that cannot be asked leaves the others in reach
        view = {"faults": [problems.describe(problem) for problem in error.problems[:FINDINGS_SHOWN]]}
    names = Notation.of_names(job.profile)
    return render_template(
        "practice/exercise.html",
        exercise=exercise,
        setting=setting,
        sitting=sitting,
        kind=sitting.kind(sitting.at),
        way=sitting.way(sitting.at),
        titles=[title(question, names) for question in exercise.questions],
        view=view,
        text=lambda text: Markup(html.text(text)),
        blocks=lambda blocks: Markup(html.blocks(blocks, 3)),
    )


def _question(sitting: Sitting) -> dict[str, object]:
    question, kind, way = sitting.question, sitting.kind(sitting.at), sitting.way(sitting.at)
    attempt = sitting.attempt(sitting.at)
    if attempt is None and question.kind != "text":
        return {"awaits": sitting.hidden_at}
    view: dict[str, object] = {}
    if attempt and kind.correction and sitting.exercise.grammar.strip():
        view = _grammar(sitting, attempt.job)
    attempt = attempt or Attempt(sitting.job, question)
    view |= way.view(attempt) | {
        "statement": wording(question, attempt.job),
        "slots": [(slot, _tone(sitting, slot)) for slot in way.slots(attempt.job)],
        "recaps": list(_recaps(sitting, attempt.job)) if way.is_bounded else [],
        "feedback": _feedback(sitting, attempt),
    }
    is_earned = sitting.is_done(sitting.at) and way.macro in ("word", "paper")
    if kind.correction and (sitting.action == "show" or is_earned):
        view["correction"] = list(kind.correction(attempt))
    return view


def _grammar(sitting: Sitting, job: Job) -> dict[str, object]:
    write, heading = notation(job), _("Grammar") if sitting.hidden_at is None else _("Your grammar")
    if any(question.kind == "transform" for question in sitting.questions[: sitting.at]):
        heading = _("The grammar, once transformed")
    lines = [
        (left, sides[: Limit.PRACTICE_RULES.most])
        for left, sides in islice(rule_lines(write), Limit.PRACTICE_RULES.most)
    ]
    left_out = len(job.grammar.rules) - sum(len(sides) for _left, sides in lines)
    is_first = not lines or job.grammar.rules[0].left == (job.grammar.start,)
    axiom = None if is_first else _("The axiom is {symbol}.", symbol=write.symbol(job.grammar.start))
    return {"write": write, "axiom": axiom, "grammar_title": heading, "rule_lines": lines, "rules_left_out": left_out}


def _tone(sitting: Sitting, slot: Slot) -> str:
    mark = sitting.mark
    if mark and sitting.shows_mark and sitting.way(sitting.at).macro != "ticks":
        if found := [finding for finding in mark.findings if slot.holds(finding)]:
            return "bad" if found[0].charged else "warning"
        return "good" if slot.name in sitting.fields[sitting.at] and not mark.unlisted else ""
    return "info" if sitting.hinted and slot.holds(sitting.hinted) else ""


def _recaps(sitting: Sitting, job: Job) -> Iterator[tuple[Text, list[tuple[Text, str]]]]:
    """The student's own earlier sets, to work from."""
    write = notation(job)
    uses_sets = sitting.way(sitting.at).macro in ("sets", "table", "verdict", "lr_table")
    for index in sitting.earlier(sitting.at) if uses_sets else ():
        if sitting.kind(index).takes_method:
            continue
        fields, way, name = sitting.fields[index], sitting.way(index), sitting.kind(index).title(write)
        filled = [slot for slot in way.slots(job) if slot.name in fields]
        if way.macro == "ticks":
            yield name, [(write.braces([slot.label for slot in filled]), "")]
        elif filled:
            yield name, [(slot.label, fields[slot.name]) for slot in filled]


def _feedback(sitting: Sitting, attempt: Attempt) -> tuple[Paragraph, list[Text], list[Text]] | None:
    mark, marker = sitting.mark, sitting.kind(sitting.at).marker
    if not (mark and marker and sitting.shows_mark):
        return None
    findings = report.distinct(mark)[:FINDINGS_SHOWN]
    messages = [marker.advise(attempt, finding).message for finding in findings]
    if messages and sitting.way(sitting.at).is_stepwise:
        return Paragraph(messages[0], "bad"), [], []
    return report.verdict(mark), messages, list(report.remainder(mark, len(findings)))
