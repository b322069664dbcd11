"""A term as text: infix with the brackets that it needs, prefix or postfix with none."""

from __future__ import annotations

from .term import BINARY, COMPARISONS, FUNCTIONS, PREFIX, PRIORITY, TO_THE_RIGHT, Term, preorder


def _token(term: Term) -> str:
    """Without brackets, the sign of -x could not be told from that of x - y."""
    return "neg" if term.operator == "neg" else term.label


def prefix(term: Term) -> list[str]:
    """The term in prefix (Polish) notation."""
    return [_token(each) for each, _ in preorder(term)]


def postfix(term: Term) -> list[str]:
    """The term in postfix (reverse Polish) notation."""
    backwards, pending = [], [term]
    while pending:
        backwards.append(_token(current := pending.pop()))
        pending += current.operands
    return backwards[::-1]


def pretty(term: Term, every_bracket: bool = False) -> str:
    """The term in infix notation.

    With the fewest brackets that read back as the same tree, or else with a pair around each inner operation.
    """
    pieces: list[str] = []
    # A subterm comes with the least priority that may stand there bare, and that of the operator written after it.
    pending: list[str | tuple[Term, int, int]] = [(term, 0, 0)]
    while pending:
        task = pending.pop()
        if isinstance(task, str):
            pieces.append(task)
            continue
        current, least, following = task
        operator, priority = current.operator, PRIORITY.get(current.operator, 0)
        # Nothing on its left can take a prefix operator's operand. Only what follows can: (-x) ^ 2, but 2 ^ -x.
        is_needed = following > priority if operator in PREFIX else priority < least
        if priority and (is_needed or (every_bracket and least)):
            pieces.append("(")
            pending.append(")")
            following = 0
        if operator in BINARY:
            left, right = current.operands
            on_left = priority + 1 if operator in TO_THE_RIGHT or operator in COMPARISONS else priority
            on_right = priority if operator in TO_THE_RIGHT else priority + 1
            pending += [(right, on_right, following), f" {current.label} ", (left, on_left, priority)]
        elif operator in PREFIX:
            sign = f"{current.label} " if current.label.isalpha() else current.label
            pending += [(current.operands[0], priority, following), sign]
        elif operator in FUNCTIONS:
            pending += [")", (current.operands[0], 0, 0), f"{current.label}("]
        else:
            pieces.append(current.label)
    return "".join(pieces)
