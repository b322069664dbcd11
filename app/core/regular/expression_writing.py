"""Write a regular expression as a text that reads back as the same expression, over the same alphabet."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..grammar import Form, Symbol
from ..reading.names import escape
from .expression import Expression, letters_of

POSTFIXES = {"star": "*", "plus": "⁺", "option": "?"}


class Glyph(NamedTuple):
    kind: Literal["letter", "epsilon", "sign"]
    text: str


def write_expression(expression: Expression, alphabet: Form = (), union: str = "|") -> str:
    body = "".join(glyph.text for glyph in glyphs(expression, union))
    if set(alphabet) <= set(letters_of([expression])):
        return body
    return f"Σ = {{{', '.join(map(_letter, alphabet))}}}\n{body}"


def _letter(letter: Symbol) -> str:
    return (
        letter.name
        if len(letter.name) == 1 and letter.name.isascii() and letter.name.isalnum()
        else f"⟦{escape(letter.name)}⟧"
    )


def glyphs(expression: Expression, union: str) -> Iterator[Glyph]:
    pending: list[Expression | str] = [expression]
    while pending:
        node = pending.pop()
        if isinstance(node, str):
            yield Glyph("sign", node)
        elif node.letters:
            text = "".join(map(_letter, node.letters))
            yield Glyph("letter", text if len(node.letters) == 1 else f"[{text}]")
        elif not node.operands:
            yield Glyph("epsilon", "ε") if node.is_nullable else Glyph("sign", "∅")
        else:
            parts: list[Expression | str] = []
            for operand in node.operands:
                parts += [" + " if union == "+" else union] if parts and node.operator == "union" else []
                is_bare = not operand.operands or (
                    node.operator not in POSTFIXES and operand.operator not in ("union", node.operator)
                )
                parts += [operand] if is_bare else ["(", operand, ")"]
            pending += reversed([*parts, POSTFIXES.get(node.operator, "")])
