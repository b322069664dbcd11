"""A sheet worked out: each question with its correction, or the reasons why it has none."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from ...core.budget import Budget, Exhausted
from ...core.limits import Limit
from ...core.problems import InputError, Problem
from ...document import Actions, Block, Bullets, Paragraph, Player, Section, Styled, Table, Verdict, walk
from ...job import Job
from ...topics.lr.request import METHOD
from ...topics.transform import request
from ..kinds.posed import Posed, job_for, unanswerable
from ..kinds.sheet_kinds import KINDS
from ..model import Exercise, Question, Sheet
from .file import Key

Fault = tuple[Key, Problem]


@dataclass(frozen=True)
class Answered:
    posed: Posed
    correction: tuple[Block, ...]


@dataclass(frozen=True)
class SolvedExercise:
    exercise: Exercise
    job: Job
    answers: tuple[Answered, ...]


@dataclass(frozen=True)
class Solved:
    """With faults, only a preview can be made of it: the questions at fault have no correction, or are left out."""

    sheet: Sheet
    exercises: tuple[SolvedExercise, ...]
    faults: tuple[Fault, ...]


def exercise_job(sheet: Sheet, exercise: Exercise) -> Job:
    return Job({**sheet.conventions, "grammar": exercise.grammar if exercise.grammar.strip() else ""})


def shows_grammar(exercise: Exercise) -> bool:
    """The grammar that the student must write is the answer."""
    return bool(exercise.grammar.strip()) and all(question.kind != "grammar" for question in exercise.questions)


def prose(text: str) -> Iterator[Block]:
    """A teacher's text: each line is a paragraph, or an item if it starts with a dash."""
    lines = filter(None, map(str.strip, text.splitlines()))
    for are_items, group in groupby(lines, lambda line: line.startswith("- ")):
        run = list(group)
        yield from [Bullets(tuple(line[2:] for line in run))] if are_items else map(Paragraph, run)


def solve(sheet: Sheet, budget: Budget | None = None) -> Solved:
    """Variants share one budget."""
    try:
        return _solve(sheet, budget or Budget(Limit.SHEET_WORK.most))
    except Exhausted:
        return Solved(sheet, (), ((("exercise",), Limit.SHEET_WORK.problem()),))


def _solve(sheet: Sheet, budget: Budget) -> Solved:
    faults: list[Fault] = [] if sheet.exercises else [(("exercise",), Problem("sheet-empty"))]
    exercises = []
    for index, exercise in enumerate(sheet.exercises):
        job, at = exercise_job(sheet, exercise), ("exercise", index)
        try:
            _check_grammar(exercise, job)
        except InputError as error:
            faults += (((*at, "grammar"), problem) for problem in error.problems)
            exercises.append(SolvedExercise(replace(exercise, grammar=""), job, ()))
            continue
        if not exercise.questions:
            faults.append((at, Problem("sheet-no-question")))
        exercises.append(SolvedExercise(exercise, job, tuple(_answers(exercise, job, at, faults, budget))))
    return Solved(sheet, tuple(exercises), tuple(faults))


def _check_grammar(exercise: Exercise, job: Job) -> None:
    if exercise.grammar.strip():
        _check_size(job, "grammar")
    elif any(question.kind != "text" for question in exercise.questions):
        raise unanswerable("sheet-no-grammar", "grammar")


def _check_size(job: Job, key: str) -> None:
    Limit.SHEET_RULES.check(len(job.grammar.rules), key)


def _answers(exercise: Exercise, about: Job, at: Key, faults: list[Fault], budget: Budget) -> Iterator[Answered]:
    earlier: frozenset[str] = frozenset()
    is_given = shows_grammar(exercise)
    for index, question in enumerate(exercise.questions):
        posed = Posed(question, job_for(question, about), budget, earlier, is_given)
        try:
            _check(question, posed.job)
            working = tuple(_on_paper(KINDS[question.kind].correct(posed), f"{at[1]}-{index}"))
            budget.spend(_cost_to_write(posed, working))
            if question.kind == "transform":
                about, earlier, is_given = request.result(posed.job), frozenset(), False
                _check_size(about, "apply")
        except InputError as error:
            for problem in error.problems:
                key = problem.source if problem.source in ("word", "apply", "text", "state") else "kind"
                faults.append(((*at, "question", index, key), replace(problem, place=None)))
            if question.kind == "transform":  # the questions that follow are about its result
                return
            yield Answered(replace(posed, question=Question("text", points=question.points, text="…")), ())
        else:
            earlier |= {question.kind, f"{question.kind} {posed.job[METHOD]}"}
            yield Answered(posed, (*working, *prose(question.correction)))


def _cost_to_write(posed: Posed, blocks: Iterable[Block]) -> int:
    """A cell may hold every terminal."""
    cells = sum(block.row_count * len(block.header) for block in walk(blocks) if isinstance(block, Table))
    return cells and cells * (10 + len(posed.job.grammar.terminals))


def _check(question: Question, job: Job) -> None:
    kind = KINDS[question.kind]
    for key in ("word", "apply", "text", "method", "state"):
        if key in kind.needs and not getattr(question, key):
            raise unanswerable(f"sheet-no-{key}", key)
        if getattr(question, key) not in ("", (), None) and key not in (*kind.needs, *kind.takes, "text"):
            raise unanswerable("sheet-unused", key, kind=question.kind, key=key)
    if question.word:
        Limit.SHEET_TOKENS.check(len(job.word.tokens), "word")
    if question.word and job.word.is_form:
        raise unanswerable("sheet-form", "word", word=question.word)


def _on_paper(blocks: Iterable[Block], prefix: str) -> Iterator[Block]:
    """Nothing to click or to unfold; and a verdict is the right answer, even when it says no."""
    for block in blocks:
        if isinstance(block, Verdict):
            yield Paragraph(Styled("strong", block.text))
        elif isinstance(block, Section):
            inner = tuple(_on_paper(block.blocks, prefix))
            yield Section(f"{block.name}-{prefix}", block.title, inner, beside=block.beside)
        elif not isinstance(block, Actions | Player):
            yield block
