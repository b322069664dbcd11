"""Findings about the questions on LR: the mistake by name, then hints by degrees."""

from __future__ import annotations

from dataclasses import replace

from ...core.grammar import Symbol
from ...core.lr import parser
from ...core.lr.table import has_lookaheads
from ...document import Message, Text, _, joined
from ...job import Job
from ...notation import LISTED, formula, listed, notation
from ...topics.lr import cells, classes
from ...topics.lr.request import action_code, cell_name, dotted, item_text, state_name, table
from ...topics.lr.trace import step_action
from ..marking import bottom_up
from ..marking.marks import Finding
from .attempt import Attempt
from .lr_attempt import lr_job
from .run_findings import SLIPS
from .set_findings import Advice, filled, member, named

_ADDED_RULE = _("The parser never reduces by the added rule: it accepts instead.")
_MISTAKES: dict[str, Message] = {
    "not-an-item": _("{text} is not an item of the grammar. Write a rule with a dot, such as A → . a B."),
    "dot-moved": _("The closure never moves a dot: it only adds items whose dot is at the start."),
    "not-called-for": _("The rules of {row} do not belong here: no item has its dot before {row}."),
    "closure-not-started": _("The dot of a kernel item is before a non-terminal, whose rules are missing."),
    "closure-not-repeated": _("The closure stops too early: an added item may itself call for more."),
    "rule-forgotten": _("A rule of {row} is forgotten: the closure takes them all."),
    "empty-item-forgotten": _("An ε-rule gives an item too, with the dot alone."),
    "no-lookaheads": _("The items of this method have no lookahead."),
    "lookahead-forgotten": _("A lookahead is forgotten: see what comes after {row} in each item that calls for it."),
    "lookahead-not-passed-on": _(
        "A lookahead is forgotten: if what comes after {row} can vanish, the calling item passes its own on."
    ),
    "cannot-follow-here": _("One of these lookaheads cannot follow {row} in this state."),
    "epsilon-lookahead": _("ε is never a lookahead."),
    "not-an-entry": _("{text} cannot be read. Write s5 to shift, r2 to reduce, acc, or a state's number for GOTO."),
    "no-such-cell": _("The table has no cell in row {text} and column {symbol}."),
    "row-empty": _("This row is still empty."),
    "shift-forgotten": _("A shift is forgotten: a dot stands before this terminal."),
    "goto-forgotten": _("A GOTO is forgotten: a dot stands before this non-terminal."),
    "accept-forgotten": _("The axiom is recognised and the word is at its end: an action is missing."),
    "reduce-forgotten": _("A reduction is forgotten: an item has its dot at the end."),
    "empty-reduce-forgotten": _("A reduction is forgotten: the item of an ε-rule is finished from the start."),
    "conflict-hidden": _("This cell holds more than one action: write them all."),
    "conflict-unwritten": _("Write the actions of a conflict, all in the same cell."),
    "goto-in-action": _("A bare number is a GOTO. Under a terminal, say whether to shift or to reduce."),
    "action-in-goto": _("Under a non-terminal there is no action, only the number of a state."),
    "added-rule": _ADDED_RULE,
    "reduce-too-wide": _("The item is finished, but this method does not reduce it under this lookahead."),
    "not-finished": _("No item of this rule has its dot at the end here. A reduction names a rule, not a state."),
    "accept-misplaced": _("The parser only accepts once the added rule is finished, and under {end}."),
    "no-move": _("No item of this state has its dot before {symbol}."),
    "target-unsaid": _("Say which state the shift leads to."),
    "wrong-target": _("The move on {symbol} leads to another state."),
    "conflict-missed": _("Some cell of the table holds two actions."),
    "no-conflict": _("No cell of the table holds two actions."),
    "reason-missing": _("Right, but say where: give the state and the column of a conflict."),
    "not-a-conflict": _("Right, but that cell holds no conflict."),
}
_SLIPS: dict[str, Message] = SLIPS | {
    "not-a-move": _("{text} is not an action. Write s5 to shift, r2 to reduce, acc or error."),
    "not-on-top": _("The right side of this rule is not on top of the stack."),
    "not-a-handle": _("This right side is on top of the stack, but the table does not reduce it here."),
    "handle-missed": _("A handle is on top of the stack: it is too early to shift."),
    "cannot-shift": _("This state does not shift the lookahead."),
    "wrong-target": _("The move on {symbol} leads to another state."),
    "chose-in-conflict": _("The cell holds several actions, and the parser cannot choose."),
    "early-accept": _("The parser only accepts with the axiom alone on the stack, at the end of the word."),
    "added-rule": _ADDED_RULE,
}


