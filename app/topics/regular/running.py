"""The run on a word: its verdict, its steps and its table."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.regular.automaton import Transition
from ...document import Block, Cell, Frame, GraphFigure, Paragraph, Player, Table, Text, Tone, Verdict, _, cell
from ...job import Job
from ..common.player import STEP, player
from . import figures
from .subject import subject, word, word_run

MOST_LIT = 100  # states; past that, nothing is drawn
MOST_TAKEN = 40  # transitions in one step; past that, only the states are lit


def verdict(job: Job) -> Verdict:
    about, letters, run = subject(job), word(job), word_run(job)
    shown, read = about.write.window(letters), len(run.reached) - 1
    if run.accepted is None:
        return Verdict(_("The run on {word} is too long to follow to its end: no verdict.", word=shown), "warning")
    if run.accepted:
        return Verdict(_("The word {word} is accepted.", word=shown), "good")
    if run.reached[-1] or not read:
        states = about.states(list(run.reached[-1]))
        return Verdict(
            _("The word {word} is rejected: it leads to {states}, where no state is final.", word=shown, states=states),
            "bad",
        )
    text = _(
        "The word {word} is rejected at letter {number}: no transition reads {letter} from {states}.",
        word=about.write.window(letters, range(read - 1, read)),
        number=read,
        letter=about.write.symbol(letters[read - 1]),
        states=about.states(list(run.reached[-2])),
    )
    return Verdict(text, "bad")


def steps(job: Job, figure: GraphFigure) -> Player:
    about, letters, run = subject(job), word(job), word_run(job)
    automaton, last = about.automaton, len(run.reached) - 1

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
        sentence: Text = _("Start from the initial states.")
        if read:
            sentence = _("Read {letter}.", letter=about.write.symbol(letters[read - 1]))
        if any(step and not step.letter for step in run.reached[read].values()):
            sentence = sentence, " ", _("Then follow the ε-transitions.")
        tone: Tone = "plain"
        if read == last and run.accepted is not None:
            tone = "good" if run.accepted else "bad"
            sentence = sentence, " ", _ending(run.accepted, bool(states))
        lanes = about.write.window_parts(letters, range(read - 1, read) if read else range(0)), (about.states(states),)
        arrows = list(dict.fromkeys(map(figures.arrow_key, taken))) if len(taken) <= MOST_TAKEN else []
        lit = (*map(figures.state_key, states[:MOST_LIT]), *arrows)
        return Frame(sentence, lanes, tone, lit)

    return player(job[STEP], (_("Word"), _("States")), last + 1, lambda held: map(frame, held), companions=(figure,))


def _ending(accepted: bool, is_alive: bool) -> Text:
    if accepted:
        return _("The word ends in a final state: it is accepted.")
    return (
        _("The word ends in no final state: it is rejected.")
        if is_alive
        else _("No state is left: the word is rejected.")
    )


def details(job: Job) -> Iterator[Block]:
    about, letters, run = subject(job), word(job), word_run(job)

    def rows() -> Iterator[tuple[Cell, ...]]:
        for read, states in enumerate(run.reached):
            letter = cell(about.write.symbol(letters[read - 1])) if read else Cell()
            yield cell(str(read)), letter, cell(about.states(list(states)))

    if run.end is not None:
        path = figures.path_text(about, run.path[0].source if run.path else run.end, run.path)
        yield Paragraph(_("A path that accepts it: {path}", path=path))
    yield Table(
        "run", _("Run on the word"), (_("Step"), _("Letter"), _("States")), rows, len(run.reached), "rcl", "row"
    )
