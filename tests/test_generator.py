"""Generated exercises have the properties ordered, by checks that share nothing with the generator's."""

import pytest

from app.core.analysis import Analysis
from app.core.budget import Budget
from app.core.lr.table import Tables
from app.core.parsing import earley
from app.core.problems import InputError
from app.core.writing import write_grammar
from app.exercises.generator.grammars import generate
from app.exercises.generator.specification import KINDS, LR_KINDS, ExerciseOrder
from app.exercises.generator.variants import variants

from .support import naive
from .support.grammars import EXPRESSIONS, grammar_of

# Handouts cite seeds: these must never change.
KNOWN = {
    ("ll1", 2, 1): "S → a A b | ε\nA → b B | c B B\nB → d S | c",
    ("left-recursive", 2, 5): "E → E + T | T\nT → T * F | F\nF → ( E ) | nb",
    ("ambiguous", 1, 7): "S → a A b A | S c S | ε\nA → a A | b c",
}


def kinds_of_conflict(grammar):
    first = naive.first_sets(grammar)
    starting = [
        sum(ahead in naive.first_of(rule.right, first) for rule in rules)
        for (_, ahead), rules in naive.table(grammar).items()
        if len(rules) > 1
    ]
    return {("follow-follow", "first-follow", "first-first")[min(count, 2)] for count in starting}


def has_kind(made, kind):
    grammar = made.grammar
    if kind == "left-recursive":
        return bool(naive.left_recursive(grammar))
    if kind == "to-factor":
        return len({(rule.head, rule.right[:1]) for rule in grammar.rules}) < len(grammar.rules)
    if kind == "ambiguous":
        one, other = earley.parse(grammar, made.good[0], Budget(10**6)).trees(2)
        return one != other and all(
            naive.rewrite_leftmost([grammar.start], each) == made.good[0] for each in (one, other)
        )
    if kind in LR_KINDS:  # tests/lr checks these tables
        tables = Tables(grammar, Analysis(grammar).sets)
        return next(method for method in LR_KINDS if tables[method].ok) == kind
    return kinds_of_conflict(grammar) == {kind} - {"ll1"}


@pytest.mark.parametrize("kind", KINDS + LR_KINDS)
@pytest.mark.parametrize("level", [1, 2, 3])
def test_an_order_is_met(kind, level):
    for seed, epsilon in enumerate([True, None if kind.endswith("follow") else False, None]):
        made = generate(ExerciseOrder(kind, epsilon, level), seed)
        assert has_kind(made, kind)
        assert epsilon in (None, any(not rule.right for rule in made.grammar.rules))
        assert grammar_of(write_grammar(made.grammar)) == made.grammar
        assert len(made.good) > 1 and len(made.near_misses) > 1
        for word in made.good + made.near_misses:
            assert earley.parse(made.grammar, word, Budget(10**6)).accepted == (word in made.good)


def test_a_seed_always_gives_the_same_exercise():
    for (kind, level, seed), text in KNOWN.items():
        assert write_grammar(generate(ExerciseOrder(kind, None, level), seed).grammar) == text


def test_an_order_that_cannot_be_met(client):
    error = client.post("/api/v1/exercise", json={"kind": "first-follow", "epsilon_rules": "no"}).json["error"]
    assert error["code"] == "needs-epsilon"
    assert len(client.post("/api/v1/exercise", json={"level": 2}).json["grammar"]["nonterminals"]) == 3


TINY = ("S -> 0 S 1 | 0 1", "S → a S | ε", "S → ( S ) S | ε", "E → E + E | id", "Liste → Liste ; Liste | id", "S → 1")


@pytest.mark.parametrize(
    "text", [EXPRESSIONS, "S → a S b | A\nA → c A | ε", "Z → S $\nS → [ S ] | ( S ) | x | S e", *TINY]
)
def test_variants_differ_but_are_the_same_exercise(text):
    grammar = grammar_of(text)
    made = variants(grammar, 40, seed=1)
    assert len({each.grammar for each in made}) == 40
    for each in made[:8]:
        assert naive.language(each.grammar, 5) == set(map(each.word, naive.language(grammar, 5)))
        assert len(set(each.renamed.values())) == len(grammar.symbols)
        assert grammar_of(write_grammar(each.grammar)) == each.grammar


def test_too_few_variants_is_said():
    with pytest.raises(InputError, match="few-variants"):
        variants(grammar_of("Phrase → oui | non"), 3, seed=1)
