"""Nullable symbols, FIRST and FOLLOW (PREMIER and SUIVANT).

Aho, Lam, Sethi and Ullman, "Compilers: principles, techniques, and tools", §4.4.2. The textbook repeats its clauses
until nothing changes, as ll/rounds.py does: that can take a pass for each rule, which is quadratic. Here each clause
is read once, as "this set holds these terminals" or "this set includes that one", and digraph.py solves them all.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from . import generating
from .bitsets import Alphabet
from .digraph import closure
from .grammar import END, Form, Grammar, Rule, Symbol


@dataclass(frozen=True)
class Sets:
    """Nullable, FIRST and FOLLOW. FIRST never holds ε: `nullable` says where a course would add it."""

    alphabet: Alphabet
    nullable: Mapping[Symbol, Rule]
    first_bits: Mapping[Symbol, int]  # of terminals too
    follow_bits: Mapping[Symbol, int]

    def first(self, symbol: Symbol) -> Form:
        return self.alphabet.members(self.first_bits[symbol])

    def follow(self, symbol: Symbol) -> Form:
        return self.alphabet.members(self.follow_bits[symbol])

    def first_of(self, form: Form) -> tuple[int, bool]:
        """FIRST of a sequence as a bit set, and whether the sequence derives ε."""
        bits = 0
        for symbol in form:
            bits |= self.first_bits[symbol]
            if symbol not in self.nullable:
                return bits, False
        return bits, True

    def predict(self, rule: Rule) -> int:
        """PREDICT(A → α), the symboles directeurs: FIRST(α) and, if α derives ε, FOLLOW(A)."""
        bits, vanishes = self.first_of(rule.right)
        return bits | self.follow_bits[rule.head] if vanishes else bits


def compute_sets(grammar: Grammar, end_follows_axiom: bool = True) -> Sets:
    """The sets of a context-free grammar. Some courses put no end marker in FOLLOW of the axiom."""
    alphabet = Alphabet(grammar)
    nullable = generating.nullable(grammar)
    first = _first(grammar, alphabet, nullable)
    after_axiom = alphabet.bit[END] if end_follows_axiom else 0
    return Sets(alphabet, nullable, first, _follow(grammar, nullable, first, after_axiom))


def _first(grammar: Grammar, alphabet: Alphabet, nullable: Mapping[Symbol, Rule]) -> dict[Symbol, int]:
    """FIRST(a) is {a}. For X → Y1 … Yn, FIRST(X) includes FIRST(Yj) if Y1 … Yj-1 all derive ε."""
    holds = dict.fromkeys(grammar.nonterminals, 0)
    # Any order would do. Grammars are written from the top and FIRST flows up, so this one spares most searches.
    includes: dict[Symbol, list[Symbol]] = {symbol: [] for symbol in reversed(grammar.nonterminals)}
    for _, (head,), right in grammar.rules:
        for symbol in right:
            if symbol.is_terminal:
                holds[head] |= alphabet.bit[symbol]
            else:
                includes[head].append(symbol)
            if symbol not in nullable:
                break
    return closure(holds, includes) | alphabet.bit


def _follow(
    grammar: Grammar, nullable: Mapping[Symbol, Rule], first: Mapping[Symbol, int], after_axiom: int
) -> dict[Symbol, int]:
    """FOLLOW(S) holds $. For A → α B β, FOLLOW(B) holds FIRST(β), and includes FOLLOW(A) if β derives ε."""
    holds = dict.fromkeys(grammar.nonterminals, 0)
    includes: dict[Symbol, list[Symbol]] = {symbol: [] for symbol in grammar.nonterminals}
    holds[grammar.start] = after_axiom
    for _, (head,), right in grammar.rules:
        first_of_rest, rest_vanishes = 0, True
        for symbol in reversed(right):  # backwards, so that FIRST(β) grows a symbol at a time
            if not symbol.is_terminal:
                holds[symbol] |= first_of_rest
                if rest_vanishes:
                    includes[symbol].append(head)
            if symbol in nullable:
                first_of_rest |= first[symbol]
            else:
                first_of_rest, rest_vanishes = first[symbol], False
    return closure(holds, includes)
