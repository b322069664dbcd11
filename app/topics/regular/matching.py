"""How a word fits an expression: each of its letters takes the number of the one that it matches."""

from __future__ import annotations

from itertools import count

from ...core.budget import Budget
from ...core.grammar import Form
from ...core.regular.expression import Expression, one_of
from ...core.regular.run import run
from ...document import Text, _, joined
from ...notation import WIDTH, formula, subscript
from ...subjects.regex.subject import RegexSubject
from ...subjects.subject import Subject
from .showing import position_automaton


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
    positions = count(1)

    def leaf(node: Expression) -> Text:
        return subject.show(one_of(*node.letters)), subscript(next(positions))

    letters = (
        (subject.write.symbol(letter), subscript(step.target)) for letter, step in zip(word, found.path, strict=True)
    )
    return _(
        "The word reads as {numbered} in {expression}.",
        numbered=formula(joined(letters, " ")),
        expression=subject.show(subject.expression, leaf=leaf),
    )
