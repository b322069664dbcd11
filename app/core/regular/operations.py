"""Completing and trimming an automaton, and the operations under which regular languages are closed.

Hopcroft and Ullman, "Introduction to Automata Theory, Languages, and Computation" (1979), section 3.2.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from ..grammar import Form, Symbol
from ..limits import Limit
from .automaton import Automaton, Transition, fresh_name
from .exploration import Exploration, explore

Pair = tuple[int, int]
SINK = "P"


def missing_moves(automaton: Automaton) -> Iterator[tuple[int, Symbol]]:
    """Each state with each letter that it does not read."""
    pairs = ((state, letter) for state in automaton.states for letter in automaton.alphabet)
    return (pair for pair in pairs if pair not in automaton.moves)


def complete(automaton: Automaton) -> Automaton:
    """Send every missing transition to a new last state, the sink, which is not final and is never left."""
    if automaton.is_complete:
        return automaton
    sink = len(automaton.names)
    Limit.BUILT_TRANSITIONS.check((sink + 1) * len(automaton.alphabet))
    with_sink = replace(automaton, names=(*automaton.names, fresh_name(SINK, automaton.names)))
    added = (Transition(state, letter, sink) for state, letter in missing_moves(with_sink))
    return replace(with_sink, transitions=(*automaton.transitions, *added))


def layers(automaton: Automaton) -> Iterator[list[int]]:
    """The accessible states: the initial ones, then those that one more transition reaches, and so on."""
    layer, seen = list(automaton.initial), set(automaton.initial)
    while layer:
        yield layer
        reached = dict.fromkeys(step.target for state in layer for step in automaton.leaving[state])
        layer = [state for state in reached if state not in seen]
        seen.update(layer)


def accessible(automaton: Automaton) -> frozenset[int]:
    return frozenset(state for layer in layers(automaton) for state in layer)


def coaccessible(automaton: Automaton) -> frozenset[int]:
    """The states from which some path leads to a final one."""
    return accessible(mirror(automaton))


def useful(automaton: Automaton) -> frozenset[int]:
    """The states on some path from an initial state to a final one."""
    return accessible(automaton) & coaccessible(automaton)


def restrict(automaton: Automaton, kept: Container[int]) -> Automaton:
    """These states alone, with the transitions between them."""
    number = {state: rank for rank, state in enumerate(state for state in automaton.states if state in kept)}
    if len(number) == len(automaton.names):
        return automaton
    transitions = tuple(
        Transition(number[source], letter, number[target])
        for source, letter, target in automaton.transitions
        if source in number and target in number
    )
    initial, final = (
        tuple(number[state] for state in ends if state in number) for ends in (automaton.initial, automaton.final)
    )
    return Automaton(tuple(automaton.names[state] for state in number), automaton.alphabet, transitions, initial, final)


def trim(automaton: Automaton) -> Automaton:
    """Keep the useful states. For the empty language none is, and one bare state stays: an automaton needs one."""
    if kept := useful(automaton):
        return restrict(automaton, kept)
    name = automaton.names[automaton.initial[0] if automaton.initial else 0]
    return Automaton((name,), automaton.alphabet, (), (0,), ())


def over(automaton: Automaton, letters: Form) -> Automaton:
    """The same automaton, with these letters added to its alphabet."""
    return replace(automaton, alphabet=tuple(dict.fromkeys(automaton.alphabet + letters)))


def complement(automaton: Automaton) -> Automaton:
    """Of a complete deterministic automaton: the final states and the others change places."""
    return replace(automaton, final=tuple(state for state in automaton.states if state not in automaton.is_final))


def mirror(automaton: Automaton) -> Automaton:
    """Every arrow is turned round, and the initial and the final states change places."""
    turned = tuple(Transition(target, letter, source) for source, letter, target in automaton.transitions)
    return replace(automaton, transitions=turned, initial=automaton.final, final=automaton.initial)


def star(automaton: Automaton) -> Automaton:
    """A new last state, initial and final, from which each word of the language starts and to which it comes back."""
    hub = len(automaton.names)
    added = (*_links([hub], automaton.initial), *_links(automaton.final, [hub]))
    names = (*automaton.names, fresh_name("i", automaton.names))
    return Automaton(names, automaton.alphabet, automaton.transitions + added, (hub,), (hub,))


def concatenation(first: Automaton, second: Automaton) -> Automaton:
    """The two side by side, with ε from each final state of the first to each initial state of the second."""
    Limit.BUILT_TRANSITIONS.check(len(first.final) * len(second.initial))
    shift = len(first.names)
    names = dict.fromkeys(first.names)
    for name in second.names:
        names[fresh_name(name, names)] = None
    moved = (Transition(source + shift, letter, target + shift) for source, letter, target in second.transitions)
    initial, final = ([state + shift for state in ends] for ends in (second.initial, second.final))
    transitions = (*first.transitions, *moved, *_links(first.final, initial))
    return Automaton(tuple(names), over(first, second.alphabet).alphabet, transitions, first.initial, tuple(final))


def _links(sources: Iterable[int], targets: Sequence[int]) -> Iterator[Transition]:
    return (Transition(source, None, target) for source in sources for target in targets)


ACCEPTANCE: Mapping[str, Callable[[bool, bool], bool]] = {
    "union": lambda first, second: first or second,
    "intersection": lambda first, second: first and second,
    "difference": lambda first, second: first and not second,
}


def product(first: Automaton, second: Automaton, operation: str) -> Exploration[Pair]:
    """Run two deterministic automata at once. Except for an intersection, both must be complete over both alphabets."""

    def successor(pair: Pair, letter: Symbol) -> Pair | None:
        ours, theirs = first.moves.get((pair[0], letter)), second.moves.get((pair[1], letter))
        return (ours[0].target, theirs[0].target) if ours and theirs else None

    def is_final(pair: Pair) -> bool:
        return ACCEPTANCE[operation](pair[0] in first.is_final, pair[1] in second.is_final)

    def names(pairs: Sequence[Pair]) -> Iterable[str]:
        found: dict[str, None] = {}
        for ours, theirs in pairs:  # names with commas could make two pairs look alike
            found[fresh_name(f"({first.names[ours]},{second.names[theirs]})", found)] = None
        return found

    alphabet = over(first, second.alphabet).alphabet
    return explore((first.initial[0], second.initial[0]), alphabet, successor, is_final, names)
