"""The automaton that a request is about: the one typed, or else that of the grammar."""

from __future__ import annotations

from ...core.grammar import Form, Grammar, Rule
from ...core.problems import InputError, Place, Problem
from ...core.regular.conversion import Obstacle, Side, linearity, to_automaton
from ...core.regular.size import AutomatonLanguageSize, size
from ...job import Job
from ...memo import once
from ...subjects.automaton.subject import AutomatonSubject
from ...subjects.automaton.view import AutomatonView
from ...subjects.grammar.request import grammar_of, notation, reading_of
from ...subjects.grammar.subject import GrammarSubject
from ...subjects.request import read_as, subject_type, word_of
from .running import WordRun

AUTOMATON_OR_GRAMMAR = (AutomatonSubject, GrammarSubject)
SYMBOLS_SHOWN = 40  # of one side of a rule


def is_typed(job: Job) -> bool:
    return subject_type(job) is AutomatonSubject


def _rule_text(grammar: Grammar, rule: Rule) -> str:
    def side(form: Form) -> str:
        shown = " ".join(map(grammar.label, form[:SYMBOLS_SHOWN])) or "ε"
        return f"{shown} …" if len(form) > SYMBOLS_SHOWN else shown

    return f"{side(rule.left)} → {side(rule.right)}"


@once
def _linearity(job: Job) -> Side | Obstacle | None:
    """That of the grammar; None if an automaton is typed."""
    return None if is_typed(job) else linearity(grammar_of(job))


def obstacle(job: Job) -> Problem | None:
    """Why there is no automaton to work on."""
    if not isinstance(found := _linearity(job), Obstacle):
        return None
    line = reading_of(job).lines.get(found.rules[-1].number)
    place = Place(line) if line else None
    rules = [_rule_text(grammar_of(job), rule) for rule in found.rules]
    if len(rules) == 2:
        return Problem("mixed-linear", place, {"right": rules[0], "left": rules[1]})
    return Problem("not-linear" if found.rules[0].is_context_free else "not-one-left", place, {"rule": rules[0]})


def source_side(job: Job) -> Side | None:
    """Whether the grammar that the automaton is built from is left- or right-linear."""
    found = _linearity(job)
    return None if isinstance(found, Obstacle) else found


@once
def automaton_view(job: Job) -> AutomatonView:
    if problem := obstacle(job):
        raise InputError(problem)
    if side := source_side(job):
        return AutomatonView(to_automaton(grammar_of(job), side), notation(job))
    return read_as(job, AutomatonSubject).view


@once
def language_size(job: Job) -> AutomatonLanguageSize:
    return size(automaton_view(job).automaton)


@once
def word_run(job: Job) -> WordRun:
    return WordRun(automaton_view(job), word_of(job).symbols)
