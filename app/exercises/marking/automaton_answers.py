"""An LR automaton as a student gives it: shaped like the `automaton` of `lr`, or typed a state after another."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, partial

from ...core.grammar import END, Symbol
from ...core.lr.items import Items
from ...core.reading import signs
from ...options import refusal
from ..limits import ExerciseLimit
from . import lr_typed
from .lr_answers import LRAnswerParser
from .lr_typed import LONGEST_ITEM, TypedItem
from .typed import tidy

_NAME = r"(?:(?:[ÉéEe]tat|[Ss]tate) ?)?[IiQqEeSs]?_?([0-9]{1,9})"
_STATE = re.compile(_NAME)
_HEADING = re.compile(rf"{_NAME} ?(?:[:=] ?(.*))?")
_GOTO = rf"(?i:goto|transition|trans|δ) ?[(\[] ?{_NAME} ?, ?(.+?) ?[)\]]"
_DEFINED_BY_MOVE = re.compile(rf"{_GOTO} ?(?:[:=] ?(.*))?")
_MOVES = (
    re.compile(rf"{_GOTO} ?= ?{_NAME} ?(?:[:=] ?(.*))?"),
    re.compile(rf"{_NAME} ?--? ?(.+?) ?{signs.ARROW} ?{_NAME}()"),
)
_MOVE_FROM_HERE = re.compile(rf"(.+?) ?{signs.ARROW} ?{_NAME}")
_CLOSURE_OF = re.compile(r"(?i:closure|fermeture) ?\(.*?\) ?= ?")
_BEFORE_ANOTHER = re.compile(rf"[,;] ?(?=\[?[^\s,;]{{1,60}}? ?{signs.ARROW})")


@dataclass
class TypedState:
    """The items of a state and its moves, as they were given."""

    items: list[TypedItem] = field(default_factory=list)
    moves: list[tuple[Symbol, int]] = field(default_factory=list)


@dataclass
class TypedAutomaton:
    """States by the student's own numbers, and what could not be read, with the state that it stands in."""

    states: dict[int, TypedState] = field(default_factory=dict)
    unread: list[tuple[int | None, str]] = field(default_factory=list)

    def state(self, number: int) -> TypedState:
        state = self.states.setdefault(number, TypedState())
        ExerciseLimit.MARKED_STATES.check(len(self.states), "answer")
        return state


def read_automaton(parser: LRAnswerParser, value: object) -> TypedAutomaton:
    """Read JSON or text. States come in a list, or by their numbers."""
    found, value = TypedAutomaton(), parser.read.decoded(value)
    if isinstance(value, dict) and "automaton" in value:
        value = value["automaton"]
    if isinstance(value, dict | list):
        for name, state in value.items() if isinstance(value, dict) else enumerate(value):
            _read_state(parser, found, _number(name), state)
    else:
        reader = _LineReader(parser, found)
        for line in parser.read.lines(value):
            reader.read(tidy(line))
    _drop_past_the_end(parser.items, found)
    return found


def _drop_past_the_end(items: Items, found: TypedAutomaton) -> None:
    """S → E • $ accepts. Some courses first move on to a state S → E $ •, which is as right, and is left out."""
    last, ends = len(items.accepted), set[int]()
    for number, state in found.states.items():
        kept = [item for item in state.items if item.rule != items.added or item.dot <= last]
        if state.items and not kept:
            ends.add(number)
        elif len(kept) < len(state.items):
            found.unread.append((number, f"{items.added.head.name} → … $ •"))
        state.items = kept
    for state in found.states.values():
        if any(item[:2] == (items.added, last) for item in state.items):
            state.moves = [
                (symbol, target) for symbol, target in state.moves if symbol is not END or target not in ends
            ]


def _number(name: object) -> int:
    if not (match := _STATE.fullmatch(tidy(str(name)))):
        raise refusal("bad-type", "answer")
    return int(match[1])


def _read_state(parser: LRAnswerParser, found: TypedAutomaton, number: int, given: object) -> None:
    if not isinstance(given, dict) or not isinstance(moves := given.get("moves") or {}, dict):
        raise refusal("bad-type", "answer")
    state = found.state(number)
    for item in (each for part in ("kernel", "closure", "items") for each in parser.closure(given.get(part))):
        if isinstance(item, str):
            found.unread.append((number, item))
        else:
            state.items.append(item)
    for name, target in moves.items():
        if symbol := parser.read.reader.member(name):
            state.moves.append((symbol, _number(target)))
        else:
            found.unread.append((number, name))


class _LineReader:
    """Items and moves belong to the last state that was named."""

    def __init__(self, parser: LRAnswerParser, found: TypedAutomaton) -> None:
        self.reader, self.items, self.found = parser.read.reader, parser.items, found
        self.symbols = {*self.reader.grammar.symbols, END}
        self.current: int | None = None
        self._item = cache(partial(lr_typed.item, self.reader, self.items))  # a line is tried in several ways

    def read(self, line: str) -> None:
        if len(line) > LONGEST_ITEM:
            self.found.unread.append((self.current, line))
            return
        for part in self._parts(line if self._item(line) else self._past_heading(line)):
            move = _MOVE_FROM_HERE.fullmatch(part)
            if self.current is not None and (item := self._item(part)):
                self.found.state(self.current).items.append(item)
            elif self.current is not None and move and self.reader.member(move[1]) in self.symbols:
                self._add_move(self.current, move[1], int(move[2]))
            else:
                self.found.unread.append((self.current, part))

    def _past_heading(self, line: str) -> str:
        """Take in `I2:`, `I2 = GOTO(I0, a) =`, `GOTO(I0, a) = I2` or `I0 -a-> I2`, and give what follows."""
        if move := next(filter(None, (pattern.fullmatch(line) for pattern in _MOVES)), None):
            self._add_move(int(move[1]), move[2], int(move[3]))
            if move[4] is not None and move.re is _MOVES[0]:
                self.current = int(move[3])
            return move[4] or ""
        if not (heading := _HEADING.fullmatch(line)):
            return line
        self.current, rest = int(heading[1]), heading[2] or ""
        if move := _DEFINED_BY_MOVE.fullmatch(rest):
            self._add_move(int(move[1]), move[2], self.current)
            return move[3] or ""
        return rest[closure.end() :] if (closure := _CLOSURE_OF.match(rest)) else rest

    def _add_move(self, source: int, name: str, target: int) -> None:
        if symbol := self.reader.member(name):
            self.found.state(source).moves.append((symbol, target))
        else:
            self.found.unread.append((source, name))

    def _parts(self, text: str) -> Iterator[str]:
        """Braces and separators may be terminals too, so they are only taken off what is no item with them."""
        parts = [text] if self._item(text) and not _BEFORE_ANOTHER.search(text) else _BEFORE_ANOTHER.split(text)
        for part in map(str.strip, parts):
            for opened in (part, part.removeprefix("{").strip()):
                bare = opened[:-1].strip() if opened.endswith(("}", ",", ";")) else opened
                readings = (opened, bare) if self.reader.member(opened[-1:]) in self.symbols else (bare,)
                if whole := next((each for each in readings if self._item(each) or self._is_move(each)), ""):
                    break
            if whole or bare:
                yield whole or bare

    def _is_move(self, text: str) -> bool:
        move = _MOVE_FROM_HERE.fullmatch(text)
        return bool(move and self.reader.member(move[1]) in self.symbols)
