"""Read a regular expression."""

from __future__ import annotations

import re

from ...grammar import Form, terminal
from ...problems import InputError, Problem
from ...regular.expression import (
    EMPTY,
    EPSILON,
    Expression,
    concatenation,
    letters_of,
    one_of,
    option,
    plus,
    star,
    union,
)
from ..names import unescape
from ..source import validate_text

LETTER = r"⟦[^⟦⟧]++⟧|[a-zA-Z0-9]"
POSTFIXES = {"*": star, "⁺": plus, "?": option}


def _letters(text: str) -> Form:
    return tuple(terminal(unescape(name.strip("⟦⟧"))) for name in re.findall(LETTER, text))


def read_expression(text: str) -> tuple[Expression, Form, str]:
    source = validate_text(text, "regex")
    declared = re.match(r"(?:Σ = .*\n)?", text)
    assert declared
    groups: list[list[list[Expression]]] = [[[]]]
    for match in re.compile(rf"{LETTER}|\[[^]]*+\]|\S").finditer(text, declared.end()):
        sign, factors = match[0], groups[-1][-1]
        if letters := _letters(sign):
            factors.append(one_of(*letters))
        elif sign in "ε∅":
            factors.append(EPSILON if sign == "ε" else EMPTY)
        elif sign == "(":
            groups.append([[]])
        elif sign == ")" and len(groups) > 1:
            closed = groups.pop()
            groups[-1][-1].append(union(*(concatenation(*each) for each in closed)))
        elif sign in "|+∪" and factors:
            groups[-1].append([])
        elif sign in POSTFIXES and factors:
            factors[-1] = POSTFIXES[sign](factors[-1])
        else:
            raise InputError(Problem("regex-sign", source.place(*match.span()), {"text": sign}, "regex"))
    if len(groups) > 1 or not groups[0][-1]:
        raise InputError(Problem("regex-sign", source.place(len(text), len(text)), {"text": text[-1:]}, "regex"))
    expression = union(*(concatenation(*each) for each in groups[0]))
    return (
        expression,
        tuple(dict.fromkeys(_letters(declared[0]) + letters_of([expression]))),
        "+" if "+" in text else "|",
    )
