"""A grammar being transformed, with the log of its steps and a guard on its size."""

from __future__ import annotations

import copy
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, count
from typing import NamedTuple

from ..budget import Budget
from ..grammar import END, Form, Grammar, Symbol, nonterminal
from ..limits import Limit

MOST_LOGGED = 200  # steps kept with their rules; later ones are only counted
Alternatives = Sequence[Form]


class Change(NamedTuple):
    """The alternatives of a non-terminal, before and after a step."""

    head: Symbol
    before: Alternatives
    after: Alternatives


@dataclass(frozen=True)
class TransformationStep:
    """What was done or noticed. The meaning of `symbols`, `forms` and `numbers` depends on `kind`."""

    transformation: str
    kind: str
    changes: tuple[Change, ...] = ()
    symbols: Form = ()
    forms: tuple[Form, ...] = ()
    numbers: tuple[int, ...] = ()


class GrammarDraft:
    """A mutable copy of a grammar, which transformations edit. It logs each step."""

    def __init__(self, grammar: Grammar) -> None:
        self.start = grammar.start
        self.rules: dict[Symbol, Alternatives] = {
            head: [rule.right for rule in rules] for head, rules in grammar.rules_of.items() if rules
        }
        own = self.rules.get(self.start, ())
        if any(END in right[-1:] for right in own):  # it may as well close them all, which spares a case everywhere
            self.rules[self.start] = [right if END in right[-1:] else (*right, END) for right in own]
        self.steps: list[TransformationStep] = []
        self.unlogged = 0
        self.transformation = ""
        self._grammar: Grammar | None = grammar if self.rules.get(self.start, ()) == own else None
        self._size = len(grammar.rules)
        self._work = Limit.REWRITING.most
        self._names = {symbol.name for symbol in grammar.symbols}
        self._numbered: dict[str, int] = {}
        self._rank = {head: rank for rank, head in enumerate(self.rules)}

    @property
    def grammar(self) -> Grammar:
        """The grammar given, untouched, until something changes. A new symbol comes after the one it was made for."""
        if self._grammar is None:
            heads = sorted(self.rules, key=self._rank.__getitem__)
            self._grammar = Grammar.numbered(
                self.start, ((head, right) for head in heads for right in self.rules[head])
            )
        return self._grammar

    def fork(self, work: int = Limit.REWRITING.most) -> GrammarDraft:
        """A copy, for an attempt that may be dropped, and may be given less work to do. `adopt` keeps it."""
        other = copy.copy(self)
        other._work = min(work, self._work)
        other.rules, other.steps, other._rank = dict(self.rules), list(self.steps), dict(self._rank)
        other._names, other._numbered = set(self._names), dict(self._numbered)
        return other

    def adopt(self, other: GrammarDraft) -> None:
        vars(self).update(vars(other) | {"_work": self._work})

    def fresh(self, parent: Symbol, names: Iterable[str] = (), stem: str = "") -> Symbol:
        """A new non-terminal: the first free one of `names`, else the stem with a number."""
        stem = stem or parent.name.rstrip("'")
        name = next(name for name in chain(names, self._numbers(stem)) if name not in self._names)
        self._names.add(name)
        self._rank[symbol := nonterminal(name)] = self._rank.get(parent, len(self._rank))
        return symbol

    def _numbers(self, stem: str) -> Iterator[str]:
        for number in count(self._numbered.get(stem, 0) + 1):
            self._numbered[stem] = number
            yield f"{stem}{'x' if stem[-1:].isdigit() else ''}{number}"

    def primed(self, parent: Symbol) -> Symbol:
        """E', E'', E''', then E1, E2 and so on."""
        names = (parent.name + "'" * primes for primes in range(1, 4))
        return self.fresh(parent, (name for name in names if not name.endswith("''''")))

    def new_axiom(self) -> Symbol:
        self.start = self.primed(self.start)
        self._rank[self.start] = min(self._rank.values()) - 1
        return self.start

    def rename(self, old: Symbol, new: Symbol) -> None:
        """Make room for a symbol under a new name. Rewriting the rules is the caller's part."""
        self._names.add(new.name)
        self._rank[new] = self._rank.get(old, 0)
        self.start = new if self.start == old else self.start

    def check_growth(self, rules: int, symbols: int = 0) -> None:
        """Refuse a grammar that grows too large. Call before building so many rules, or copying so many symbols."""
        self._work -= rules // 8 + symbols
        if rules > Limit.RULES.most or self._work < 0:
            raise Limit.REWRITING.exceeded(rules=Limit.RULES.most, step=self.transformation)
        Budget.unlimited().spend(5 * rules + 5 * symbols)

    def note(self, kind: str, symbols: Form = (), forms: tuple[Form, ...] = (), numbers: tuple[int, ...] = ()) -> None:
        """A step that changes no rule."""
        self._log(TransformationStep(self.transformation, kind, (), symbols, forms, numbers))

    def change(
        self,
        kind: str,
        rules: Mapping[Symbol, Iterable[Form]],
        symbols: Form = (),
        forms: tuple[Form, ...] = (),
        numbers: tuple[int, ...] = (),
    ) -> bool:
        """Give some non-terminals new alternatives, each once and ε last. Returns whether anything changed."""
        changes = []
        for head, alternatives in rules.items():
            before, after = self.rules.get(head, []), list(dict.fromkeys(alternatives))
            if after == before:
                continue
            if () in after:
                after.append(after.pop(after.index(())))
            changes.append(Change(head, before, after))
            self.rules[head] = after
            self._size += len(after) - len(before)
        if changes:
            self._grammar = None
            self.check_growth(
                self._size if self._size > Limit.RULES.most else 0, sum(len(each.after) for each in changes) // 4
            )
            self._log(TransformationStep(self.transformation, kind, tuple(changes), symbols, forms, numbers))
        return bool(changes)

    def _log(self, step: TransformationStep) -> None:
        if len(self.steps) < MOST_LOGGED:
            self.steps.append(step)
        else:
            self.unlogged += 1

    def remove_ruleless(self) -> None:
        """Remove each non-terminal that has lost all its rules, with the rules that use it, and so on."""
        gone = [head for head, alternatives in self.rules.items() if not alternatives]
        if not gone:
            return
        users: defaultdict[Symbol, list[tuple[Symbol, Form]]] = defaultdict(list)
        for head, alternatives in self.rules.items():
            for right in alternatives:
                for symbol in dict.fromkeys(right):
                    users[symbol].append((head, right))
        left: dict[Symbol, dict[Form, None]] = {}
        for symbol in gone:
            for head, right in users[symbol]:
                own = left[head] if head in left else left.setdefault(head, dict.fromkeys(self.rules[head]))
                if right in own:
                    del own[right]
                    gone += [] if own else [head]
        self.change("ruleless", left, tuple(symbol for symbol in gone if users[symbol]))
        for symbol in gone:
            del self.rules[symbol]
