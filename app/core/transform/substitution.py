"""Substituting a non-terminal's rules where it is used, and renaming a symbol."""

from __future__ import annotations

from collections.abc import Container
from itertools import chain, product

from ..grammar import Form, Symbol
from .draft import GrammarDraft


def with_start_replaced(
    draft: GrammarDraft, head: Symbol, leads: Container[Symbol], among: Container[Form] | None = None
) -> list[Form]:
    """The alternatives of `head`, where one that starts with a symbol of `leads` gives way to each of its rules."""
    found: list[Form] = []
    for right in draft.rules[head]:
        if right and right[0] in leads and (among is None or right in among):
            starts = draft.rules[right[0]]
            draft.check_growth(len(starts), (len(starts) * len(right) + sum(map(len, starts))) // 4)
            found += [start + right[1:] for start in starts]
        else:
            found.append(right)
    return found


def substitute(draft: GrammarDraft, symbol: Symbol) -> None:
    """Inline a non-terminal everywhere but in its own rules, and remove it if nothing needs it any more."""
    own = draft.rules.get(symbol)
    if not own:
        return
    rules: dict[Symbol, list[Form]] = {}
    for head, alternatives in draft.rules.items():
        if head != symbol and any(symbol in right for right in alternatives):
            rules[head] = []
            for right in alternatives:
                uses = right.count(symbol)
                variants = len(own) ** min(uses, 20)
                draft.check_growth(variants, variants * (len(right) + uses * max(map(len, own))))
                choices = product(*(own if part == symbol else [(part,)] for part in right))
                rules[head] += [tuple(chain.from_iterable(choice)) for choice in choices]
    if rules and symbol != draft.start and not any(symbol in right for right in own):
        rules[symbol] = []
    draft.change("substitute", rules, (symbol,))
    draft.remove_ruleless()


def rename(draft: GrammarDraft, old: Symbol, name: str) -> None:
    new = Symbol(name, old.is_terminal)
    rules: dict[Symbol, list[Form]] = {old: []} if old in draft.rules else {}
    for head, alternatives in draft.rules.items():
        if head == old or any(old in right for right in alternatives):
            renamed = [tuple(new if symbol == old else symbol for symbol in right) for right in alternatives]
            rules[new if head == old else head] = renamed
    draft.rename(old, new)
    draft.change("rename", rules, (old, new))
    draft.remove_ruleless()
