"""The subject of a request, and its word."""

from __future__ import annotations

from .. import options
from ..core.word import Word
from ..document import _
from ..job import Job
from ..memo import once
from .grammar.request import grammar_subject

WORD = options.text("word", _("Word"))


def has_word(job: Job) -> bool:
    """On a page, a blank field means no word; the empty word is typed ε."""
    return bool(job[WORD].strip())


@once
def word_of(job: Job) -> Word:
    return grammar_subject(job).read_word(job[WORD])
