"""Random automata with awkward names and letters, and a diagram in one line."""

import random

import pytest

from app.conventions import Profile
from app.core.grammar import terminal
from app.core.problems import InputError
from app.core.reading.diagrams import read_diagram
from app.core.regular.automaton import Automaton, Transition
from app.subjects.automaton.subject import AutomatonSubject

PLAIN_NAMES = [f"q{number}" for number in range(12)]
ODD_NAMES = [
    *(
        "{1,2,4}",
        "(p,q)",
        "∅",
        "q_0",
        "q0",
        "q₀",
        "q0'",
        "0",
        "007",
        "1.5",
        "start",
        "start1",
        "s1",
        "fin",
        "node",
        "…",
    ),
    *(
        "a b",
        " ",
        "é",
        "Σ",
        "x/y",
        '"',
        "\\N",
        "<b>&amp;",
        "-->",
        "$",
        "%",
        "#",
        "}",
        "a\tb",
        "\\end{tikzpicture}",
        "🙂",
    ),
    "syntagme: state q1 = x",
    "long" * 50,
]
PLAIN_LETTERS = list("abcdefxyz0123456789EAB")
ODD_LETTERS = [
    *",;|'\"\\{}$%#&_^~<>[]()-+*/=. …␣ελΣ∖é∈🙂",
    *("id", "ab", "<=", "a,b", "a, b", "','", "0-9", "a…d", "eps", "\\n", "&lt;", "-->", "\\alpha", "α", "x" * 130),
]


def random_automaton(seed, is_odd):
    dice = random.Random(seed)
    names = dice.sample(ODD_NAMES if is_odd else PLAIN_NAMES, dice.randint(1, 5))
    pool = dice.sample(ODD_LETTERS, dice.choice([0, 1, 2, 4, 20])) if is_odd else []
    letters = tuple(map(terminal, pool + PLAIN_LETTERS[: dice.choice([0, 2, 3, 22])]))
    states, steps = range(len(names)), {}
    for _ in range(dice.randint(0, 7)):
        source, target = dice.choice(states), dice.choice(states)
        for letter in [*letters, None]:
            if dice.random() < (0.9 if letter else 0.2):
                steps[Transition(source, letter, target)] = None
    initial, final = (tuple(sorted(dice.sample(states, dice.randint(0, min(2, len(names)))))) for _ in range(2))
    return Automaton(tuple(names), letters, tuple(steps), initial, final)


def facts(automaton):
    """All of an automaton but the order of its transitions."""
    return automaton.names, automaton.alphabet, set(automaton.transitions), automaton.initial, automaton.final


def in_a_line(text):
    """`>p q* | p -a- q`: the states with their marks, then the edges."""
    diagram = read_diagram(text)
    names = [state.name for state in diagram.states]
    states = (">" * state.initial + state.name + "*" * state.final for state in diagram.states)
    edges = (f"{names[edge.source]} -{edge.label}- {names[edge.target]}" for edge in diagram.edges)
    return f"{' '.join(states)} | {'; '.join(edges)}"


def notes(text):
    return [note.code for note in read_diagram(text).notes]


def refusal(text, fact=None):
    """The code of its problem, with that fact or else with the text at its place."""
    with pytest.raises(InputError) as caught:
        AutomatonSubject.read(text, Profile())
    problem, place = caught.value.problems[0], caught.value.problems[0].place
    assert problem.source == "automaton"
    at = place and text.split("\n")[place.line - 1][place.column - 1 :][: place.length]
    return problem.code, problem.facts[fact] if fact else at
