"""A sheet as the fields of the builder's form. They hold what was typed, right or wrong, so that nothing is lost."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count, takewhile

from ...core.limits import Limit
from ...core.problems import Problem
from ...job import PRESET, PROFILE_OPTIONS
from ...render.language import LANGUAGES
from ...topics.lr.request import NAMES
from ..kinds.sheet_kinds import KINDS
from ..kinds.statements import GOALS
from ..model import Exercise, Question, Sheet
from .file import CONVENTIONS, MOST_POINTS, Key
from .solving import Fault

Fields = dict[str, str]

HEAD = ("title", "header", "sheet_lang", "grids", *CONVENTIONS)
EXERCISE = ("title", "text", "grammar")
QUESTION = ("kind", "method", "state", "word", "apply", "points", "text", "correction")


def place(key: Key) -> str:
    """What the names of an exercise's or a question's fields start with: `e0`, `e0-q2`; nothing for the sheet."""
    return "-".join(f"{letter}{index}" for letter, index in zip("eq", key[1::2], strict=False))


def question_fields(question: Question) -> Fields:
    written = {"apply": " ".join(question.apply), "points": f"{question.points:g}"}
    written["state"] = "" if question.state is None else str(question.state)
    return {name: written[name] if name in written else getattr(question, name) for name in QUESTION}


@dataclass
class Part:
    """An exercise."""

    fields: Fields
    questions: list[Fields] = field(default_factory=list)

    @classmethod
    def of(cls, exercise: Exercise) -> Part:
        return cls({name: getattr(exercise, name) for name in EXERCISE}, list(map(question_fields, exercise.questions)))


@dataclass
class Draft:
    head: Fields
    parts: list[Part]

    @classmethod
    def of(cls, sheet: Sheet) -> Draft:
        head = {"title": sheet.title, "header": sheet.header, "sheet_lang": sheet.lang, "grids": "1" * sheet.grids}
        return cls(dict.fromkeys(HEAD, "") | head | dict(sheet.conventions), list(map(Part.of, sheet.exercises)))

    @classmethod
    def posted(cls, given: Mapping[str, str]) -> Draft:
        def picked(prefix: str, names: tuple[str, ...]) -> Fields:
            return {name: given.get(prefix + name, "") for name in names}

        def prefixes(start: str, witness: str) -> Iterator[str]:
            return takewhile(lambda prefix: prefix + witness in given, (f"{start}{index}-" for index in count()))

        parts = [
            Part(picked(at, EXERCISE), [picked(inner, QUESTION) for inner in prefixes(f"{at}q", "kind")])
            for at in prefixes("e", "grammar")
        ]
        draft = cls(picked("", HEAD), parts)
        draft.make_room(0, 0)
        return draft

    def fields(self) -> Fields:
        found = dict(self.head)
        for index, part in enumerate(self.parts):
            found |= {f"e{index}-{name}": value for name, value in part.fields.items()}
            for rank, question in enumerate(part.questions):
                found |= {f"e{index}-q{rank}-{name}": value for name, value in question.items()}
        return found

    def make_room(self, exercises: int, questions: int) -> None:
        """Refuse to grow past the limits of a sheet."""
        questions += sum(len(part.questions) for part in self.parts)
        Limit.EXERCISES.check(len(self.parts) + exercises)
        Limit.QUESTIONS.check(questions)

    @property
    def conventions(self) -> Fields:
        values = ((option, self.head[option.name]) for option in (PRESET, *PROFILE_OPTIONS))
        return {option.name: value for option, value in values if value and value in (option.choices or [value])}

    def sheet(self) -> tuple[Sheet, list[Fault]]:
        """The sheet, and the fields that it could not take as they are."""
        faults: list[Fault] = []
        exercises = tuple(
            Exercise(
                part.fields["grammar"].rstrip(),
                tuple(
                    _question(each, ("exercise", index, "question", rank, "points"), faults)
                    for rank, each in enumerate(part.questions)
                ),
                part.fields["title"].strip(),
                part.fields["text"].strip(),
            )
            for index, part in enumerate(self.parts)
        )
        head = self.head
        lang = head["sheet_lang"] if head["sheet_lang"] in LANGUAGES else LANGUAGES[0]
        sheet = Sheet(
            exercises, head["title"].strip(), head["header"].strip(), lang, self.conventions, bool(head["grids"])
        )
        return sheet, faults


def _question(typed: Fields, points_key: Key, faults: list[Fault]) -> Question:
    """The form keeps a word that the kind has no use for, in case the kind changes back; the sheet drops it."""
    name = typed["kind"] if typed["kind"] in KINDS else "text"
    used, points = (*KINDS[name].needs, *KINDS[name].takes), typed["points"].strip().replace(",", ".") or "0"
    if not re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", points) or float(points) > MOST_POINTS:
        faults.append((points_key, Problem("sheet-points", facts={"most": MOST_POINTS})))
        points = "0"
    word = typed["word"].strip() if "word" in used else ""
    apply = tuple(step for step in typed["apply"].split() if step in GOALS and "apply" in used)
    method = typed["method"] if typed["method"] in NAMES and "method" in used else ""
    state = typed["state"].strip().lstrip("Ii") if "state" in used else ""
    if not re.fullmatch("[0-9]{0,6}", state):
        faults.append((points_key, Problem("sheet-state")))
        state = ""
    texts = typed["text"].strip(), typed["correction"].strip()
    return Question(name, word, apply, float(points), *texts, method, int(state) if state else None)
