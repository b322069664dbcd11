"""Random expressions, and Python's `re` as an oracle for their words."""

import random
import re
from itertools import pairwise, product

from app.core.grammar import terminal
from app.core.regular import expression as make

A, B, C = ALPHABET = tuple(map(terminal, "abc"))
WORDS = ["".join(word) for length in range(6) for word in product("ab", repeat=length)] + ["c", "ac", "ca", "bcb"]


def random_expressions(count, seed=0, most_leaves=8):
    rng = random.Random(seed)
    leaves = [make.one_of(A), make.one_of(B)] * 6 + [make.EPSILON] * 2 + [make.EMPTY, make.one_of(B, C)]

    def grown(size):
        if size == 1:
            node = rng.choice(leaves)
        else:
            cuts = sorted({0, size, *rng.choices(range(1, size), k=2)})
            node = rng.choice((make.union, make.concatenation, make.concatenation))(
                *(grown(after - before) for before, after in pairwise(cuts))
            )
        return rng.choice((make.star,) * 4 + (make.plus, make.option))(node) if rng.random() < 0.35 else node

    return [grown(rng.randint(1, most_leaves)) for _ in range(count)]


def pattern(node):
    inner = [f"(?:{pattern(operand)})" for operand in node.operands]
    if node.letters:
        return f"[{''.join(letter.name for letter in node.letters)}]"
    postfix = {"star": "*", "plus": "+", "option": "?", "empty": "(?!)"}.get(node.operator, "")
    return ("|" if node.operator == "union" else "").join(inner) + postfix


def matched(expression):
    return set(filter(re.compile(pattern(expression)).fullmatch, WORDS))
