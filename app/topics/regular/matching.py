"""How a word fits an expression: each of its letters takes the number of the one that it matches."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count

from ...core.budget import Budget
from ...core.grammar import Form
from ...core.regular.expression import Expression, one_of
from ...core.regular.glushkov import position_sets
from ...core.regular.run import run
from ...document import Text, _, joined
from ...notation import WIDTH, elided, formula, subscript
from ...subjects.regex.subject import RegexSubject
from ...subjects.subject import Subject
from .running import RUN_STEPS
from .showing import position_automaton

POSITIONS_SHOWN = 12


def _linearised(subject: RegexSubject) -> Text:
    positions = count(1)

    def leaf(node: Expression) -> Text:
        return subject.show(one_of(*node.letters)), subscript(next(positions))

    return subject.show(subject.expression, leaf=leaf)


def matched(subject: Subject, word: Form) -> Text | None:
    """None unless the subject is a short expression, and the word a short one of its language."""
    automaton = position_automaton(subject)
    if not isinstance(subject, RegexSubject) or not automaton or len(word) > subject.write.most(WIDTH):
        return None
    found = run(automaton, word, Budget.unlimited())
    if not found.accepted:
        return None
    if not word:
        return _("The expression can be gone through without reading a letter.")
    letters = (
        (subject.write.symbol(letter), subscript(step.target)) for letter, step in zip(word, found.path, strict=True)
    )
    return _(
        "The word reads as {numbered} in {expression}.",
        numbered=formula(joined(letters, " ")),
        expression=_linearised(subject),
    )


def unmatched(subject: Subject, word: Form) -> Text | None:
    """Where the matching of a word fails. None unless the subject is a short expression that rejects it."""
    automaton = position_automaton(subject)
    if not isinstance(subject, RegexSubject) or not automaton:
        return None
    found = run(automaton, word, Budget(RUN_STEPS))
    if found.accepted is not False:
        return None
    if not word:
        return _("The expression cannot be gone through without reading a letter.")
    letters, write = position_sets(subject.expression).letters, subject.write

    def listed(positions: Iterable[int]) -> Text:
        shown = [formula(subject.show(one_of(*letters[each])), subscript(each)) for each in sorted(positions)]
        most = write.most(POSITIONS_SHOWN)
        return write.braces(list(elided(shown[:most], after=len(shown) > most)))

    read = sum(1 for states in found.reached if states) - 1
    values = {"expression": _linearised(subject)}
    if not read:
        return _("In {expression}, no first position reads {letter}.", **values, letter=write.symbol(word[0]))
    values |= {"prefix": write.window(word[:read]), "positions": listed(found.reached[read])}
    if read < len(word):
        return _(
            "In {expression}, reading {prefix} can only end in {positions}, and no {letter} may come next.",
            **values,
            letter=write.symbol(word[read]),
        )
    return _(
        "In {expression}, reading {prefix} can only end in {positions}, but the last positions are {last}.",
        **values,
        last=listed(state for state in automaton.final if state),
    )
