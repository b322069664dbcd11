"""What the buttons of the builder do to the sheet's form."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TypeVar

from flask import request

from ...conventions import CONVENTIONS, profile_of
from ...core.problems import InputError
from ...core.reading import decode
from ...core.writing import saved
from ...exercises.chains import CHAINS, QuestionChain, generated_exercise, usual_questions
from ...exercises.generator.request import KIND, generated
from ...exercises.kinds import KINDS
from ...exercises.kinds.free_text import FREE_TEXT
from ...exercises.model import Exercise, Question, Sheet
from ...exercises.sheets.file import read_sheet
from ...exercises.sheets.form import ExerciseForm, SheetForm, question_fields
from ...exercises.sheets.shipped import shipped
from ...job import Job
from ...subjects.registry import SUBJECTS
from ...subjects.subject import Subject
from .. import links, person
from ..visitor import language, subject_shown

T = TypeVar("T")

FIRST_VISIT = {"grammar": "E → E + T | T\nT → T * F | F\nF → ( E ) | id", "word": "id + id * id"}


def started(given: Mapping[str, str]) -> SheetForm:
    """A shipped sheet, or else the usual questions on the workspace's subject or on an example."""
    if given.get("sheet") in shipped():
        return SheetForm.of(shipped()[given["sheet"]])
    example = {} if any(name in given for name in SUBJECTS) else FIRST_VISIT
    given = person.recalled(given) | example | dict(given)
    name = subject_shown(given)
    choices = {option.name: given[option.name] for option in SUBJECTS[name].reading_options if given.get(option.name)}
    source = saved.join(given.get(name, ""), choices, name).rstrip() if choices else given.get(name, "")
    chosen = {option.name: given.get(option.name, "") for option in CONVENTIONS}
    sheet_form = SheetForm.of(Sheet((Exercise(source, (), subject=name),), lang=language(), conventions=chosen))
    with suppress(InputError):  # the page says what is wrong with the subject
        part, is_lr = sheet_form.parts[0], given.get("tab", "").startswith("lr-")
        _add_questions(sheet_form, part, usual_questions(_subject(sheet_form, part), given.get("word", ""), is_lr))
    return sheet_form


def uploaded() -> str | None:
    file = request.files.get("file")
    return decode(file.read()) if file else None


def act(sheet_form: SheetForm, given: Mapping[str, str]) -> SheetForm:
    """An action is a verb, then the indexes of an exercise and of a question. One that names nothing does nothing."""
    verb, *rest = given.get("action", "").split() or [""]
    match verb:
        case "undo" if given.get("before"):
            return SheetForm.posted(links.unpack(given["before"]))
        case "new":
            return SheetForm.of(Sheet((Exercise("", ()),), lang=language(), conventions=sheet_form.conventions))
        case "shipped" if rest and rest[0] in shipped():
            return SheetForm.of(shipped()[rest[0]])
        case "add" if not rest:
            sheet_form.make_room(1, 0)
            sheet_form.parts.append(ExerciseForm.of(Exercise("", ())))
        case "generated":
            _add_generated(sheet_form, Job(sheet_form.conventions | dict(given)))
        case _ if 0 < len(rest) < 3 and all(each.isdecimal() and len(each) < 4 for each in rest):
            with suppress(IndexError):
                _edit(sheet_form, verb, *map(int, rest))
    return sheet_form


def opened(text: str) -> SheetForm:
    return SheetForm.of(read_sheet(text))


def _edit(sheet_form: SheetForm, verb: str, index: int, rank: int | None = None) -> None:
    part = sheet_form.parts[index]
    if verb == "add":
        _add_questions(sheet_form, part, [FREE_TEXT.ask()])
    elif verb in SUBJECTS:
        part.fields["subject"] = verb
    elif verb in CHAINS:
        _add_chain(sheet_form, index, CHAINS[verb])
    elif rank is None:
        _rearrange(sheet_form.parts, verb, index)
    else:
        _rearrange(part.questions, verb, rank)


def _rearrange(items: list[T], verb: str, index: int) -> None:
    if verb == "remove":
        del items[index]
    elif verb in ("up", "down"):
        items.insert(max(index + (1 if verb == "down" else -1), 0), items.pop(index))


def _subject(sheet_form: SheetForm, part: ExerciseForm) -> Subject:
    return part.subject.read(part.source, profile_of(Job(sheet_form.conventions)))


def _add_questions(sheet_form: SheetForm, part: ExerciseForm, questions: Sequence[Question]) -> None:
    sheet_form.make_room(0, len(questions))
    part.questions += map(question_fields, questions)


def _add_chain(sheet_form: SheetForm, index: int, chain: QuestionChain) -> None:
    """After a transformation, the questions would be about its result: they then get an exercise of their own."""
    part = sheet_form.parts[index]
    questions = chain.questions(_subject(sheet_form, part), part.word) if part.subject is chain.subject else ()
    if part.changes_subject and questions:
        sheet_form.make_room(1, len(questions))
        sheet_form.parts.insert(
            index + 1, ExerciseForm.of(Exercise(part.source, questions, subject=part.subject.field.name))
        )
    elif any(KINDS[each.kind].changes_subject for each in questions):
        _add_questions(sheet_form, part, questions)
    else:  # no question is asked twice
        asked = {(each.kind, each.parameters) for each in sheet_form.sheet()[0].exercises[index].questions}
        _add_questions(sheet_form, part, [each for each in questions if (each.kind, each.parameters) not in asked])


def _add_generated(sheet_form: SheetForm, job: Job) -> None:
    exercise = generated_exercise(generated(job), job[KIND], profile_of(job))
    sheet_form.make_room(1, len(exercise.questions))
    sheet_form.parts = [part for part in sheet_form.parts if part.questions or any(part.fields.values())]
    sheet_form.parts.append(ExerciseForm.of(exercise))
