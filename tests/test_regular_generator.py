"""Expressions and automata made to order, and their variants."""

import pytest

from app.conventions import Profile
from app.exercises import varying
from app.exercises.generator.orders import generate_subject
from app.exercises.generator.specification import REGULAR_KINDS, ExerciseOrder
from app.exercises.kinds.membership import MEMBERSHIP
from app.exercises.model import Exercise, Sheet
from app.subjects.automaton.subject import AutomatonSubject
from app.subjects.regex.subject import RegexSubject

from .regular.peer import peer_dfa

PAIRED = "initial: even\nfinal: odd\neven a odd\nodd b even\nodd a lost"
NUMBERED = "initial: q0\nfinal: q3\nq0 a q1\nq1 b q2\nq2 a q3\nq3 b q3\nq2 ε q0"


def text(word):
    return "".join(letter.name for letter in word)


@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("kind", REGULAR_KINDS)
def test_an_order_is_met(client, kind, level):
    for seed, epsilon in enumerate([None, False, None if kind == "minimise" else True] * 2):
        made = generate_subject(ExerciseOrder(kind, epsilon, level), seed, Profile())
        automaton, written = made.subject.automaton, made.subject.canonical()
        dfa = peer_dfa(automaton)
        assert peer_dfa(type(made.subject).read(written, Profile()).automaton) == dfa
        assert not dfa.isfinite()
        assert all(dfa.accepts_input(text(word)) for word in made.good)
        assert not any(dfa.accepts_input(text(word)) for word in made.near_misses)
        assert epsilon in (None, "ε" in written)
        assert len(written) <= 30 if kind == "regex" else len(automaton.names) <= 8
        if kind == "determinise":
            assert not automaton.is_deterministic
            assert len(dfa.states) <= 9
        elif kind == "minimise":
            assert automaton.is_deterministic
            assert len(automaton.transitions) == len(automaton.names) * len(automaton.alphabet)
            assert len(dfa.states) <= len(automaton.names) - 2
        elif kind == "eliminate":
            result = client.post("/api/v1/construct", json={"automaton": written, "apply": ["eliminate"]}).json[
                "result"
            ]
            assert len(result["text"]) <= 70


@pytest.mark.parametrize(
    ("kind", "subject", "known"),
    [
        ("regex", "regex", "a*b + aa*a"),
        ("determinise", "automaton", "initial: 1; final: 4; 1 a 3; 1 b 2; 2 a 4; 3 a 3; 3 b 1; 3 b 2"),
        (
            "minimise",
            "automaton",
            "initial: 1; final: 4; 1 a 2; 1 b 3; 2 a 4; 2 b 1; 3 a 3; 3 b 3; 4 a 5; 4 b 4; 5 a 4; 5 b 6; 6 a 2; 6 b 3",
        ),
        ("eliminate", "automaton", "initial: 1; final: 1, 3; 1 a 1; 1 b 2; 2 a 3; 3 a 1; 3 b 1"),
    ],
)
def test_a_seed_keeps_its_exercise(client, kind, subject, known):
    answer = client.post("/api/v1/exercise", json={"kind": kind, "level": 2, "seed": 7}).json
    assert answer[subject]["text"].replace("\n", "; ") == known


def test_an_automaton_to_minimise_has_no_epsilon(client):
    answer = client.post("/api/v1/exercise", json={"kind": "minimise", "epsilon_rules": "yes"}).json
    assert answer["error"]["code"] == "no-epsilon"


@pytest.mark.parametrize(
    ("kind", "source"), [(AutomatonSubject, NUMBERED), (AutomatonSubject, PAIRED), (RegexSubject, "(a|bb|ε)a(b|ab)*")]
)
def test_a_variant_has_the_renamed_language(kind, source):
    subject = kind.read(source, Profile())
    words = ["a", "ab", "aba", "abab", "bba", "abc"]
    expected = [peer_dfa(subject.automaton).accepts_input(word) for word in words]
    variants = varying.variants_of(subject, 40, 1)
    assert len({variant.text for variant in variants}) == 40
    for variant in variants:
        read = kind.read(variant.text, Profile())
        question = varying.question_in(variant, MEMBERSHIP.ask(words="\n".join(words)), subject)
        renamed = dict(question.parameters)["words"].splitlines()
        dfa = peer_dfa(read.automaton)
        assert [dfa.accepts_input(text(read.read_word(word).symbols)) for word in renamed] == expected
        assert read.size == subject.size
        if kind is AutomatonSubject:
            old, new = subject.automaton, read.automaton
            assert {variant.state(old.names[state]) for state in old.final} == {new.names[state] for state in new.final}
            assert source is NUMBERED or variant.state("odd") == "odd"


@pytest.mark.parametrize(("title", "named"), [("Sans q2", "q2"), ("Mots en ab", "ab"), ("Exercice 2", "")])
def test_a_title_that_names_a_state_or_a_letter_is_noticed(title, named):
    exercise = Exercise(NUMBERED, (MEMBERSHIP.ask(word="a"),), title, subject="automaton")
    assert varying.named_above(exercise, Sheet((exercise,))) == named
