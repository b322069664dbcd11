"""The table-driven predictive parser, with panic-mode recovery.

Aho, Lam, Sethi and Ullman, "Compilers: principles, techniques, and tools", algorithm 4.34 and §4.4.5.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from ..grammar import END, Form, Grammar, Rule, Symbol
from ..limits import Limit
from ..steps import Action, Rejection, Run, Step
from .table import LL1Table


@dataclass(frozen=True)
class Choices:
    """How conflicts are settled: by a derivation to follow, else by a rule for the cell."""

    guide: Sequence[Rule] = ()
    cells: Mapping[tuple[Symbol, Symbol], Rule] = field(default_factory=dict)


NO_CHOICES = Choices()


def initial_stack(grammar: Grammar) -> list[Symbol]:
    """The axiom over the end marker, unless the axiom's rules bring their own. The top is the list's end."""
    rules = grammar.rules_of[grammar.start]
    if rules and all(rule.right[-1:] == (END,) for rule in rules):
        return [grammar.start]
    return [END, grammar.start]


def is_sync(table: LL1Table, nonterminal: Symbol, lookahead: Symbol) -> bool:
    """An empty cell whose lookahead may follow the non-terminal: recovery gives the non-terminal up there."""
    follows = table.sets.follow_bits[nonterminal] & table.sets.alphabet.bit.get(lookahead, 0)
    return bool(follows) and lookahead not in table.rows[nonterminal]


def parse(grammar: Grammar, table: LL1Table, word: Form, choices: Choices = NO_CHOICES, recover: bool = False) -> Run:
    """Run until the word is accepted, an error stops it, or a cell holds several rules and none was chosen."""
    stack = initial_stack(grammar)
    steps: list[Step] = []
    errors: list[Rejection] = []
    position = expanded = 0
    chose = panicking = False
    open_since_match: dict[Symbol, int] = {}  # non-terminals being expanded, each with the stack's height then

    def end(action: Action, accepted: bool | None) -> Run:
        proved = None if chose and not accepted else False if errors else accepted
        return Run((*steps, Step(action, position)), proved, tuple(errors), chose)

    while True:
        Limit.STEPS.check(len(steps) + 1, "word")
        top = stack[-1] if stack else END
        lookahead = word[position] if position < len(word) else END
        rules = () if top.is_terminal else table.rows[top].get(lookahead, ())
        guided = expanded < len(choices.guide) and choices.guide[expanded] in rules
        if top == lookahead == END:
            return end("stop", False) if errors else end("accept", True)
        if top == lookahead:
            step, panicking = Step("match", position), False
        elif rules:
            rule = (
                choices.guide[expanded]
                if guided
                else rules[0]
                if len(rules) == 1
                else choices.cells.get((top, lookahead))
            )
            if rule is None:
                return end("conflict", None)
            # Back at a non-terminal that is still being expanded, with nothing read: the same steps would recur.
            if top in open_since_match and not guided:
                return end("loop", None)
            if not guided:
                open_since_match[top] = len(stack)
            step, chose, expanded = Step("expand", position, rule), chose or len(rules) > 1, expanded + 1
        else:
            if not panicking:
                errors.append(Rejection(position, (top,) if top.is_terminal else table.expected(top)))
            if not recover:
                return end("error", False)
            step, panicking = Step(_recovery(table, stack, lookahead), position), True
        steps.append(step)
        _apply(step, stack)
        if step.action in ("match", "skip"):
            position += 1
            open_since_match.clear()
        while open_since_match and len(stack) < next(reversed(open_since_match.values())):
            open_since_match.popitem()


def _recovery(table: LL1Table, stack: Sequence[Symbol], lookahead: Symbol) -> Action:
    """Give up the top symbol, or skip the token. Giving up the last symbol would leave the rest unchecked."""
    top = stack[-1] if stack else END
    if top == END:
        return "skip"
    if top.is_terminal or lookahead == END:
        return "pop"
    is_last = len(stack) == 1 or stack[-2] == END
    return "pop" if is_sync(table, top, lookahead) and not is_last else "skip"


def _apply(step: Step, stack: list[Symbol]) -> None:
    if step.action in ("expand", "match", "pop"):
        stack.pop()
    if step.rule:
        stack.extend(reversed(step.rule.right))


def replay(grammar: Grammar, run: Run) -> Iterator[tuple[Step, list[Symbol]]]:
    """Each step with the stack before it. The list is reused, so that a long run costs linear time."""
    stack = initial_stack(grammar)
    for step in run.steps:
        yield step, stack or [END]
        _apply(step, stack)


def derivation(run: Run) -> tuple[Rule, ...]:
    """The rules applied before any error: a leftmost derivation, unfinished if the word was not accepted."""
    return tuple(
        step.rule for step in takewhile(lambda step: step.action in ("expand", "match"), run.steps) if step.rule
    )
