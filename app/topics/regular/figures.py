"""An automaton as a drawing and as a table, and a path in it as a line of text."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.grammar import Symbol
from ...core.regular.automaton import Path, Transition
from ...document import Cell, GraphEdge, GraphFigure, GraphNode, Styled, Table, Text, _, cell, joined
from ...notation import ELLIPSIS, EPSILON, formula
from .subject import Subject

LETTERS_SHOWN = 12  # on one arrow
STEPS_SHOWN = 30  # of a path


def state_key(state: int) -> str:
    return f"q{state}"


def arrow_key(step: Transition) -> str:
    return f"q{step.source}-{step.target}"


def letter(about: Subject, symbol: Symbol | None) -> Text:
    return about.write.member(symbol) if symbol else EPSILON


def figure(about: Subject, loop: Path = ()) -> GraphFigure:
    """Transitions between the same two states share an arrow, but those of the loop have their own."""
    automaton, marked, on_loop = about.automaton, set(loop), {step.source for step in loop}
    initial = set(automaton.initial)
    nodes = tuple(
        GraphNode(
            (about.state(state),), state_key(state), state in initial, state in automaton.is_final, state in on_loop
        )
        for state in automaton.states
    )
    arrows: dict[tuple[int, int, bool], list[Transition]] = {}
    for step in automaton.transitions:
        arrows.setdefault((step.source, step.target, step in marked), []).append(step)
    edges = tuple(
        GraphEdge(source, target, _label(about, steps), arrow_key(steps[0]), is_marked)
        for (source, target, is_marked), steps in arrows.items()
    )
    return GraphFigure("automaton", _("Automaton"), nodes, edges)


def _label(about: Subject, steps: list[Transition]) -> Text:
    """Four or more letters that follow one another are written by their ends: 0…9."""
    series: list[list[Symbol | None]] = []
    for step in steps:
        if series and _follows(series[-1][-1], step.letter):
            series[-1].append(step.letter)
        else:
            series.append([step.letter])
    parts: list[Text] = []
    for own in series:
        ends = letter(about, own[0]), ELLIPSIS, letter(about, own[-1])
        parts += [ends] if len(own) > 3 else [letter(about, each) for each in own]
    return joined(parts[:LETTERS_SHOWN] + [ELLIPSIS] * (len(parts) > LETTERS_SHOWN))


def _follows(before: Symbol | None, after: Symbol | None) -> bool:
    pair = before.name + after.name if before and after else ""
    return len(pair) == 2 and pair.isascii() and pair.isalnum() and ord(pair[1]) == ord(pair[0]) + 1


def table(about: Subject) -> Table:
    automaton, initial = about.automaton, set(about.automaton.initial)
    has_epsilon = any(step.letter is None for step in automaton.transitions)
    columns: list[Symbol | None] = [*automaton.alphabet, *[None] * has_epsilon]

    def row(state: int) -> Iterator[Cell]:
        yield cell(("→ " * (state in initial), "* " * (state in automaton.is_final), about.state(state)))
        for column in columns:
            targets = [about.state(step.target) for step in automaton.moves.get((state, column), ())]
            yield cell(joined(targets)) if targets else Cell()

    header = (_("State"), *(letter(about, column) for column in columns))
    return Table(
        "transitions",
        _("Transitions"),
        header,
        lambda: map(row, automaton.states),
        len(automaton.names),
        "r" + "c" * len(columns),
    )


def path_text(about: Subject, start: int, path: Path, marked: range = range(0)) -> Text:
    parts = [about.state(start)]
    for index, step in enumerate(path[:STEPS_SHOWN]):
        arrow = formula(Styled("quiet", "─"), letter(about, step.letter), Styled("quiet", "→"))
        parts += [Styled("marked", arrow) if index in marked else arrow, about.state(step.target)]
    return formula(joined(parts + [ELLIPSIS] * (len(path) > STEPS_SHOWN), " "))
