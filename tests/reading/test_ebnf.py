"""EBNF becomes plain rules for the same language, and its structure is kept."""

import itertools
import random
import re

import pytest

from app.core.grammar import nonterminal, terminal
from app.core.reading import Alternation, Repetition
from app.core.writing import write_ebnf

from .support import read, shown


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("E → F ( * F )*\nF → ( E ) | x", "E → F E_rep ‖ E_rep → * F E_rep | ε ‖ F → ( E ) | x"),
        ("E → x ( ( + | - ) x )*", "E → x E_rep ‖ E_rep → E_alt x E_rep | ε ‖ E_alt → + | -"),
        ("S → 'a'+ 'b'?", "S → a a_rep b_opt ‖ a_rep → a a_rep | ε ‖ b_opt → b | ε"),
        ('l = "[" , { "x" } , "]" ;', "l → [ x_rep ] ‖ x_rep → x x_rep | ε"),
        ("e: ID (',' ID)* | '(' e ')' ;", "e → ID e_rep | ( e ) ‖ e_rep → , ID e_rep | ε"),
        ("S → ( a b )* | S_rep\nS_rep → c", "S → S_rep2 | S_rep ‖ S_rep2 → a b S_rep2 | ε ‖ S_rep → c"),
        ("E → (E)*E | 'x'", "E → ( E ) * E | x"),
        ("E → E + E | ( E ) | 'x'", "E → E + E | ( E ) | x"),
    ],
)
def test_lowering(text, expected):
    assert shown(read(text).grammar) == expected


def test_the_structure_is_kept():
    ebnf = read("L → id ( , id )*").ebnf
    loop = Repetition(Alternation(((terminal(","), terminal("id")),)))
    assert ebnf.rules == {nonterminal("L"): Alternation(((terminal("id"), loop),))}
    assert ebnf.generated == {nonterminal("L_rep"): loop}
    assert write_ebnf(ebnf) == "L → 'id' ( ',' 'id' )*"
    assert read("S → a").ebnf is None


def expression(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(["'a'", "'b'"])
    inside = rng.choice([" ", " | "]).join(expression(rng, depth - 1) for _ in range(rng.randint(1, 2)))
    return f"( {inside} )" + rng.choice(["", "*", "+", "?"])


def words_up_to(grammar, size):
    words = {symbol: {symbol.name} if symbol.is_terminal else set() for symbol in grammar.symbols}
    total = -1
    while total != (total := sum(map(len, words.values()))):
        for rule in grammar.rules:
            made = {""}
            for symbol in rule.right:
                made = {u + v for u in made for v in words[symbol] if len(u + v) <= size}
            words[rule.head] |= made
    return words[grammar.start]


def test_the_language_is_that_of_the_regular_expression():
    candidates = ["".join(word) for size in range(5) for word in itertools.product("ab", repeat=size)]
    for seed in range(150):
        text = expression(random.Random(seed), 3) + " 'a'?"
        pattern = re.compile(re.sub("[' ]", "", text))
        reading = read(f"S → {text}")
        assert words_up_to(reading.grammar, 4) == set(filter(pattern.fullmatch, candidates)), text
        assert read(write_ebnf(reading.ebnf)).ebnf == reading.ebnf
