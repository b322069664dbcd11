"""Each search against the textbook's fixed point, on grammars with ε-rules, cycles, twins and useless symbols."""

import random
from collections import Counter
from itertools import product

import pytest

from app.core.budget import Budget
from app.core.grammar import Grammar, terminal
from app.core.language.ambiguity import find_ambiguity, first_trees
from app.core.language.comparison import compare
from app.core.language.equations import iterate
from app.core.language.size import GrammarLanguageSize
from app.core.language.words import first_words
from app.core.parsing.earley import parse

from ..support import naive
from ..support.grammars import random_grammars

LONGEST = 5


def pairs(grammar):
    return [(rule.head, rule.right) for rule in grammar.rules]


def with_twin(grammar):
    """Wherever `a` can stand, `z` can."""
    choices = {terminal("a"): (terminal("a"), terminal("z"))}
    rules = [
        (head, form)
        for head, right in pairs(grammar)
        for form in product(*(choices.get(symbol, (symbol,)) for symbol in right))
    ]
    return Grammar.numbered(grammar.start, rules)


GRAMMARS = [
    *random_grammars(300, seed=1, letters="ab"),
    *random_grammars(150, seed=2, longest=4),
    *map(with_twin, random_grammars(50, seed=3, letters="ab")),
]


def ordered(words):
    return sorted(words, key=lambda word: (len(word), [symbol.name for symbol in word]))


def tree_counts(grammar, longest):
    """For each word, 1, or 2 for "two or more"."""
    counts = {symbol: Counter() for symbol in grammar.nonterminals}
    while True:
        following = {symbol: Counter() for symbol in counts}
        for rule in grammar.rules:
            found = Counter({(): 1})
            for symbol in rule.right:
                starts, found = found, Counter()
                for end, count in ({(symbol,): 1} if symbol.is_terminal else counts[symbol]).items():
                    for start in starts:
                        if len(start + end) <= longest:
                            found[start + end] += starts[start] * count
            for word, count in found.items():
                following[rule.head][word] = min(following[rule.head][word] + count, 2)
        if following == counts:
            return counts[grammar.start]
        counts = following


def lengths(grammar, longest):
    one_letter = [(head, tuple(terminal("a") if s.is_terminal else s for s in right)) for head, right in pairs(grammar)]
    return sorted(map(len, naive.language(Grammar.numbered(grammar.start, one_letter), longest)))


def test_words_are_the_first_ones_however_the_list_is_cut():
    for grammar in GRAMMARS:
        expected = ordered(naive.language(grammar, LONGEST))
        for most, steps in ((10_000, 10**7), (3, 10**7), (10_000, 400)):
            found = first_words(grammar, LONGEST, most, Budget(steps))
            assert list(found.words) == expected[: len(found.words)], grammar
            assert all(len(word) > found.whole_up_to for word in expected[len(found.words) :])
            if steps > 400:
                assert len(found.words) == min(most, len(expected))
                assert found.complete == (len(expected) <= most)


def test_a_language_is_finite_or_its_loop_pumps():
    for grammar in GRAMMARS:
        size = GrammarLanguageSize(grammar)
        if size.is_finite:
            found = lengths(grammar, 2 * (size.longest or 0) + 20)
            assert (size.shortest, size.longest) == (min(found, default=None), max(found, default=None)), grammar
            assert size.is_empty == (not found)
        else:
            pump = size.pump(200)
            assert pump.v + pump.x
            assert all(parse(grammar, pump.word(turns), Budget(10**7)).accepted for turns in range(3)), grammar
        assert size.is_finite == all(each not in size.attained(each) for each in size.grammar.nonterminals)


def test_ambiguity_agrees_with_counting_trees():
    verdicts = Counter()
    for grammar in GRAMMARS:
        found, counts = find_ambiguity(grammar, Budget(30_000)), tree_counts(grammar, LONGEST)
        verdicts[found.verdict] += 1
        shortest = min((len(word) for word in counts if counts[word] > 1), default=None)
        if found.word is None:
            assert shortest is None, grammar
            continue
        assert shortest == (len(found.word) if len(found.word) <= LONGEST else None), grammar
        assert found.checked_up_to == len(found.word) - 1
        one, other = first_trees(grammar, found.word, 2, Budget(10**7))
        assert one != other
        assert {naive.rewrite_leftmost([grammar.start], tree) for tree in (one, other)} == {found.word}
    assert min(verdicts[verdict] for verdict in ("ambiguous", "unambiguous", "unknown")) > 10


@pytest.mark.parametrize("steps", [300, 10_000])
def test_a_comparison_finds_the_shortest_difference(steps):
    rng = random.Random(4)
    for grammar in GRAMMARS[::2]:
        rules = pairs(grammar)
        head, right = rules.pop(rng.randrange(len(rules)))
        other = Grammar.numbered(grammar.start, rules + [(head, right[::-1])] * rng.randint(0, 1))
        found = compare(grammar, other, Budget(steps))
        ours, theirs = naive.language(grammar, LONGEST), naive.language(other, LONGEST)
        assert all(len(word) > found.checked_up_to and not found.proof for word in ours ^ theirs), (grammar, other)
        if found.word is not None:
            assert len(found.word) == found.checked_up_to + 1
            accepted = [parse(each, found.word, Budget(10**7)).accepted for each in (grammar, other)]
            assert accepted == [found.only_in == "grammar", found.only_in == "other"]


def test_iterates_start_like_the_whole_sets():
    for grammar in GRAMMARS[:200]:
        found, sets = iterate(grammar, 3, 4, Budget(10**7)), {symbol: set() for symbol in grammar.nonterminals}
        for values in found.values[1:]:
            before = sets
            sets = {
                head: {
                    sum(parts, ())
                    for rule in rules
                    for parts in product(*([(s,)] if s.is_terminal else before[s] for s in rule.right))
                }
                for head, rules in grammar.rules_of.items()
            }
            assert values == {head: (tuple(ordered(words)[:4]), len(words) > 4) for head, words in sets.items()}
        assert not found.is_stable or sets == before
