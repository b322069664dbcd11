"""`language` and `compare`: what a grammar generates, and whether another generates the same."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from ...core.budget import Budget
from ...core.hierarchy import chomsky_type
from ...core.ll.llk import least_k
from ...document import Document, _
from ...job import Job
from ...notation import labels
from ...subjects.grammar.request import grammar_of, grammar_subject
from ...subjects.remarks import paragraphs
from ..common.answers import about_subject, notes_json
from ..common.schema import SAMPLE_GRAMMAR
from ..model import Answer, Tab, Tool, Topic
from . import ambiguity, comparison, effort, equations, llk, schemas, size, words
from .comparison import OTHER
from .effort import FURTHER
from .equations import ITERATES
from .reminders import reminders
from .words import MAX_LENGTH

T = TypeVar("T")


def _thorough(use: Callable[[Job], T]) -> Callable[[Job], T]:
    """The API and the command follow no typing: they search at once as far as a page can be asked to."""
    return lambda job: use(job.derive({FURTHER: True}))


def _length(checked: int) -> int | None:
    return checked if checked >= 0 else None


def language_answer(job: Job) -> Answer:
    grammar, listing, empty = grammar_of(job), words.listing(job), words.is_empty(job)
    answer = about_subject(grammar_subject(job)) | {
        "type": chomsky_type(grammar),
        "empty": empty,
        "finite": empty or None,
        "words": [labels(grammar, word) for word in listing.words],
        "words_complete": listing.complete,
        "words_up_to": _length(listing.whole_up_to),
        "loop": None,
        "ambiguity": None,
        "ll_k": None,
        "ll_k_gave_up": False,
    }
    if not grammar.is_context_free:
        return answer
    found, least = size.size(job), least_k(grammar, Budget(effort.THOROUGH // 2))
    return answer | {
        "finite": found.is_finite,
        "loop": [site.rule.number for site in found.loop] or None,
        "ambiguity": _ambiguity(job),
        "ll_k": least.k,
        "ll_k_gave_up": least.gave_up,
    }


def _ambiguity(job: Job) -> Answer:
    found = ambiguity.ambiguity(job)
    return {
        "verdict": found.verdict,
        "word": None if found.word is None else labels(grammar_of(job), found.word),
        "trees": [[rule.number for rule in tree if rule] for tree in ambiguity.trees(job)],
        "proof": found.proof and (found.proof.name or found.proof.method),
        "checked_up_to": _length(found.checked_up_to),
    }


def _notes(job: Job) -> Document:
    return paragraphs(grammar_subject(job).remarks)


def language_document(job: Job) -> Document:
    yield from _notes(job)
    for part in (words.document, equations.document):
        yield from part(job)
    if grammar_of(job).is_context_free:
        yield from ambiguity.document(job)
        yield from llk.llk_document(job)


def compare_answer(job: Job) -> Answer:
    found, other = comparison.comparison(job), comparison.second(job)
    owner = grammar_subject(job) if found.only_in == "grammar" else other
    return about_subject(grammar_subject(job), comparison.doubts(job)) | {
        "other": other.as_json(),
        "other_notes": notes_json(comparison.remarks(job)),
        "verdict": found.verdict,
        "word": None if found.word is None else labels(owner.grammar, found.word),
        "only_in": found.only_in,
        "checked_up_to": _length(found.checked_up_to),
        "proof": found.proof,
    }


_TOOLS = (
    Tool(
        "language",
        _("List the first words, and tell whether the language is finite and the grammar ambiguous."),
        _thorough(language_answer),
        _thorough(language_document),
        (MAX_LENGTH, ITERATES),
        schema=schemas.LANGUAGE,
        example={"grammar": SAMPLE_GRAMMAR},
    ),
    Tool(
        "compare",
        _("Look for a word that only one of two grammars generates."),
        _thorough(compare_answer),
        _thorough(lambda job: (*_notes(job), *comparison.document(job))),
        (OTHER,),
        required=("other",),
        remarks=comparison.doubts,
        schema=schemas.COMPARE,
        example={"grammar": SAMPLE_GRAMMAR, "other": "E → E + E | ( E ) | id"},
    ),
)
_TABS = (
    Tab("words", _("Words"), words.document, (MAX_LENGTH,), (FURTHER,)),
    Tab("equations", _("Equations"), equations.document, (ITERATES,), (FURTHER,)),
    Tab("ambiguity", _("Ambiguity"), ambiguity.document, options=(FURTHER,)),
    Tab("llk", lambda job: "LL(k)", llk.llk_document),
    Tab("compare", _("Compare"), comparison.tab, (OTHER,), (FURTHER,), remarks=comparison.doubts),
)


TOPIC = Topic(_TOOLS, _TABS, reminders=reminders)
