"""Where a fault starts, within one answer. What only follows from it is not charged again."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping
from itertools import chain
from typing import Generic, NamedTuple, TypeVar

from ...core.digraph import components
from ...core.grammar import Rule, Symbol

Row = TypeVar("Row", bound=Hashable)

CANDIDATES = 50  # in a cycle of wrongly nullable symbols, those that are tried as its start


class SetConstraints(NamedTuple, Generic[Row]):
    """Each set holds some members, as bits, and includes other sets."""

    holds: dict[Row, int]
    includes: dict[Row, list[Row]]


def consequences(given: Mapping[Row, int], allowed: Mapping[Row, int], clauses: SetConstraints[Row]) -> dict[Row, int]:
    """For each set, the members whose presence or absence follows from the other sets as they were given.

    An absence follows if no clause brings the member in. A presence follows if it is copied, set after set, from a
    member that is `allowed` or already at fault: the sets of a cycle do not excuse one another.
    """
    included_in: dict[Row, list[Row]] = {row: [] for row in given}
    for row, others in clauses.includes.items():
        for other in others:
            included_in[other].append(row)
    explained = {row: given[row] & (allowed[row] | clauses.holds[row]) for row in given}

    def copy_from(pending: list[Row]) -> None:
        while pending:
            source = pending.pop()
            for row in included_in[source]:
                if copied := given[row] & explained[source] & ~explained[row]:
                    explained[row] |= copied
                    pending.append(row)

    copy_from(list(given))
    found = {}
    for row in chain.from_iterable(components(clauses.includes)):
        in_sight = clauses.holds[row]
        for other in clauses.includes[row]:
            in_sight |= given[other]
        found[row] = explained[row] | ~(given[row] | in_sight)
        if explained[row] != given[row]:
            explained[row] = given[row]
            copy_from([row])
    return found


def first_wrongly_nullable(
    rules: Iterable[Rule], named: Collection[Symbol], allowed: Collection[Symbol]
) -> set[Symbol]:
    """Among the symbols `named` as nullable and not `allowed` to be, those from which all the others follow."""
    supposed = {symbol for symbol in named if symbol in allowed}
    usable = [
        rule for rule in rules if rule.head not in supposed and all(each in named for each in (*rule.left, *rule.right))
    ]

    def vanishing(symbols: set[Symbol]) -> set[Symbol]:
        while more := {rule.head for rule in usable if rule.head not in symbols and symbols.issuperset(rule.right)}:
            symbols = symbols | more
        return symbols

    starts = set(named) - supposed - {rule.head for rule in usable}
    supposed = vanishing(supposed | starts)
    in_cycles = list(dict.fromkeys(rule.head for rule in usable if rule.head not in supposed))
    best = sorted(in_cycles[:CANDIDATES], key=lambda symbol: -len(vanishing(supposed | {symbol})))
    for symbol in (*best, *in_cycles):
        if symbol not in supposed:
            starts.add(symbol)
            supposed = vanishing(supposed | {symbol})
    return starts
