"""What the questions on LR share: their method, the states that they give, their working and their mistakes."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ...core.lr.table import has_lookaheads
from ...document import Block, Message, Paragraph, Text, _
from ...notation import LISTED, Notation, formula, listed
from ...topics.common.methods import LR_NAMES
from ...topics.ll1 import sets
from ...topics.lr import cells, states
from ...topics.lr.items import item_text, state_name
from ...topics.lr.request import METHOD, LRView, tables
from ..context import GrammarContext, unanswerable
from ..kind import Parameter
from ..limits import ExerciseLimit
from ..marking.marks import Finding
from ..model import Question
from .advice import filled, named

DRAWN_UP_TO = 24  # states; the text of a larger automaton would be too small on a page


ADDED_RULE = _("The parser never reduces by the added rule: it accepts instead.")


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
    "added-rule": ADDED_RULE,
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


METHOD_PARAMETER = Parameter(METHOD, _("Method"), lambda held: METHOD.choices)


def view_of(context: GrammarContext) -> LRView:
    return LRView(context.subject, context.question[METHOD])


def method_name(question: Question) -> str:
    return LR_NAMES[question[METHOD]]


def with_method(title: Text) -> Callable[[Question, Notation], Text]:
    """A heading that names the LR method, since an exercise may ask the same of several."""
    return lambda question, write: (title, " ", method_name(question))


def added_rule(view: LRView) -> Text:
    return _("The grammar is augmented with {rule}.", rule=view.write.rule(tables(view.subject).items.added))


def kernels(view: LRView) -> list[tuple[Text, tuple[Text, ...]]]:
    """The kernels, which number the states without giving their closures or their moves away."""
    return [
        (state_name(number), tuple(item_text(view, number, item, view.method == "lr1") for item in state.kernel))
        for number, state in enumerate(view.table.automaton.states)
    ]


def named_mistake(view: LRView, finding: Finding) -> Text:
    write = view.write
    return filled(_MISTAKES[finding.code], write, finding) if finding.code in _MISTAKES else named(write, finding)


def listed_items(view: LRView, state: int, items: list[int]) -> Text:
    return listed([formula("[", item_text(view, state, item), "]") for item in items[:LISTED]], len(items))


def check_for_practice(view: LRView) -> None:
    count = len(view.table.automaton.states)
    ExerciseLimit.PRACTICE_STATES.check(count)
    ExerciseLimit.PRACTICE_CELLS.check(count * (len(view.subject.grammar.symbols) + 1))


def check_for_sheet(context: GrammarContext, shows_states: bool = False) -> None:
    if shows_states and not context.is_given:
        raise unanswerable("sheet-hidden-states", "kind")
    automaton = view_of(context).table.automaton
    context.budget.spend(5 * sum(len(state.kernel) + len(state.closure) for state in automaton.states))
    ExerciseLimit.SHEET_STATES.check(len(automaton.states), "kind")


def has_shown(context: GrammarContext, *methods: str) -> bool:
    """Whether an earlier question has shown the table of this method, which is then not repeated."""
    kinds = ("lr-table", "lr-verdict", "lr-trace")
    return any(each.kind in kinds and each[METHOD] in methods for each in context.asked)


def working(context: GrammarContext) -> Iterator[Block]:
    view, method = view_of(context), view_of(context).method
    if not has_shown(context, *((method,) if has_lookaheads(method) else ("lr0", "slr1"))):
        yield Paragraph(added_rule(view))
        yield states.items_table(view)
        if len(view.table.automaton.states) <= DRAWN_UP_TO and states.is_drawn_whole(view):
            yield states.figure(view)
    if method == "slr1" and not context.was_asked("follow"):
        yield sets.sets_table(view.subject)
    yield Paragraph((cells.reduction_rule(view), " ", cells.LEGEND))
    yield cells.action_table(view)
