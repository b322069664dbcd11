"""The statements that depend on the question."""

from __future__ import annotations

from ...document import Text, _, joined
from ...job import Job
from ...notation import notation
from ...topics.common.transformations import TITLES
from ..marking.grammars import lasting_goals
from ..model import Question

GOALS: dict[str, Text] = {
    "useless": _("has no useless symbol"),
    "epsilon": _("has no ε-rule"),
    "unit": _("has no unit rule"),
    "cycles": _("has no cycle"),
    "left-recursion": _("has no left recursion"),
    "factor": _("is left-factored"),
    "chomsky": _("is in Chomsky normal form"),
    "greibach": _("is in Greibach normal form"),
    "ll1": _("is LL(1)"),
}
"""What each transformation asks of its result: the end of “a grammar that …”."""


def _goals(question: Question) -> Text | None:
    goals = [GOALS[name] for name in dict.fromkeys(question.apply) if name in GOALS]
    if len(goals) < 2:
        return goals[0] if goals else None
    return _("{some} and {last}", some=joined(goals[:-1]), last=goals[-1])


def grammar(question: Question, job: Job) -> Text:
    """Here the teacher's text describes the language, or is a whole statement if it ends as a sentence does."""
    text, goals = question.text.strip(), _goals(question)
    statement: Text = text
    if not text:
        statement = _("Write a grammar for this language.")
    elif not text.endswith((".", "?", "!")):
        statement = _("Write a grammar for this language: {language}.", language=text)
    return (statement, " ", _("Give a grammar that {goals}.", goals=goals)) if goals else statement


def transform(question: Question, job: Job) -> Text:
    if len(lasting_goals(job.analysis.grammar, question.apply)) < len(set(question.apply)):
        steps = joined((TITLES[name] for name in question.apply), " → ")
        return _("Apply these transformations in turn: {steps}.", steps=steps)
    if goals := _goals(question):
        return _("Give an equivalent grammar that {goals}.", goals=goals)
    return _("Give an equivalent grammar.")


def sets(name: Text) -> Text:
    return _("Compute the set {name} of each non-terminal.", name=name)


def word(question: Question, job: Job) -> Text:
    write = notation(job)
    tokens = job.read_word(question.word).tokens
    is_spelt_out = all(token.lexeme == token.symbol.name for token in tokens)
    return write.form(token.symbol for token in tokens) if is_spelt_out else joined(map(write.lexeme, tokens), " ")
