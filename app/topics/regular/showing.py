"""The automaton that stands for a regular subject in drawings, runs and proofs."""

from __future__ import annotations

from typing import Literal, NamedTuple

from ...core.budget import Budget, Exhausted
from ...core.problems import InputError
from ...core.regular.automaton import Automaton
from ...core.regular.lazy_subsets import LazySubsets
from ...core.regular.minimisation import minimal
from ...document import Text, _
from ...memo import once
from ...subjects.automaton.subject import AutomatonSubject
from ...subjects.automaton.view import AutomatonView
from ...subjects.language import automaton_of
from ...subjects.subject import Subject

CHEAP = 100_000  # steps
READABLE = 24  # states


class ShownAutomaton(NamedTuple):
    """An automaton and where it comes from. The user knows the states of one that is `typed` or of a `grammar`."""

    view: AutomatonView
    origin: Literal["typed", "grammar", "minimal", "thompson"]


@once
def trim_minimal(subject: Subject) -> Automaton | None:
    """The minimal automaton without its sink, if it is cheap to find. The empty language keeps one state."""
    if not (automaton := automaton_of(subject)):
        return None
    budget = Budget(CHEAP)
    try:
        subsets = LazySubsets(automaton, budget).whole()
        budget.spend(len(subsets.names) * len(subsets.alphabet))  # completing it
        least = minimal(subsets, budget)
    except (Exhausted, InputError):
        return None
    return LazySubsets(least, Budget.unlimited()).whole()  # which drops the sink, and numbers the states from 0


@once
def shown_automaton(subject: Subject) -> ShownAutomaton | None:
    automaton = automaton_of(subject)
    if automaton is None:
        return None
    if isinstance(subject, AutomatonSubject):
        return ShownAutomaton(subject.view, "typed")
    if subject.generating_grammar():
        return ShownAutomaton(AutomatonView(automaton, subject.write), "grammar")
    small = trim_minimal(subject)
    if small and len(small.names) <= max(READABLE, len(automaton.names)):
        return ShownAutomaton(AutomatonView(small, subject.write), "minimal")
    return ShownAutomaton(AutomatonView(automaton, subject.write), "thompson")


def origin_note(shown: ShownAutomaton) -> Text:
    """Says whose states are named, where the user did not name them."""
    if shown.origin == "minimal":
        return _("The states are those of the minimal automaton of the expression.")
    return _("The states are those of Thompson’s automaton of the expression.") if shown.origin == "thompson" else ""
