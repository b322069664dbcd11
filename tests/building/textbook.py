"""LR automata as a student builds them, on plain sets and with none of the engine: right, or with one slip.

An entry is (rule, dot, lookahead). Each item also has an entry whose lookahead is None.
"""

from app.core.grammar import END

from ..support import naive


class Textbook:
    """`slip` is (kernel, entry). In the state with that kernel, the entry is dropped if it is there, or else added."""

    def __init__(self, grammar, method, slip=None):
        self.sides = {0: (None, (grammar.start,))} | {rule.number: (rule.head, rule.right) for rule in grammar.rules}
        self.first, self.method, self.slip = naive.first_sets(grammar), method, slip
        self.has_lookaheads = method in ("lalr1", "lr1")
        self.kernels = [{(0, 0, None), *([(0, 0, END)] if self.has_lookaheads else [])}]
        self.states, self.moves = {}, {}
        while self._one_pass():
            pass

    def key(self, kernel):
        return frozenset(entry for entry in kernel if self.method == "lr1" or entry[2] is None)

    def after_dot(self, rule, dot):
        return self.sides[rule][1][dot:]

    def closure(self, kernel):
        slipped = self.slip[1] if self.slip and self.slip[0] == self.key(kernel) else None
        state = self._close(kernel, None)
        if slipped:
            state = self._close(kernel, slipped) if slipped in state else self._close(kernel | {slipped}, None)
        return state

    def _close(self, state, dropped):
        while True:
            grown = set(state)
            for rule, dot, ahead in state:
                rest = self.after_dot(rule, dot)
                first = naive.first_of(rest[1:], self.first)
                given = {None, *(first - {naive.EPSILON} if self.has_lookaheads else ())}
                given |= {ahead} if naive.EPSILON in first else set()
                grown |= {(each, 0, b) for each, (head, _) in self.sides.items() if rest[:1] == (head,) for b in given}
            if dropped:
                grown = {each for each in grown if each != dropped and (*each[:2], None) != dropped}
            if grown == state:
                return state
            state = grown

    def _one_pass(self):
        before = [set(kernel) for kernel in self.kernels]
        for number, kernel in enumerate(self.kernels):
            state = self.states[number] = self.closure(kernel)
            symbols = {symbol for rule, dot, _ in state for symbol in self.after_dot(rule, dot)[:1]}
            for symbol in sorted(symbols, key=lambda each: each.name):
                moved = {(rule, dot + 1, b) for rule, dot, b in state if self.after_dot(rule, dot)[:1] == (symbol,)}
                keys = [*map(self.key, self.kernels), self.key(moved)]
                target = self.moves[number, symbol.name] = keys.index(self.key(moved))
                self.kernels[target : target + 1] = [moved.union(*self.kernels[target : target + 1])]
        return before != self.kernels

    def answer(self, dice):
        """As JSON, in a numbering and an order drawn at random."""
        names = dice.sample(range(3 * len(self.states)), len(self.states))

        def state(number):
            held = self.states[number]
            items = [
                {"rule": rule, "dot": dot, "lookaheads": [b.name for *at, b in held if b and at == [rule, dot]]}
                for rule, dot in sorted({entry[:2] for entry in held})
            ]
            moves = {symbol: names[target] for (source, symbol), target in self.moves.items() if source == number}
            return {"items": dice.sample(items, len(items)), "moves": moves}

        return {str(names[number]): state(number) for number in dice.sample(list(self.states), len(self.states))}
