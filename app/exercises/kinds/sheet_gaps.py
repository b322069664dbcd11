"""Questions as tick boxes and drop-down lists, for a quiz that marks itself."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...core.budget import Budget
from ...core.grammar import END, Rule, Symbol
from ...core.hierarchy.types import classify
from ...document import Text, _
from ...notation import EPSILON
from ...topics.ll1 import sets, trace
from .posed import Posed
from .sheet_corrections import SEARCH, smallest_tree

FILLED_CELL = 3  # its weight beside an empty one: most cells are empty, and leaving all so must not pass


class Gap(NamedTuple):
    """Choices, each right or wrong. With `several` they are tick boxes, else a drop-down list."""

    choices: tuple[tuple[Text, bool], ...]
    several: bool = False
    weight: int = 1


class Grid(NamedTuple):
    header: tuple[Text, ...]
    rows: Sequence[tuple[Text, Sequence[Gap]]]


def one_of(choices: Iterable[Text], right: int, weight: int = 1) -> Gap:
    return Gap(tuple((choice, index == right) for index, choice in enumerate(choices)), weight=weight)


def yes_or_no(is_so: bool) -> Gap:
    return one_of((_("no"), _("yes")), is_so)


def ticks(posed: Posed, symbols: Iterable[Symbol], right: Collection[Symbol], *more: tuple[Text, bool]) -> Gap:
    """A quiz wants at least one right box, so the empty set has its own."""
    choices = (*((posed.write.symbol(each), each in right) for each in symbols), *more)
    return Gap((*choices, (_("none"), not any(is_right for _text, is_right in choices))), several=True)


def nullable(posed: Posed) -> Grid:
    write, found = posed.write, posed.job.analysis.sets.nullable
    rows = [(write.symbol(each), [yes_or_no(each in found)]) for each in write.rows]
    return Grid((_("Non-terminal"), write.nullable), rows)


def _terminals(posed: Posed, found: Iterable[Collection[Symbol]], with_end: bool) -> list[Symbol]:
    with_end = with_end or any(END in each for each in found)
    return [each for each in posed.write.columns if with_end or not each.is_end]


def first(posed: Posed) -> Grid:
    write, found = posed.write, posed.job.analysis.sets
    terminals = _terminals(posed, map(found.first, write.rows), with_end=False)

    def gap(symbol: Symbol) -> Gap:
        epsilon = [(EPSILON, symbol in found.nullable)] if write.profile.set_epsilon == "inside" else []
        return ticks(posed, terminals, found.first(symbol), *epsilon)

    return Grid((_("Non-terminal"), write.first), [(write.symbol(each), [gap(each)]) for each in write.rows])


def follow(posed: Posed) -> Grid:
    write, found = posed.write, sets.shown_sets(posed.job)
    terminals = _terminals(posed, map(found.follow, write.rows), write.profile.end_marker != "none")
    rows = [(write.symbol(each), [ticks(posed, terminals, found.follow(each))]) for each in write.rows]
    return Grid((_("Non-terminal"), write.follow), rows)


def predict(posed: Posed) -> Grid:
    write, found = posed.write, posed.job.analysis.sets
    rows = [
        (write.numbered_rule(rule), [ticks(posed, write.columns, found.alphabet.members(found.predict(rule)))])
        for rule in posed.job.grammar.rules
    ]
    return Grid((_("Rule"), _("Predict sets")), rows)


def numbered(posed: Posed, rule: Rule) -> Text:
    """With its number, or a rule that is written twice would be two choices that look alike."""
    return f"({rule.number}) ", posed.write.rule(rule)


def table(posed: Posed) -> Grid:
    """Every list offers “several rules”, so that none gives a conflict away."""
    write, rows = posed.write, posed.job.analysis.table.rows

    def gap(symbol: Symbol, ahead: Symbol) -> Gap:
        rules, held = posed.job.grammar.rules_of[symbol], rows[symbol].get(ahead, ())
        right = 0 if not held else 1 + (rules.index(held[0]) if len(held) == 1 else len(rules))
        choices = (_("empty"), *(numbered(posed, rule) for rule in rules), _("several rules"))
        return one_of(choices, right, FILLED_CELL if held else 1)

    header = ("M", *map(write.symbol, write.columns))
    return Grid(header, [(write.symbol(each), [gap(each, ahead) for ahead in write.columns]) for each in write.rows])


def verdict(posed: Posed) -> Grid:
    found = posed.job.analysis.table
    rows = [
        (_("Is the LL(1) table free of conflicts?"), [yes_or_no(found.ok)]),
        (_("Rows with a conflict"), [ticks(posed, posed.write.rows, found.contested)]),
    ]
    return Grid((), rows)


def ll1_trace(posed: Posed) -> Grid:
    rules, ends = posed.job.grammar.rules, ("match", "accept", "error")
    choices = (*(numbered(posed, rule) for rule in rules), _("match the token"), _("accept"), _("error"))
    rights = (
        rules.index(step.rule) if step.rule else len(rules) + ends.index(step.action)
        for step in trace.ll1_run(posed.job).steps
    )
    return Grid((_("Step"), _("Action")), [(at, [one_of(choices, right)]) for at, right in enumerate(rights, 1)])


def derivation(posed: Posed) -> Grid | None:
    """A word with several trees has several right answers, which a list cannot mark."""
    found, is_only = smallest_tree(replace(posed, budget=Budget(SEARCH)))  # the sheet has paid for this search already
    if not is_only:
        return None
    rules = posed.job.grammar.rules
    choices = (*(numbered(posed, rule) for rule in rules), _("none"))
    rights = (rules.index(rule) for rule in found if rule)
    rows = [(at, [one_of(choices, right)]) for at, right in enumerate(rights, 1)]
    return Grid((_("Step"), _("Rule of the leftmost derivation")), rows)


def chomsky_type(posed: Posed) -> Grid:
    return Grid((), [(_("Type"), [one_of(map(str, range(4)), classify(posed.job.grammar).type)])])
