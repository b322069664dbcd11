"""The predictive parser, a step at a time: stack, input, sentential form, the table's cell and the tree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from ...core import tree
from ...core.grammar import Symbol
from ...core.ll import predictive
from ...core.steps import ParserStep
from ...document import Frame, Player, Stage, Text, _
from ...notation import WIDTH, rule_key
from ..common.player import input_lane, player, stack_lane
from ..common.steps import lookahead
from ..common.tree import too_large, tree_figure
from . import table
from .request import LL1Trace
from .trace import action


def _sentence(trace: LL1Trace, step: ParserStep, top: Symbol) -> Text:
    write, ahead = trace.view.write, lookahead(trace.word, step)
    names = {"top": write.symbol(top), "ahead": write.symbol(ahead), "cell": write.cell(top, ahead)}
    if step.rule:
        names["rule"] = write.rule(step.rule)
        if len(trace.view.table.rows[top][ahead]) > 1:
            return _("{cell} holds several rules. We choose {rule}.", **names)
        if step.rule.right:
            return _("{cell} holds {rule}: its right side replaces {top} on the stack.", **names)
        return _("{cell} holds {rule}: {top} leaves the stack, and nothing is read.", **names)
    match step.action:
        case "match":
            return _("{top} is both on top of the stack and next in the input: pop it and read on.", **names)
        case "accept":
            return _("The stack and the input are both used up: the word is accepted.")
        case "conflict":
            return _("{cell} holds several rules: the parser cannot choose.", **names)
        case "loop":
            return _("{top} is back on top and nothing was read: the parser would never stop.", **names)
        case "skip":
            return _("Error: {ahead} does not fit {top}. Skip that token and try again.", **names)
        case "pop":
            return _("Error: {top} is missing before {ahead}. Pop it and go on.", **names)
        case "stop":
            return _("The stack and the input are both used up, but there were errors: the word is not accepted.")
    if top.is_terminal:
        return _("Error: the stack calls for {top}, and the input gives {ahead}.", **names)
    return _("Error: {cell} is empty, so no rule for {top} can go on with {ahead}.", **names)


def _form(trace: LL1Trace, read: Sequence[Symbol], stack: Sequence[Symbol]) -> tuple[Text, ...]:
    """What has been matched, then the stack from its top: the current form of the leftmost derivation."""
    pending = [symbol for symbol in reversed(stack[-WIDTH - 1 :]) if not symbol.is_end]
    done = read[-WIDTH - 1 :]
    marked = range(len(done), len(done) + 1 if pending else len(done))
    return trace.view.write.window_parts([*done, *pending], marked)


def _stage(trace: LL1Trace) -> tuple[tuple[Stage, ...], list[int]]:
    """The tree up to the first error, and the node that each step works on."""
    run = trace.run
    clean = next((index for index, step in enumerate(run.steps) if step.action not in ("expand", "match")), 0)
    derivation = predictive.derivation(run)
    if too_large(derivation):
        return (), []
    nodes = tree.unfold(trace.view.subject.grammar.start, derivation)
    # The parser visits the nodes in preorder, one a step, and ε leaves take no step.
    visited = [index for index, node in enumerate(nodes) if node.symbol][: clean + 1]
    step_of = {node: step for step, node in enumerate(visited)}
    born = tuple(step_of[node.parent] if node.parent >= 0 else 0 for node in nodes)
    figure = tree_figure(trace.view.write, derivation, trace.word.tokens[: run.steps[clean].position])
    return (Stage(figure, born),), visited


def ll1_player(trace: LL1Trace, at_step: int) -> Player:
    write, run = trace.view.write, trace.run
    stages, visited = _stage(trace)

    def frames(held: range) -> Iterator[Frame]:
        read: list[Symbol] = []
        for index, (step, stack) in enumerate(islice(predictive.replay(trace.view.subject.grammar, run), held.stop)):
            top = stack[-1]
            if index in held:
                lanes = (
                    stack_lane(write, stack, True),
                    input_lane(trace.view.write, trace.word, step.position, True),
                    _form(trace, read, stack),
                )
                lit = [f"step:{index}", *([rule_key(step.rule)] if step.rule else [])]
                lit += [] if top.is_terminal else [write.key("M", top, lookahead(trace.word, step))]
                node = visited[index] if index < len(visited) else -1
                yield Frame(_sentence(trace, step, top), lanes, action(trace, step, top).tone, tuple(lit), node)
            if step.action == "match":
                read.append(top)

    titles = (_("Stack"), _("Input"), _("Sentential form"))
    return player(at_step, titles, len(run.steps), frames, stages, (table.ll1_table(trace.view),))
