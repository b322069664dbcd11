"""Marking a derivation and a word with two trees. A run is marked up to its first wrong step."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from ...core.budget import Budget
from ...core.grammar import END, Form, Grammar, Rule, nonterminal
from ...core.limits import Limit
from ...core.parsing import earley
from ...core.problems import InputError, Problem
from ...core.reduced import without_end
from .marks import Finding, Mark, failed, share

TypedMove = Rule | str
"""A rule to apply, or the name of another action. Any other text is a move that could not be read."""

_ROOT = nonterminal("")  # no reader gives an empty name


def rewritten(form: Form, rule: Rule) -> Form | None:
    """The next form of a leftmost derivation, if the rule is one of the leftmost non-terminal's."""
    at = leftmost(form)
    if at is None or form[at] is not rule.head:
        return None
    return form[:at] + tuple(symbol for symbol in rule.right if symbol is not END) + form[at + 1 :]


def leftmost(form: Form) -> int | None:
    return next((at for at, symbol in enumerate(form) if not symbol.is_terminal), None)


def mark_derivation(grammar: Grammar, word: Form, steps: Sequence[TypedMove | Form], budget: Budget) -> Mark:
    """Mark a leftmost derivation: any one of the word is right. A step is a rule, or the form that it gives."""
    if not all(symbol.is_terminal for symbol in word) or _way_on(grammar, (grammar.start,), word, budget) is None:
        raise InputError(Problem("no-derivation", source="word"))
    forms: list[Form] = [(grammar.start,)]
    rules: list[Rule] = []
    fault = None
    for step in steps:
        budget.spend(len(forms[-1]) + 1)
        found = _step(grammar, forms[-1], step, budget)
        if isinstance(found, Finding):
            fault = found
            break
        rules.append(found)
        forms.append(rewritten(forms[-1], found) or ())
        Limit.TOKENS.check(len(forms[-1]), "answer")
    if forms[-1] == word and fault is None:
        return Mark(1)
    # A form that cannot give the word is followed by no other that can.
    alive = bisect_left(forms, True, lo=1, key=lambda form: _way_on(grammar, form, word, budget) is None)
    done, form = alive - 1, forms[alive - 1]
    if alive < len(forms):
        fault = Finding("dead-end", rule=rules[done])
    rest, at = _way_on(grammar, form, word, budget) or (), leftmost(form)
    fault = replace(
        fault or Finding("unfinished"),
        nonterminal=None if at is None else form[at],
        step=done,
        because=rest[0] if rest else None,
        form=form,
    )
    return failed([fault], share(done, len(rest) or 1))


def _step(grammar: Grammar, form: Form, step: TypedMove | Form, budget: Budget) -> Rule | Finding:
    at = leftmost(form)
    if at is None:
        return Finding("past-the-end")
    if isinstance(step, str):
        return Finding("not-a-rule", text=step)
    if isinstance(step, Rule):
        return step if step.head is form[at] else Finding("not-leftmost", rule=step)
    for offset, symbol in enumerate(form):
        for rule in grammar.rules_of.get(symbol, ()):
            budget.spend(len(form))
            if form[:offset] + (rewritten(form[offset:], rule) or ()) == step:
                return rule if offset == at else Finding("not-leftmost", rule=rule)
    return Finding("not-one-step")


def _way_on(grammar: Grammar, form: Form, word: Form, budget: Budget) -> tuple[Rule, ...] | None:
    """The shortest leftmost derivation from a form to the word, if there is one."""
    budget.spend(len(grammar.rules))
    rooted = Grammar(_ROOT, (Rule(-1, (_ROOT,), form), *without_end(grammar).rules))
    forest = earley.parse(rooted, word, budget)
    if not forest.accepted:
        return None
    trees = forest.trees(1)
    if not trees:
        raise Limit.STEPS.exceeded("word")
    return tuple(grammar.rule_numbered[rule.number] for rule in trees[0][1:] if rule)


def mark_ambiguity(grammar: Grammar, word: Form, budget: Budget) -> Mark:
    if not all(symbol.is_terminal for symbol in word):
        return failed([Finding("not-a-word", form=word)])
    count = earley.parse(grammar, word, budget).count
    if count in (0, 1):
        return failed([Finding("one-tree" if count else "not-generated", form=word)])
    return Mark(1)
