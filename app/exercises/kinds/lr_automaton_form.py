"""Building an LR automaton by clicks.

The student decides what each closure adds, with which lookaheads, which symbols have a move, and whether it leads to a
new state. The page only does the copying: it writes out the rules, and moves the dots. So a state that is mended
mends those that came from it.

clicks    in order: `3:T` adds or removes the rules of T in state 3, `0>2:T` sets a move, `0>:T` unsets it
open      the state at work                 on    the symbol whose move is being chosen
3:T       the lookaheads of those rules     text  the whole automaton, if it is typed instead
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from ...core.grammar import END, Symbol
from ...core.lr.items import START, Item
from ...core.lr.table import has_lookaheads
from ...document import GraphEdge, GraphFigure, GraphNode, Styled, Text, _, joined
from ...notation import formula
from ...topics.lr.items import dotted, state_name
from ...topics.lr.request import METHOD, tables
from ..context import GrammarContext
from ..forms import AnswerForm, AnswerSlot, Fields, member_keys
from ..limits import ExerciseLimit
from ..marking.marks import Member
from .advice import member
from .lr import added_rule, check_for_practice, view_of

CLICKS, OPEN, ON, TEXT = "clicks", "open", "on", "text"
MOST_STATES = 2 * ExerciseLimit.PRACTICE_STATES.most  # room for as many wrong states as right ones
MOST_CLICKS = 2_000
_CLICK = re.compile(r"([0-9]{1,3})(?:(>)([0-9]{0,3}))?:(.+)")

ItemLookaheads = dict[Item, dict[Member, None]]


@dataclass
class DraftState:
    """A state under construction. Its kernel comes from its `origin`, the state and the symbol that it was made for."""

    origin: tuple[int, Symbol] | None
    heads: list[Symbol] = field(default_factory=list)  # whose rules the closure adds
    moves: dict[Symbol, int] = field(default_factory=dict)
    kernel: ItemLookaheads = field(default_factory=dict)
    closure: ItemLookaheads = field(default_factory=dict)


class AutomatonDraft:
    """The automaton that the fields of the form describe. Each state comes after its origin."""

    def __init__(self, context: GrammarContext, fields: Fields) -> None:
        self.context, self.fields, self.items = context, fields, tables(context.subject).items
        self.method = context.question[METHOD]
        self.clicks = fields.get(CLICKS, "").split()[:MOST_CLICKS]
        self.states = {0: DraftState(None)}
        for click in self.clicks:
            self._replay(click)
        self._fill()
        self.open = next((number for number in self.states if str(number) == fields.get(OPEN)), 0)
        self.on = context.write.by_code.get(fields.get(ON, ""))

    def _replay(self, click: str) -> None:
        match = _CLICK.fullmatch(click)
        symbol = match and self.context.write.by_code.get(match[4])
        if not (match and symbol and (state := self.states.get(number := int(match[1])))):
            return
        if match[2]:
            self._set_move(number, symbol, int(match[3]) if match[3] else None)
        elif symbol in state.heads:
            state.heads.remove(symbol)
        elif not symbol.is_terminal:
            state.heads.append(symbol)

    def _set_move(self, source: int, symbol: Symbol, target: int | None) -> None:
        """A state goes with the move that it was made for, and takes along those that were made from it."""
        if self.states[source].moves.get(symbol) == target:
            return
        gone = {number for number, state in self.states.items() if state.origin == (source, symbol)}
        for number, state in self.states.items():
            if state.origin and state.origin[0] in gone:
                gone.add(number)
        self.states = {number: state for number, state in self.states.items() if number not in gone}
        for state in self.states.values() if gone else ():
            state.moves = {read: led_to for read, led_to in state.moves.items() if led_to not in gone}
        self.states[source].moves.pop(symbol, None)
        if target is not None and target not in gone and (target in self.states or self.has_room):
            self.states.setdefault(target, DraftState((source, symbol)))
            self.states[source].moves[symbol] = target

    @property
    def has_room(self) -> bool:
        return len(self.states) < MOST_STATES

    def _fill(self) -> None:
        has_any, read = has_lookaheads(self.method), self.context.read.reader.members
        for number, state in self.states.items():
            state.kernel = self.goto(*state.origin) if state.origin else {START: {END: None} if has_any else {}}
            for head in state.heads:
                ahead = dict.fromkeys(read(self.fields.get(self.slot_name(number, head), "")) if has_any else ())
                state.closure |= dict.fromkeys(self.items.initial[head], ahead)
        while self.method == "lalr1" and self._merge_lookaheads():
            pass

    def _merge_lookaheads(self) -> bool:
        """In LALR(1), a kernel takes the lookaheads of every move that enters it. Says whether any is new."""
        has_grown = False
        for number, state in self.states.items():
            for symbol, target in state.moves.items():
                brought, kernel = self.goto(number, symbol), self.states[target].kernel
                for item in brought if brought.keys() == kernel.keys() else ():
                    has_grown |= not brought[item].keys() <= kernel[item].keys()
                    kernel[item] |= brought[item]
        return has_grown

    def goto(self, number: int, symbol: Symbol) -> ItemLookaheads:
        items, held = self.items, self.states[number].kernel | self.states[number].closure
        return {items.advance(item): dict(ahead) for item, ahead in held.items() if items.next[item] is symbol}

    def slot_name(self, number: int, head: Symbol) -> str:
        return f"{number}:{self.context.write.code(head)}"

    def lines(self, held: ItemLookaheads) -> list[Text]:
        write, items = self.context.write, self.items

        def line(item: Item) -> Text:
            order = {symbol: rank for rank, symbol in enumerate(write.columns)}
            members = sorted(held[item], key=lambda each: order.get(each or END, 0))
            ahead = joined((member(write, each) for each in members), Styled("quiet", " / "))
            core = dotted(write, items.rule[item], items.dot[item])
            return formula(core, Styled("quiet", "  ,  "), ahead or "?") if has_lookaheads(self.method) else core

        return list(map(line, held))

    def as_json(self) -> dict[str, object]:
        code, items = self.context.write.code, self.items

        def item_json(item: Item, ahead: dict[Member, None]) -> dict[str, object]:
            names = [code(each) if each else "ε" for each in ahead]
            return {"rule": items.rule[item].number, "dot": items.dot[item], "lookaheads": names}

        return {
            str(number): {
                "items": [item_json(*each) for each in (state.kernel | state.closure).items()],
                "moves": {code(symbol): target for symbol, target in state.moves.items()},
            }
            for number, state in self.states.items()
        }

    def figure(self) -> GraphFigure:
        rank, write = {number: index for index, number in enumerate(self.states)}, self.context.write
        nodes = (
            GraphNode(
                (Styled("strong", state_name(number)), *self.lines(state.kernel | state.closure)),
                initial=not number,
                set_apart=len(state.closure),
            )
            for number, state in self.states.items()
        )
        edges = (
            GraphEdge(rank[number], rank[target], write.symbol(symbol))
            for number, state in self.states.items()
            for symbol, target in state.moves.items()
        )
        return GraphFigure("own-automaton", _("Your automaton"), tuple(nodes), tuple(edges), "box")


def _edit(context: GrammarContext, fields: Fields, button: str) -> Fields:
    draft, (verb, _colon, argument) = AutomatonDraft(context, fields), button.partition(":")
    edited, clicks = {name: value for name, value in fields.items() if name != ON}, list(draft.clicks)
    if verb == "open":
        edited[OPEN] = argument
    elif verb == "on" and argument != fields.get(ON):
        edited[ON] = argument
    elif verb == "rules":
        clicks.append(f"{draft.open}:{argument}")
    elif verb == "to" and draft.on:
        if argument == "new":
            argument = str(next(number for number in count() if number not in draft.states))
            edited = {name: value for name, value in edited.items() if not name.startswith(f"{argument}:")}
        clicks.append(f"{draft.open}>{argument}:{context.write.code(draft.on)}")
    elif verb == "undo" and clicks and (undone := _CLICK.fullmatch(clicks.pop())):
        edited[OPEN] = undone[1]
    return {name: value for name, value in (edited | {CLICKS: " ".join(clicks)}).items() if value}


def _answer(context: GrammarContext, fields: Fields) -> object:
    return fields.get(TEXT) or AutomatonDraft(context, fields).as_json()


class LookaheadSlot(NamedTuple):
    """The field for the lookaheads of the rules of a non-terminal, with their items."""

    slot: AnswerSlot
    lines: list[Text]


def _view(context: GrammarContext) -> dict[str, object]:
    view, write, items = view_of(context), context.write, tables(context.subject).items
    check_for_practice(view)

    def slots(draft: AutomatonDraft) -> list[LookaheadSlot]:
        return [
            LookaheadSlot(
                AnswerSlot(
                    draft.slot_name(draft.open, head),
                    _("Lookaheads of {symbol} in {state}", symbol=write.symbol(head), state=state_name(draft.open)),
                    head,
                    lambda finding: False,
                ),
                [dotted(write, items.rule[item], 0) for item in items.initial[head]],
            )
            for head in draft.states[draft.open].heads
        ]

    return (member_keys(context) if has_lookaheads(view.method) else {}) | {
        "draft_of": lambda fields: AutomatonDraft(context, fields),
        "slots_of": slots,
        "augmentation": added_rule(view),
        "heads": [head for head in write.rows if head is not items.added.head],
        "symbols": [symbol for symbol in (*write.rows, *write.columns) if symbol in items.next],
    }


AUTOMATON_FORM = AnswerForm("automaton", _answer, _view, template="automaton", edit=_edit)
