"""The constructions between expressions and automata, against `re` and automata-lib."""

import random
from dataclasses import replace
from functools import cache

import pytest

from app.conventions import Profile
from app.core.budget import Budget
from app.core.limits import Limit
from app.core.problems import InputError
from app.core.regular import expression as make
from app.core.regular.arden import arden
from app.core.regular.automaton import Automaton, Transition
from app.core.regular.elimination import END, START, eliminate
from app.core.regular.expression_writing import write_expression
from app.core.regular.glushkov import glushkov, members, position_sets
from app.core.regular.inclusion import InclusionOracle
from app.core.regular.minimisation import minimal
from app.core.regular.operations import useful
from app.core.regular.residuals import residuals
from app.core.regular.shortening import Shortener
from app.core.regular.simplification import Simplifier
from app.core.regular.thompson import by_fragments, thompson
from app.subjects.regex.subject import RegexSubject

from .expressions import ALPHABET, WORDS, A, B, matched, random_expressions
from .peer import peer_dfa, peer_nfa, random_automata

a, b = make.one_of(A), make.one_of(B)


def budget():
    return Budget(Limit.BUILDING.most)


def read(text):
    return RegexSubject.read(text, Profile()).expression


@cache
def language(expression):
    """Thompson's automaton, which the first test checks against `re`."""
    return peer_dfa(thompson(expression, ALPHABET))


def language_from(automaton, *states):
    return peer_dfa(replace(automaton, initial=states), "abc")


@pytest.mark.parametrize("construction", [thompson, glushkov])
def test_an_automaton_has_the_words_of_its_expression(construction):
    for expression in random_expressions(120, most_leaves=6):
        accepts = peer_dfa(construction(expression, ALPHABET)).accepts_input
        assert set(filter(accepts, WORDS)) == matched(expression)


def test_thompson_is_numbered_as_in_the_dragon_book():
    automaton = thompson(read("(a|b)*abb"), (A, B))
    steps = " ".join(f"{source}{letter.name if letter else '-'}{to}" for source, letter, to in automaton.transitions)
    assert steps == "0-1 0-7 1-2 1-4 2a3 3-6 4b5 5-6 6-1 6-7 7a8 8b9 9b10"
    assert (automaton.initial, automaton.final) == ((0,), (10,))


def test_a_fragment_accepts_its_subexpression():
    for expression in random_expressions(25, seed=1):
        built, held = by_fragments(expression, ALPHABET), []
        for fragment in built.fragments:
            held.append(sum((held[part] for part in fragment.parts), fragment.added))
            own = Automaton(built.automaton.names, ALPHABET, held[-1], (fragment.entry,), (fragment.exit,))
            assert peer_dfa(own) == language(fragment.expression)
            assert all(step.target != fragment.entry and step.source != fragment.exit for step in held[-1])
        assert all(len(steps) <= 2 for steps in built.automaton.leaving)


def test_glushkov_gives_the_sets_of_the_textbook():
    sets = position_sets(read("(a|b)*abb"))
    assert [list(members(each)) for each in sets.follow] == [[1, 2, 3], [1, 2, 3], [1, 2, 3], [4], [5], []]
    assert (list(members(sets.last)), sets.is_nullable) == ([5], False)


def test_glushkov_has_a_state_a_letter_and_no_false_member():
    for expression in random_expressions(300, seed=2):
        automaton = glushkov(expression, ALPHABET)
        assert len(automaton.names) == 1 + sum(1 for node in make.postorder(expression) if node.letters)
        kept = useful(automaton)
        assert all(step.letter and {step.source, step.target} <= kept for step in automaton.transitions)


def test_residuals_are_the_minimal_states_and_each_derivative_is_its_residual():
    for expression in random_expressions(60, seed=3):
        found = residuals(expression, ALPHABET, budget())
        automaton = found.automaton
        assert len(automaton.names) == len(language(expression).states)
        own = [language_from(automaton, state) for state in automaton.states]
        assert own[0] == language(expression)
        assert [language(each) for each in found.expressions] == own
        assert all(language(found.derivatives[step]) == own[step.target] for step in automaton.transitions)
        assert found.empty == next((state for state in automaton.states if own[state].isempty()), None)


def test_a_residual_is_recognised_under_another_writing():
    found = residuals(read("(a|aaa)(aa)*b*|(aa)*b*"), (A, B), budget())
    assert len(found.automaton.names) == 3
    assert found.is_written_otherwise(Transition(0, A, 0))


@pytest.mark.parametrize("laws", [Simplifier, Shortener])
def test_simplifying_keeps_the_language(laws):
    for expression in random_expressions(200, seed=4, most_leaves=9):
        assert language(laws(budget()).simplified(expression)) == language(expression)


def test_inclusion_is_decided_on_small_expressions():
    expressions, oracle = random_expressions(25, seed=5, most_leaves=4), InclusionOracle(10**6)
    for whole in expressions:
        for part in expressions:
            assert oracle.includes(whole, part) == (language(part) <= language(whole))


