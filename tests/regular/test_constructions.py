"""The constructions on automata, against automata-lib and brute force."""

from dataclasses import replace
from itertools import combinations, product

import pytest
from automata.fa.dfa import DFA

from app.core.budget import Budget
from app.core.regular import operations
from app.core.regular.minimisation import equivalent_states, marked_pairs, minimal, moore_rounds
from app.core.regular.subsets import determinise, remove_epsilon

from .peer import peer_dfa, peer_nfa, random_automata

AUTOMATA = list(random_automata(200))


def total(automaton, letters=()):
    return operations.complete(determinise(operations.over(automaton, letters), Budget.unlimited()).automaton)


@pytest.mark.parametrize(
    ("construction", "has_form"),
    [
        (lambda given: remove_epsilon(given, Budget.unlimited()), lambda made: not made.has_epsilon),
        (lambda given: determinise(given, Budget.unlimited()).automaton, lambda made: made.is_deterministic),
        (operations.complete, lambda made: made.is_complete),
        (operations.trim, lambda made: not made.final or len(operations.useful(made)) == len(made.names)),
        (lambda given: minimal(given, Budget.unlimited()), lambda made: made.is_deterministic and made.is_complete),
    ],
    ids=["remove-epsilon", "determinise", "complete", "trim", "minimise"],
)
def test_a_construction_keeps_the_language_and_gives_its_form(construction, has_form):
    for given in AUTOMATA:
        made = construction(given)
        assert peer_dfa(made) == peer_dfa(given) and has_form(made)
        assert len(set(made.names)) == len(made.names)


def test_minimal_sizes_agree():
    sizes = [len(minimal(given, Budget.unlimited()).names) for given in AUTOMATA]
    assert sizes == [len(peer_dfa(given).states) for given in AUTOMATA]
    assert max(sizes) > 8


def test_operations_on_one_language():
    for given in AUTOMATA[:100]:
        assert peer_dfa(operations.complement(total(given))) == ~peer_dfa(given)
        assert peer_dfa(operations.mirror(given)) == DFA.from_nfa(peer_nfa(given).reverse())
        assert peer_dfa(operations.star(given)) == DFA.from_nfa(peer_nfa(given).kleene_star())


def test_operations_on_two_languages_with_different_alphabets():
    for first, second in zip(AUTOMATA, random_automata(80, seed=1, letters="bc"), strict=False):
        ours, theirs = peer_dfa(first, "abc"), peer_dfa(second, "abc")
        pair = total(first, second.alphabet), total(second, first.alphabet)
        for name, expected in (
            ("union", ours | theirs),
            ("intersection", ours & theirs),
            ("difference", ours - theirs),
        ):
            assert peer_dfa(operations.product(*pair, name).automaton) == expected
        joined = DFA.from_nfa(peer_nfa(first, "abc").concatenate(peer_nfa(second, "abc")))
        assert peer_dfa(operations.concatenation(first, second)) == joined


def test_moore_the_table_of_pairs_and_hopcroft_agree_with_the_definition():
    for automaton in [each for each in map(total, AUTOMATA) if len(each.names) <= 7]:
        words = ["".join(word) for length in range(len(automaton.names)) for word in product("ab", repeat=length)]
        peers = [peer_dfa(replace(automaton, initial=(state,))) for state in automaton.states]
        rounds, marks = list(moore_rounds(automaton)), marked_pairs(automaton)
        assert rounds[-1] == rounds[-2] == equivalent_states(automaton)
        for p, q in combinations(automaton.states, 2):
            shortest = next((len(word) for word in words if (word in peers[p]) != (word in peers[q])), None)
            assert shortest == (marks[p, q].round if (p, q) in marks else None)
            assert shortest == next((number for number, each in enumerate(rounds) if each[p] != each[q]), None)