def _named(job: Job, finding: Finding) -> Text:
    write = notation(job)
    return filled(_MISTAKES[finding.code], write, finding) if finding.code in _MISTAKES else named(write, finding)


def _items(job: Job, state: int, items: list[int]) -> Text:
    return listed([formula("[", item_text(job, state, item), "]") for item in items[:LISTED]], len(items))


def closure(attempt: Attempt, finding: Finding) -> Advice:
    job, state, rule = lr_job(attempt), finding.state, finding.rule
    message, write = _named(job, finding), notation(job)
    if rule is None or state is None:
        return Advice(message)
    own, item = table(job), dotted(write, rule, finding.dot or 0)
    calling = bottom_up.callers(own, state, rule.head)
    clause: Text = _("For each item whose dot is before a non-terminal B, add B → • γ for every rule of B. Repeat.")
    if "lookahead" in finding.code or finding.code == "cannot-follow-here":
        message = _("{place}: {mistake}", place=item, mistake=message)
        if has_lookaheads(own.method):
            clause = _("[A → α • B β, a] gives the items of B the lookaheads {first}(β a).", first=write.first)
    if calling and not finding.dot:
        where = _("Look at {items}.", items=_items(job, state, calling))
    else:
        where = _("Look at {items}.", items=item)
    items, held = own.automaton.items, own.automaton.states[state]
    right = [each for each in held.kernel + held.closure if (items.rule[each], items.dot[each]) == (rule, finding.dot)]
    if right:
        answer = _("The state holds {item}.", item=_items(job, state, right))
    else:
        answer = _("The state does not hold {item}.", item=item)
    return Advice(message, (where, clause, answer))


def _clause(job: Job, finding: Finding, column: Symbol) -> Text:
    if not column.is_terminal or not (finding.rule or "accept" in finding.code):
        return _(
            "Take the items whose dot is before {symbol}, if any, and move it on: that gives the kernel of the next "
            "state.",
            symbol=notation(job).member(column),
        )
    if "accept" in finding.code or finding.code == "added-rule":
        return _("The finished item of the added rule accepts, under the end marker alone.")
    return cells.reduction_rule(job)


def _holds(job: Job, state: int, column: Symbol) -> Text:
    own, name = table(job), cell_name(job, state, column)
    target = own.automaton.states[state].moves.get(column)
    codes = [*map(action_code, own.actions(state, column))] if column.is_terminal else [str(target)] * bool(target)
    if not codes:
        return _("{cell} is empty.", cell=name)
    return _("{cell} holds {actions}.", cell=name, actions=joined(codes[:LISTED], " / "))


def action_table(attempt: Attempt, finding: Finding) -> Advice:
    job, state, column = lr_job(attempt), finding.state, finding.symbol
    if state is None or column is None:
        return Advice(_named(job, finding))
    name, held = cell_name(job, state, column), table(job).automaton.states[state]
    where = _(
        "For {cell}, read the items of {state}: {items}.",
        cell=name,
        state=state_name(state),
        items=_items(job, state, [*held.kernel, *held.closure]),
    )
    place = state_name(state) if finding.code == "row-empty" else name
    message = _("{place}: {mistake}", place=place, mistake=_named(job, finding))
    return Advice(message, (where, _clause(job, finding, column), _holds(job, state, column)))


def verdict(attempt: Attempt, finding: Finding) -> Advice:
    job = lr_job(attempt)
    own = table(job)
    if conflict := next(own.conflicts(), None):
        where = _("Look at the state {state}.", state=state_name(conflict.state))
        behind = [item for action in conflict.actions for item in own.items_behind(*conflict[:2], action)]
        look = _("Compare the items {items}.", items=_items(job, conflict.state, behind))
    else:
        where = _("Only a state with a finished item can have a conflict.")
        look = _("In each of them, compare the lookaheads of each reduction with the other actions.")
    return Advice(_named(job, finding), (where, look, classes.verdict(job).text))


def trace(attempt: Attempt, finding: Finding) -> Advice:
    job, state, ahead = lr_job(attempt), finding.state, finding.symbol
    write = notation(job)
    slip = filled(_SLIPS[finding.code], write, replace(finding, text=finding.text.replace("␣", " ")))
    message = _("Step {number}: {mistake}", number=(finding.step or 0) + 1, mistake=slip)
    if state is None or ahead is None:
        return Advice(message)
    step = parser.parse(table(job), attempt.word).steps[finding.step or 0]
    hints = (
        _(
            "{top} is on top of the stack, and the lookahead is {ahead}.",
            top=state_name(state),
            ahead=member(write, ahead),
        ),
        _("Read the cell {cell} of the table.", cell=cell_name(job, state, ahead)),
        _("The next step is: {action}.", action=step_action(job, step, state)),
    )
    return Advice(message, hints)
