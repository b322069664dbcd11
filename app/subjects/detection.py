"""Tell which subject a pasted text is."""

from __future__ import annotations

from ..conventions import Profile
from ..core.problems import InputError
from ..core.writing import saved
from .automaton.subject import AutomatonSubject
from .registry import SUBJECTS
from .subject import Subject

UNMARKED = {"guessed-initial", "no-final"}  # the notes on an automaton that names neither end


def likely_subject(text: str, profile: Profile, current: str) -> str:
    """The current subject, unless the text is a saved file of another, or the readers say that it is another.

    A text with a fault thus stays where it is, to be mended.
    """
    try:
        if (named := saved.split(text).subject) in SUBJECTS:
            return named
        codes = {remark.code for remark in SUBJECTS[current].read(text, profile).remarks}
    except InputError as error:
        kinds = (str(problem.facts.get("kind")) for problem in error.problems if problem.code == "other-subject")
        likely = next((kind for kind in kinds if kind in SUBJECTS), current)
        if "automaton" in (current, likely) or not _is_marked_automaton(text, profile):
            return likely
        return likely if likely != current and _read(likely, text, profile) else "automaton"
    return "grammar" if "sign-letter" in codes and _read("grammar", text, profile) else current


def _read(subject: str, text: str, profile: Profile) -> Subject | None:
    try:
        return SUBJECTS[subject].read(text, profile)
    except InputError:
        return None


def _is_marked_automaton(text: str, profile: Profile) -> bool:
    """Whether it gives both its initial and its final states, or is a table that gives either."""
    read = _read("automaton", text, profile)
    if not isinstance(read, AutomatonSubject) or not read.automaton.transitions:
        return False
    is_table = any(each.option == "table_rows" and each.value != "transitions" for each in read.decisions)
    return len(UNMARKED & {note.code for note in read.notes}) <= is_table
