"""Write a regular expression for JFLAP, which has union, concatenation and star, and letters of one character."""

from __future__ import annotations

import string
from collections.abc import Sequence
from itertools import chain, count

from ..grammar import Form, Symbol
from ..limits import Limit
from ..problems import InputError, Problem
from ..reading.grammar.legend import write_legend
from ..reading.names import escape
from ..regular.expression import EMPTY, EPSILON, Expression, concatenation, fold, letters_of, one_of, star, union
from ..regular.glyphs import Speller

SIGNS = "()*+!λεø∅∪"


def write_regex_jflap(expression: Expression, alphabet: Form) -> str:
    """A `.jff` file. Comments keep the alphabet, and the real name of each letter that had to be changed."""
    from html import escape as escape_xml  # imported late: it loads a large table of entities

    basic = fold(expression, _basic)
    if basic is EMPTY:
        raise InputError(Problem("jflap-empty-language", source="regex"))
    if basic.size > Limit.EXPRESSION.most:
        raise Limit.EXPRESSION.exceeded("regex")
    renamed = _renamed(alphabet)
    text = "".join(
        renamed.get(letter := glyph.leaf.letters[0], letter.name)
        if glyph.leaf
        else {"union": "+", "epsilon": "!"}.get(glyph.kind, glyph.text)
        for glyph in Speller(is_flat=True, keeps_leaves=True).glyphs(basic)
    )
    comments = write_legend(renamed, ())
    if len(alphabet) > len(letters_of([basic])):
        comments.append("syntagme: alphabet " + "".join(f"⟦{escape(letter.name)}⟧" for letter in alphabet))
    lines = ['<?xml version="1.0" encoding="UTF-8" standalone="no"?>', "<structure>", "\t<type>re</type>"]
    lines += (f"\t<!-- {comment} -->" for comment in comments)
    return "\n".join([*lines, f"\t<expression>{escape_xml(text, quote=False)}</expression>", "</structure>", ""])


def _basic(node: Expression, operands: Sequence[Expression]) -> Expression:
    """The same language with no class, ⁺, ? or inner ∅, and no ε in a concatenation, which JFLAP refuses."""
    if node.letters:
        return union(*map(one_of, node.letters))
    if node.operator == "concatenation":
        return EMPTY if EMPTY in operands else concatenation(*(each for each in operands if each is not EPSILON))
    kept = [each for each in operands if each is not EMPTY]
    if node.operator in ("union", "option"):
        return union(*kept, *([EPSILON] if node.operator == "option" else []))
    if not operands or operands[0] in (EMPTY, EPSILON):
        return EPSILON if node.is_nullable else EMPTY
    return star(operands[0]) if node.operator == "star" else concatenation(operands[0], star(operands[0]))


def _renamed(alphabet: Form) -> dict[Symbol, str]:
    kept = {each.name for each in alphabet if len(each.name) == 1 and each.name.strip() and each.name not in SIGNS}
    characters = chain(string.ascii_letters, map(chr, count(0x100)))
    free = (each for each in characters if each.isalpha() and each not in kept and each not in SIGNS)
    return {letter: next(free) for letter in alphabet if letter.name not in kept}
