"""From a regular grammar to an automaton, and back.

Hopcroft and Ullman, "Introduction to Automata Theory, Languages, and Computation" (1979), section 9.1.
"""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from ..grammar import END, Form, Grammar, Rule, Symbol, nonterminal
from .automaton import Automaton, AutomatonBuilder, Path, Transition, fresh_names

Side = Literal["right", "left"]


class Obstacle(NamedTuple):
    """Why a grammar is not regular: a rule that is linear on neither side, or one of each side, the right first."""

    rules: tuple[Rule, ...]


def _body(rule: Rule) -> Form:
    return rule.right[:-1] if rule.right[-1:] == (END,) else rule.right


def linearity(grammar: Grammar) -> Side | Obstacle:
    """Right-linear rules are A → w B and A → w; left-linear ones are A → B w and A → w."""
    only: dict[Side, Rule] = {}
    for rule in grammar.rules:
        body = _body(rule)
        right, left = (all(symbol.is_terminal for symbol in word) for word in (body[:-1], body[1:]))
        if not rule.is_context_free or not (right or left):
            return Obstacle((rule,))
        if right != left:
            only.setdefault("right" if right else "left", rule)
    if len(only) == 2:
        return Obstacle((only["right"], only["left"]))
    return next(iter(only), "right")


class RuleImage(NamedTuple):
    """What a rule adds to the automaton. With no `path`, it only marks `state`, which is its head's."""

    rule: Rule
    state: int
    path: Path
    new_states: range


class GrammarConversion(NamedTuple):
    automaton: Automaton
    images: tuple[RuleImage, ...]


def convert(grammar: Grammar, side: Side) -> GrammarConversion:
    """The automaton of a regular grammar, rule by rule.

    A state for each non-terminal. A left-linear grammar builds words from the end, so its arrows are reversed.
    """
    builder = AutomatonBuilder(symbol.name for symbol in (grammar.start, *grammar.nonterminals))
    ends: list[int] = []  # where derivations stop: the final states on the right, the initial ones on the left
    extra: int | None = None
    images: dict[tuple[Symbol, Form], RuleImage] = {}
    for rule in grammar.rules:
        state, body, first_new = builder.rank[rule.head.name], _body(rule), len(builder.rank)
        if (rule.head, body) in images:
            continue
        path: Path = ()
        if body:
            outer, rest = (body[-1], body[:-1]) if side == "right" else (body[0], body[1:])
            if not outer.is_terminal:
                other, word = builder.rank[outer.name], rest
            else:
                if extra is None:
                    extra = builder.new_state("qf" if side == "right" else "q0")
                    ends.append(extra)
                other, word = extra, body
            path = _connect(builder, state, word, other) if side == "right" else _connect(builder, other, word, state)
        else:
            ends.append(state)
        images[rule.head, body] = RuleImage(rule, state, path, range(first_new, len(builder.rank)))
    axiom = [builder.rank[grammar.start.name]]
    initial, final = (axiom, ends) if side == "right" else (ends, axiom)
    return GrammarConversion(builder.finish(initial, final, grammar.terminals), tuple(images.values()))


def _connect(builder: AutomatonBuilder, source: int, word: Form, target: int) -> Path:
    first_new = len(builder.rank)
    builder.connect(source, word, target)
    states = (source, *range(first_new, len(builder.rank)), target)
    return tuple(map(Transition, states, word or (None,), states[1:]))


def to_automaton(grammar: Grammar, side: Side) -> Automaton:
    return convert(grammar, side).automaton


def automaton_if_regular(grammar: Grammar) -> Automaton | None:
    side = linearity(grammar)
    return None if isinstance(side, Obstacle) else to_automaton(grammar, side)


def to_grammar(automaton: Automaton, side: Side = "right") -> Grammar:
    """The regular grammar of an automaton.

    On the right, a state derives the words read from it to a final state; on the left, those that lead to it.
    """
    heads = nonterminals(automaton)
    roots, ends = (automaton.initial, automaton.final) if side == "right" else (automaton.final, automaton.initial)
    bodies: dict[Symbol, list[Form]] = {}
    if len(roots) == 1:
        axiom = heads[roots[0]]
    else:
        taken = {symbol.name for symbol in (*heads, *automaton.alphabet)}
        axiom = nonterminal(next(fresh_names("S", taken)) if "S" in taken else "S")
        bodies[axiom] = [(heads[root],) for root in roots]
    for head in (axiom, *heads):
        bodies.setdefault(head, [])
    for source, letter, target in automaton.transitions:
        word = (letter,) if letter else ()
        if side == "right":
            bodies[heads[source]].append((*word, heads[target]))
        else:
            bodies[heads[target]].append((heads[source], *word))
    for state in ends:
        bodies[heads[state]].append(())
    return Grammar.numbered(axiom, ((head, body) for head, own in bodies.items() for body in own))


def nonterminals(automaton: Automaton) -> list[Symbol]:
    """The names of the states, made to look like non-terminals: q0 and 0 give Q0."""
    taken = {letter.name for letter in automaton.alphabet}
    spare = fresh_names("X", taken)
    heads = []
    for name in automaton.names:
        name = f"Q{name}" if re.fullmatch("[0-9]+", name) else name[:1].upper() + name[1:]
        name = next(spare) if name in taken else name
        taken.add(name)
        heads.append(nonterminal(name))
    return heads
