"""What the buttons of the builder do to the draft."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from flask import request

from ...core.problems import InputError
from ...core.reading import decode
from ...core.writing import saved, write_grammar, write_word
from ...exercises import sheets
from ...exercises.generator.order import LR_KINDS
from ...exercises.generator.request import KIND, generated
from ...exercises.model import Exercise, Question, Sheet
from ...exercises.sheets.chain import exam_chain, lr_chain
from ...exercises.sheets.form import Draft, Part, question_fields
from ...exercises.sheets.shipped import shipped
from ...job import Job
from ...topics.model import READING_OPTIONS
from .. import conventions, links
from ..visitor import language

T = TypeVar("T")

FIRST_VISIT = {"grammar": "E → E + T | T\nT → T * F | F\nF → ( E ) | id", "word": "id + id * id"}


def started(given: Mapping[str, str]) -> Draft:
    """A shipped sheet, or else the exam chain on the workspace's grammar or on an example."""
    if given.get("sheet") in shipped():
        return Draft.of(shipped()[given["sheet"]])
    given = conventions.recalled(given) | (FIRST_VISIT if "grammar" not in given else {}) | dict(given)
    choices = {option.name: given[option.name] for option in READING_OPTIONS if given.get(option.name)}
    grammar = saved.join(given["grammar"], choices).rstrip() if choices else given["grammar"]
    chosen = {option.name: given.get(option.name, "") for option in conventions.OPTIONS}
    draft = Draft.of(Sheet((Exercise(grammar, ()),), lang=language(), conventions=chosen))
    with suppress(InputError):  # the page says what is wrong with the grammar
        chain = lr_chain if given.get("tab", "").startswith("lr-") else exam_chain
        _add_chain(draft, draft.parts[0], given.get("word", ""), chain)
    return draft


def uploaded() -> str | None:
    file = request.files.get("file")
    return decode(file.read()) if file else None


def act(draft: Draft, given: Mapping[str, str]) -> Draft:
    """An action is a verb, then the indexes of an exercise and of a question. One that names nothing does nothing."""
    verb, *rest = given.get("action", "").split() or [""]
    match verb:
        case "undo" if given.get("before"):
            return Draft.posted(links.unpack(given["before"]))
        case "new":
            return Draft.of(Sheet((Exercise("", ()),), lang=language(), conventions=draft.conventions))
        case "shipped" if rest and rest[0] in shipped():
            return Draft.of(shipped()[rest[0]])
        case "add" if not rest:
            draft.make_room(1, 0)
            draft.parts.append(Part.of(Exercise("", ())))
        case "generated":
            _add_generated(draft, Job(draft.conventions | dict(given)))
        case _ if 0 < len(rest) < 3 and all(each.isdecimal() and len(each) < 4 for each in rest):
            with suppress(IndexError):
                _edit(draft, verb, *map(int, rest))
    return draft


def opened(text: str) -> Draft:
    return Draft.of(sheets.read(text))


def _edit(draft: Draft, verb: str, index: int, rank: int | None = None) -> None:
    part = draft.parts[index]
    if verb == "add":
        draft.make_room(0, 1)
        part.questions.append(question_fields(Question("text")))
    elif verb == "chain":
        _add_chain(draft, part, next(filter(None, (each["word"] for each in part.questions)), ""))
    elif verb == "lr-chain":
        _add_lr_chain(draft, index)
    elif rank is None:
        _rearrange(draft.parts, verb, index)
    else:
        _rearrange(part.questions, verb, rank)


def _rearrange(items: list[T], verb: str, index: int) -> None:
    if verb == "remove":
        del items[index]
    elif verb in ("up", "down"):
        items.insert(max(index + (1 if verb == "down" else -1), 0), items.pop(index))


def _add_chain(draft: Draft, part: Part, word: str, chain: Callable[[Job], tuple[Question, ...]] = exam_chain) -> None:
    questions = chain(Job(draft.conventions | {"grammar": part.fields["grammar"], "word": word}))
    draft.make_room(0, len(questions))
    part.questions += map(question_fields, questions)


def _add_lr_chain(draft: Draft, index: int) -> None:
    """After a transformation, the questions would be about its result: they then get an exercise of their own."""
    part = draft.parts[index]
    grammar, word = part.fields["grammar"], next(filter(None, (each["word"] for each in part.questions)), "")
    questions = lr_chain(Job(draft.conventions | {"grammar": grammar, "word": word}))
    is_apart = any(each["kind"] in ("transform", "grammar") for each in part.questions)
    draft.make_room(is_apart, len(questions))
    if is_apart:
        draft.parts.insert(index + 1, Part.of(Exercise(grammar, questions)))
    else:
        asked = {each["kind"] for each in part.questions} & {"follow"}
        part.questions += (question_fields(each) for each in questions if each.kind not in asked)


def _add_generated(draft: Draft, job: Job) -> None:
    made = generated(job)
    text = write_grammar(made.grammar)
    good, miss = (write_word(words[0], made.grammar) if words else "" for words in (made.good, made.near_misses))
    if job[KIND] == "ambiguous":
        questions = [Question("ambiguity", points=2), Question("verdict")]
    else:
        chain = lr_chain if job[KIND] in LR_KINDS else exam_chain
        questions = list(chain(Job(draft.conventions | {"grammar": text, "word": good})))
    questions += [replace(each, word=miss, points=1) for each in questions if miss and each.kind.endswith("trace")]
    draft.make_room(1, len(questions))
    draft.parts = [part for part in draft.parts if part.questions or any(part.fields.values())]
    draft.parts.append(Part.of(Exercise(text, tuple(questions))))
