"""The grammars to time, and Syntagme's own entry in the races."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from app.core.grammar import Form, Grammar, Symbol, nonterminal, terminal
from app.core.ll.table import LL1Table, build_table
from app.core.reading import read_grammar
from app.core.sets import compute_sets

from .timing import Contestant


@dataclass(frozen=True)
class Sample:
    name: str
    text: str
    grammar: Grammar


def load(path: Path) -> Sample:
    text = path.read_text(encoding="utf-8-sig")
    return Sample(path.stem, text, read_grammar(text).grammar)


def chain(size: int) -> Grammar:
    """A1 → A2, A2 → A3, …, An → a. FIRST flows against the order of the rules: the textbook needs n rounds."""
    heads = [nonterminal(f"A{rank}") for rank in range(1, size + 1)]
    bodies = [(symbol,) for symbol in [*heads[1:], terminal("a")]]
    return Grammar.numbered(heads[0], zip(heads, bodies, strict=True))


def ring(size: int) -> Grammar:
    """Ai → Ai+1 | a, closed by An → A1 | ε. All are nullable, all sets depend on each other, all rows conflict."""
    heads = [nonterminal(f"A{rank}") for rank in range(1, size // 2 + 1)]
    rules: list[tuple[Symbol, Form]] = []
    for head, following in zip(heads, [*heads[1:], heads[0]], strict=True):
        rules += [(head, (following,)), (head, () if head == heads[-1] else (terminal("a"),))]
    return Grammar.numbered(heads[0], rules)


def table_of(grammar: Grammar) -> LL1Table:
    fresh = Grammar(grammar.start, grammar.rules)  # a grammar caches its indexes, and building them is part of the work
    return build_table(fresh, compute_sets(fresh))


def sets_and_table(grammar: Grammar) -> Contestant:
    """Finding the cells in conflict is part of the work."""
    return lambda: lambda: table_of(grammar).contested
