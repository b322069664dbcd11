"""Interpret a generated parser on a word: its trace of calls, choices and returns, and the tree as it grows."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..grammar import END, Form, Symbol
from ..limits import Limit
from ..tree import Node
from .program import Body, Branch, Call, Choose, Epsilon, Expect, Fail, Program, Return, Statement, WhileLoop

EventAction = Literal["call", "choose", "skip", "repeat", "leave", "read", "return", "error", "accept"]


class Event(NamedTuple):
    """One step of the trace."""

    action: EventAction
    at: Statement | Branch | None  # None in the main program
    node: int  # that of the function at work: its ancestors are the calls under way
    position: int


@dataclass(frozen=True)
class CallTrace:
    """The trace of a recursive-descent parser, and the tree that it built."""

    events: list[Event]
    nodes: list[Node]  # in preorder; EBNF's constructs have none
    born: list[int]  # the event that adds each node
    expected: Form = ()

    @property
    def accepted(self) -> bool:
        return self.events[-1].action == "accept"


class _Interpreter:
    def __init__(self, program: Program, word: Form) -> None:
        self.functions = {function.nonterminal: function for function in program.functions}
        self.word, self.position = word, 0
        self.run = CallTrace([], [], [])
        self.tried: dict[int, Form] = {}

    def next_is(self, terminals: Form) -> bool:
        self.tried[id(terminals)] = terminals
        return (self.word[self.position] if self.position < len(self.word) else END) in terminals

    def record(self, action: EventAction, at: Statement | Branch | None, node: int) -> None:
        if len(self.run.events) >= Limit.EVENTS.most:
            raise Limit.EVENTS.exceeded("word")
        self.run.events.append(Event(action, at, node, self.position))

    def add(self, symbol: Symbol | None, parent: int) -> int:
        self.run.nodes.append(Node(symbol, parent))
        self.run.born.append(len(self.run.events))
        return len(self.run.nodes) - 1

    def call(self, symbol: Symbol, at: Call | None, parent: int) -> Iterator[tuple[Call | Fail | Expect, int]]:
        """Yields each call that it makes, or the statement at which it fails: the caller keeps the stack."""
        node = self.add(symbol, parent)
        self.record("call", at, node)
        self.returning: Return | None = None
        yield from self.execute(self.functions[symbol].body, node)
        self.record("return", self.returning or at, node)
        self.returning = None

    def execute(self, body: Body, node: int) -> Iterator[tuple[Call | Fail | Expect, int]]:
        for statement in body:
            match statement:
                case Expect(terminal) if self.next_is((terminal,)):
                    self.add(terminal, node)
                    self.record("read", statement, node)
                    if not terminal.is_end:
                        self.position += 1
                    self.tried.clear()
                case Expect() | Fail() | Call():
                    yield statement, node
                case Epsilon():
                    self.add(None, node)
                case Return():
                    self.returning = statement
                case Choose(branches):
                    taken = next((b for b in branches if not b.lookaheads or self.next_is(b.lookaheads)), None)
                    if not (taken and taken.body and isinstance(taken.body[0], Fail)):
                        self.record("choose" if taken else "skip", taken or branches[0], node)
                    yield from self.execute(taken.body if taken else (), node)
                case WhileLoop(lookaheads, repeated):
                    while self.next_is(lookaheads):
                        self.record("repeat", statement, node)
                        yield from self.execute(repeated, node)
                    self.record("leave", statement, node)

    def failed(self, at: Statement | None, node: int) -> CallTrace:
        self.record("error", at, node)
        expected = dict.fromkeys(terminal for terminals in self.tried.values() for terminal in terminals)
        return CallTrace(self.run.events, self.run.nodes, self.run.born, tuple(expected))


def run(program: Program, word: Form) -> CallTrace:
    """Run the parser's functions on a word, with an explicit call stack."""
    runner = _Interpreter(program, word)
    stack = [runner.call(program.grammar.start, None, -1)]
    while stack:
        match next(stack[-1], None):
            case None:
                stack.pop()
            case (Call() as call, node):
                stack.append(runner.call(call.nonterminal, call, node))
            case (statement, node):
                return runner.failed(statement, node)
    if not runner.next_is((END,)):
        return runner.failed(None, -1)
    runner.record("accept", None, -1)
    return runner.run
