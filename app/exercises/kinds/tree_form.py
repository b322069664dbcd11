"""Growing a tree by clicks. A step, `2.5`, applies rule 5 to the leaf at offset 2; `node` is the leaf at work."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from ...core.grammar import END, Form, Symbol
from ...document import Text
from ...notation import EPSILON
from ..context import GrammarContext
from ..forms import STEPS, AnswerForm, Fields, PaletteKey
from ..limits import ExerciseLimit
from ..marking.runs import Rewriting
from ..marking.trees import read_rewriting
from .word_trees import ListedNode, as_lists, rewriting_count

NODE = "node"


@dataclass(eq=False)
class _Branch:
    symbol: Symbol | None  # None for an ε leaf
    children: list[_Branch] = field(default_factory=list)


class GrowingNode(NamedTuple):
    """A node on the page. One that is still open has its `offset` among the leaves."""

    label: Text
    offset: int | None


class GrowingTree(NamedTuple):
    """The tree so far, with the open leaf at work and the rules on offer for it."""

    nodes: list[ListedNode[GrowingNode]]
    leaves: Text
    chosen: int | None
    rules: list[PaletteKey]
    choice: str  # for the field NODE


def _answer(context: GrammarContext, fields: Fields) -> object:
    places = (step.partition(".") for step in fields.get(STEPS, "").split())
    return [{"offset": offset, "rule": rule} for offset, _dot, rule in places]


def _edit(context: GrammarContext, fields: Fields, offset: str) -> Fields:
    """The choice of a leaf lasts until the tree changes, so it is kept with the number of steps."""
    return {**fields, NODE: f"{len(fields.get(STEPS, '').split())}:{offset}"}


def _grown(context: GrammarContext, fields: Fields, hinted: tuple[int, ...]) -> GrowingTree:
    """The leaf at work is the one that a hint is about, or that was clicked, or else the next after the last step."""
    write, root = context.write, _Branch(context.subject.grammar.start)
    form: Form = (context.subject.grammar.start,)
    leaves, last = [root], 0
    steps = context.answer if isinstance(context.answer, list) else []
    for step in (read_rewriting(context.subject.grammar, each) for each in steps):
        if isinstance(step, Rewriting) and step.fits(form):
            children = leaves[step.offset].children = [_Branch(each) for each in step.rule.right or (None,)]
            leaves[step.offset : step.offset + 1] = [each for each in children if each.symbol not in (None, END)]
            form, last = step.of(form), step.offset
    offsets = {leaves[at]: at for at, symbol in enumerate(form) if not symbol.is_terminal}
    asked = [at for at in offsets.values() if fields.get(NODE) == f"{len(steps)}:{at}"]
    chosen = next(iter([*hinted, *asked, *(at for at in offsets.values() if at >= last), *offsets.values()]), None)

    nodes: list[GrowingNode] = []
    parents, pending = [], [(root, -1)]
    while pending:
        branch, parent = pending.pop()
        pending += [(child, len(nodes)) for child in reversed(branch.children)]
        nodes.append(GrowingNode(write.symbol(branch.symbol) if branch.symbol else EPSILON, offsets.get(branch)))
        parents.append(parent)
    has_room = len(steps) < ExerciseLimit.PRACTICE_STEPS.most
    rules = write.grammar.rules_of.get(form[chosen], ()) if chosen is not None and has_room else ()
    keys = [PaletteKey(f"{chosen}.{rule.number}", write.numbered_rule(rule)) for rule in rules]
    choice = f"{len(steps)}:{chosen}" if hinted or asked else ""
    marked = range(0) if chosen is None else range(chosen, chosen + 1)
    return GrowingTree(list(as_lists(nodes, parents)), write.window(form, marked), chosen, keys, choice)


def _view(context: GrammarContext) -> dict[str, object]:
    return {"grown": partial(_grown, context), "most_steps": ExerciseLimit.PRACTICE_STEPS.most}


TREE_FORM = AnswerForm(
    "growing",
    _answer,
    _view,
    template="trees",
    is_bounded=False,
    is_stepwise=True,
    step_count=rewriting_count,
    edit=_edit,
)
