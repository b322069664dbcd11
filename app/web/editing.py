"""Requests that change what the editor holds: another subject, a file, a reformatted or a transformed text, an undo."""

from __future__ import annotations

from flask import request

from ..core.limits import Limit
from ..core.problems import InputError, Problem
from ..core.reading import decode
from ..core.writing import saved, write_grammar
from ..examples import first_example
from ..job import Job
from ..subjects.grammar.augmented import AUGMENTED
from ..subjects.registry import SUBJECT, SUBJECTS
from ..subjects.request import WORD, saved_file, subject_of


def no_choices(subject: str) -> dict[str, str]:
    return {option.name: "" for option in SUBJECTS[subject].reading_options}


def edits(given: dict[str, str]) -> dict[str, str]:
    """The fields that change."""
    job = Job(given)
    subject = job[SUBJECT]
    if file := request.files.get("file"):
        return _opened(decode(file.read()), subject)
    match given.get("action"):
        case "switch":
            return _switched(job, subject)
        case "move" if given.get("to") in SUBJECTS:
            return no_choices(given["to"]) | {
                subject: "",
                given["to"]: given.get(subject, ""),
                SUBJECT.name: given["to"],
            }
        case "reformat":
            spent = {name: "" for name in no_choices(subject) if name != AUGMENTED.name}  # no text can say that one
            return spent | {subject: subject_of(job).reformatted()}
        case "use-result":
            return _transformed(job)
        case "undo" if given.get("before"):
            return _opened(given["before"], subject)
    return {}


def _transformed(job: Job) -> dict[str, str]:
    from ..topics.transform.request import THEN, transformed  # a topic is loaded when it is first used
    from ..topics.transform.topic import TRANSFORM

    before, result = saved_file(job), write_grammar(transformed(job).outcome.grammar)
    spent = no_choices("grammar") | {option.name: "" for option in (*TRANSFORM.options, THEN)}
    return spent | {SUBJECT.name: "grammar", "grammar": result, "before": before}


def _switched(job: Job, subject: str) -> dict[str, str]:
    """An empty editor gets an example. So does the word, unless it is the user's own."""
    examples = {name: first_example(name) for name in SUBJECTS}
    typed = {name: job[each.field].strip() for name, each in SUBJECTS.items()}
    untouched = [name for name in SUBJECTS if typed[name] == examples[name].text.strip()]
    if typed[subject] and subject not in untouched:
        return {}
    is_own_word = job[WORD] not in ("", *(examples[name].words[0] for name in untouched))
    return examples[subject].fields(job[WORD] if is_own_word else None)


def _opened(file: str, subject: str) -> dict[str, str]:
    """A saved file names its subject. Any other goes into the editor that is open."""
    text, choices, named = saved.split(file)
    subject = named or subject
    if subject not in SUBJECTS:
        raise InputError(Problem("newer-file"))
    Limit.TEXT.check(len(text.encode(errors="replace")), subject)
    known = {name: choices.get(name, "") for name in no_choices(subject)}
    return known | {SUBJECT.name: subject, subject: text.replace("\r\n", "\n").replace("\r", "\n")}
