"""Sets, table and trace equal those of the naive algorithms, on random grammars."""

from collections import Counter

from app.core.analysis import Analysis
from app.core.ll import predictive
from app.core.recursion import find_recursion

from ..support import naive
from ..support.grammars import all_words, random_grammars

GRAMMARS = random_grammars(600) + random_grammars(200, seed=1, most_nonterminals=8, letters="abcdefgh", longest=5)


def test_sets():
    for grammar in GRAMMARS:
        sets, first, follow = Analysis(grammar).sets, naive.first_sets(grammar), naive.follow_sets(grammar)
        for symbol in grammar.nonterminals:
            assert set(sets.first(symbol)) == first[symbol] - {naive.EPSILON}
            assert (symbol in sets.nullable) == (naive.EPSILON in first[symbol])
            assert set(sets.follow(symbol)) == follow[symbol]


def test_table_and_conflicts():
    for grammar in GRAMMARS:
        table, cells = Analysis(grammar).table, naive.table(grammar)
        assert {(head, ahead): list(rules) for head, row in table.rows.items() for ahead, rules in row.items()} == cells
        contested = {cell for cell, rules in cells.items() if len(rules) > 1}
        assert {(each.nonterminal, each.lookahead) for each in table.conflicts()} == contested
        assert (table.ok, table.conflict_count) == (not contested, len(contested))


def test_trace_and_membership():
    outcomes = Counter()
    for grammar in GRAMMARS[:300]:
        table, cells, language = Analysis(grammar).table, naive.table(grammar), naive.language(grammar, 4)
        for word in all_words(grammar, 4):
            run = predictive.parse(grammar, table, word)
            replayed = predictive.replay(grammar, run)
            steps = [(step.action, list(stack), step.position, step.rule) for step, stack in replayed]
            assert steps == naive.trace(grammar, cells, word)
            assert run.accepted in (None, word in language)
            if run.accepted:
                assert naive.rewrite_leftmost([grammar.start], predictive.derivation(run)) == word
            outcomes[run.accepted] += 1
    assert min(outcomes[True], outcomes[False], outcomes[None]) > 100


def test_left_recursion_and_its_witness():
    kinds = set()
    for grammar in GRAMMARS:
        analysis = Analysis(grammar)
        assert set(analysis.left_recursive) == naive.left_recursive(grammar)
        for symbol in analysis.left_recursive:
            recursion = find_recursion(grammar, analysis.sets.nullable, symbol)
            current = symbol
            for rule, offset in recursion.corners:
                assert rule.head == current
                assert all(before in analysis.sets.nullable for before in rule.right[:offset])
                current = rule.right[offset]
            assert current == symbol
            kinds.add(recursion.kind)
    assert kinds == {"direct", "indirect", "hidden"}


def test_unproductive_symbols():
    for grammar in random_grammars(200, most_nonterminals=3, letters="a", longest=2):
        words = naive.languages(grammar, 8)  # three levels of two symbols: no shortest word is longer
        assert set(Analysis(grammar).unproductive) == {symbol for symbol in words if not words[symbol]}
