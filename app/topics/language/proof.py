"""Why two regular languages are equal, in a form that a student can check."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ...core.budget import Budget, Exhausted
from ...core.regular.equivalence import StatePair, state_pairs
from ...core.regular.lazy_subsets import alphabetical
from ...document import Block, Cell, Paragraph, Section, Styled, Table, _, cell, ngettext
from ...subjects.automaton.view import LEGEND, AutomatonView
from ...subjects.subject import Subject
from ..regular.running import whereabouts
from ..regular.showing import READABLE, ShownAutomaton, origin_note, shown_automaton, trim_minimal
from . import effort

PAIRS_SHOWN = 40
LETTERS_SHOWN = 12


def sections(one: Subject, other: Subject) -> Iterator[Section]:
    """The pairs of states where the user knows both automata, and the minimal automaton where it is small."""
    ours, theirs = shown_automaton(one), shown_automaton(other)
    if not ours or not theirs:
        return
    least = trim_minimal(one) or trim_minimal(other)
    is_small = least is not None and len(least.names) <= READABLE
    if not is_small or {ours.origin, theirs.origin} <= {"typed", "grammar"}:
        yield Section("pairs", _("Proof: the pairs of states"), tuple(_pairs(ours, theirs)), reminder="equivalence")
    if least and is_small:
        blocks = tuple(_minimal(AutomatonView(least, one.write)))
        yield Section("minimal", _("Proof: the same minimal automaton"), blocks, reminder="equivalence")


def _minimal(view: AutomatonView) -> Iterator[Block]:
    text = _(
        "A regular language has only one minimal automaton, up to the names of its states. Minimising either side "
        "gives this one."
    )
    yield Paragraph((text, " ", _("It is shown without its sink.")) if _has_sink(view) else text)
    title = _("The common minimal automaton")
    yield replace(view.figure(), name="common-minimal", title=title)
    table = replace(view.table(), name="common-transitions")
    yield Section("common-transitions", table.title, (table, LEGEND), folded=True)


def _has_sink(view: AutomatonView) -> bool:
    return bool(view.automaton.final) and not view.automaton.is_complete


def _pairs(ours: ShownAutomaton, theirs: ShownAutomaton) -> Iterator[Block]:
    one, other, write = ours.view, theirs.view, ours.view.write
    letters = tuple(alphabetical({*one.automaton.alphabet, *other.automaton.alphabet}))
    pairs: list[StatePair] = []
    is_whole = False
    with suppress(Exhausted):
        for pair in state_pairs(one.automaton, other.automaton, letters, Budget(effort.QUICK)):
            if len(pairs) == write.most(PAIRS_SHOWN):
                break
            pairs.append(pair)
        else:
            is_whole = True
    columns = letters[: write.most(LETTERS_SHOWN)]

    def row(rank: int, pair: StatePair) -> Iterator[Cell]:
        yield cell(Styled("strong", rank + 1))
        yield from map(cell, (write.window(pair.word), whereabouts(one, pair.ours), whereabouts(other, pair.theirs)))
        yield cell(_("neither") if one.automaton.is_final.isdisjoint(pair.ours) else _("both"))
        yield from (cell(target + 1) for target in pair.following[: len(columns)])

    yield Paragraph(
        _(
            "Read each word in both automata at once. A row is a pair that some word leads to, and under each letter "
            "stands the row that follows. In every row, both sides hold a final state or neither does: no word parts "
            "them."
        )
    )
    for title, shown in ((_("In the first:"), ours), (_("In the second:"), theirs)):
        if note := origin_note(shown):
            yield Paragraph((Styled("quiet", title), " ", note))
    header = (_("Pair"), _("Reached by"), _("In the first"), _("In the second"), _("Final"), *map(one.letter, columns))

    def rows() -> Iterator[Iterator[Cell]]:
        return (row(rank, pair) for rank, pair in enumerate(pairs))

    yield Table("pairs", _("Pairs of states"), header, rows, len(pairs), "rlllc" + "c" * len(columns), "row")
    if not is_whole:
        text = ngettext(
            "Only the first pair is shown. The proof covers them all.",
            "Only the first {count} pairs are shown. The proof covers them all.",
            len(pairs),
        )
        yield Paragraph(text, "info")
    if len(columns) < len(letters):
        yield Paragraph(_("Only the first {count} letters have a column.", count=len(columns)), "info")
