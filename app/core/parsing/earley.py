"""Earley's parser, for any context-free grammar.

Earley, "An efficient context-free parsing algorithm" (1970); ε-rules after Aycock and Horspool, "Practical Earley
parsing" (2002); right recursion in linear time after Leo, "A general context-free parsing algorithm running in
linear time on every LR(k) grammar without using lookahead" (1991).

A slot is a rule with a dot. An item is a slot and the position where its rule started, packed in one integer so
that moving the dot is adding 1. For each item we keep its splits: the positions where its last symbol can start.
"""

from __future__ import annotations

from collections import defaultdict

from ..budget import Budget
from ..collector import collector_paused
from ..grammar import END, Form, Grammar, Rule, Symbol
from ..reduced import productive_part, without_end
from ..sets import compute_sets
from ..steps import Rejection
from .forest import Forest, Node

ITEM_COST = 5  # in steps; a split costs 1
_TOKEN = -1  # in place of a slot: the symbol is a token of the word itself
_EMPTY = Node(None, 0, (), (), ())
_TOP = Symbol("", is_terminal=False)  # the head of an added rule, whose right side is the axiom


class Parser:
    """What depends on the grammar alone, to parse several words. `forms` lets them hold non-terminals."""

    def __init__(self, grammar: Grammar, forms: bool = False) -> None:
        # Without the rules that derive no word, whatever has been read can be completed into a word.
        grammar = grammar if forms else productive_part(grammar)
        bare = without_end(grammar)
        self.sets = compute_sets(bare)
        self.rule: list[Rule] = []  # by slot, as are the next two
        self.dot: list[int] = []
        self.next: list[Symbol | None] = []
        self.starts: defaultdict[Symbol, list[tuple[int, int, bool]]] = defaultdict(list)
        top = Rule(0, (_TOP,), (grammar.start,))
        for rule, (_, _, right) in zip([top, *grammar.rules], [top, *bare.rules], strict=True):
            self.starts[rule.head].append((len(self.rule), *self.sets.first_of(right)))
            self.rule += [rule] * (len(right) + 1)
            self.dot += range(len(right) + 1)
            self.next += [*right, None]

    @collector_paused()
    def parse(self, word: Form, budget: Budget) -> Forest:
        return _Chart(self, word, budget).forest()


def parse(grammar: Grammar, word: Form, budget: Budget) -> Forest:
    """All the trees of a word, or of a sentential form. Raises `Exhausted` if the budget is too small."""
    return Parser(grammar, forms=not all(symbol.is_terminal for symbol in word)).parse(word, budget)


