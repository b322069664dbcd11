"""Tell the drawings of other machines from those of finite automata."""

from __future__ import annotations

import re

from ...problems import InputError, Problem
from ..roles import UnreadText
from ..source import Span
from .model import Diagram
from .sketch import FIELD, DiagramSketch

_SYMBOL = r"[^\s,;/|→↦]{1,12}+"
_THEN = r" ?(?:[/;|→↦⇒]|-+>) ?"
_MOVE = "[LRGDSN←→◁▷]"
_LABELS = {
    "turing": re.compile(rf"\(?{_SYMBOL}(?:, ?{_SYMBOL})*+(?:{_THEN}{_SYMBOL} ?[,;/] ?| ?(?:→|-+>) ?){_MOVE}\)?"),
    "pushdown": re.compile(rf"[(\[]?{_SYMBOL} ?(?:, ?{_SYMBOL}{_THEN}|[;:/] ?{_SYMBOL} ?(?:[/→↦]|-+>) ?)[^,;/|→]++"),
    "mealy": re.compile(rf"{_SYMBOL} ?/ ?{_SYMBOL}(?: ?[,;] ?{_SYMBOL} ?/ ?{_SYMBOL})*+"),
}
_MOORE_STATE = re.compile(r"\w++ ?/ ?\w++")


def other_machine(sketch: DiagramSketch, kind: str, span: Span) -> InputError:
    return UnreadText([Problem("other-subject", sketch.source.place(*span), {"kind": kind}, FIELD)], sketch.spans)


def refuse_other_machine(diagram: Diagram) -> None:
    """Raise `InputError` if most labels move a head, use a stack or write an output."""
    raw = [edge for edge in diagram.edges if edge.word is None]
    kinds = {kind: [edge for edge in raw if pattern.fullmatch(edge.label)] for kind, pattern in _LABELS.items()}
    # `a, b | c` may be three letters, so a few such labels are not enough.
    kind = max(kinds, key=lambda kind: len(kinds[kind]))
    if 2 * len(kinds[kind]) > len(raw):
        place = kinds[kind][0].place
    elif raw and all(_MOORE_STATE.fullmatch(state.name) for state in diagram.states):
        kind, place = "moore", raw[0].place
    else:
        return
    raise UnreadText([Problem("other-subject", place, {"kind": kind}, FIELD)], diagram.spans)
