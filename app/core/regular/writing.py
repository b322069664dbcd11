"""Write an automaton as a list of transitions."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ..grammar import Symbol
from .automaton import Automaton, spelled


def write_automaton(automaton: Automaton, keep_order: bool = False) -> str:
    """An automaton as text that `read_automaton` reads back.

    The states and the alphabet are declared only if the other lines would lose one of them, or their order.
    """
    names = [
        name if re.fullmatch(r"[A-Za-z]?[0-9]+'*|[A-Za-z]{1,2}'*", name) else _quoted(name) for name in automaton.names
    ]

    def is_implied(declared: Sequence[object], met: Iterable[object]) -> bool:
        in_order = list(dict.fromkeys(met))
        return in_order == list(declared) if keep_order else len(in_order) == len(declared)

    lines = []
    linked = (state for source, _letter, target in automaton.transitions for state in (source, target))
    if not is_implied(automaton.states, (*automaton.initial, *linked, *automaton.final)):
        lines.append(f"states: {', '.join(names)}")
    if not is_implied(automaton.alphabet, spelled(automaton.transitions)):
        lines.append(f"alphabet: {', '.join(map(_label, automaton.alphabet))}")
    for end, states in (("initial", automaton.initial), ("final", automaton.final)):
        lines.append(f"{end}: {', '.join(names[state] for state in states) or '∅'}")
    lines += (f"{names[source]} {_label(letter)} {names[target]}" for source, letter, target in automaton.transitions)
    return "\n".join(lines)


def _label(letter: Symbol | None) -> str:
    if letter is None:
        return "ε"
    return letter.name if re.fullmatch("[A-Za-z0-9]", letter.name) else _quoted(letter.name)


def _quoted(name: str) -> str:
    return f"'{name}'" if '"' in name else f'"{name}"'
