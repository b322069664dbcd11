"""Write an automaton for JFLAP 7 (`.jff`) or JFLAP 8 (`.jflap`).

JFLAP has one initial state. For several, the file gets one more, which leads to them on ε.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from html import escape
from typing import NamedTuple

from ...drawing import centres
from ...problems import InputError, Problem, excerpt
from ...reading.diagrams.legend import DiagramLegend
from ...regular.automaton import Automaton, Transition, fresh_names
from ...regular.labels import arrows
from .common import Positions, renamed, shape_of, visible

_HEADING = '<?xml version="1.0" encoding="UTF-8" standalone="no"?>'
_MARGIN = 60  # pixels; JFLAP shows nothing left of 0 or above it
_LOOP, _BEND = 70, 30  # pixels from a state, or from a straight arrow, to JFLAP 8's control point


class _JflapMachine(NamedTuple):
    """An automaton with at most one initial state, and the comments that give the original back."""

    automaton: Automaton
    centres: list[complex]
    comments: list[str]


def write_jflap7(automaton: Automaton, positions: Positions = ()) -> str:
    """Raises `InputError` if JFLAP would accept other words. It has no letters, but reads characters."""
    names = [letter.name for letter in automaton.alphabet]
    _check_letters(name for name in names if not name.isprintable() or ("[" in name and name != "["))
    if text := _cut_two_ways(names):
        raise InputError(Problem("jflap-two-cuts", facts={"text": excerpt(text)}, source="automaton"))
    automaton, places, comments = _machine(automaton, positions)
    lines = []
    for state, name in enumerate(automaton.names):
        marks = (["<initial/>"] if state in automaton.initial else []) + (
            ["<final/>"] if state in automaton.is_final else []
        )
        inside = [*_coordinates(places[state]), *marks]
        lines += _element("state", inside, f' id="{state}" name="{_text(name)}"')
    for source, letter, target in automaton.transitions:
        # A bracket opens a range, so it is written as the range of itself.
        read = f"<read>{'[[-[]' if letter.name == '[' else _text(letter.name)}</read>" if letter else "<read/>"
        lines += _element("transition", [f"<from>{source}</from>", f"<to>{target}</to>", read])
    return _file(_element("structure", ["<type>fa</type>", *comments, *_element("automaton", lines)]))


def write_jflap8(automaton: Automaton, positions: Positions = ()) -> str:
    """Raises `InputError` for a letter that JFLAP cannot hold."""
    names = [letter.name for letter in automaton.alphabet]
    _check_letters(name for name in names if not name.isprintable() or " " in name or name in ("λ", "ε"))
    automaton, places, comments = _machine(automaton, positions)

    def state(tag: str, index: int) -> list[str]:
        return _element(tag, [f"<name>{_text(automaton.names[index])}</name>", f"<id>{index}</id>"])

    def states(kind: str, indices: Iterable[int]) -> list[str]:
        return _structure(kind, [line for index in indices for line in state("state", index)])

    transitions = []
    for source, letter, target in automaton.transitions:
        read = f"<input>{_text(letter.name)}</input>" if letter else "<input/>"
        transitions += _element("fsa_trans", [read, *state("from", source), *state("to", target)])
    parts = [
        *_structure("input_alph", [f"<symbol>{_text(name)}</symbol>" for name in names]),
        *states("state_set", automaton.states),
        *states("start_state", automaton.initial),
        *states("final_states", automaton.final),
        *_structure("transition_set", transitions),
    ]
    mode = "Multi-Char Default" if any(len(name) > 1 for name in names) else "Default"
    points = (_element("state_point", [f"<state>{index}</state>", *_point(at)]) for index, at in enumerate(places))
    graph = [
        *_element("structure", parts, f' mode="{mode} mode" type="fsa"'),
        *_element("state_point_map", [line for point in points for line in point]),
        *_element("control_point_map", list(_control_points(automaton, places))),
    ]
    panel = [*_structure("transition_graph", graph), "<state_label_map/>", "<note_map/>"]
    return _file([*comments, *_structure("editor_panel", panel)])


def _machine(automaton: Automaton, positions: Positions) -> _JflapMachine:
    numbers = [str(state) for state in automaton.states]
    letters = {letter.name: letter.name for letter in automaton.alphabet}
    legend = DiagramLegend(letters, renamed(automaton, numbers, map(visible, automaton.names)))
    if len(automaton.initial) > 1:
        added = len(automaton.names)
        legend = replace(legend, added=str(added))
        positions = [*positions, None] if positions else ()
        automaton = replace(
            automaton,
            names=(*automaton.names, next(fresh_names("start", set(automaton.names)))),
            transitions=(*(Transition(added, None, state) for state in automaton.initial), *automaton.transitions),
            initial=(added,),
        )
    places = centres(shape_of(automaton, positions))
    least = min((at.real for at in places), default=0), min((at.imag for at in places), default=0)
    shift = complex(*(_MARGIN - each if each < _MARGIN / 3 or not any(positions) else 0 for each in least))
    return _JflapMachine(automaton, [at + shift for at in places], [f"<!-- {line} -->" for line in legend.lines()])


def _check_letters(refused: Iterable[str]) -> None:
    for name in refused:
        raise InputError(Problem("jflap-letter", facts={"name": excerpt(visible(name))}, source="automaton"))


def _cut_two_ways(letters: list[str]) -> str | None:
    """A text that spells two different words, if there is one: the test of Sardinas and Patterson."""
    known = set(letters)
    by_initial: dict[str, list[str]] = {}
    for letter in letters:
        by_initial.setdefault(letter[0], []).append(letter)
    # By how much one spelling runs ahead of the other, and the text so far.
    ahead = {letter[cut:]: letter for letter in letters for cut in range(1, len(letter)) if letter[:cut] in known}
    queue = list(ahead)
    for rest in queue:
        if rest in known:
            return ahead[rest]
        for letter in by_initial.get(rest[0], ()):
            shorter, longer = sorted((letter, rest), key=len)
            if longer.startswith(shorter) and (left := longer[len(shorter) :]) not in ahead:
                ahead[left] = ahead[rest] + (left if longer is letter else "")
                queue.append(left)
    return None


def _control_points(automaton: Automaton, places: list[complex]) -> Iterator[str]:
    pairs = arrows(automaton.transitions)
    for source, target in pairs:
        run = places[target] - places[source]
        aside = -1j * (_LOOP if not run else _BEND * run / abs(run) if (target, source) in pairs else 0)
        ends = [f"<from>{source}</from>", f"<to>{target}</to>"]
        yield from _element("control_point", [*ends, *_point(places[source] + run / 2 + aside)])


def _text(text: str) -> str:
    return escape(visible(text))


def _coordinates(point: complex) -> list[str]:
    return [f"<x>{point.real:.1f}</x>", f"<y>{point.imag:.1f}</y>"]


def _point(point: complex) -> list[str]:
    return _element("point", _coordinates(point))


def _element(tag: str, lines: list[str], attributes: str = "") -> list[str]:
    return [f"<{tag}{attributes}>", *(f"\t{line}" for line in lines), f"</{tag}>"]


def _structure(kind: str, lines: list[str]) -> list[str]:
    return _element("structure", lines, f' type="{kind}"')


def _file(lines: list[str]) -> str:
    return "\n".join([_HEADING, *lines, ""])
