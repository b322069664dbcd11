"""Requests that replace the editor's text: opening a file, reformatting, taking a transformed grammar, undoing that."""

from __future__ import annotations

from flask import request

from ..core.limits import Limit
from ..core.problems import InputError, Problem
from ..core.reading import decode
from ..core.writing import saved, write_grammar
from ..job import Job
from ..subjects.grammar.request import grammar_of, reading_of
from ..subjects.grammar.subject import READING_OPTIONS
from ..topics.reading.topic import GRAMMAR_FILES
from ..topics.transform.request import THEN, transformed
from ..topics.transform.topic import TRANSFORM

NO_CHOICES = {option.name: "" for option in READING_OPTIONS}
_DONE_WITH = {option.name: "" for option in (*TRANSFORM.options, THEN)}
LONGEST_UNDO = 1000  # characters carried in links; for a longer text, the back button does it


def edits(given: dict[str, str]) -> dict[str, str]:
    """The fields that change. Choices made about the old text do not carry over to the new one."""
    if file := request.files.get("file"):
        return _opened(decode(file.read()))
    job = Job(given)
    match given.get("action"):
        case "reformat":
            if reading_of(job).annotations:
                raise InputError(Problem("reformat-attributes"))
            return NO_CHOICES | {"grammar": write_grammar(grammar_of(job))}
        case "use-result":
            before = GRAMMAR_FILES["syntagme"].write(job)
            undo = {"before": before if len(before) <= LONGEST_UNDO else ""}
            return (
                NO_CHOICES
                | _DONE_WITH
                | undo
                | {"grammar": write_grammar(transformed(job).outcome.grammar), "settle": ""}
            )
        case "undo" if given.get("before"):
            return _opened(given["before"]) | {"before": ""}
    return {}


def _opened(file: str) -> dict[str, str]:
    text, choices = saved.split(file)
    Limit.TEXT.check(len(text.encode(errors="replace")))
    known = {name: value for name, value in choices.items() if name in NO_CHOICES}
    return NO_CHOICES | known | {"grammar": text.replace("\r\n", "\n")}