class _Chart:
    def __init__(self, parser: Parser, word: Form, budget: Budget) -> None:
        self.parser, self.word, self.budget = parser, word, budget
        self.width = len(parser.rule)
        self.splits: list[dict[int, list[int]]] = []  # by position, as are the next three
        self.waiting: list[dict[Symbol, list[int]]] = []  # the items whose dot is before a symbol
        self.complete: list[dict[tuple[Symbol, int], list[int]]] = []  # for a symbol and its start, its final slots
        self.skipped: list[dict[int, list[tuple[Symbol, int]]]] = []  # the completions that Leo sent to an item
        self.tops: dict[tuple[Symbol, int], int | None] = {}
        for position in range(len(word) + 1):
            if position and word[position - 1] not in self.waiting[-1]:
                break
            self._fill(position)

    def _fill(self, here: int) -> None:
        parser, width, nullable = self.parser, self.width, self.parser.sets.nullable
        splits: dict[int, list[int]] = {}
        waiting: dict[Symbol, list[int]] = {}
        complete: dict[tuple[Symbol, int], list[int]] = {}
        self.splits.append(splits)
        self.waiting.append(waiting)
        self.complete.append(complete)
        self.skipped.append({})
        ahead = self.word[here] if here < len(self.word) else END
        ahead_bit = parser.sets.alphabet.bit.get(ahead, 0)
        agenda: list[int] = []

        def advance(items: list[int], split: int) -> None:
            self.budget.spend(len(items))
            for item in items:
                if (moved := item + 1) in splits:
                    splits[moved].append(split)
                else:
                    splits[moved] = [split]
                    agenda.append(moved)

        def finish(symbol: Symbol, start: int, slot: int) -> None:
            slots = complete.setdefault((symbol, start), [])
            slots.append(slot)
            if len(slots) > 1 or start == here:  # an empty symbol was stepped over when it was predicted
                return
            if (top := self._top(symbol, start)) is None:
                advance(self.waiting[start].get(symbol, []), start)
                return
            self.skipped[here].setdefault(top, []).append((symbol, start))
            if top not in splits:
                splits[top] = []
                agenda.append(top)

        if here:
            finish(self.word[here - 1], here - 1, _TOKEN)  # scan
        else:
            agenda.append(0)
        for item in agenda:
            self.budget.spend(ITEM_COST)
            start, slot = divmod(item, width)
            symbol = parser.next[slot]
            if symbol is None:
                finish(parser.rule[slot].head, start, slot)  # complete
                continue
            if symbol not in waiting:  # predict, leaving out the rules that the next token rules out
                waiting[symbol] = []
                for first_slot, first, vanishes in parser.starts.get(symbol, ()):
                    if first & ahead_bit or vanishes or not ahead.is_terminal:
                        agenda.append(here * width + first_slot)
            waiting[symbol].append(item)
            if symbol in nullable:
                advance([item], here)

    def _above(self, symbol: Symbol, start: int) -> int | None:
        """The item that completing a symbol finishes, if nothing else can come of it."""
        items = self.waiting[start].get(symbol, ())
        return items[0] + 1 if len(items) == 1 and self.parser.next[items[0] % self.width + 1] is None else None

    def _finished(self, item: int) -> tuple[Symbol, int]:
        return self.parser.rule[item % self.width].head, item // self.width

    def _top(self, symbol: Symbol, start: int) -> int | None:
        """Leo's shortcut: the last item of a chain of such forced completions."""
        chain = []
        link = symbol, start
        while link not in self.tops:
            item = self._above(*link)
            if item is None:
                self.tops[link] = None
            else:
                chain.append((link, item))
                link = self._finished(item)
        top = self.tops[link]
        for link, item in reversed(chain):
            top = self.tops[link] = top or item
        return top

    def _restore(self, top: int, end: int) -> None:
        """Put back the items that the shortcut skipped, now that a tree goes through them."""
        for link in self.skipped[end].pop(top):
            while item := self._above(*link):
                self.budget.spend(ITEM_COST)
                is_new = item not in self.splits[end]
                self.splits[end].setdefault(item, []).append(link[1])
                if not is_new:
                    break
                link = self._finished(item)
                slots = self.complete[end].setdefault(link, [])
                slots.append(item % self.width)
                if len(slots) > 1:
                    break

    def _rejection(self) -> Rejection | None:
        here, sets = len(self.splits) - 1, self.parser.sets
        could_end = (_TOP, 0) in self.complete[here]
        if could_end and here == len(self.word):
            return None
        bits = sets.alphabet.bit[END] if could_end else 0
        for symbol in self.waiting[here]:
            bits |= sets.first_bits[symbol]
        return Rejection(here, sets.alphabet.members(bits))

    def forest(self) -> Forest:
        """Keep what the root reaches. A node is a symbol with its start, or an item, at the position where it ends."""
        if rejection := self._rejection():
            return Forest((), self.budget, rejection)
        parser, width = self.parser, self.width
        item_ranks: defaultdict[int, dict[int, int]] = defaultdict(dict)  # by the item, then its end
        symbol_ranks: defaultdict[tuple[Symbol, int], dict[int, int]] = defaultdict(dict)  # by its end, then its start
        found: list[tuple[Symbol | None, int, int]] = [(None, 1, len(self.word))]  # the added rule, read to its end

        def new_item(item: int, end: int) -> int:
            rank = item_ranks[item][end] = len(found)
            found.append((None, item, end))
            return rank

        def new_symbol(symbol: Symbol, start: int, end: int) -> int:
            rank = symbol_ranks[symbol, end][start] = len(found)
            found.append((symbol, start, end))
            return rank

        nodes: list[Node] = []
        for symbol, key, end in found:  # no rank but the root's is 0, hence the `or`
            self.budget.spend(ITEM_COST)
            if symbol:
                slots = sorted(self.complete[end][symbol, key])
                rules = [parser.rule[slot] for slot in slots if slot != _TOKEN]
                items = [new_item(key * width + slot, end) for slot in slots if slot != _TOKEN]
                nodes.append(Node(symbol, end - key, items, rules, (), _TOKEN in slots))
            elif last := parser.dot[key % width] and parser.next[key % width - 1]:
                if key in self.skipped[end]:
                    self._restore(key, end)
                splits = sorted(self.splits[end][key], reverse=True)
                start_at, last_at = item_ranks[key - 1].get, symbol_ranks[last, end].get
                starts = [start_at(at) or new_item(key - 1, at) for at in splits]
                lasts = [last_at(at) or new_symbol(last, at, end) for at in splits]
                nodes.append(Node(None, end - key // width, starts, (), lasts))
            else:
                nodes.append(_EMPTY)
        return Forest(nodes, self.budget)
