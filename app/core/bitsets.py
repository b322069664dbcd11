"""Sets of terminals held as integers, a bit a terminal.

The textbook's union copies a set a member at a time, and a real grammar has hundreds of terminals. Here it is one `|`.
"""

from __future__ import annotations

from .grammar import END, Form, Grammar


class Alphabet:
    """A grammar's terminals, then END."""

    def __init__(self, grammar: Grammar) -> None:
        self.symbols: Form = (*grammar.terminals, END)
        self.bit = {symbol: 1 << index for index, symbol in enumerate(self.symbols)}
        self._members: dict[int, Form] = {}

    def members(self, bits: int) -> Form:
        """The terminals of a set, in the alphabet's order."""
        if bits not in self._members:
            self._members[bits] = self._decode(bits)
        return self._members[bits]

    def _decode(self, bits: int) -> Form:
        found = []
        while bits:
            lowest = bits & -bits
            found.append(self.symbols[lowest.bit_length() - 1])
            bits ^= lowest
        return tuple(found)
