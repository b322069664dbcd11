"""Whether a small expression is included in another: the condition of most laws of simplification."""

from __future__ import annotations

from functools import cache

from ..grammar import Symbol
from .expression import Expression
from .glushkov import Positions, PositionSets, members, position_sets

SMALL = 60  # nodes of an expression whose inclusions are decided


class InclusionOracle:
    """It remembers its answers, and once its `effort` is used up it only sees what is plain."""

    def __init__(self, effort: int) -> None:
        self.effort = effort
        self._sets = cache(self._position_sets)
        self._decided = cache(self._decide)

    def includes(self, whole: Expression, part: Expression) -> bool:
        """True is certain. False may only mean that finding out would cost too much."""
        if part is whole or (whole.operator == "star" and part is whole.operands[0]):
            return True
        self.effort -= 1
        if part.is_nullable and not whole.is_nullable:
            return False
        return self.effort > 0 and max(whole.size, part.size) <= SMALL and self._decided(whole, part)

    def _position_sets(self, expression: Expression) -> tuple[PositionSets, dict[Symbol, Positions]]:
        sets = position_sets(expression)
        reading: dict[Symbol, Positions] = {}
        for position, letters in enumerate(sets.letters):
            for letter in letters:
                reading[letter] = reading.get(letter, 0) | 1 << position
        self.effort -= 3 * expression.size + sum(map(len, sets.letters))
        return sets, reading

    def _decide(self, whole: Expression, part: Expression) -> bool:
        """Each path in Glushkov's automaton of the part is run in that of the whole, as a set of states."""
        (ours, _), (theirs, reading) = self._sets(part), self._sets(whole)
        pairs, seen = [(0, 1)], {(0, 1)}
        for position, states in pairs:
            if self.effort <= 0 or not states or (ours.final >> position & 1 and not states & theirs.final):
                return False
            following = 0
            for state in members(states):
                following |= theirs.follow[state]
            for target in members(ours.follow[position]):
                self.effort -= len(ours.letters[target])
                for letter in ours.letters[target]:
                    pair = target, following & reading.get(letter, 0)
                    if pair not in seen:
                        seen.add(pair)
                        pairs.append(pair)
        return True
