"""Make one AST node from the items of one rule: operators and keywords label it, and operands are its children."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..terms.reading import NAME, NUMBER, meaning_of
from ..terms.term import BINARY, FUNCTIONS, LEAVES, PREFIX, PRIORITY, Term, fold, node
from .parts import SymbolRole

# Besides the operators of terms, a node is a "token", a "nonterminal", or a "hole" where a subtree is empty.
HOLE = node("hole", label="∅")
_ASSIGNMENTS = (":=", "←", "<-", "+=", "-=", "*=", "/=")


class PhraseItem(NamedTuple):
    """An operand, an operator or a keyword.

    An operand holds its tree, or none if it derives ε. Brackets hold what they enclose, cut at the separators.
    """

    part: SymbolRole
    text: str = ""
    trees: tuple[Term, ...] = ()

    @property
    def is_group(self) -> bool:
        return self.part is SymbolRole.OPERAND and bool(self.text)


def operand(tree: Term | None) -> PhraseItem:
    return PhraseItem(SymbolRole.OPERAND, "", (tree,) if tree else ())


def leaf(text: str) -> Term:
    meaning = meaning_of(text)
    if text.startswith("-") and NUMBER.fullmatch(text, 1):
        return node("neg", leaf(text[1:]))
    if NUMBER.fullmatch(text):
        return node("number", label=text)
    if meaning in ("true", "false"):
        return node(meaning, label=text)
    return node("variable" if NAME.fullmatch(text) and not meaning else "token", label=text)


def priority(text: str, is_prefix: bool = False) -> int | None:
    """The usual precedence of an operator, for the few cases where a rule holds several."""
    meaning = meaning_of(text)
    return 0 if text in _ASSIGNMENTS else PRIORITY.get("neg" if is_prefix and meaning == "-" else meaning)


def _operation(text: str, operands: Sequence[Term], is_postfix: bool = False) -> Term:
    if not operands:
        return leaf(text)
    meaning = meaning_of(text)
    if len(operands) == 1 and not is_postfix:  # n! is no negation
        meaning = "neg" if meaning == "-" else meaning
        is_known = meaning in PREFIX or meaning in FUNCTIONS
    else:
        is_known = len(operands) == 2 and meaning in BINARY
    return node(meaning if is_known else "token", *operands, label=text)


def group(brackets: str, items: Sequence[PhraseItem], head: str) -> PhraseItem:
    """What a pair of brackets encloses. Between separators an empty place counts, as in `for (; x; )`."""
    pieces: list[list[PhraseItem]] = [[]]
    for item in items:
        if item.part is SymbolRole.SEPARATOR:
            pieces.append([])
        else:
            pieces[-1].append(item)
    trees = [phrase(piece, head) for piece in pieces]
    if trees[-1] is None and (len(trees) == 1 or brackets == "{ }"):
        trees.pop()
    return PhraseItem(SymbolRole.OPERAND, brackets, tuple(tree or HOLE for tree in trees))


def phrase(items: Sequence[PhraseItem], head: str) -> Term | None:
    """The node for the items of one rule.

    None if nothing is left. Operands that no operator joins hang under `head`, the rule's non-terminal.
    """
    if [item.part for item in items] == [SymbolRole.OPERAND, SymbolRole.OPERATOR, SymbolRole.OPERAND]:
        left, right = _tree(items[0]), _tree(items[2])  # an only child must stay on its side
        return _operation(items[1].text, [left or HOLE, right or HOLE] if left or right else [])
    items = [item for item in items if item.text or item.trees]
    signs = [item for item in items if item.part is not SymbolRole.OPERAND]
    separators = [item.text for item in signs if item.part is SymbolRole.SEPARATOR]
    if separators and len(separators) < len(items):
        pieces = [tree for tree in group("", items, head).trees if tree is not HOLE]
        if not any(item.part is SymbolRole.KEYWORD for item in signs[:1]) or items[-1].part is SymbolRole.SEPARATOR:
            return pieces[0] if len(pieces) == 1 else node("token", *pieces, label=separators[0])
        return phrase([item for item in items if item.part is not SymbolRole.SEPARATOR], head)
    if not signs:
        return _juxtaposed(items, head)
    if len(signs) > 1 and (tree := _chain(items)):
        return tree
    if any(item.part is SymbolRole.KEYWORD for item in signs):
        operands = [tree for item in items for tree in item.trees]
    else:
        operands = [tree for item in items if item.part is SymbolRole.OPERAND and (tree := _tree(item))]
    return _operation(" ".join(item.text for item in signs), operands, is_postfix=items[0].part is SymbolRole.OPERAND)


def _tree(item: PhraseItem) -> Term | None:
    """Brackets go, unless they make a list or are all that there is."""
    if len(item.trees) == 1:
        return item.trees[0]
    return node("token", *item.trees, label=item.text) if item.is_group else None


def _juxtaposed(items: Sequence[PhraseItem], head: str) -> Term | None:
    trees = [tree for item in items if (tree := _tree(item))]
    if len(items) == 2 and items[1].is_group and not items[0].is_group and items[1].text != "{ }":
        if items[1].text == "( )" and not trees[0].operands and NAME.fullmatch(trees[0].label):
            return _operation(trees[0].label, items[1].trees or trees[1:])  # f(x, y)
        return node("token", trees[0], *items[1].trees, label=items[1].text)  # t[i]
    return node("nonterminal", *trees, label=head) if len(trees) > 1 else next(iter(trees), None)


def _chain(items: Sequence[PhraseItem]) -> Term | None:
    """Operands, each with its signs, between operators of one priority: `- a + b - c`. None for anything else."""
    operands: list[tuple[list[str], Term]] = []
    between: list[str] = []
    signs: list[str] = []
    for item in items:
        if item.part is SymbolRole.OPERATOR:
            (between if len(between) < len(operands) else signs).append(item.text)
        elif item.part is SymbolRole.OPERAND and len(between) == len(operands) and (tree := _tree(item)):
            operands.append((signs, tree))
            signs = []
        else:
            return None
    if len(between) + 1 != len(operands) or any(
        one != other and (priority(one) is None or priority(one) != priority(other)) for one, other in pairwise(between)
    ):
        return None

    def signed(signs: list[str], tree: Term) -> Term:
        for sign in reversed(signs):
            tree = _operation(sign, [tree])
        return tree

    first_signs, total = operands[0]
    is_outer = bool(first_signs and between) and (priority(first_signs[-1], True) or 99) < (priority(between[0]) or 0)
    total = total if is_outer else signed(first_signs, total)
    for text, following in zip(between, operands[1:], strict=True):
        total = _operation(text, [total, signed(*following)])
    return signed(first_signs, total) if is_outer else total  # - a ^ b


def is_term(tree: Term) -> bool:
    """Whether the tree is an arithmetic or boolean term. At the root, = is more likely an assignment."""
    known = frozenset((*PRIORITY, *FUNCTIONS, *LEAVES))
    return tree.label != "=" and fold(tree, lambda each, below: each.operator in known and all(below))
