"""Search for a proof. Words are guessed, and then each step is decided for all k by linear arithmetic."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import chain, islice, zip_longest
from math import factorial
from typing import NamedTuple

from ...budget import Budget, Exhausted
from ...regular.pumping import short_splits
from ..linear import linear_form
from ..model import (
    Arithmetic,
    Condition,
    Conjunction,
    Description,
    Disjunction,
    Exists,
    FixedWord,
    Negation,
    Number,
    NumberRelation,
    NumberVariable,
    Numeral,
    SetBuilder,
    WordRelation,
    conjuncts,
    nodes,
    variables,
)
from ..words import contains
from .candidates import FACTORIALS, Candidate, candidate_groups, with_plain_pattern
from .expressing import FACTORIAL, SIZE, TreeWriter
from .lengths import length_proof
from .proof import BlockProof, Exclusion, ProofWord, PumpingProof, SplitCase, proof_names
from .reasons import ExclusionFinder, measures
from .runs import SymbolicWord, constant, is_long, length, letters_of, substituted
from .semantics import SymbolicEvaluator
from .situations import Situation, at_least
from .splits import SymbolicSplit, first_long_run, splits

EXPONENTS = (0, 2, 3)
MOST_CASES = 30
TRIAL = 3  # the bound


def find_proof(description: Description, budget: Budget) -> PumpingProof | None:
    """None says nothing: the language may be regular or not. Raises `Exhausted`."""
    opened = replace(description, sets=tuple(map(_opened, description.sets)))
    return length_proof(opened, budget) or _BlockSearch(opened, budget).proof()


def _opened(builder: SetBuilder) -> SetBuilder:
    """The same set: what its condition says to exist can be a variable like the others."""
    parts = (conjuncts(each.operand if isinstance(each, Exists) else each) for each in conjuncts(builder.condition))
    return SetBuilder(builder.pattern, Conjunction(tuple(chain.from_iterable(parts))))


class _PumpedSplit(NamedTuple):
    split: SymbolicSplit
    exponent: Number
    word: SymbolicWord


class _BlockSearch:
    def __init__(self, description: Description, budget: Budget) -> None:
        self.description, self.names = description, proof_names(description.alphabet, description.sets)
        self.write = TreeWriter(self.names)
        self.evaluator = SymbolicEvaluator(description.alphabet, budget)
        self._contains = cache(lambda letters: contains(description, letters, budget))
        self.sets = list(map(with_plain_pattern, description.sets))
        # Nothing is assumed of k, which may be 0. k! is an unknown like any other, of which this is all that is used.
        (self.ground,) = Situation(budget).assuming(at_least(FACTORIAL, 1))

    def proof(self) -> BlockProof | None:
        tried: set[SymbolicWord] = set()
        for rank, candidate in self._candidates():
            if candidate.word in tried or self._loses_at_once(candidate.word):
                continue
            if not self.evaluator.includes(self._valued(candidate), candidate.word, self.sets[rank]):
                continue
            tried.add(candidate.word)
            last = first_long_run(self.ground, candidate.word)
            if last is not None and (pumped := self._refuted(candidate.word, last)):
                prefix = self.write.pattern(candidate.word[: last + 1])
                return BlockProof(self.names, self._word(rank, candidate), prefix, tuple(map(self._case, pumped)))
        return None

    def _candidates(self) -> Iterator[tuple[int, Candidate]]:
        """The sets take turns. A fixed start makes more cases for v, so such a set comes last."""
        may_differ = len(self.sets) > 1 or any(map(_allows_difference, nodes(*self.sets)))
        ranks = sorted(range(len(self.sets)), key=lambda rank: _has_fixed_start(self.sets[rank]))
        for groups in zip_longest(*(candidate_groups(self.evaluator, self.sets[rank], may_differ) for rank in ranks)):
            yield from ((rank, each) for rank, group in zip(ranks, groups, strict=True) for each in group or ())

    def _loses_at_once(self, word: SymbolicWord) -> bool:
        """Most candidates do for one small bound, which is far quicker to try than all of them."""
        exponents, large = list(EXPONENTS), factorial(TRIAL)
        if "k!" in length(word).coefficients:
            exponents += (1 + multiple * large // j for multiple in FACTORIALS for j in range(1, TRIAL + 1))
        sample = substituted(word, {"k": constant(TRIAL), "k!": constant(large)})
        if is_long(sample):
            return False
        letters = letters_of(sample)
        return any(all(self._contains(each.pumped(i)) for i in exponents) for each in short_splits(letters, TRIAL))

    def _valued(self, candidate: Candidate) -> Situation:
        return replace(self.ground, numbers=candidate.numbers, words=candidate.words)

    def _refuted(self, word: SymbolicWord, last: int) -> list[_PumpedSplit] | None:
        """An exponent for each case. It is that of the case before, where that will do."""
        found: list[_PumpedSplit] = []
        for situation, split in islice(splits(self.ground, word, last), MOST_CASES + 1):
            tries = sorted(self._pumpings(split), key=lambda each: not found or each.exponent != found[-1].exponent)
            outside = (
                each for each in tries if all(self.evaluator.excludes(situation, each.word, s) for s in self.sets)
            )
            if len(found) == MOST_CASES or (chosen := next(outside, None)) is None:
                return None
            found.append(chosen)
        return found

    def _pumpings(self, split: SymbolicSplit) -> Iterator[_PumpedSplit]:
        yield from (_PumpedSplit(split, Numeral(exponent), split.pumped(exponent)) for exponent in EXPONENTS)
        for multiple in FACTORIALS if "k!" in length(split.w).coefficients else ():
            if word := split.pumped_by_factorial(multiple):
                copies = Arithmetic("/", (self.write.number(FACTORIAL * multiple), self.write.number(SIZE)))
                yield _PumpedSplit(split, Arithmetic("+", (Numeral(1), copies)), word)

    def _word(self, rank: int, candidate: Candidate) -> ProofWord:
        builder, write = self.description.sets[rank], self.write
        values: list[Condition] = []
        for variable in variables(builder):
            if isinstance(variable, NumberVariable):
                values.append(NumberRelation(variable, "=", write.number(candidate.numbers[variable])))
            elif variable.name in candidate.words:
                values.append(WordRelation((variable,), "equals", write.pattern(candidate.words[variable.name])))
        counts: list[Condition] = []
        for measure in measures(builder.condition):
            form = linear_form(measure)
            if form and all(each.name in candidate.words for each in variables(measure)):
                (_, (value,)), *others = self.evaluator.measured(self._valued(candidate), form)
                if not others and set(value.coefficients) <= {"k", "k!"}:
                    counts.append(NumberRelation(measure, "=", write.number(value)))
        size = write.number(length(candidate.word))
        return ProofWord(write.pattern(candidate.word), size, rank, tuple(values), tuple(counts))

    def _case(self, pumped: _PumpedSplit) -> SplitCase:
        split, write = pumped.split, self.write
        exclusions = [Exclusion(conjuncts(builder.condition)) for builder in self.description.sets]
        with suppress(Exhausted):  # the proof stands, with plainer reasons
            finder = ExclusionFinder(self.evaluator, write, self.ground, split.hypotheses, pumped.word)
            for rank, builder in enumerate(self.description.sets):
                exclusions[rank] = finder.exclusion(builder)
        u, v, w, word = map(write.pattern, (split.u, split.v, split.w, pumped.word))
        hypotheses = tuple(map(write.inequality, split.hypotheses))
        return SplitCase(u, v, w, hypotheses, pumped.exponent, word, tuple(exclusions))


def _has_fixed_start(builder: SetBuilder) -> bool:
    return any(isinstance(factor, FixedWord) for factor in builder.pattern[:1])


def _allows_difference(node: object) -> bool:
    """Whether a word could be in the language on both sides of a line, and not on it."""
    is_absolute = isinstance(node, Arithmetic) and node.operator in ("abs", "min", "max")
    return (
        is_absolute
        or isinstance(node, Negation | Disjunction)
        or (isinstance(node, NumberRelation) and node.sign == "≠")
    )
