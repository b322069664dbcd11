"""Earley, CYK, backtracking and LL(1) agree with one another and with brute force."""

import random
from collections import Counter, defaultdict
from math import comb

import pytest

from app.core import tree
from app.core.analysis import Analysis
from app.core.budget import Budget, Exhausted
from app.core.grammar import END, Grammar, nonterminal, terminal
from app.core.ll import predictive
from app.core.parsing import backtracking, cyk, earley

from ..support import naive
from ..support.grammars import all_words, grammar_of, random_grammars, word_of

LARGEST = 11  # nodes


def forest_of(grammar, word):
    return earley.parse(grammar, word, Budget(10**7))


def small_trees(grammar):
    """Every leftmost derivation whose tree has at most LARGEST nodes, by word."""
    found, pending = defaultdict(list), [((grammar.start,), ())]
    while pending:
        form, rules = pending.pop()
        at = next((at for at, symbol in enumerate(form) if not symbol.is_terminal), None)
        if at is None:
            found[tuple(symbol for symbol in form if symbol != END)].append(rules)
            continue
        for rule in grammar.rules_of[form[at]]:
            if tree.size((*rules, rule)) <= LARGEST:
                pending.append((form[:at] + rule.right + form[at + 1 :], (*rules, rule)))
    return found


GRAMMARS = random_grammars(350, seed=3, letters="ab") + [
    grammar_of(text)
    for text in ("Z → S $ | a $\nS → a S | ε", "S → a T | a\nT → S | U\nU → S", "S → L a\nL → a L | a a L | ε")
]


def test_earley_finds_the_trees_of_brute_force_smallest_first():
    seen = Counter()
    for grammar in GRAMMARS:
        language, expected = naive.language(grammar, 4), small_trees(grammar)
        for word in all_words(grammar, 4):
            forest, small = forest_of(grammar, word), expected[word]
            assert forest.accepted == (word in language)
            trees = forest.trees(len(small) + 3)
            assert set(trees[: len(small)]) == set(small)
            assert len(set(trees)) == len(trees) == min(len(small) + 3, forest.count or len(trees))
            assert forest.count is not None or len(trees) == len(small) + 3
            sizes = [tree.size(each) for each in trees]
            assert sizes == sorted(sizes)
            assert all(size > LARGEST for size in sizes[len(small) :])
            for derivation in trees:
                assert [each for each in naive.rewrite_leftmost([grammar.start], derivation) if each != END] == list(
                    word
                )
            seen[forest.count if forest.count in (None, 0, 1) else "several"] += 1
    assert min(seen[kind] for kind in (None, 0, 1, "several")) > 50


def test_a_rejection_is_at_the_first_token_that_no_word_has_there():
    for grammar in random_grammars(150, seed=4, most_nonterminals=2, letters="ab", longest=2):
        words = {(*word, END) for word in naive.language(grammar, 9)}
        for word in all_words(grammar, 3):
            if rejection := forest_of(grammar, word).rejection:
                at = rejection.position
                assert set(rejection.expected) == {each[at] for each in words if each[:at] == word[:at]}
                assert (*word, END)[at] not in rejection.expected


def test_top_down_methods_agree_with_earley():
    endings = Counter()
    for grammar in GRAMMARS:
        table = Analysis(grammar).table
        for word in all_words(grammar, 3):
            forest, search = forest_of(grammar, word), backtracking.parse(grammar, word)
            assert search.run.accepted in (None, forest.accepted)
            endings[search.run.steps[-1].action] += 1
            if search.run.accepted is None:
                assert Analysis(grammar).left_recursive
            elif forest.count == 1:
                assert [search.states[-1].derivation()] == forest.trees(2)
            if (run := predictive.parse(grammar, table, word)).accepted:
                assert [predictive.derivation(run)] == forest.trees(2)
    assert set(endings) == {"accept", "error", "loop"}


def test_cyk_counts_as_earley_does():
    rng, heads, letters = random.Random(5), [nonterminal(name) for name in "SAB"], [terminal("a"), terminal("b")]
    counts = set()
    for _ in range(60):
        rules = [(rng.choice(heads), tuple(rng.choices(heads, k=2))) for _ in range(4)]
        grammar = Grammar.numbered(heads[0], rules + [(rng.choice(heads), (letter,)) for letter in letters * 2])
        assert cyk.outside_chomsky_form(grammar) is None
        for word in all_words(grammar, 4):
            counts.add(count := cyk.parse(grammar, word, Budget(10**6)).count)
            assert count == forest_of(grammar, word).count
    assert len(counts) > 10


def test_both_derivations_of_a_tree_replay():
    for grammar in GRAMMARS[:100]:
        for word, (derivation, *_) in small_trees(grammar).items():
            for rightmost in (False, True):
                form = [grammar.start]
                for done, pending, rule in tree.rewritings(tree.unfold(grammar.start, derivation), rightmost):
                    assert [*done, *reversed(pending)][:: -1 if rightmost else 1] == form
                    if rule:
                        at = [at for at, symbol in enumerate(form) if not symbol.is_terminal][-rightmost]
                        assert form[at] == rule.head
                        form[at : at + 1] = rule.right
                assert tuple(form) == word


def test_catalan_numbers():
    grammar = grammar_of("E → E+E | a")
    assert forest_of(grammar, word_of("a" + "+a" * 40, grammar)).count == comb(80, 40) // 41


@pytest.mark.parametrize(
    "text", ["S → S a | a", "S → a S | ε", "S → a T | a\nT → S", "S → L a a\nL → a L | ε"], ids=range(4)
)
def test_lists_take_linear_work(text):
    grammar = grammar_of(text)
    forest = earley.parse(grammar, grammar.terminals * 3000, Budget(3000 * 150))
    assert forest.count == 1
    assert len(forest.trees(1)[0]) >= 3000


def test_a_count_that_no_memory_holds_is_given_up():
    grammar = grammar_of("\n".join(f"A{n} → A{n + 1} A{n + 1}" for n in range(60)) + "\nA60 → B | ε\nB → ε")
    with pytest.raises(Exhausted):
        _ = forest_of(grammar, ()).count
