"""Whether an automaton is deterministic, complete, trim and minimal, each with its reason."""

from __future__ import annotations

from typing import NamedTuple

from ...core.problems import InputError
from ...core.regular.minimisation import classes, equivalent_states
from ...core.regular.operations import accessible, coaccessible, complete, missing_moves
from ...document import Cell, Link, Section, Styled, Table, Text, _, cell
from ...subjects.automaton.view import AutomatonView
from ..common.applying import CONSTRUCTION_TITLES


class Property(NamedTuple):
    """`holds` is None where it was not checked."""

    holds: bool | None
    reason: Text


def determinism(view: AutomatonView) -> Property:
    automaton = view.automaton
    if not automaton.initial:
        return Property(False, _("It has no initial state."))
    if len(automaton.initial) > 1:
        return Property(False, _("It has several initial states: {states}.", states=view.states(automaton.initial)))
    for (state, letter), steps in automaton.moves.items():
        if not letter:
            return Property(False, _("It has an ε-transition: {step}.", step=view.path(state, (steps[0],))))
        if len(steps) > 1:
            text = _(
                "From {state}, {letter} leads to several states: {states}.",
                state=view.state(state),
                letter=view.letter(letter),
                states=view.states(step.target for step in steps),
            )
            return Property(False, text)
    return Property(
        True, _("One initial state, no ε-transition, and never two transitions from a state on one letter.")
    )


def completeness(view: AutomatonView) -> Property:
    for state, letter in missing_moves(view.automaton):
        text = _("No transition reads {letter} from {states}.", letter=view.letter(letter), states=view.state(state))
        return Property(False, text)
    return Property(True, _("Every state has a transition on every letter."))


def trimness(view: AutomatonView) -> Property:
    states = set(view.automaton.states)
    if lost := states - accessible(view.automaton):
        return Property(False, _("No path from an initial state reaches {states}.", states=view.one_or_set(lost)))
    if dead := states - coaccessible(view.automaton):
        return Property(False, _("No path leads from {states} to a final state.", states=view.one_or_set(dead)))
    return Property(True, _("Every state is on a path from an initial state to a final one."))


def minimality(view: AutomatonView) -> Property:
    """A partial automaton is minimal if no deterministic one has fewer states."""
    automaton = view.automaton
    if not automaton.is_deterministic:
        return Property(False, _("Only a deterministic automaton is called minimal."))
    if lost := set(automaton.states) - accessible(automaton):
        return Property(False, _("No path from an initial state reaches {states}.", states=view.one_or_set(lost)))
    try:
        groups = classes(equivalent_states(complete(automaton)))
    except InputError:
        return Property(None, _("It is too large to be checked."))
    sink = len(automaton.names)
    for first, second, *_others in (group for group in groups if len(group) > 1):
        if second != sink:
            text = _("No word tells {one} from {other}.", one=view.state(first), other=view.state(second))
            return Property(False, text)
        if sink > 1:
            text = _(
                "{state} accepts no word: it could go, or else take the missing transitions.", state=view.state(first)
            )
            return Property(False, text)
    text = _("Every state is reached, and some word tells any two apart.")
    if automaton.is_complete or not automaton.final:
        return Property(True, text)
    return Property(True, (text, " ", _("The minimal complete automaton has one more state, the sink.")))


_ROWS = (
    (_("It is deterministic"), determinism, "determinise"),
    (_("It is complete"), completeness, "complete"),
    (_("It is trim"), trimness, "trim"),
    (_("It is minimal"), minimality, "minimise"),
)
_ANSWERS = {True: cell(_("yes"), "good"), False: cell(_("no")), None: cell("?", "warning")}


def section(view: AutomatonView, has_links: bool) -> Section:
    rows: list[tuple[Cell, ...]] = []
    for title, check, construction in _ROWS:
        holds, reason = check(view)
        link = Link(Styled("aside", CONSTRUCTION_TITLES[construction]), {"tab": construction})
        rows.append((cell(title), _ANSWERS[holds], cell(reason if holds or not has_links else (reason, " ", link))))
    header = (_("Property"), _("Verdict"), _("Why"))
    table = Table("properties", _("Properties"), header, lambda: rows, len(rows), "lcl", "row")
    return Section("properties", table.title, (table,), reminder="automaton")
