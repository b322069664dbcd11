"""automata-lib as an oracle, and random automata to put to it."""

import random

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

from app.core.grammar import terminal
from app.core.regular.automaton import Automaton, Transition


def random_automata(count, seed=0, most_states=6, letters="ab"):
    """Partial or not, with ε-cycles, and with no initial state, one or several."""
    rng, alphabet = random.Random(seed), tuple(map(terminal, letters))
    for _ in range(count):
        states = range(rng.randint(1, most_states))
        labels = (*alphabet, *alphabet, None) if rng.random() < 0.5 else alphabet
        steps = [
            Transition(rng.choice(states), rng.choice(labels), rng.choice(states))
            for _ in range(rng.randint(0, 3 * len(states)))
        ]
        ends = (tuple(dict.fromkeys(rng.choices(states, k=rng.choice((0, 1, 1, 1, 1, 2, 2, 3))))) for _ in "if")
        yield Automaton(tuple(map(str, states)), alphabet, tuple(dict.fromkeys(steps)), *ends)


def peer_nfa(automaton, letters=""):
    transitions = {state: {} for state in automaton.states} | {"start": {"": set(automaton.initial)}}
    for source, letter, target in automaton.transitions:
        transitions[source].setdefault(letter.name if letter else "", set()).add(target)
    return NFA(
        states=set(transitions),
        input_symbols={letter.name for letter in automaton.alphabet} | set(letters),
        transitions=transitions,
        initial_state="start",
        final_states=set(automaton.final),
    )


def peer_dfa(automaton, letters=""):
    """Minimal and complete. Two of them are equal if their languages are."""
    return DFA.from_nfa(peer_nfa(automaton, letters)).to_complete().minify().to_complete()
