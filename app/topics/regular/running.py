"""The run on a word: its verdict, its steps and its table."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ...core.budget import Budget
from ...core.grammar import Form
from ...core.regular.automaton import Transition
from ...core.regular.run import AutomatonRun, run
from ...document import Block, Cell, Frame, GraphFigure, Paragraph, Player, Table, Text, Tone, Verdict, _, cell, joined
from ...notation import elided, formula
from ...subjects.automaton.view import STEPS_SHOWN, AutomatonView, arrow_key, state_key
from ..common.player import player

RUN_STEPS = 3_000_000
MOST_LIT = 100  # states; past that, nothing is drawn
MOST_TAKEN = 40  # transitions in one step; past that, only the states are lit


@dataclass(frozen=True)
class WordRun:
    """An automaton on a word."""

    view: AutomatonView
    letters: Form

    @cached_property
    def run(self) -> AutomatonRun:
        return run(self.view.automaton, self.letters, Budget(RUN_STEPS))


def whereabouts(view: AutomatonView, states: Collection[int]) -> Text:
    """Where a run is: a set of states, or the one state of a deterministic automaton."""
    return view.state(*states) if states and view.automaton.is_deterministic else view.states(states)


def _heading(view: AutomatonView) -> Text:
    return _("State") if view.automaton.is_deterministic else _("States")


def verdict(word_run: WordRun) -> Verdict:
    view, letters, run = word_run.view, word_run.letters, word_run.run
    shown, read = view.write.window(letters), len(run.reached) - 1
    if run.accepted is None:
        return Verdict(_("The run on {word} is too long to follow to its end: no verdict.", word=shown), "warning")
    if run.accepted:
        return Verdict(_("The word {word} is accepted.", word=shown), "good")
    if run.reached[-1] and view.automaton.is_deterministic:
        text = _(
            "The word {word} is rejected: it leads to {state}, which is not final.",
            word=shown,
            state=whereabouts(view, run.reached[-1]),
        )
        return Verdict(text, "bad")
    if run.reached[-1] or not read:
        states = view.states(run.reached[-1])
        return Verdict(
            _("The word {word} is rejected: it leads to {states}, where no state is final.", word=shown, states=states),
            "bad",
        )
    text = _(
        "The word {word} is rejected at letter {number}: no transition reads {letter} from {states}.",
        word=view.write.window(letters, range(read - 1, read)),
        number=read,
        letter=view.write.symbol(letters[read - 1]),
        states=whereabouts(view, run.reached[-2]),
    )
    return Verdict(text, "bad")


def steps(word_run: WordRun, figure: GraphFigure, current: int) -> Player:
    view, letters, run = word_run.view, word_run.letters, word_run.run
    automaton, last = view.automaton, len(run.reached) - 1
    opening = _("Start from the initial state.") if len(automaton.initial) == 1 else _("Start from the initial states.")

    def frame(read: int) -> Frame:
        states = list(run.reached[read])
        taken: list[Transition] = []
        if len(automaton.names) <= MOST_LIT:
            sources = [(state, letters[read - 1]) for state in run.reached[read - 1]] if read else []
            taken = [
                step
                for move in (*sources, *((state, None) for state in states))
                for step in automaton.moves.get(move, ())
            ]
        sentence: Text = opening
        if read:
            sentence = _("Read {letter}.", letter=view.write.symbol(letters[read - 1]))
        if any(step and not step.letter for step in run.reached[read].values()):
            sentence = sentence, " ", _("Then follow the ε-transitions.")
        tone: Tone = "plain"
        if read == last and run.accepted is not None:
            tone = "good" if run.accepted else "bad"
            sentence = sentence, " ", _ending(run.accepted, bool(states))
        lanes = (
            view.write.window_parts(letters, range(read - 1, read) if read else range(0)),
            (whereabouts(view, states),),
        )
        arrows = list(dict.fromkeys(map(arrow_key, taken))) if len(taken) <= MOST_TAKEN else []
        lit = (*map(state_key, states[:MOST_LIT]), *arrows)
        return Frame(sentence, lanes, tone, lit)

    return player(current, (_("Word"), _heading(view)), last + 1, lambda held: map(frame, held), companions=(figure,))


def _ending(accepted: bool, is_alive: bool) -> Text:
    if accepted:
        return _("The word ends in a final state: it is accepted.")
    return (
        _("The word ends in no final state: it is rejected.")
        if is_alive
        else _("No state is left: the word is rejected.")
    )


def in_brief(word_run: WordRun, name: str) -> Iterator[Block]:
    """A path where one tells the whole run, or else the sets of states."""
    view, run = word_run.view, word_run.run
    if run.end is not None:
        yield Paragraph(accepting_path(word_run))
    elif view.automaton.is_deterministic:
        path = tuple(step for states in run.reached for step in states.values() if step)
        yield from [Paragraph(view.path(view.automaton.initial[0], path))] if path else ()
    elif word_run.letters and run.accepted is not None:
        yield replace(_table(word_run), name=name)


def accepting_path(word_run: WordRun) -> Text:
    run = word_run.run
    assert run.end is not None
    return word_run.view.path(run.path[0].source if run.path else run.end, run.path)


def rejecting_run(word_run: WordRun) -> Text:
    """The whole run of a rejected word on one line, then what stops it."""
    view, letters, reached = word_run.view, word_run.letters, word_run.run.reached
    if not (alive := [states for states in reached if states]):
        return _("The automaton has no initial state.")
    most, parts = view.write.most(STEPS_SHOWN), [whereabouts(view, alive[0])]
    for letter, states in zip(letters, alive[1 : most + 1], strict=False):
        parts += view.arrow(letter), whereabouts(view, states)
    line = formula(joined(elided(parts, after=len(alive) > most + 1), " "))
    values = {"run": line, "states": whereabouts(view, alive[-1])}
    if len(alive) <= len(letters):
        letter = letters[len(alive) - 1]
        return _("Run: {run}. No transition reads {letter} from {states}.", **values, letter=view.write.symbol(letter))
    if view.automaton.is_deterministic:
        return _("Run: {run}. The state {states} is not final.", **values)
    return _("Run: {run}. No state of {states} is final.", **values)


def details(word_run: WordRun) -> Iterator[Block]:
    if word_run.run.end is not None:
        yield Paragraph(_("A path that accepts it: {path}", path=accepting_path(word_run)))
    yield _table(word_run)


def _table(word_run: WordRun) -> Table:
    view, letters, run = word_run.view, word_run.letters, word_run.run

    def rows() -> Iterator[tuple[Cell, ...]]:
        for read, states in enumerate(run.reached):
            letter = cell(view.write.symbol(letters[read - 1])) if read else Cell()
            yield cell(str(read)), letter, cell(whereabouts(view, states))

    return Table(
        "run", _("Run on the word"), (_("Step"), _("Letter"), _heading(view)), rows, len(run.reached), "rcl", "row"
    )
