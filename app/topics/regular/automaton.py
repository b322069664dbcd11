"""An automaton: its drawing, the size of its language, its run on a word, and its grammar."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.regular.conversion import Side, to_grammar
from ...core.regular.size import AutomatonLanguageSize
from ...core.regular.writing import write_automaton
from ...core.writing import write_grammar
from ...document import Actions, Block, Code, Link, Paragraph, Section, Text, Verdict, _, ngettext
from ...job import Job
from ...subjects.automaton.view import LEGEND, AutomatonView
from ...subjects.registry import READING_OPTIONS
from ...subjects.request import WORD, has_word, subject_of
from ..common.player import STEP
from ..problems import describe
from . import running
from .request import automaton_view, language_size, obstacle, source_side, word_run
from .size import section as size_section

MOST_CONVERTED = 300  # transitions and states
SAMPLE = "initial: q0\nfinal: q2\nq0 a,b q0\nq0 a q1\nq1 b q2"


def document(job: Job, interactive: bool = True) -> Iterator[Block]:
    if problem := obstacle(job):
        yield Verdict(describe(problem), "info")
        yield Paragraph(
            _("Its language may still be regular. Write a regular grammar, or type an automaton like this one:")
        )
        yield Code(SAMPLE)
        yield Actions(
            (
                Link(_("Try this automaton"), {"subject": "automaton", "automaton": SAMPLE, "word": "abab"}),
                Link(_("Try the pumping lemma"), {"tab": "pumping"}),
            )
        )
        return
    view, size, side = automaton_view(job), language_size(job), source_side(job)
    with_word = has_word(job) if interactive else WORD in job  # a command may be given the empty word as ""
    yield verdict(size)
    if with_word:
        yield running.verdict(word_run(job))
    figure = view.figure()
    plays = interactive and with_word and word_run(job).run.reached
    drawing = running.steps(word_run(job), figure, job[STEP]) if plays else figure
    yield Section("drawing", _("Automaton"), (Paragraph(_kind(view, side)), drawing), reminder="automaton")
    yield from filter(None, [size_section(subject_of(job))])
    yield from _conversions(view, side)
    if with_word:
        yield Section("run", _("Run on the word"), tuple(running.details(word_run(job))), folded=True)
    yield Section("transitions", _("Transitions"), (view.table(), LEGEND), folded=True)


def verdict(size: AutomatonLanguageSize) -> Verdict:
    if size.is_empty:
        return Verdict(_("The automaton accepts no word: its language is empty."), "info")
    if size.is_finite:
        return Verdict(_("The language of the automaton is finite."), "info")
    return Verdict(_("The language of the automaton is infinite."), "info")


def _kind(view: AutomatonView, side: Side | None) -> Text:
    count = len(view.automaton.names)
    if view.automaton.is_deterministic:
        kind = ngettext("Deterministic, with {count} state.", "Deterministic, with {count} states.", count)
    else:
        kind = ngettext("Non-deterministic, with {count} state.", "Non-deterministic, with {count} states.", count)
    return (kind, " ", _("Built from the grammar.")) if side else kind


def _conversions(view: AutomatonView, source: Side | None) -> Iterator[Block]:
    if len(view.automaton.transitions) + len(view.automaton.names) > MOST_CONVERTED:
        yield Paragraph(_("This automaton is too large for its grammar to be shown here."), "info")
        return
    if source:
        edit = Actions(
            (Link(_("Edit this automaton"), {"subject": "automaton", "automaton": write_automaton(view.automaton)}),)
        )
        yield Section(
            "construction",
            _("From the grammar to the automaton"),
            (Paragraph(_CONSTRUCTIONS[source]), edit),
            reminder="linear",
        )
    for side in _GRAMMARS:
        if side != source:
            yield _grammar(view, side, folded=side == "left" or source is not None)


_CONSTRUCTIONS: dict[Side, Text] = {
    "right": _(
        "The grammar is right-linear. Each non-terminal is a state, and the axiom is initial. A rule A → w B reads the "
        "word w from A to B; A → w reads it from A to a new final state; A → ε makes A final."
    ),
    "left": _(
        "The grammar is left-linear. Each non-terminal is a state, and the axiom is final. A rule A → B w reads the "
        "word w from B to A; A → w reads it from a new initial state to A; A → ε makes A initial."
    ),
}
_GRAMMARS: dict[Side, tuple[Text, Text]] = {
    "right": (
        _("Right-linear grammar of the automaton"),
        _("A transition from P to Q that reads a gives P → a Q, and a final state Q gives Q → ε."),
    ),
    "left": (
        _("Left-linear grammar of the automaton"),
        _("A transition from P to Q that reads a gives Q → P a, and an initial state P gives P → ε."),
    ),
}


def _grammar(view: AutomatonView, side: Side, folded: bool) -> Section:
    title, method = _GRAMMARS[side]
    grammar = to_grammar(view.automaton, side)
    blocks: list[Block] = [Paragraph(method)]
    if grammar.rules_of[grammar.start]:
        text = write_grammar(grammar)
        # The choices made in reading the former grammar would be wrong for this one.
        changes = {"subject": "grammar", "grammar": text} | {option.name: "" for option in READING_OPTIONS}
        blocks += [Code(text), Actions((Link(_("Use this grammar"), changes),))]
    else:
        blocks.append(Paragraph(_("The axiom gets no rule: the language is empty.")))
    return Section(f"{side}-linear", title, tuple(blocks), folded=folded)
