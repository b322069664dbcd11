"""A term is an operator and its operands. Subterms may be shared, and may nest to any depth."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from ..problems import Place

T = TypeVar("T")

ARITHMETIC = {"+": 7, "-": 7, "*": 8, "/": 8, "div": 8, "mod": 8, "^": 10}
COMPARISONS = dict.fromkeys(("=", "≠", "<", "≤", ">", "≥"), 6)
LOGIC = {"iff": 1, "implies": 2, "or": 3, "xor": 3, "and": 4}
BINARY = ARITHMETIC | COMPARISONS | LOGIC
PREFIX = {"not": 5, "neg": 9}
PRIORITY = BINARY | PREFIX  # the higher binds the tighter
TO_THE_RIGHT = ("^", "implies")  # comparisons associate to neither side, and the others to the left
FUNCTIONS = ("sin", "cos", "tan", "exp", "ln", "sqrt")
LEAVES = ("number", "variable", "true", "false")

_SPELLINGS = {
    "-": "− –",
    "*": "× · ⋅",
    "/": "÷",
    "^": "**",
    "mod": "%",
    "=": "==",
    "≠": "!= <>",
    "≤": "<=",
    "≥": ">=",
    "and": "et && & ∧",
    "or": "ou || | ∨",
    "xor": "⊕",
    "not": "non ! ¬ ~",
    "implies": "=> -> ⇒ →",
    "iff": "<=> <-> ⇔ ↔",
    "true": "vrai ⊤",
    "false": "faux ⊥",
}
MEANINGS = {name: name for name in (*BINARY, *FUNCTIONS, "not", "true", "false")} | {
    spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()
}


@dataclass(frozen=True, slots=True, eq=False, repr=False)  # comparing or printing the fields would recurse
class Term:
    """A node of a term. `operator` is what a node means, and `label` how it is written. Make one with `node`."""

    operator: str
    label: str
    operands: tuple[Term, ...]
    size: int  # in nodes, a shared subterm being counted each time
    length: int  # of all the labels
    place: Place | None


def node(operator: str, *operands: Term, label: str = "", place: Place | None = None) -> Term:
    label = label or ("-" if operator == "neg" else operator)
    size, length = 1, len(label)
    for operand in operands:
        size, length = size + operand.size, length + operand.length
    return Term(operator, label, operands, size, length, place)


def preorder(term: Term) -> Iterator[tuple[Term, int]]:
    """Each node, with the rank of its parent: -1 for the root."""
    pending = [(term, -1)]
    for rank in range(term.size):
        current, parent = pending.pop()
        yield current, parent
        pending += [(operand, rank) for operand in reversed(current.operands)]


def fold(term: Term, combine: Callable[[Term, list[T]], T]) -> T:
    """Structural recursion, on a stack of its own. A shared subterm is worked out once."""
    results: dict[Term, T] = {}
    pending = [(term, False)]
    while pending:
        current, is_ready = pending.pop()
        if is_ready:
            results[current] = combine(current, [results[operand] for operand in current.operands])
        elif current not in results:
            pending.append((current, True))
            pending += [(operand, False) for operand in reversed(current.operands)]
    return results[term]


def variables(term: Term) -> tuple[str, ...]:
    """The variables of a term, from left to right."""
    return tuple(dict.fromkeys(each.label for each, _ in preorder(term) if each.operator == "variable"))
