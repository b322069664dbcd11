"""The first words of the language, by length."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from ... import options
from ...core.budget import Budget
from ...core.grammar import Form
from ...core.language.words import Listing, first_words
from ...document import (
    Actions,
    Block,
    Cell,
    Document,
    Link,
    Paragraph,
    Section,
    Styled,
    Table,
    Text,
    Verdict,
    _,
    cell,
    joined,
    ngettext,
)
from ...job import Job
from ...memo import once
from ...subjects.grammar.request import grammar_of, notation
from . import effort, size

LONGEST = 200
MAX_LENGTH = options.integer("max_length", _("Words up to length"), 6, 0, LONGEST, owner="view")
FEW_WORDS, MANY_WORDS = 1_000, 20_000
TOKENS_IN_A_ROW = 120
BETWEEN = Styled("quiet", "\N{NO-BREAK SPACE}\N{NO-BREAK SPACE};\N{NO-BREAK SPACE} ")


@once
def listing(job: Job) -> Listing:
    most = MANY_WORDS if job[effort.FURTHER] else FEW_WORDS
    return first_words(grammar_of(job), job[MAX_LENGTH], most, effort.budget(job))


def document(job: Job) -> Document:
    yield _verdict(job)
    if not size.is_empty(job):
        yield Section("words", _("First words"), tuple(_words(job)))
    if grammar_of(job).is_context_free:
        yield size.reason(job)


def is_empty(job: Job) -> bool | None:
    return False if listing(job).words else size.is_empty(job)


def _verdict(job: Job) -> Verdict:
    if grammar_of(job).is_context_free:
        return size.verdict(job, _count(job))
    if empty := is_empty(job):
        return Verdict(_("The language is empty."), "warning")
    if empty is None:
        return Verdict(_("No word was found, which does not prove that the language is empty."), "warning")
    return Verdict(
        _("The language is not empty. Beyond context-free grammars, no method always tells whether it is finite."),
        "info",
    )


def _count(job: Job) -> int | None:
    longest = size.size(job).longest
    if longest is None or longest > LONGEST:
        return None
    found = listing(job)
    if found.whole_up_to < longest:
        found = first_words(grammar_of(job), longest, FEW_WORDS, Budget(effort.QUICK))
    return len(found.words) if found.whole_up_to >= longest else None


def _words(job: Job) -> Iterator[Block]:
    found = listing(job)
    groups = [list(words) for _length, words in groupby(found.words, len)]
    if groups:
        header = (_("Length"), _("How many"), _("Words"))
        yield Table(
            "lengths", _("First words"), header, lambda: (_row(job, each) for each in groups), len(groups), "rrl"
        )
    elif found.complete:
        yield from _none(job)
    if not found.complete:
        yield Paragraph(_cut(found), "warning")
        yield from effort.offer(job)
    if any(len(words) > _room(words) for words in groups):
        yield _one_by_one(job)


def _room(words: Sequence[Form]) -> int:
    return max(TOKENS_IN_A_ROW // (len(words[0]) + 2), 1)


def _row(job: Job, words: Sequence[Form]) -> tuple[Cell, ...]:
    write, length = notation(job), len(words[0])
    shown: list[Text] = [
        Link(write.window(word), {"tab": "tree", "word": write.typed(word)})
        if grammar_of(job).is_context_free
        else write.window(word)
        for word in words[: _room(words)]
    ]
    is_whole = length <= listing(job).whole_up_to
    if len(words) > len(shown):
        shown.append(Styled("quiet", "…"))
    count = len(words) if is_whole else ("≥\N{NO-BREAK SPACE}", len(words))
    return cell(length), cell(count), cell(joined(shown, BETWEEN))


def _none(job: Job) -> Iterator[Block]:
    text = _("No word has length {length} or less.", length=job[MAX_LENGTH])
    shortest = size.size(job).shortest if grammar_of(job).is_context_free else None
    if shortest is None:
        yield Paragraph(text)
        return
    yield Paragraph((text, " ", _("The shortest has {length}.", length=size.tokens(shortest))))
    if shortest <= LONGEST:
        yield Actions((Link(_("Go up to length {length}", length=shortest), {MAX_LENGTH.name: str(shortest)}),))


def _cut(found: Listing) -> Text:
    if found.whole_up_to < 0:
        return _("The search was cut short: words may be missing at any length.")
    return _("This list is cut short: it is only known to be whole up to length {length}.", length=found.whole_up_to)


def _one_by_one(job: Job) -> Section:
    write, words = notation(job), listing(job).words
    title = ngettext("The list of {count} word", "The list of {count} words", len(words))

    def rows() -> Iterator[tuple[Cell, Cell]]:
        return ((cell(len(word)), cell(write.form(word))) for word in words)

    return Section(
        "list", title, (Table("words", title, (_("Length"), _("Word")), rows, len(words), "rl"),), folded=True
    )
