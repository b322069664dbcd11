"""Prove that a context-free language is regular. No algorithm always tells, so a failure proves nothing."""

from __future__ import annotations

from typing import Literal

from ..grammar import Grammar
from .size import GrammarLanguageSize

RegularityProof = Literal["finite", "one-letter", "not-self-embedding"]


def regularity_proof(grammar: Grammar) -> RegularityProof | None:
    """The first of three theorems that applies to the useful rules.

    A finite language is regular. So is a context-free one over one letter: Ginsburg and Rice (1962). So is that of a
    grammar that is not self-embedding: Chomsky, "A note on phrase structure grammars" (1959).
    """
    size = GrammarLanguageSize(grammar)
    if size.is_finite:
        return "finite"
    if len(size.grammar.terminals) == 1:
        return "one-letter"
    return None if size.is_self_embedding else "not-self-embedding"
