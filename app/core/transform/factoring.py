"""Left factoring, the longest common prefix first.

Aho, Lam, Sethi and Ullman, "Compilers: principles, techniques, and tools", algorithm 4.21.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..grammar import END, Form, Symbol
from .draft import GrammarDraft


def _forks(alternatives: Sequence[Form]) -> list[tuple[int, list[int]]]:
    """Where distinct alternatives part after a common prefix: its length, and their indexes. The longest come first."""
    forks = []
    groups = [(0, list(range(len(alternatives))))]
    for length, members in groups:
        by_next: dict[Form, list[int]] = {}
        for index in members:
            by_next.setdefault(alternatives[index][length : length + 1], []).append(index)
        if length and len(by_next) > 1:
            forks.append((length, members))
        groups += [(length + 1, alike) for alike in by_next.values() if len(alike) > 1]
    return forks[::-1]


def _factor(draft: GrammarDraft, head: Symbol) -> list[Symbol]:
    draft.change("duplicates", {head: draft.rules[head]}, (head,))
    current = dict(enumerate(draft.rules[head]))
    made = []
    for length, members in sorted(_forks(draft.rules[head]), key=lambda fork: (-fork[0], fork[1][0])):
        first, *others = (index for index in members if index in current)
        prefix, rests = current[first][:length], [current[first][length:]] + [current.pop(at)[length:] for at in others]
        end = (END,) if END in rests[0][-1:] else ()  # a written end marker stays with the axiom
        made.append(tail := draft.primed(head))
        current[first] = (*prefix, tail, *end)
        rests = [rest[: len(rest) - len(end)] for rest in rests]
        draft.change("factor", {head: current.values(), tail: rests}, (head, tail), (prefix,))
    return made


def factor(draft: GrammarDraft, only: Iterable[Symbol] | None = None) -> list[Symbol]:
    """Left-factor, and return the new non-terminals. They need no factoring, since longer prefixes went first."""
    heads = list(draft.rules if only is None else only)
    return [tail for head in heads if head in draft.rules for tail in _factor(draft, head)]
