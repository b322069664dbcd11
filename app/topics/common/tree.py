"""A derivation tree as a figure."""

from __future__ import annotations

from collections.abc import Container, Sequence

from ...core import tree
from ...core.word import Token
from ...document import FigureLimit, Paragraph, Text, TreeFigure, TreeNode, _
from ...notation import Notation, role_of


def tree_figure(
    write: Notation,
    derivation: tree.Derivation,
    tokens: Sequence[Token] = (),
    name: str = "tree",
    title: Text = _("Derivation tree"),
    marked: Container[int] = (),
) -> TreeFigure:
    """Draw a derivation tree. `tokens` are those that were matched: each gives its lexeme to the next terminal leaf."""
    FigureLimit.NODES.check(tree.size(derivation), "word")
    lexemes = (token.lexeme for token in tokens if token.symbol.is_terminal)
    nodes = []
    for index, (symbol, parent, _rule) in enumerate(tree.unfold(write.grammar.start, derivation)):
        if symbol is None:
            nodes.append(TreeNode("ε", "epsilon", parent, marked=index in marked))
            continue
        lexeme = next(lexemes, symbol.name) if symbol.is_terminal else symbol.name
        caption = "" if lexeme == symbol.name else lexeme
        nodes.append(TreeNode(write.label(symbol), role_of(symbol), parent, caption, index in marked))
    return TreeFigure(name, title, tuple(nodes))


def too_large(derivation: tree.Derivation) -> Paragraph | None:
    """What a page says in place of a tree that it cannot draw."""
    size, most = tree.size(derivation), FigureLimit.NODES.most
    if size <= most:
        return None
    return Paragraph(_("This tree has {size} nodes, and a drawing holds at most {most}.", size=size, most=most), "info")
