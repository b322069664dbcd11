"""The least k for which a grammar is LL(k).

A grammar is LL(k) if, whenever S ⇒* w A γ, two rules A → α and A → β never share a lookahead:
FIRST_k(α γ) and FIRST_k(β γ) are disjoint. It is strong LL(k) if that holds with all the γ of A taken together.
Aho and Ullman, "The theory of parsing, translation, and compiling", volume 1, section 5.1.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import NamedTuple

from .. import generating
from ..budget import Budget, Exhausted
from ..digraph import components
from ..grammar import END, Form, Grammar, Rule, Symbol
from ..hierarchy.rewriting import FormEncoding
from ..recursion import Recursion, find_recursion, left_recursive
from ..reduced import useful, without_end
from ..sets import compute_sets

MOST_K = 3

LookaheadWords = Set[str]
"""Words of at most k terminals, as `FormEncoding` writes them."""


@dataclass(frozen=True, eq=False, repr=False)
class Context:
    """A non-terminal in a sentential form, with FIRST_k of what stands after it, up to the end marker."""

    symbol: Symbol
    after: frozenset[str]
    origin: tuple[Context, Rule, int] | None = None  # the rule that brought the symbol, and its offset there

    def sides(self) -> tuple[Form, Form]:
        """What stands before and after the symbol."""
        before: list[Symbol] = []
        after: list[Symbol] = []
        context = self
        while context.origin:
            context, rule, offset = context.origin
            before += reversed(rule.right[:offset])
            after += rule.right[offset + 1 :]
        return tuple(reversed(before)), tuple(after)


class Choice(NamedTuple):
    """The lookaheads that call for each rule of a non-terminal: in one context, or in any if that is None."""

    context: Context | None
    lookaheads: Mapping[Rule, LookaheadWords]


class Clash(NamedTuple):
    """An LL(k) conflict: two rules that one lookahead calls for, in one context."""

    context: Context
    rules: tuple[Rule, Rule]
    lookahead: Form


@dataclass(frozen=True)
class Level:
    """The result of the LL(k) test for one k. `choices` is complete only if there is no clash."""

    k: int
    spelling: FormEncoding
    first: Mapping[Symbol, LookaheadWords]
    follow: Mapping[Symbol, LookaheadWords]
    choices: tuple[Choice, ...]
    clash: Clash | None
    lookaheads: Mapping[Rule, LookaheadWords]  # FIRST_k(α FOLLOW_k(A)) for each rule A → α that has a rival

    @property
    def is_strong(self) -> bool:
        return not self.clash and not any(choice.context for choice in self.choices)

    def words(self, lookaheads: LookaheadWords) -> Iterator[Form]:
        return map(self.spelling.read, sorted(lookaheads))


@dataclass(frozen=True)
class LLk:
    """The least k, if any. With no `k` and `gave_up` false, it is proved that no k up to 3 will do."""

    k: int | None
    gave_up: bool
    useful: Grammar
    recursion: Recursion | None = None  # rules out every k
    levels: tuple[Level, ...] = ()


def least_k(grammar: Grammar, budget: Budget, *, in_full: bool = False) -> LLk:
    """Find the least k for which the useful rules are LL(k). `in_full` asks for the levels even after a shortcut."""
    reduced = useful(without_end(grammar))
    nullable = generating.nullable(reduced)
    looping = next(iter(left_recursive(reduced, nullable)), None)
    recursion = find_recursion(reduced, nullable, looping) if looping else None
    k = 1 if not recursion and _is_ll1(reduced) else None
    if (k or recursion) and not in_full:
        return LLk(k, False, reduced, recursion)
    levels: list[Level] = []
    try:
        for length in range(1, MOST_K + 1):
            levels.append(_LLkTest(reduced, length, budget).run())
            if not levels[-1].clash:
                return LLk(length, False, reduced, None, tuple(levels))
    except Exhausted:
        return LLk(k, not (k or recursion), reduced, recursion, tuple(levels))
    return LLk(None, False, reduced, recursion, tuple(levels))


def level_of(grammar: Grammar, k: int, budget: Budget) -> Level:
    """The LL(k) test on the useful rules, for this k alone. Raises `Exhausted`."""
    return _LLkTest(useful(without_end(grammar)), k, budget).run()


def _is_ll1(grammar: Grammar) -> bool:
    """The LL(1) test, on bit sets, which need no budget."""
    sets = compute_sets(grammar)
    for rules in grammar.rules_of.values():
        taken = 0
        for bits in map(sets.predict, rules):
            if taken & bits:
                return False
            taken |= bits
    return True


def _shared(lookaheads: Mapping[Rule, LookaheadWords]) -> tuple[tuple[Rule, Rule], str] | None:
    """Two rules and a lookahead that calls for both."""
    owners: dict[str, Rule] = {}
    for rule, own in lookaheads.items():
        if common := [word for word in own if word in owners]:
            return (owners[min(common)], rule), min(common)
        owners.update(dict.fromkeys(own, rule))
    return None


class _LLkTest:
    """Whether a grammar with no useless rule is LL(k), for one k."""

    def __init__(self, grammar: Grammar, k: int, budget: Budget) -> None:
        self.grammar, self.k, self.budget = grammar, k, budget
        self.spelling = FormEncoding((*sorted(grammar.terminals, key=lambda symbol: symbol.name), END))
        self.end = frozenset({self.spelling.write([END])})
        self.users: defaultdict[Symbol, dict[Symbol, None]] = defaultdict(dict)  # the heads whose rules hold a symbol
        for rule in grammar.rules:
            for symbol in rule.right:
                self.users[symbol][rule.head] = None
        self.first = self._first_sets()
        self.tails = {rule.number: self._tails(rule.right) for rule in grammar.rules}

    def concatenate(self, left: LookaheadWords, right: LookaheadWords) -> LookaheadWords:
        """k-concatenation: the first k symbols of each word of `left` followed by each word of `right`."""
        self.budget.spend(6 + len(left))
        words = {word for word in left if len(word) == self.k}
        for length in range(self.k):
            if short := [word for word in left if len(word) == length]:
                endings = {word[: self.k - length] for word in right}
                self.budget.spend(4 + len(right) + 2 * len(short) * len(endings))
                words.update([word + ending for word in short for ending in endings])
        return words

    def _first_sets(self) -> dict[Symbol, set[str]]:
        """FIRST_k(A) holds FIRST_k(X₁) … FIRST_k(Xₙ), cut to k, for each rule A → X₁ … Xₙ."""
        first = {symbol: {self.spelling.write([symbol])} for symbol in self.grammar.terminals}
        first |= {symbol: set() for symbol in self.grammar.nonterminals}
        # Symbols are settled before those that use them, so that only recursion calls for a second look.
        for group in reversed(list(components({head: self.users[head] for head in self.grammar.nonterminals}))):
            members, queue, queued = set(group), deque(group), set(group)
            while queue:
                queued.remove(head := queue.popleft())
                size = len(first[head])
                for rule in self.grammar.rules_of[head]:
                    words: LookaheadWords = {""}
                    for symbol in rule.right:
                        words = self.concatenate(words, first[symbol])
                    self.budget.spend(2)
                    first[head].update(words)
                if len(first[head]) > size:
                    self.budget.spend(len(self.users[head]))
                    again = [user for user in self.users[head] if user in members and user not in queued]
                    queue += again
                    queued.update(again)
        return first

    def _tails(self, form: Form) -> Sequence[LookaheadWords]:
        """FIRST_k of the form from each offset on."""
        tails: list[LookaheadWords] = [{""}]
        for symbol in reversed(form):
            tails.append(self.concatenate(self.first[symbol], tails[-1]))
        return tails[::-1]

    def _below(
        self, head: Symbol, after: LookaheadWords, wanted: Set[Symbol]
    ) -> Iterator[tuple[Rule, int, LookaheadWords]]:
        """What follows B in A → α B β is FIRST_k(β), then what follows A."""
        for rule in self.grammar.rules_of[head]:
            self.budget.spend(1 + len(rule.right))
            for offset, symbol in enumerate(rule.right):
                if symbol in wanted:
                    yield rule, offset, self.concatenate(self.tails[rule.number][offset + 1], after)

    def _follow_sets(self) -> dict[Symbol, set[str]]:
        follow: dict[Symbol, set[str]] = {symbol: set() for symbol in self.grammar.nonterminals}
        follow[self.grammar.start].update(self.end)
        news = {self.grammar.start: set(self.end)}  # what each symbol has yet to pass down
        queue = deque(news)
        while queue:
            head = queue.popleft()
            for rule, offset, words in self._below(head, news.pop(head), follow.keys()):
                if fresh := words - follow[symbol := rule.right[offset]]:
                    follow[symbol].update(fresh)
                    if symbol not in news:
                        queue.append(symbol)
                    news.setdefault(symbol, set()).update(fresh)
        return follow

    def _lookaheads(self, head: Symbol, after: LookaheadWords) -> dict[Rule, LookaheadWords]:
        return {rule: self.concatenate(self.tails[rule.number][0], after) for rule in self.grammar.rules_of[head]}

    def _contexts(self, symbols: Iterable[Symbol]) -> Iterator[Context]:
        """The contexts of the symbols and their ancestors, nearest to the axiom first, one for each lookahead set."""
        ancestors = list(symbols)
        wanted = set(ancestors)
        for symbol in ancestors:
            ancestors += (above := [user for user in self.users[symbol] if user not in wanted])
            wanted.update(above)
        queue = [Context(self.grammar.start, self.end)]
        seen = {(self.grammar.start, self.end)}
        for context in queue:
            yield context
            for rule, offset, words in self._below(context.symbol, context.after, wanted):
                if (key := (rule.right[offset], frozenset(words))) not in seen:
                    self.budget.spend(10)
                    seen.add(key)
                    queue.append(Context(*key, (context, rule, offset)))

    def run(self) -> Level:
        """The strong LL(k) test, then the full one.

        Contexts can be very many: they are told apart only for the symbols that fail the strong test.
        """
        follow = self._follow_sets()
        heads = [head for head, rules in self.grammar.rules_of.items() if len(rules) > 1]
        strong = {head: self._lookaheads(head, follow[head]) for head in heads}
        merged = {rule: words for own in strong.values() for rule, words in own.items()}
        by_context: dict[Symbol, list[Choice]] = {head: [] for head in heads if _shared(strong[head])}
        for context in self._contexts(by_context):
            if context.symbol in by_context:
                lookaheads = self._lookaheads(context.symbol, context.after)
                if shared := _shared(lookaheads):
                    clash = Clash(context, shared[0], self.spelling.read(shared[1]))
                    return Level(self.k, self.spelling, self.first, follow, (), clash, merged)
                by_context[context.symbol].append(Choice(context, lookaheads))
        choices = (choice for head in heads for choice in by_context.get(head, [Choice(None, strong[head])]))
        return Level(self.k, self.spelling, self.first, follow, tuple(choices), None, merged)
