"""Two grammars: a word that tells them apart, or how far they agree."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ... import options
from ...core.budget import Budget
from ...core.grammar import Form
from ...core.language.ambiguity import first_trees
from ...core.language.comparison import Comparison, compare
from ...core.problems import InputError
from ...document import Block, Document, Paragraph, Section, Text, Verdict, _
from ...job import Job
from ...memo import once
from ...notation import LISTED
from ...subjects.grammar.request import grammar_of, grammar_subject, notation
from ...subjects.grammar.subject import GrammarSubject
from ...subjects.grammar.view import alphabet, rules_table
from ...subjects.grammar.wording import guess
from ...subjects.remarks import Remark, doubts_among, paragraphs
from ..common.doubts import in_field
from ..common.tree import too_large, tree_figure
from . import effort

OTHER = options.text("other", _("Second grammar"), lines=True, short_label=_("Second grammar"), owner="view")


@once
def second(job: Job) -> GrammarSubject:
    """The second text, read with the alphabet of the first."""
    try:
        return grammar_subject(job).read_beside(job[OTHER])
    except InputError as error:
        raise error.about(OTHER.name) from None


def remarks(job: Job) -> Iterator[Remark]:
    return in_field(second(job).remarks, OTHER.name, job[OTHER])


def doubts(job: Job) -> Iterator[Remark]:
    """Those of the second grammar, worded to stand among those of the first."""
    with suppress(InputError):  # the tool or the tab tells it
        for doubt in doubts_among(remarks(job)):
            text = _("In the second grammar: {remark}", remark=doubt.text)
            condition = _("{condition} in the second grammar", condition=doubt.condition or "")
            yield replace(doubt, text=text, condition=condition, line=None)


@once
def comparison(job: Job) -> Comparison:
    return compare(grammar_of(job), second(job).grammar, effort.budget(job))


def tab(job: Job) -> Document:
    if not job[OTHER].strip():
        yield Verdict(_("Type a second grammar, to look for a word that only one of the two generates."), "info")
        return
    try:
        second(job)
    except InputError:
        yield Verdict(_("The second grammar cannot be read."), "bad")
        raise
    yield from document(job)


def document(job: Job) -> Document:
    found = comparison(job)
    yield _verdict(job, found)
    yield from _alphabets(job)
    if found.word is not None:
        yield from _witness(grammar_subject(job) if found.only_in == "grammar" else second(job), found.word)
    elif not found.proof:
        yield Paragraph(
            _(
                "This does not prove that the languages are equal: a longer word may tell them apart. "
                "No algorithm settles the question for every pair of grammars."
            )
        )
        yield from effort.offer(job)
    yield _as_read(second(job))


def _verdict(job: Job, found: Comparison) -> Verdict:
    text: Text
    if found.word is not None:
        if found.only_in == "grammar":
            word = notation(job).window(found.word)
            text = _("The languages differ: only the first grammar generates {word}.", word=word)
        else:
            word = second(job).write.window(found.word)
            text = _("The languages differ: only the second grammar generates {word}.", word=word)
        return Verdict(text, "bad")
    if found.proof == "finite":
        return Verdict(_("The languages are equal: both are finite, and the search covered every word."), "good")
    if found.proof:
        return Verdict(
            _("The languages are equal: the grammars have the same axiom and the same useful rules."), "good"
        )
    if found.checked_up_to < 0:
        return Verdict(_("Undecided: the words of these grammars could not be listed."), "warning")
    text = _("The grammars generate the same words up to length {length}.", length=found.checked_up_to)
    return Verdict(text, "info")


def _alphabets(job: Job) -> Iterator[Block]:
    """A terminal spelled in two ways is the commonest reason for a surprising difference."""
    if comparison(job).word is None:
        return
    ours, theirs = set(grammar_of(job).terminals), set(second(job).grammar.terminals)
    if only := [symbol for symbol in grammar_of(job).terminals if symbol not in theirs]:
        yield Paragraph(
            _("Terminals of the first grammar only: {symbols}.", symbols=notation(job).symbols(only)), "warning"
        )
    if only := [symbol for symbol in second(job).grammar.terminals if symbol not in ours]:
        symbols = second(job).write.symbols(only)
        yield Paragraph(_("Terminals of the second grammar only: {symbols}.", symbols=symbols), "warning")


def _witness(owner: GrammarSubject, word: Form) -> Iterator[Block]:
    if word:
        yield Paragraph(_("No shorter word tells them apart."))
    if owner.grammar.is_context_free:
        title = _("A tree of this word")
        for tree in first_trees(owner.grammar, word, 1, Budget(effort.TREES)):
            figure = too_large(tree) or tree_figure(owner.write, tree, name="witness", title=title)
            yield Section("witness", title, (figure,), beside=True, reminder="grammar")


def _as_read(other: GrammarSubject) -> Section:
    write, title = other.write, _("Second grammar, as read")
    guesses = paragraphs(map(guess, other.reading.notes[:LISTED]))
    blocks: tuple[Block, ...] = (rules_table(write, "other", title), Paragraph(alphabet(write)), *guesses)
    return Section("other", title, blocks, beside=True, reminder="equivalence")
