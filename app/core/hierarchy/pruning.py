"""Prune the search for a derivation: the successors of a form, less those that provably cannot lead to the goal.

Each test is an invariant of the rules, so a search that runs out of forms has proved that there is no derivation.
Forms are strings here: see `FormEncoding`.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import takewhile
from typing import NamedTuple

from ..budget import Budget
from ..grammar import Grammar, Rule
from .rewriting import FormEncoding, occurrences, shared_prefix

LETTERS_A_STEP = 12  # copying and keeping this many letters costs one step


class Rewrite(NamedTuple):
    """A rule as a rewriting of strings."""

    old: str
    new: str
    rule: Rule

    def reversed(self) -> Rewrite:
        return Rewrite(self.new, self.old, self.rule)


class LetterBound(NamedTuple):
    """No rule lowers the number of these letters, so a form that holds more than `most` is lost."""

    letters: frozenset[str]
    most: int


def rewrites_of(grammar: Grammar, spelling: FormEncoding) -> list[Rewrite]:
    return [Rewrite(spelling.write(rule.left), spelling.write(rule.right), rule) for rule in grammar.rules]


def _within_reach(rewrites: Sequence[Rewrite], letters: Iterable[str]) -> list[Rewrite]:
    """The rules whose left side holds only letters that can appear, given those at the start."""
    awaited = [len(set(rewrite.old)) for rewrite in rewrites]
    waiting = defaultdict(list)
    for index, rewrite in enumerate(rewrites):
        for letter in set(rewrite.old):
            waiting[letter].append(index)
    queue = [*letters, *(letter for rewrite in rewrites if not rewrite.old for letter in rewrite.new)]
    for letter in queue:
        for index in waiting.pop(letter, ()):
            awaited[index] -= 1
            if not awaited[index]:
                queue += rewrites[index].new
    return [rewrite for rewrite, count in zip(rewrites, awaited, strict=True) if not count]


def usable(rewrites: Sequence[Rewrite], source: str, goal: str) -> list[Rewrite]:
    """Remove the rules that need a letter which never appears, or bring one which never gives way to the goal's."""
    backwards = _within_reach([rewrite.reversed() for rewrite in rewrites], goal)
    return _within_reach([rewrite.reversed() for rewrite in backwards], source)


def count(text: str, letters: Set[str]) -> int:
    return sum(map(letters.__contains__, text))


def non_decreasing_letters(
    rewrites: Sequence[Rewrite], letters: Iterable[str], spared: Set[str], budget: Budget
) -> frozenset[str]:
    """Some of the letters, whose total no rule lowers: all of them if the grammar is non-contracting.

    Where a rule lowers the total, the letters that it uses up are left out, the `spared` ones last.
    """
    kept, size = set(letters), -1
    while len(kept) != size:
        size = len(kept)
        for old, new, _ in rewrites:
            budget.spend(2 + (len(old) + len(new)) // 4)
            if count(new, kept) < count(old, kept):
                lost = kept.intersection(Counter(old) - Counter(new))
                kept -= (lost - spared) or lost
    return frozenset(kept)


def frozen_letters(rewrites: Sequence[Rewrite], terminals: Set[str]) -> frozenset[str]:
    """The terminals that rules only read as context. A run of them at either end of a form stays there for good."""
    frozen = set(terminals)
    for old, new, _ in rewrites:
        inner = [index for index, letter in enumerate(old) if letter not in terminals]
        if not inner:
            return frozenset()
        before = min(shared_prefix(old, new), inner[0])
        after = min(shared_prefix(old[::-1], new[before:][::-1]), len(old) - 1 - inner[-1])
        frozen.difference_update(old[before : len(old) - after])
    return frozenset(frozen)


class Successors:
    """Yields the forms that one rule derives from a form, within the bounds."""

    def __init__(self, rewrites: Sequence[Rewrite], bounds: Iterable[LetterBound], budget: Budget) -> None:
        self.bounds = tuple(dict.fromkeys(bounds))
        self.budget = budget
        self._by_first_letter: dict[str, list[tuple[Rewrite, list[int]]]] = {}
        for rewrite in rewrites:
            gains = [count(rewrite.new, letters) - count(rewrite.old, letters) for letters, _ in self.bounds]
            self._by_first_letter.setdefault(rewrite.old[:1], []).append((rewrite, gains))

    def __call__(self, form: str) -> Iterator[tuple[str, Rule, int]]:
        spend, size = self.budget.spend, len(form)
        spend(8 + size)
        rooms = [most - count(form, letters) for letters, most in self.bounds]
        for letter in ("", *dict.fromkeys(form)):
            for (old, new, rule), gains in self._by_first_letter.get(letter, ()):
                spend(2 + size // (4 * LETTERS_A_STEP))
                if old in form and all(map(int.__le__, gains, rooms)):
                    for position in occurrences(old, form):
                        spend(6 + (size + len(new)) // LETTERS_A_STEP)
                        yield form[:position] + new + form[position + len(old) :], rule, position


class PrunedSuccessors(Successors):
    """Yields the successors of a form from which the goal may still be reached."""

    def __init__(self, rewrites: Sequence[Rewrite], goal: str, terminals: Set[str], budget: Budget) -> None:
        letters = set(goal).union(*(rewrite.old + rewrite.new for rewrite in rewrites))
        totals = [
            non_decreasing_letters(rewrites, group, terminals, budget)
            for group in (letters, terminals, letters - terminals)
        ]
        super().__init__(rewrites, [LetterBound(total, count(goal, total)) for total in totals if total], budget)
        self.goal = goal
        self._frozen = frozen_letters(rewrites, terminals)
        # A letter that no rule uses up is a bound by itself, to be checked after the rules that bring it.
        used_up = {letter for old, new, _ in rewrites for letter in Counter(old) - Counter(new)}
        wanted = Counter(goal)
        self._quotas = {
            rule.number: [(letter, wanted[letter]) for letter in Counter(new) - Counter(old) if letter not in used_up]
            for old, new, rule in rewrites
        }

    def __call__(self, form: str) -> Iterator[tuple[str, Rule, int]]:
        for after, rule, position in super().__call__(form):
            quotas = self._quotas[rule.number]
            self.budget.spend(2 + len(quotas) * (1 + len(after) // (4 * LETTERS_A_STEP)))
            if all(after.count(letter) <= most for letter, most in quotas) and self._ends_agree(after):
                yield after, rule, position

    def _ends_agree(self, form: str) -> bool:
        head, tail = self._run(form), self._run(reversed(form))
        self.budget.spend((head + tail) // 4)
        return self.goal.startswith(form[:head]) and self.goal.endswith(form[len(form) - tail :])

    def _run(self, letters: Iterable[str]) -> int:
        return len(list(takewhile(self._frozen.__contains__, letters)))
