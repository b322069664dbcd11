"""Marking an LR automaton, against one that is built by the textbook."""

from random import Random

import pytest

from app.core.analysis import Analysis
from app.core.lr.table import METHODS
from app.core.problems import InputError
from app.core.writing import write_grammar

from ..practice.test_properties import AWKWARD, call
from ..support.grammars import grammar_of, random_grammars
from .textbook import Textbook

EXPRESSIONS = "E → E + T | T\nT → T * F | F\nF → ( E ) | id"
POINTERS = "S → L = R | R\nL → * R | id\nR → L"
SMALL = "S → a A\nA → b A | c"


def _grammars(count):
    def is_plain(grammar):
        return len({rule[1:] for rule in grammar.rules}) == len(grammar.rules) and not Analysis(grammar).unproductive

    drawn = [write_grammar(each) for each in random_grammars(4 * count, 5, most_nonterminals=3) if is_plain(each)]
    return [EXPRESSIONS, POINTERS, *drawn[:count]]


GRAMMARS = _grammars(12)
each_method = pytest.mark.parametrize("method", ["lr0", "lalr1", "lr1"])


def mark(grammar, answer, method="lr0"):
    return call("mark", grammar, question="lr-automaton", answer=answer, method=method)


def charged(marked):
    assert marked["score"] < 1
    assert not marked["right"]
    return [finding for finding in marked["findings"] if finding["charged"]]


def codes(marked):
    return [finding["code"] for finding in charged(marked)]


@pytest.mark.parametrize("method", METHODS)
def test_the_answer_of_the_tool_is_right(method):
    for grammar in (EXPRESSIONS, AWKWARD, "S → a | a | B\nB → B b", "Z → S $\nS → S , x | ε"):
        built = call("lr", grammar, method=method)
        assert mark(grammar, built, method)["right"]
        assert mark(grammar, built["automaton"], method)["score"] == 1


@each_method
def test_any_numbering_is_right(method):
    dice = Random(1)
    for text in GRAMMARS:
        assert mark(text, Textbook(grammar_of(text), method).answer(dice), method)["right"], text


@each_method
def test_a_slip_that_is_followed_faithfully_is_charged_once(method):
    dice, tried = Random(2), 0
    for text in GRAMMARS:
        grammar = grammar_of(text)
        right = Textbook(grammar, method)
        for _ in range(6):
            number = dice.choice(list(right.states))
            held, rule = right.states[number], dice.choice(grammar.rules).number
            entries = sorted(held, key=str)
            slips = [each for each in entries if each[0] and not each[2] and len({one[:2] for one in held}) > 1]
            slips += [each for each in entries if each[2] and sum(one[:2] == each[:2] for one in held) > 2]
            if method == "lr0":
                slips.append((rule, 0, None))
            elif grammar.terminals:
                slips.append((*dice.choice(entries)[:2], dice.choice(grammar.terminals)))
            if not slips:
                continue
            slip = dice.choice(slips)
            own = Textbook(grammar, method, (right.key(right.kernels[number]), slip))
            is_bare = any(
                sum(one[:2] == each[:2] for one in state) == 1 for state in own.states.values() for each in state
            )
            if (own.has_lookaheads and is_bare) or len(own.states) > 60:
                continue
            tried += 1
            found = charged(mark(text, own.answer(dice), method))
            assert len(found) == 1, (text, number, slip, found)
            assert len(found[0]["hints"]) == 3
    assert tried > 40


@each_method
def test_a_wrong_or_forgotten_move_is_charged_once_where_it_is(method):
    dice = Random(3)
    for text in GRAMMARS:
        right = Textbook(grammar_of(text), method)
        for _ in range(4):
            answer = right.answer(dice)
            name = dice.choice([name for name, state in answer.items() if state["moves"]])
            moves = answer[name]["moves"]
            symbol = dice.choice(list(moves))
            target = dice.choice([None, *(int(each) for each in answer if int(each) != moves[symbol])][:3])
            moves.pop(symbol) if target is None else moves.update({symbol: target})
            found = charged(mark(text, answer, method))
            assert [(each["state"], each["symbol"]) for each in found] == [(int(name), symbol)], text


