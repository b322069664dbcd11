"""An inverted index of a few hundred entries, and their ranking."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Literal, NamedTuple

from ...core.floats import float_sum
from ...document import Text
from ...render.language import LANGUAGES, plain
from .words import Phrase, stem, synonyms, terms

EntryKind = Literal["tab", "reminder", "example", "help"]
Wording = Mapping[str, str]  # by language

MOST_TERMS = 8
# What a term is worth by where it stands, then by how well it fits.
TITLE, KEYWORD, SUMMARY, BODY = 8.0, 7.0, 2.5, 1.0
SYNONYM, SAME_STEM, PREFIX, MISSPELT = 0.9, 0.7, 0.6, 0.5
TAB_BONUS = 1.25  # of things that fit as well, the one that answers about the user's own text comes first
AROUND = 4  # terms kept on each side of a synonym: all of a name, and enough of a sentence
LEAST_SHARE = 0.05  # of the best score, under which a result is noise


def worded(text: Text) -> Wording:
    return {lang: plain(text, lang) for lang in LANGUAGES}


@dataclass(frozen=True, eq=False)
class SearchEntry:
    """Something to find, by its words in any language. It leads to `endpoint`, with `fields` and `anchor`."""

    kind: EntryKind
    title: Wording
    summary: Wording
    endpoint: str
    fields: Mapping[str, str] = field(default_factory=dict)
    anchor: str | None = None
    keywords: tuple[str, ...] = ()
    body: tuple[Wording, ...] = ()
    changes: Mapping[str, str] = field(default_factory=dict)  # what opens it on the text being worked on

    def phrases(self) -> Iterable[tuple[float, Phrase]]:
        bodies = [text for passage in self.body for text in passage.values()]
        parts = (TITLE, self.title.values()), (KEYWORD, self.keywords), (SUMMARY, self.summary.values()), (BODY, bodies)
        for weight, texts in parts:
            for phrase in dict.fromkeys(map(terms, texts)):
                yield weight, phrase
                for start, end, other in synonyms(phrase):
                    before, after = phrase[max(start - AROUND, 0) : start], phrase[end : end + AROUND]
                    yield weight * SYNONYM, before + other + after


class Posting(NamedTuple):
    """A phrase in which a term stands."""

    entry: SearchEntry
    weight: float
    phrase: Phrase


class SearchResults(NamedTuple):
    entries: list[SearchEntry]  # the best first
    is_exact: bool  # or else none holds every term of the query, and these come closest


class SearchIndex:
    """For each term, the phrases that hold it."""

    def __init__(self, entries: Iterable[SearchEntry]) -> None:
        self._rank = {entry: rank for rank, entry in enumerate(entries)}
        self._postings: dict[str, list[Posting]] = defaultdict(list)
        for entry in self._rank:
            for weight, phrase in entry.phrases():
                for term in dict.fromkeys(phrase):
                    self._postings[term].append(Posting(entry, weight, phrase))
        self._stems = {term: stem(term) for term in self._postings}

    def _fits(self, asked: str) -> dict[str, float]:
        """The known terms that one of the query may stand for. It may be half typed."""
        root = stem(asked)
        fits = {term: PREFIX for term in self._stems if term.startswith(asked)}
        fits |= {term: SAME_STEM for term, own in self._stems.items() if own == root}
        if asked in self._stems:
            fits[asked] = 1.0
        return fits

    def _spelt_alike(self, asked: str) -> dict[str, float]:
        return dict.fromkeys(get_close_matches(asked, self._stems, cutoff=0.8), MISSPELT)

    def search(self, query: str) -> SearchResults:
        """Each term scores its best place in an entry. A phrase that is little more than the query scores again."""
        asked = list(dict.fromkeys(terms(query)))[:MOST_TERMS]
        in_entry: dict[SearchEntry, dict[str, float]] = defaultdict(dict)
        in_phrase: dict[Posting, dict[str, float]] = defaultdict(dict)
        fitting = {term: self._fits(term) for term in asked}
        for term in asked:
            for known, fit in (fitting[term] or self._spelt_alike(term)).items():
                for posting in self._postings[known]:
                    for found in (in_entry[posting.entry], in_phrase[posting]):
                        found[term] = max(found.get(term, 0), fit * posting.weight)
        bonus: dict[SearchEntry, float] = defaultdict(float)
        for (entry, _, phrase), found in in_phrase.items():
            if len(found) == len(asked):
                bonus[entry] = max(bonus[entry], float_sum(found.values()) * min(len(asked) / len(phrase), 1))
        most = max(map(len, in_entry.values()), default=0)
        scores = {
            entry: float_sum(found.values()) + bonus[entry] for entry, found in in_entry.items() if len(found) == most
        }
        scores |= {entry: TAB_BONUS * score for entry, score in scores.items() if entry.kind == "tab"}
        least = LEAST_SHARE * max(scores.values(), default=0)
        kept = [entry for entry, score in scores.items() if score >= least]
        kept.sort(key=lambda entry: (-scores[entry], self._rank[entry]))
        return SearchResults(kept, most == len(asked) and all(fitting.values()))
