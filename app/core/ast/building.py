"""Build the abstract syntax tree: walk a derivation as a recursive-descent parser would.

A tail such as E' → + T E' is that parser's `while` loop: at each turn, what was built so far becomes the left operand.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import NamedTuple

from ..grammar import Grammar, Symbol
from ..terms.term import Term, node
from ..tree import Derivation
from ..word import Token
from .parts import SymbolRole, SymbolRoles
from .phrases import PhraseItem, group, leaf, operand, phrase, priority


class _Visit(NamedTuple):
    """A task: walk the subtree of a symbol."""

    symbol: Symbol
    part: SymbolRole
    head: str  # of the node being built
    floor: int  # where that node's items start
    loop: int = -1  # for the next turn of a tail, where its left operand stands


class _Reduce(NamedTuple):
    """A task: make one node of the items from `start` on."""

    start: int
    head: str


def abstract_tree(
    grammar: Grammar, derivation: Derivation, tokens: Sequence[Token], generated: Container[Symbol] = ()
) -> Term | None:
    """The abstract syntax tree of a derivation.

    None if nothing is left of the word. `tokens` are its leaves, non-terminals included if it is a form.
    """
    parts, rules, position = SymbolRoles(grammar, generated), iter(derivation), 0
    items: list[PhraseItem] = []
    opened: list[int] = []
    pending: list[_Visit | _Reduce] = [_Reduce(0, grammar.start.name)]
    pending.append(_Visit(grammar.start, SymbolRole.OPERAND, grammar.start.name, 0))

    def reduce(start: int, head: str) -> None:
        items[start:] = [operand(phrase(items[start:], head))]

    while pending:
        task = pending.pop()
        if isinstance(task, _Reduce):
            reduce(*task)
            continue
        symbol, _, head, floor, loop = task
        if symbol.is_end:
            continue
        rule = None if symbol.is_terminal else next(rules, None)
        if rule is None:
            _read_token(items, opened, task, tokens[position].lexeme)
            position += 1
            continue
        if symbol not in parts.spliced:
            head, floor = symbol.name, len(items)
            pending.append(_Reduce(floor, head))
        elif symbol in parts.tails and rule.right:
            if loop == -1:
                loop = _left_operand(items, floor, tokens[position].lexeme if position < len(tokens) else "")
                if loop >= 0:
                    pending.append(_Reduce(loop, head))
            if loop >= 0:
                reduce(loop, head)
        last = len(rule.right) - 1
        for index, (child, role) in reversed(list(enumerate(zip(rule.right, parts.of(rule), strict=True)))):
            pending.append(_Visit(child, role, head, floor, loop if child is symbol and index == last else -1))
    return next(iter(items[0].trees), None)


def _read_token(items: list[PhraseItem], opened: list[int], visit: _Visit, text: str) -> None:
    """Add a leaf to the items. A closing bracket gathers all that has come since its opener, the last of `opened`."""
    symbol, part = visit.symbol, visit.part
    if part is SymbolRole.OPERAND:
        items.append(operand(leaf(text) if symbol.is_terminal else node("nonterminal", label=symbol.name)))
    elif part is SymbolRole.CLOSER:
        start = opened.pop()
        items[start:] = [group(f"{items[start].text} {text}", items[start + 1 :], visit.head)]
    elif part is not SymbolRole.NOTHING:
        if part is SymbolRole.OPENER:
            opened.append(len(items))
        items.append(PhraseItem(part, text))


_NO_OPERAND = -2


def _left_operand(items: Sequence[PhraseItem], floor: int, operator: str) -> int:
    """Where the operand that a tail carries on begins: in `x := a - b E'` it is `a - b`."""
    start, own = len(items), priority(operator)
    if start == floor or items[-1].part is not SymbolRole.OPERAND:
        return _NO_OPERAND
    while start > floor:
        item = items[start - 1]
        if item.part is SymbolRole.OPERATOR:
            is_prefix = start - 1 == floor or items[start - 2].part is not SymbolRole.OPERAND
            other = priority(item.text, is_prefix)
            if operator in "([" or other == 0 or (other is not None and own is not None and other < own):
                break
        elif item.part is not SymbolRole.OPERAND:
            break
        start -= 1
    return start
