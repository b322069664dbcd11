"""A tree in brackets: `S(a S(c) b)`, `S[a, S[c], b]`, `[S a [S c] b]`, `(S a (S c) b)`, or as LaTeX takes it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...core.grammar import Symbol
from ...core.limits import Limit
from ...core.word import Token
from .typed import TypedAnswerReader, tidy

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_PIECE = re.compile(r"""(?<!\w)'[^'\s]+'|"[^"]+"|[<⟨][^\W\d][\w ]*[>⟩]|[][(){},]|[^][(){},\s]+""")
_WRAPPING = re.compile(r"\\(?:begin|end)\{forest\}|\\Tree\b|(?<=\[)\.(?=[^\W\d])")
LONGEST_GLUED = 40  # characters


class Unbalanced(Exception):
    """The brackets make no single tree."""


@dataclass(eq=False)
class TypedNode:
    """A node as it was written. A non-terminal with no brackets of its own is still open."""

    symbol: Symbol | None  # None for ε
    children: list[TypedNode] = field(default_factory=list)
    is_expanded: bool = False


class _TreePiece(NamedTuple):
    text: str
    symbol: Symbol | None
    touches: bool  # the piece before it


def is_bracketed(reader: TypedAnswerReader, text: str) -> bool:
    first = [piece.text for piece, _rank in zip(_pieces(reader, text, ()), range(2), strict=False)]
    return (
        len(first) == 2
        and (first[0] in _CLOSERS) != (first[1] in _CLOSERS)
        and not "".join(first).strip("([{").isdecimal()
    )


def read_brackets(reader: TypedAnswerReader, text: str, tokens: Sequence[Token]) -> list[TypedNode]:
    """The nodes, in preorder. A leaf may be the lexeme of one of `tokens`.

    A bracket that opens no node is a leaf if it is a terminal, and so is the one that closes it.
    """
    pieces = list(_pieces(reader, text, tokens))
    Limit.TOKENS.check(len(pieces), "answer")
    head_first = pieces[0].text not in _CLOSERS
    opener, terminals = pieces[1 if head_first else 0].text, set(reader.grammar.terminals)
    nodes: list[TypedNode] = []
    path: list[TypedNode] = []
    unclosed: list[int] = []  # for each node of the path, its leaves that are an opening bracket
    at = 0
    while at < len(pieces):
        piece, following = pieces[at], pieces[min(at + 1, len(pieces) - 1)]
        head, bracket = (piece, following) if head_first else (following, piece)
        is_inner = bool(head.symbol and not head.symbol.is_terminal)
        if head_first:
            opens = is_inner and (bracket.touches or bracket.symbol not in terminals or not nodes)
        else:  # a leaf may have brackets of its own
            opens = is_inner or (bracket.symbol not in terminals and head.text not in (opener, _CLOSERS[opener]))
        opens = opens and bracket.text == opener and piece is not following
        at += 2 if opens else 1
        if piece.text == "," and (piece.touches or piece.symbol not in terminals):
            continue
        if piece.text == _CLOSERS[opener] and path and not unclosed[-1]:
            closed = path.pop()
            closed.is_expanded = head_first or bool(closed.children)
            unclosed.pop()
            continue
        if not (path or (opens and not nodes)):
            raise Unbalanced
        if not opens and piece.text in (opener, _CLOSERS[opener]):
            if piece.symbol not in terminals:
                raise Unbalanced
            unclosed[-1] += 1 if piece.text == opener else -1
        nodes.append(node := TypedNode(head.symbol if opens else piece.symbol))
        if path:
            path[-1].children.append(node)
        if opens:
            path.append(node)
            unclosed.append(0)
    if path:
        raise Unbalanced
    return nodes


def _pieces(reader: TypedAnswerReader, text: str, tokens: Sequence[Token]) -> Iterator[_TreePiece]:
    text, end = _WRAPPING.sub("", tidy(text)), -1
    known = {*reader.grammar.symbols, None}
    lexemes = {token.lexeme: token.symbol for token in tokens}

    def symbol(name: str) -> Symbol | None:
        found = reader.member(name)
        return found if found in known else lexemes.get(name, found)

    def cut(glued: str) -> list[str]:
        """`aS` is `a S`, unless it is a name itself. The longest name is taken first."""
        names, rest = [], glued
        while rest and len(glued) <= LONGEST_GLUED:
            if not (
                name := next((rest[:size] for size in range(len(rest), 0, -1) if symbol(rest[:size]) in known), "")
            ):
                break
            names.append(name)
            rest = rest[len(name) :]
        return [glued] if rest else names

    for match in _PIECE.finditer(text):
        for rank, name in enumerate(cut(match[0])):
            yield _TreePiece(name, symbol(name), bool(rank) or match.start() == end)
        end = match.end()
