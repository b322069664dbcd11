"""Top-down parsing with backtracking: try each rule in turn, and undo the last choice at a dead end.

Aho and Ullman, "The theory of parsing, translation, and compiling", volume 1, §4.1.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from .. import generating
from ..budget import Budget
from ..grammar import END, Form, Grammar, Rule, Symbol
from ..ll.predictive import initial_stack
from ..recursion import left_recursive
from ..steps import ParserRun, ParserStep, StepAction

MOST_STEPS = 100_000  # the method takes exponential time on ordinary grammars


class AppliedRule(NamedTuple):
    """A rule applied. `parent` is the choice that brought in its head."""

    rule: Rule
    position: int
    parent: AppliedRule | None
    previous: AppliedRule | None


class LinkedStack(NamedTuple):
    """A stack as a linked list. Stacks share their lower parts, so going back to one costs nothing."""

    top: Symbol
    brought_by: AppliedRule | None
    below: LinkedStack | None


class BacktrackingState(NamedTuple):
    """A configuration of the parser: its stack, its position in the word, and the last rule applied."""

    stack: LinkedStack
    position: int
    last: AppliedRule | None

    def symbols(self, most: int) -> list[Symbol]:
        """The top of the stack, the topmost symbol last."""
        found: list[Symbol] = []
        stack: LinkedStack | None = self.stack
        while stack and len(found) < most:
            found.append(stack.top)
            stack = stack.below
        return found[::-1]

    def derivation(self) -> tuple[Rule, ...]:
        rules, choice = [], self.last
        while choice:
            rules.append(choice.rule)
            choice = choice.previous
        return tuple(reversed(rules))


@dataclass(frozen=True)
class Search:
    """The trace of the parser. A `backtrack` step is a dead end, and names the rule that it gives up."""

    run: ParserRun
    states: tuple[BacktrackingState, ...]  # before each step


def _pushed(symbols: Form, choice: AppliedRule | None, stack: LinkedStack | None) -> LinkedStack:
    for symbol in reversed(symbols):
        stack = LinkedStack(symbol, choice, stack)
    return stack or LinkedStack(END, None, None)


def _is_left_recursion(state: BacktrackingState) -> bool:
    choice = state.stack.brought_by
    while choice and choice.position == state.position:
        if choice.rule.head == state.stack.top:
            return True
        choice = choice.parent
    return False


def parse(grammar: Grammar, word: Form) -> Search:
    """Search depth first for a leftmost derivation. It stops at left recursion, and after `MOST_STEPS` steps."""
    state = BacktrackingState(_pushed(tuple(reversed(initial_stack(grammar))), None, None), 0, None)
    suspects = left_recursive(grammar, generating.nullable(grammar))
    rank = 0  # of the rule to try next
    open_choices: list[tuple[BacktrackingState, int]] = []
    steps: list[ParserStep] = []
    states: list[BacktrackingState] = []
    budget = Budget.unlimited()  # MOST_STEPS ends the run, with a step that says so

    def end(action: StepAction, accepted: bool | None) -> Search:
        return Search(ParserRun((*steps, ParserStep(action, state.position)), accepted, chose=True), tuple(states))

    while True:
        budget.spend(50)
        states.append(state)
        (top, brought_by, below), position, last = state
        lookahead = word[position] if position < len(word) else END
        rules = () if top.is_terminal else grammar.rules_of[top]
        if top == lookahead == END:
            return end("accept", True)
        if len(steps) >= MOST_STEPS:
            return end("stop", None)
        if top == lookahead:
            steps.append(ParserStep("match", position))
            state = BacktrackingState(_pushed((), None, below), position + 1, last)
        elif rules:
            if top in suspects and _is_left_recursion(state):
                return end("loop", None)
            if rank + 1 < len(rules):
                open_choices.append((state, rank))
            steps.append(ParserStep("expand", position, rules[rank]))
            choice = AppliedRule(rules[rank], position, brought_by, last)
            state, rank = BacktrackingState(_pushed(choice.rule.right, choice, below), position, choice), 0
        elif open_choices:
            state, tried = open_choices.pop()
            steps.append(ParserStep("backtrack", position, grammar.rules_of[state.stack.top][tried]))
            rank = tried + 1
        else:
            return end("error", False)
