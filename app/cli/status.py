"""How a command ends: its exit status, and what it says on standard error."""

from __future__ import annotations

import sys
from contextlib import suppress

from ..core.problems import InputError
from ..core.writing import saved
from ..document import Text
from ..render.language import plain
from ..subjects.lexer.field import LEXER
from ..subjects.registry import DEFAULT
from ..topics import problems

DONE, REJECTED, FAILED = 0, 1, 2


def warn(message: Text, lang: str) -> None:
    with suppress(OSError):  # there is nowhere left to say so
        print(plain(message, lang), file=sys.stderr)


def report(error: InputError, given: dict[str, object], lang: str) -> None:
    with suppress(InputError):  # a saved file holds its own token definitions
        given = given | {
            LEXER.name: given.get(LEXER.name) or saved.split(str(given.get(DEFAULT))).choices.get(LEXER.name)
        }
    for problem in error.problems:
        warn((problems.place(problem), problems.describe(problem, "command")), lang)
        if excerpt := problems.excerpt(problem, str(given.get(problem.source) or "")):
            before, fault, after = excerpt
            warn(f"    {before}{fault}{after}\n    {' ' * len(before)}{'^' * len(fault)}", lang)
