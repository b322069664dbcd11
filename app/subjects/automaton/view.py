"""An automaton as a drawing, as a table and in JSON, and a path in it as a line of text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...core.grammar import Symbol
from ...core.regular.automaton import Automaton, Path, Transition
from ...core.regular.writing import write_automaton
from ...document import Cell, GraphEdge, GraphFigure, GraphNode, Paragraph, Styled, Table, Text, _, cell, joined
from ...notation import ELLIPSIS, EPSILON, Notation, elided, formula, labels

LETTERS_SHOWN = 12  # on one arrow
STEPS_SHOWN = 30  # of a path
LEGEND = Paragraph(_("→ marks an initial state, * a final one."))


def state_key(state: int) -> str:
    return f"q{state}"


def arrow_key(step: Transition) -> str:
    return f"q{step.source}-{step.target}"


@dataclass(frozen=True)
class AutomatonView:
    automaton: Automaton
    write: Notation

    def state(self, state: int) -> Text:
        return Styled("nonterminal", self.automaton.names[state])

    def states(self, states: Iterable[int]) -> Text:
        ordered = sorted(states)
        shown = self.write.listed(map(self.state, ordered), len(ordered))
        return self.write.braces([shown] if ordered else [])

    def letter(self, symbol: Symbol | None) -> Text:
        return self.write.member(symbol) if symbol else EPSILON

    def alphabet(self) -> Text:
        letters = self.automaton.alphabet
        return _("Alphabet: {letters}.", letters=self.write.braces([self.write.symbols(letters)] if letters else []))

    def figure(self, loop: Path = ()) -> GraphFigure:
        """Transitions between the same two states share an arrow, but those of the loop have their own."""
        automaton, marked, on_loop = self.automaton, set(loop), {step.source for step in loop}
        initial, final = set(automaton.initial), automaton.is_final
        nodes = tuple(
            GraphNode((self.state(state),), state_key(state), state in initial, state in final, state in on_loop)
            for state in automaton.states
        )
        arrows: dict[tuple[int, int, bool], list[Transition]] = {}
        for step in automaton.transitions:
            arrows.setdefault((step.source, step.target, step in marked), []).append(step)
        edges = tuple(
            GraphEdge(source, target, self._label(steps), arrow_key(steps[0]), is_marked)
            for (source, target, is_marked), steps in arrows.items()
        )
        return GraphFigure("automaton", _("Automaton"), nodes, edges)

    def _label(self, steps: list[Transition]) -> Text:
        """Four or more letters that follow one another are written by their ends: 0…9."""
        series: list[list[Symbol | None]] = []
        for step in steps:
            if series and _follows(series[-1][-1], step.letter):
                series[-1].append(step.letter)
            else:
                series.append([step.letter])
        parts: list[Text] = []
        for own in series:
            ends = self.letter(own[0]), ELLIPSIS, self.letter(own[-1])
            parts += [ends] if len(own) > 3 else map(self.letter, own)
        most = self.write.most(LETTERS_SHOWN)
        return joined(elided(parts[:most], after=len(parts) > most))

    def table(self) -> Table:
        automaton, initial = self.automaton, set(self.automaton.initial)
        columns: list[Symbol | None] = list(automaton.alphabet)
        if any(step.letter is None for step in automaton.transitions):
            columns.append(None)

        def row(state: int) -> Iterator[Cell]:
            yield cell(
                ("→ " if state in initial else "", "* " if state in automaton.is_final else "", self.state(state))
            )
            for column in columns:
                targets = [self.state(step.target) for step in automaton.moves.get((state, column), ())]
                yield cell(joined(targets)) if targets else Cell()

        header, align = (_("State"), *map(self.letter, columns)), "r" + "c" * len(columns)
        return Table(
            "transitions", _("Transitions"), header, lambda: map(row, automaton.states), len(automaton.names), align
        )

    def path(self, start: int, path: Path, marked: range = range(0)) -> Text:
        parts = [self.state(start)]
        for index, step in enumerate(path[: self.write.most(STEPS_SHOWN)]):
            arrow = formula(Styled("quiet", "─"), self.letter(step.letter), Styled("quiet", "→"))
            parts += [Styled("marked", arrow) if index in marked else arrow, self.state(step.target)]
        return formula(joined(elided(parts, after=len(path) > self.write.most(STEPS_SHOWN)), " "))

    def as_json(self) -> dict[str, object]:
        automaton, names, grammar = self.automaton, self.automaton.names, self.write.grammar
        return {
            "states": list(names),
            "alphabet": labels(grammar, automaton.alphabet),
            "initial": [names[state] for state in automaton.initial],
            "final": [names[state] for state in automaton.final],
            "transitions": [
                [names[source], grammar.label(letter) if letter else None, names[target]]
                for source, letter, target in automaton.transitions
            ],
            "deterministic": automaton.is_deterministic,
            "text": write_automaton(automaton),
        }


def _follows(before: Symbol | None, after: Symbol | None) -> bool:
    pair = before.name + after.name if before and after else ""
    return len(pair) == 2 and pair.isascii() and pair.isalnum() and ord(pair[1]) == ord(pair[0]) + 1
