from functools import cache
from itertools import combinations

import pytest

from app.core.analysis import Analysis
from app.core.budget import Budget
from app.core.grammar import END
from app.core.hierarchy.derive import derive
from app.core.ll.llk import least_k

from ..support.grammars import DANGLING_ELSE, EXPRESSIONS, grammar_of, random_grammars


def naive_first(grammar, k):
    sets = {symbol: set() for symbol in grammar.nonterminals}

    def first(form):
        words = {()}
        for symbol in form:
            words = {(word + more)[:k] for word in words for more in sets.get(symbol, [(symbol,)])}
        return words

    while any(not first(rule.right) <= sets[rule.head] for rule in grammar.rules):
        for rule in grammar.rules:
            sets[rule.head] |= first(rule.right)
    return cache(first)


def clashes(grammar, k):
    """The definition, tried on every stack of a leftmost derivation up to a height."""
    first = naive_first(grammar, k)
    stacks = [(grammar.start, END)]
    seen = set(stacks)
    for top, *rest in stacks:
        afters = [(*rule.right, *rest) for rule in grammar.rules_of.get(top, ())]
        if any(first(one) & first(other) for one, other in combinations(afters, 2)):
            return True
        for after in afters or [tuple(rest)]:
            if 0 < len(after) <= 8 and after not in seen:
                seen.add(after)
                stacks.append(after)
    return False


@pytest.mark.parametrize(
    ("text", "k"),
    [
        (EXPRESSIONS, 1),
        ("S → S", 1),
        ("S → a | aB\nB → B", 1),
        ("Z → S $\nS → a | a b", 2),
        ("S → aTb | ε\nT → cSa | d", 2),
        ("S → aAaa | bAba\nA → b | ε", 2),
        ("S → aab | aac", 3),
        ("S → aaab | aaac", None),
        ("S → aSb | aSc | d", None),
        ("S → Sa | b", None),
        ("S → SS | a | ε", None),
        (DANGLING_ELSE, None),
    ],
)
def test_the_least_k(text, k):
    for in_full in (False, True):
        found = least_k(grammar_of(text), Budget(10**6), in_full=in_full)
        assert (found.k, found.gave_up) == (k, False)


def test_each_level_agrees_with_the_definition():
    met = set()
    for grammar in random_grammars(700, seed=5):
        found = least_k(grammar, Budget(10**6), in_full=True)
        met.add(found.k)
        assert found.k == least_k(grammar, Budget(10**6)).k
        assert found.k == 1 or not Analysis(grammar).table.ok
        for level in found.levels:
            first = naive_first(found.useful, level.k)
            assert all(set(level.words(level.first[head])) == first((head,)) for head in found.useful.nonterminals)
            if not level.clash:
                assert not clashes(found.useful, level.k)
                continue
            context, rules, lookahead = level.clash
            before, after = context.sides()
            form = (*before, context.symbol, *after)
            assert derive(found.useful, (grammar.start,), form, Budget(10**6)).verdict == "found"
            assert all(lookahead in first((*rule.right, *after, END)) for rule in rules)
    assert met == {1, 2, 3, None}


def test_giving_up_is_not_a_no():
    found = least_k(grammar_of("S → aab | aac"), Budget(10))
    assert (found.k, found.gave_up) == (None, True)