LAWS = """
∅|a = a; a∅ = ∅; εaε = a; ∅* = ε; ε* = ε; a|a = a; ε|aa* = a*; ε|(ab)*ab = (ab)*; (a*)* = a*; (ε|a)* = a*
a*a* = a*; (ε|a)a* = a*; (a*b*)* = (a|b)*; a|a* = a*; ab|(a|b)* = (a|b)*; (a|aa)* = a*; (aa*)* = a*; (a|b)*b* = (a|b)*
ab|ac = a(b|c); ba|ca = (b|c)a; a|abb* = ab*; a|bb*a = b*a; a|ab = a|ab; aa*|a*b = a*(a|b); a*(ba*)* = (a|b)*
(a*b)*a* = (a|b)*; ε|a(ba)*b = (ab)*; ε|b|aa*(ε|b) = a*(ε|b); b*|b*aa(b|aa)* = (b|aa)*; b|a|ε = ε|a|b
"""


@pytest.mark.parametrize("law", LAWS.strip().replace("\n", "; ").split("; "))
def test_a_law(law):
    before, after = law.split(" = ")
    assert Shortener(budget()).simplified(read(before)) is read(after)


@pytest.mark.parametrize("method", [eliminate, arden])
def test_an_expression_has_the_words_of_its_automaton_in_any_order(method):
    rng = random.Random(6)
    for automaton in random_automata(100, seed=6, most_states=5):
        order = rng.sample(automaton.states, rng.randint(0, len(automaton.names)))
        reduction = method(automaton, budget(), order).reduction
        assert language(reduction.expression) == peer_dfa(automaton, "abc")
        assert all(node.operator not in ("plus", "option") for node in make.postorder(reduction.expression))
        if method is eliminate:
            followed = tuple(state for state in order if state in useful(automaton))
            assert reduction.order[: len(followed)] == followed


def right_side(terms, values):
    return make.union(*(make.concatenation(label, values[target]) for target, label in terms.items()))


def test_each_equation_is_true_and_the_lemma_only_applies_without_epsilon():
    for automaton in random_automata(50, seed=7, most_states=4):
        values = {END: make.EPSILON, START: eliminate(automaton, budget()).reduction.expression}
        for state in automaton.states:
            values[state] = eliminate(replace(automaton, initial=(state,)), budget()).reduction.expression
        resolution = arden(automaton, budget())
        steps = list(resolution.steps())
        assert len(steps) == resolution.step_count
        equations = [*resolution.system, *(step.equation for step in steps)]
        for equation in equations:
            assert language(right_side(equation.terms, values)) == language(values[equation.unknown])
        assert not any(step.before.terms[step.before.unknown].is_nullable for step in steps if step.reason == "lemma")
        assert all(step.substituted.unknown not in step.substituted.terms for step in steps if step.substituted)
        last = [equation for equation in equations if equation.unknown == resolution.goal][-1]
        assert make.flattened(make.union(*last.terms.values())) is resolution.reduction.label


@pytest.mark.parametrize("method", [eliminate, arden])
@pytest.mark.parametrize(
    "text", ["(0|1(01*0)*1)*", "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*", "(b|ab*a)*", "a*b*c*", "(a|ba)*(ε|b)", "b*aa*b(a|b)*"]
)
def test_the_automata_of_courses_get_the_expression_that_teachers_give(method, text):
    subject = RegexSubject.read(text, Profile())
    assert write_expression(method(minimal(subject.automaton, budget()), budget()).reduction.expression) == text


def nested(wrap, depth=5000):
    expression = a
    for _ in range(depth):
        expression = wrap(expression)
    return expression


@pytest.mark.parametrize(
    ("wrap", "words"),
    [(make.star, {"", "a", "aa"}), (lambda inner: make.union(b, inner), {"a", "b"})],
    ids=["stars", "unions"],
)
def test_nesting_5000_deep_is_ordinary(wrap, words):
    expression, short = nested(wrap), ["", "a", "b", "aa", "ab"]
    found = residuals(expression, (A, B), budget())
    assert len(found.expressions) == len(found.automaton.names)
    for automaton in (glushkov(expression, (A, B)), found.automaton):
        assert set(filter(peer_nfa(automaton).accepts_input, short)) == words


def test_the_automaton_of_a_deep_expression_is_solved():
    assert arden(thompson(nested(make.star), (A,)), budget()).reduction.expression is make.star(a)


def test_a_long_chain_gives_its_word():
    word = make.concatenation(*[a, b] * 1000)
    assert eliminate(thompson(word, (A, B)), budget()).reduction.expression is word


def test_blow_up_is_refused():
    with pytest.raises(InputError, match="built-transitions"):
        glushkov(make.star(make.union(*[a] * 200)), (A,))
    dense = minimal(thompson(read("(a|b)*a" + "(a|b)" * 6), (A, B)), budget())
    with pytest.raises(InputError, match="built-expression"):
        eliminate(dense, budget())
