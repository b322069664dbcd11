"""Remove useless symbols: the unproductive first, since removing them can make others unreachable."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import chain

from .. import generating
from ..grammar import Form, Rule, Symbol
from .draft import GrammarDraft


def by_round(found: Mapping[Symbol, Rule]) -> tuple[Form, ...]:
    """What each round adds to a set of generating symbols: those whose witness rule needs only earlier rounds."""
    round_of: dict[Symbol, int] = {}
    for symbol, rule in found.items():
        round_of[symbol] = 1 + max((round_of[part] for part in rule.right if not part.is_terminal), default=0)
    return _grouped(round_of)


def _grouped(round_of: Mapping[Symbol, int]) -> tuple[Form, ...]:
    rounds: dict[int, list[Symbol]] = {}
    for symbol, number in round_of.items():
        rounds.setdefault(number, []).append(symbol)
    return tuple(tuple(rounds[number]) for number in sorted(rounds))


def remove_unproductive(draft: GrammarDraft, explained: bool = True) -> None:
    """Remove the non-terminals that derive no word, and the rules that use them."""
    productive = generating.productive(draft.grammar)
    others = tuple(symbol for symbol in draft.grammar.nonterminals if symbol not in productive)
    if explained:
        draft.note("productive", others, by_round(productive))
    if others:
        barren = frozenset(others)
        kept = {head: [right for right in own if barren.isdisjoint(right)] for head, own in draft.rules.items()}
        draft.change(
            "unproductive", {head: own for head, own in kept.items() if len(own) < len(draft.rules[head])}, others
        )
        draft.remove_ruleless()


def remove_unreachable(draft: GrammarDraft, explained: bool = True) -> None:
    """Remove the non-terminals that no derivation from the axiom reaches."""
    round_of, queue = {draft.start: 1}, [draft.start]
    for head in queue:
        for symbol in dict.fromkeys(chain.from_iterable(draft.rules.get(head, ()))):
            if not symbol.is_terminal and symbol not in round_of:
                round_of[symbol] = round_of[head] + 1
                queue.append(symbol)
    others = tuple(head for head in draft.rules if head not in round_of)
    if explained:
        draft.note("reachable", others, _grouped(round_of))
    draft.change("unreachable", dict.fromkeys(others, ()), others)
    for head in others:  # no rule that stays uses them
        del draft.rules[head]


def remove_useless(draft: GrammarDraft, explained: bool = True) -> None:
    remove_unproductive(draft, explained)
    remove_unreachable(draft, explained)
