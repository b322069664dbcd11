"""LALR(1) lookaheads, from the LR(0) automaton alone.

The textbook builds the canonical LR(1) automaton, then merges the states that have the same core. That automaton is
several times larger, and out of reach for a large grammar. The same lookaheads come from DeRemer and Pennello,
"Efficient computation of LALR(1) look-ahead sets" (1982).

A transition is a state p and a non-terminal A that it moves over. Follow(p, A) holds the terminals that can come next
once that A is recognised:

    Read(p, A)    = the terminals shifted just after A, and Read(r, C) for each (r, C) that (p, A) reads
    Follow(p, A)  = Read(p, A), and Follow(p', B) for each (p', B) that (p, A) includes
    LA(q, A → ω)  = the union of Follow(p, A) over the states p from which ω leads to q
"""

from __future__ import annotations

from ..digraph import closure
from ..grammar import END, Symbol
from .automaton import LRAutomaton
from .items import Item


class LalrLookaheads:
    """The Follow set of each transition, which are numbered by `rank`."""

    def __init__(self, automaton: LRAutomaton) -> None:
        self.automaton = automaton
        transitions = [
            (p, symbol) for p, state in enumerate(automaton.states) for symbol in state.moves if not symbol.is_terminal
        ]
        self.rank = {transition: rank for rank, transition in enumerate(transitions)}
        self.follow = closure(self._read(), self._includes())

    def _read(self) -> dict[int, int]:
        """Read(p, A): what can be shifted after A, straight away or once nullable symbols have been reduced.

        It depends only on the state that the transition leads to, so it is worked out once for each.
        """
        states, sets = self.automaton.states, self.automaton.items.sets
        target = [states[p].moves[symbol] for p, symbol in self.rank]
        direct = {q: self.automaton.shifted(q) for q in dict.fromkeys(target)}
        if self.automaton.accepting in direct:
            direct[self.automaton.accepting] |= sets.alphabet.bit[END]
        reads = {q: [r for symbol, r in states[q].moves.items() if symbol in sets.nullable] for q in direct}
        read = closure(direct, reads)
        return {rank: read[q] for rank, q in enumerate(target)}

    def _includes(self) -> dict[int, list[int]]:
        """(q, B) includes (p, A) if A → β B γ, where γ can vanish and β leads from p to q."""
        states, items = self.automaton.states, self.automaton.items
        tails: dict[Symbol, list[tuple[tuple[Symbol, ...], Symbol]]] = {head: [] for head in items.initial}
        for item, symbol in enumerate(items.next):
            if symbol and not symbol.is_terminal and items.beyond[item][1]:
                rule = items.rule[item]
                tails[rule.head].append((rule.right[: items.dot[item]], symbol))
        includes: dict[int, list[int]] = {rank: [] for rank in self.rank.values()}
        for (p, head), rank in self.rank.items():
            for beta, symbol in tails[head]:
                q = p
                for passed in beta:
                    q = states[q].moves[passed]
                includes[self.rank[q, symbol]].append(rank)
        return includes

    def lookaheads(self, state: int, item: Item) -> int:
        """LA, by the lookback relation: the union of Follow(p, A) over the states p where the rule started."""
        items, sources = self.automaton.items, self.automaton.sources
        rule, starts = items.rule[item], {state}
        if rule is items.added:
            return items.sets.alphabet.bit[END]
        for _ in range(items.dot[item]):
            starts = {source for each in starts for source in sources[each]}
        bits, head = 0, rule.head
        for start in starts:
            bits |= self.follow[self.rank[start, head]]
        return bits
