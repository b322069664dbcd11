"""What the writers share: identifiers, labels that read back, and the room that they take."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import zip_longest

from ...drawing import ArrowShape, GraphShape, StateShape
from ...drawing.model import EM, RING, outlines
from ...grammar import Symbol
from ...problems import excerpt
from ...reading.diagrams import Position
from ...reading.diagrams.legend import DiagramLegend
from ...reading.diagrams.sketch import plain_state
from ...reading.signs import is_epsilon
from ...regular.automaton import Automaton, fresh_names
from ...regular.labels import arrows, few_others, letter_runs

Positions = Sequence[Position | None]

_IDENTIFIER = re.compile(r"(?!(?i:node|edge|graph|digraph|subgraph|strict)$)(?:[A-Za-z]\w{0,30}|[0-9]{1,9})", re.ASCII)
LONGEST_TEXT = 120  # characters of a name or a letter; the legend holds the rest
_LINE = 24  # characters of a label


def identifiers(automaton: Automaton) -> list[str]:
    """The name of each state if DOT and TikZ both take it, else s1, s2…"""
    fresh = fresh_names("s", set(automaton.names))
    return [name if _IDENTIFIER.fullmatch(name) else next(fresh) for name in automaton.names]


def visible(text: str) -> str:
    """On one line, and with nothing that XML cannot hold."""
    return "".join(character if character.isprintable() else "?" for character in text)


class Lettering:
    """How a format shows the letters of an automaton. `printed` gives what its reader makes of a shown text."""

    def __init__(self, automaton: Automaton, printed: Callable[[str], str] = str) -> None:
        self.automaton, self.printed = automaton, printed
        self.shown: dict[Symbol | None, str] = {None: "ε"}
        self._letters: dict[str, str] = {}
        # Plain letters come first, so that none has to give way and a range always stands for them.
        for letter in sorted(automaton.alphabet, key=lambda letter: not letter.name.isascii() or len(letter.name) > 1):
            name = re.sub(r"\s", "␣", excerpt(visible(letter.name), LONGEST_TEXT))
            shown = f"'{name}'" if re.search("[,…Σ∖]", name) or is_epsilon(name) or printed(name) in ("", "ε") else name
            while printed(shown) in self._letters:
                shown += "'"
            self.shown[letter], self._letters[printed(shown)] = shown, letter.name

    def lines(self, letters: Collection[Symbol | None], write: Callable[[str], str] = str) -> list[str]:
        """A label. `write` puts in the format each letter, and each sign but the commas."""

        def choice(run: list[Symbol | None]) -> str:
            ends = [write(self.shown[end]) for end in (run[0], run[-1])]
            return write("…").join(ends) if len(run) > 1 else ends[0]

        if (others := few_others(letters, self.automaton.alphabet)) is not None:
            less = f" {write('∖')} {write('{')}{', '.join(map(choice, others))}{write('}')}" if others else ""
            return [write("Σ") + less + (f", {write('ε')}" if None in letters else "")]
        lines, room = [list[str]()], _LINE
        for run in letter_runs(letters):
            if room <= 0:
                lines.append([])
                room = _LINE
            lines[-1].append(choice(run))
            room -= 2 + (4 if len(run) > 1 else len(self.shown[run[0]]))
        return [f"{', '.join(line)}," for line in lines[:-1]] + [", ".join(lines[-1])]

    def legend(self, nodes: Sequence[str], texts: Iterable[str]) -> DiagramLegend:
        """`texts` are the names of the states as the reader will find them."""
        key = {name: shown for shown, name in self._letters.items()}
        letters = {key[letter.name]: letter.name for letter in self.automaton.alphabet}
        return DiagramLegend(letters, renamed(self.automaton, nodes, texts))


def renamed(automaton: Automaton, nodes: Sequence[str], texts: Iterable[str]) -> Mapping[str, str]:
    found = zip(nodes, automaton.names, texts, strict=True)
    return {node: name for node, name, text in found if plain_state(text) != name}


def shape_of(automaton: Automaton, positions: Positions) -> GraphShape:
    """With the size of each text guessed from its length."""
    lettering, initial = Lettering(automaton), set(automaton.initial)
    sizes = outlines([complex(0.48 * min(len(name), LONGEST_TEXT), 1.2) for name in automaton.names])
    states = (
        StateShape(
            size * EM / 2 + (RING + RING * 1j if state in automaton.is_final else 0),
            state in initial,
            complex(*position) if position else None,
        )
        for state, (size, position) in enumerate(zip_longest(sizes, positions))
    )
    found = []
    for (source, target), letters in arrows(automaton.transitions).items():
        lines = lettering.lines(letters)
        width = 0.3 + max(0.6 * len(line) - 0.7 * line.count(", ") + 0.4 * line.count("…") for line in lines)
        found.append(ArrowShape(source, target, complex(min(width, 60), min(1.1 * len(lines), 60)) * EM))
    return GraphShape(tuple(states), tuple(found))
