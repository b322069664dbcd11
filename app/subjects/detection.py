"""Tell which subject a pasted text is."""

from __future__ import annotations

from ..conventions import Profile
from ..core.problems import InputError
from ..core.writing import saved
from .registry import SUBJECTS


def likely_subject(text: str, profile: Profile, current: str) -> str:
    """The current subject, unless the text is a saved file of another, or its reader says that it is another.

    A text with a fault thus stays where it is, to be mended.
    """
    try:
        if (named := saved.split(text).subject) in SUBJECTS:
            return named
        SUBJECTS[current].read(text, profile)
    except InputError as error:
        kinds = (str(problem.facts.get("kind")) for problem in error.problems if problem.code == "other-subject")
        return next((kind for kind in kinds if kind in SUBJECTS), current)
    return current