def test_what_was_never_attempted_earns_nothing():
    states = call("lr", EXPRESSIONS, method="lr0")["automaton"]
    assert codes(mark(EXPRESSIONS, "")) == ["no-answer"]
    assert mark(EXPRESSIONS, "I0: E' -> . E")["score"] == 0
    assert mark(EXPRESSIONS, "I0: E' -> . E\nE -> I1\nI1: E' -> E .")["score"] < 0.05
    scores = [mark(EXPRESSIONS, states[:count])["score"] for count in range(1, 13)]
    assert scores == sorted(scores)
    assert scores[0] < 0.15
    assert scores[5] < 0.6
    assert mark(EXPRESSIONS, states, "lalr1")["score"] < 0.4


def test_the_automaton_of_another_method_is_named():
    grammar = "S → C C\nC → c C | d"
    lalr, canonical = (call("lr", grammar, method=method)["automaton"] for method in ("lalr1", "lr1"))
    assert set(codes(mark(grammar, canonical, "lalr1"))) == {"not-merged"}
    assert set(codes(mark(grammar, lalr, "lr1"))) == {"wrongly-merged"}
    assert codes(mark(grammar, lalr, "lr0")) == ["no-lookaheads"]


def test_a_grammar_that_is_already_augmented():
    grammar, fields = "S → E $\nE → x", {"question": "lr-automaton", "augmented": True}
    typed = "0: S -> . E $ ; E -> . x\nE -> 1\nx -> 2\n2: E -> x .\n1: S -> E . $"
    for answer in (typed, typed + "\n$ -> 3\n3: S -> E $ .", call("lr", grammar, augmented=True)):
        assert call("mark", grammar, answer=answer, **fields)["right"]
    assert codes(call("mark", grammar, answer=typed + "\n$ -> 2", **fields)) == ["move-on-end"]
    assert codes(call("mark", grammar, answer=typed + "\nS -> E $ .", **fields)) == ["not-a-line"]


TYPED = """
I0:
  S' -> . S
  S -> . a A
  S -> I1
  a -> 7
État 1 = { S’ → S • }
I₇ = { S → a • A, A → • b A ; A → • c }
goto(I7, A) = I3
I3 : [S → a A •]
I4 = GOTO(I7, b) = {
  A -> b.A,
  A -> .bA,
  A -> .c
}
I4 -b-> I4
GOTO(4, c) = I5 = {A -> c.}
7 --c--> 5
I6 = GOTO(I4, A)
A -> b A .
"""


def test_an_automaton_as_people_type_it():
    assert mark(SMALL, TYPED)["right"]
    signs = "0: S' -> . S\nS -> . { S }\nS -> . ;\nS -> 1\n{ -> 2\n; -> 3\n1: S' -> S .\n3: S -> ; .\n"
    signs += "2: S -> { . S }\nS -> . { S }\nS -> . ;\n{ -> 2\n; -> 3\nS -> 4\n4: S -> { S . }\n} -> 5\n5: S -> { S } ."
    assert mark("S → '{' S '}' | ';'", signs)["right"]


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("  A -> .bA,\n", "", "rule-forgotten"),
        ("[S → a A •]", "S → a • A", "dot-misplaced"),
        ("  S' -> . S\n", "", "start-item-forgotten"),
        ("I4 -b-> I4", "I4 -b-> I7", "wrong-target"),
        ("I4 -b-> I4", "I4 -b-> I4\nI4 -b-> I5", "move-twice"),
        ("I4 -b-> I4", "I4 -b-> I4\nI4 -a-> I5", "no-move"),
        ("7 --c--> 5", "7 --c--> 9\n9: A -> c .", "state-twice"),
        ("7 --c--> 5", "7 --c--> 9", "state-empty"),
        ("7 --c--> 5", "7 --c--> 5\n9: A -> . c", "unreached"),
        ("7 --c--> 5", "7 --c--> 5\nthe end", "not-a-line"),
    ],
)
def test_mistakes_are_named(old, new, code):
    assert codes(mark(SMALL, TYPED.replace(old, new))) == [code]


@pytest.mark.parametrize("answer", [[1], {"x": {}}, [{"moves": [1]}], [{"moves": {"a": None}}], [{}] * 201, 3])
def test_a_malformed_answer_is_refused(answer):
    with pytest.raises(InputError) as refusal:
        mark(SMALL, answer)
    assert refusal.value.problems[0].source == "answer"
