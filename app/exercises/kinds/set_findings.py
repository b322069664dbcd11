"""Findings about sets, the table and the verdict: the mistake by name, then hints by degrees."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ...document import Message, Styled, Text, _
from ...notation import EPSILON, Notation, formula, notation
from ...topics.ll1 import conflicts
from ...topics.ll1.table import verdict as table_verdict
from ..marking.marks import Finding, Member
from .attempt import Attempt


class Advice(NamedTuple):
    """`message` names the mistake without giving the answer. The hints say where, which rule, then the answer."""

    message: Text
    hints: tuple[Text, ...] = ()


_MISTAKES: dict[str, Message] = {
    "no-answer": _("There is no answer yet."),
    "left-empty": _("This set is still empty."),
    "carried": _("This follows from an error in your earlier answers, which is not charged again."),
    "inherited": _("This only repeats another error of this answer, and is not charged again."),
    "foreign-symbol": _("{symbol} is not a symbol of the grammar."),
    "not-a-nonterminal": _("{symbol} is not a non-terminal of the grammar."),
    "not-a-rule": _("{text} is not a rule of the grammar."),
    "nonterminal-in-set": _("{symbol} is a non-terminal, and only terminals belong here."),
    "empty-rule-forgotten": _("A non-terminal that has an ε-rule is missing."),
    "nullable-through-others": _("A non-terminal is missing: it has no ε-rule, but vanishes through other symbols."),
    "wrongly-nullable": _("One of these non-terminals cannot derive ε."),
    "epsilon-forgotten": _("ε is forgotten: this non-terminal can vanish."),
    "not-nullable": _("ε does not belong here: this non-terminal cannot vanish."),
    "epsilon-apart": _("In this course, {first} never holds ε: the nullable symbols are listed apart."),
    "epsilon-in-follow": _("ε is never in {follow}: what follows a symbol is a terminal, or the end of the word."),
    "epsilon-in-predict": _("ε is never a lookahead: a rule that derives ε is chosen on {follow} of its left side."),
    "epsilon-column": _("The table has no column ε: a rule that derives ε goes under {follow} of its left side."),
    "end-in-first": _("{end} marks the end of the word: no derivation starts with it here."),
    "end-forgotten": _("{end} is forgotten: the word may end here."),
    "end-left-out": _("In this course, the sets leave the end marker out."),
    "start-forgotten": _("A terminal that starts a right side is forgotten."),
    "first-not-included": _("A right side starts with a non-terminal, and part of its {first} is missing."),
    "nullable-not-skipped": _("You did not look past a nullable symbol."),
    "looked-too-far": _("You looked past a symbol that cannot vanish."),
    "follow-in-first": _("A terminal of {follow} has slipped into {first}."),
    "first-in-follow": _("A terminal of {first} has slipped into {follow}."),
    "cannot-start": _("One of these terminals cannot come first."),
    "cannot-follow": _("One of these terminals cannot come next."),
    "neighbour-forgotten": _("A terminal that can come just after this symbol in a right side is forgotten."),
    "follow-not-inherited": _("A symbol that ends a rule inherits {follow} of the left side: part of it is missing."),
    "wrongly-inherited": _("{follow} of a left side was passed to a symbol that cannot end the rule."),
    "inherited-backwards": _("{follow} passes from the left side to the last symbol, never the other way."),
    "follow-forgotten": _("A rule that derives ε is also chosen on {follow} of its left side."),
    "follow-misused": _("{follow} only counts for a rule that derives ε."),
    "other-alternative": _("This lookahead calls for another alternative: use {first} of the right side alone."),
    "not-predicted": _("This rule cannot be chosen on one of the lookaheads that you gave it."),
    "wrong-row": _("A rule only goes in the row of its left side."),
    "conflict-hidden": _("This cell holds several rules: write them all, even if that makes a conflict."),
    "conflict-missed": _("Look again: a cell of the table holds several rules."),
    "no-conflict": _("Look again: one lookahead is always enough to choose a rule."),
    "reason-missing": _("That is right. Now say why: name a cell that holds several rules."),
    "not-a-conflict": _("The verdict is right, but the cell that you name does not hold several rules."),
}
_LOOK = {
    "nullable-not-skipped": _("In {rule}, a marked symbol can vanish: what lies beyond it counts too."),
    "looked-too-far": _("In {rule}, the marked symbol cannot vanish: it hides what comes after it."),
    "wrongly-inherited": _("In {rule}, something always comes after the marked symbol."),
    "follow-not-inherited": _("The marked symbol ends {rule}: whatever follows the left side follows it too."),
    "epsilon-forgotten": _("The right side of {rule} can vanish."),
    "follow-forgotten": _("The right side of {rule} can vanish."),
    "end-forgotten": _("The right side of {rule} can vanish."),
    "follow-misused": _("The right side of {rule} cannot vanish."),
}
_CLAUSES = {
    "nullable": _("A non-terminal is nullable if one of its right sides is ε, or holds nullable symbols only."),
    "first": _("Read each right side of {row} from the left, and stop at the first symbol that cannot vanish."),
    "follow": _("Find {row} in each right side, and see what can come after it. The axiom is followed by the end."),
    "predict": _("Take {first} of the right side; if it can vanish, add {follow} of the left side."),
}


def member(write: Notation, symbol: Member) -> Text:
    return write.member(symbol) if symbol else EPSILON


def quoted(text: str) -> Text:
    return Styled("code", text if len(text) <= 60 else text[:60] + "…")


def filled(message: Message, write: Notation, finding: Finding) -> Text:
    values = {
        "first": write.first,
        "follow": write.follow,
        "end": write.symbol(write.by_code["$"]),
        "symbol": member(write, finding.symbol),
        "row": member(write, finding.nonterminal),
        "text": quoted(finding.text),
        "rule": write.numbered_rule(finding.because, finding.marked) if finding.because else "",
    }
    return replace(message, values=values)


def named(write: Notation, finding: Finding) -> Text:
    return filled(_MISTAKES[finding.code], write, finding)


def _advice(write: Notation, finding: Finding, place: Text, clause: str, answer: Text) -> Advice:
    """A finding with no row is about something that the grammar does not have: its message says it all."""
    if finding.nonterminal is None:
        return Advice(named(write, finding))
    if finding.missing:
        where = _("Something is missing from {place}.", place=place)
    else:
        where = _("Something does not belong in {place}.", place=place)
    look = _LOOK.get(finding.code, _("Look at the rule {rule}.")) if finding.because else _CLAUSES[clause]
    message = _("{place}: {mistake}", place=Styled("strong", place), mistake=named(write, finding))
    return Advice(message, (where, filled(look, write, finding), answer))


def nullable(attempt: Attempt, finding: Finding) -> Advice:
    write = notation(attempt.job)
    if finding.nonterminal is None:
        return Advice(named(write, finding))
    row = write.symbol(finding.nonterminal)
    look = _("The right side of {rule} can vanish.") if finding.because else _CLAUSES["nullable"]
    answer = _("{symbol} is nullable.", symbol=row) if finding.missing else _("{symbol} is not nullable.", symbol=row)
    hints = _("Look at the rules of {symbol}.", symbol=row), filled(look, write, finding), answer
    return Advice(named(write, finding), hints)


def _membership(write: Notation, finding: Finding, place: Text) -> Text:
    return formula(member(write, finding.symbol), " ∈ " if finding.missing else " ∉ ", place, ".")


def first(attempt: Attempt, finding: Finding) -> Advice:
    write = notation(attempt.job)
    place = write.first_of(finding.nonterminal) if finding.nonterminal else ""
    return _advice(write, finding, place, "first", _membership(write, finding, place))


def follow(attempt: Attempt, finding: Finding) -> Advice:
    write = notation(attempt.job)
    place = write.follow_of(finding.nonterminal) if finding.nonterminal else ""
    return _advice(write, finding, place, "follow", _membership(write, finding, place))


def predict(attempt: Attempt, finding: Finding) -> Advice:
    write = notation(attempt.job)
    rule, symbol = write.numbered_rule(finding.rule) if finding.rule else "", member(write, finding.symbol)
    if finding.missing:
        answer = _("{symbol} calls for the rule {rule}.", symbol=symbol, rule=rule)
    else:
        answer = _("{symbol} does not call for the rule {rule}.", symbol=symbol, rule=rule)
    place = _("the set of {rule}", rule=rule)
    advice = _advice(
        write, replace(finding, because=finding.because if finding.marked else None), place, "predict", answer
    )
    if finding.rule is None:
        return advice
    return advice._replace(message=_("{place}: {mistake}", place=rule, mistake=named(write, finding)))


def table(attempt: Attempt, finding: Finding) -> Advice:
    write = notation(attempt.job)
    place = formula("M[", member(write, finding.nonterminal), ", ", member(write, finding.symbol), "]")
    entry = write.numbered_rule(finding.rule) if finding.rule else quoted(finding.text)
    if finding.missing:
        answer = _("{rule} goes in {cell}.", rule=entry, cell=place)
    else:
        answer = _("{rule} does not go in {cell}.", rule=entry, cell=place)
    return _advice(write, finding, place, "predict", answer)


def verdict(attempt: Attempt, finding: Finding) -> Advice:
    job, write = attempt.job, notation(attempt.job)
    if conflict := next(job.analysis.table.conflicts(), None):
        where = _("Compare the rules of {symbol}.", symbol=write.symbol(conflict.nonterminal))
        look = conflicts.cause(job, conflict)
    else:
        where = _("Compare the rules of each non-terminal, two by two.")
        look = _("A grammar is LL(1) if no two rules of one non-terminal share a lookahead.")
    return Advice(named(write, finding), (where, look, table_verdict(job).text))
