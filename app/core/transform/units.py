"""Removing unit rules, A → B.

Hopcroft, Motwani and Ullman, "Introduction to automata theory, languages, and computation", §7.1.4.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from ..digraph import components, cycles
from ..grammar import Form, Symbol
from .draft import GrammarDraft

SETS_SHOWN = 30


def is_unit(right: Form) -> bool:
    return len(right) == 1 and not right[0].is_terminal


def _renamings(draft: GrammarDraft) -> dict[Symbol, list[Symbol]]:
    own = draft.rules
    return {head: [right[0] for right in own.get(head, ()) if is_unit(right)] for head in draft.grammar.nonterminals}


def _renamed(edges: Mapping[Symbol, Sequence[Symbol]], symbol: Symbol) -> Form:
    """R_X: X itself, and all that it becomes by unit rules alone."""
    queue, seen = [symbol], {symbol}
    for current in queue:
        fresh = [target for target in dict.fromkeys(edges[current]) if target not in seen]
        seen.update(fresh)
        queue += fresh
    return tuple(queue)


def _remove(draft: GrammarDraft, goes: Callable[[Symbol, Symbol], bool], only: Symbol | None = None) -> None:
    """X gets the other rules of each Y in R_X. Working upwards from the components, each is gathered once."""
    edges = {head: [each for each in targets if goes(head, each)] for head, targets in _renamings(draft).items()}
    heads = [head for head, targets in edges.items() if targets and only in (None, head)]
    if not heads:
        return
    draft.note("renamings", tuple(heads[:SETS_SHOWN]), tuple(_renamed(edges, head) for head in heads[:SETS_SHOWN]))
    gathered: dict[Symbol, list[Form]] = {}

    def in_place(head: Symbol, shared: Sequence[Form]) -> list[Form]:
        """The head's alternatives in their order, with a unit rule replaced by what its target has."""
        found: dict[Form, None] = {}
        for right in draft.rules.get(head, ()):
            if not (is_unit(right) and goes(head, right[0])):
                found[right] = None
            elif right[0] != head:
                theirs = gathered.get(right[0], shared)
                draft.check_growth(len(theirs), len(theirs))
                found |= dict.fromkeys(theirs)
        return list(found)

    for component in components(edges):
        shared = [right for head in component for right in in_place(head, ())] if len(component) > 1 else []
        gathered |= {head: in_place(head, shared) for head in component}
    draft.change("unit", {head: gathered[head] for head in heads})
    draft.remove_ruleless()


def remove_units(draft: GrammarDraft, only: Symbol | None = None) -> None:
    """Remove the unit rules; with `only`, those of one non-terminal."""
    _remove(draft, lambda head, target: True, only)


def remove_unit_cycles(draft: GrammarDraft) -> None:
    """Remove only the unit rules that lead back to their own head."""
    cycle_of = {symbol: number for number, cycle in enumerate(cycles(_renamings(draft))) for symbol in cycle}
    _remove(draft, lambda head, target: head in cycle_of and cycle_of[head] == cycle_of.get(target))
