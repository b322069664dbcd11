"""Marking the values of attributes, against the same computations written in Python."""

from random import Random

import pytest

from app.core.problems import InputError

from ..practice.test_properties import call

SUBTRACTION = """
E → nb R    { R.h := nb.val ; E.v := R.v }
R → - nb R1 { d := R.h - nb.val ; R1.h := d ; R.v := 2 * R1.v + 1 }
  | ε       { R.v := R.h }
"""
TYPES = """
S → id { S.s := id.nom .. " +" ; S.e := "" ; S.b := true ; S.q := 1 / 4 ; S.r := -1 / 3 ;
         S.l := [1; 2] ; S.p := (1, "a") ; S.t := Plus(a, 2) }
"""


def by_hand(numbers, slip=None):
    """Values by node and attribute. The one at `slip` is off by one, and those after it follow."""
    found = {}

    def write(node, name, value):
        found.setdefault(str(node), {})[name] = value + 1 if (node, name) == slip else value
        return found[str(node)][name]

    def rest(node, inherited, others):
        partial = write(node, "h", inherited)
        return write(node, "v", 2 * rest(node + 3, partial - others[0], others[1:]) + 1 if others else partial)

    write(1, "v", rest(3, numbers[0], numbers[1:]))
    return found


def mark(answer, word="8-3-2", grammar=SUBTRACTION, **more):
    return call("mark", grammar, question="attributes", word=word, answer=answer, **more)


def charged(marked):
    return [(each["code"], each["node"], each["attribute"]) for each in marked["findings"] if each["charged"]]


def test_one_slip_followed_through_the_tree_costs_one():
    dice = Random(1)
    for _ in range(12):
        numbers = [dice.randrange(50) for _ in range(dice.randint(1, 5))]
        word, right = "-".join(map(str, numbers)), by_hand(numbers)
        assert mark(right, word)["right"]
        assert mark(call("evaluate", SUBTRACTION, word=word), word)["right"]
        places = [(int(node), name) for node, own in right.items() for name in own]
        for slip in places:
            marked = mark(by_hand(numbers, slip), word)
            assert [place[1:] for place in charged(marked)] == [slip]
            assert marked["score"] == round(1 - 1 / len(places), 4)
            assert len(marked["findings"][0]["hints"]) == 3


def test_a_blank_earns_nothing_and_hides_no_slip():
    assert mark("")["score"] == 0
    assert mark("E.v = 15")["score"] == mark({"outputs": {"v": 15}})["score"] == round(1 / 7, 4)
    assert mark("v = 16")["score"] == 0
    answer = by_hand([8, 3, 2], (3, "h"))
    del answer["6"]
    assert [code for code, *_place in charged(mark(answer))] == ["wrong-value", "value-missing", "value-missing"]


TYPED = "E.v = 15\n3: h = 8, v = 15\nnœud 6 R.h = 5 ; 6.v := 7\n9.h = 3\n(9) v = 3"


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("9.h = 3\n(9) v = 3", "9.h = -3\n9.v = 3", "operands-swapped"),
        ("9.h = 3", "9.h = 5", "only-copied"),
        ("9.h = 3", "9.h = vrai", "other-type"),
        ("9.h = 3", "9.h = 3 +", "not-a-value"),
        ("9.h = 3", "9.h = 3\n9.h = 4", "value-twice"),
        ("9.h = 3", "9.h = 3\n4.h = 4", "no-such-attribute"),
        ("9.h = 3", "9.h = 3\nR.h = 4", "node-unsaid"),
        ("9.h = 3", "9.h = 3\nthree", "not-an-assignment"),
    ],
)
def test_mistakes_are_named(old, new, code):
    assert mark(TYPED)["right"]
    direct = SUBTRACTION.replace("d := R.h - nb.val ; R1.h := d", "R1.h := R.h - nb.val")
    assert [each[0] for each in charged(mark(TYPED.replace(old, new), grammar=direct))] == [code]


def test_values_of_every_type():
    assert mark(call("evaluate", TYPES, word="x"), "x", TYPES)["right"]
    typed = {
        "s": "x +",
        "e": "ε",
        "b": "Vrai",
        "q": "0,25",
        "r": "−1/3",
        "l": "[1, 2]",
        "p": "(1, 'a')",
        "t": "Plus(a,2)",
    }
    assert mark({"1": typed}, "x", TYPES)["right"]
    assert mark({"1": typed | {"s": '"x +"', "e": '""'}}, "x", TYPES)["right"]
    wrong = {"s": "+ x", "e": "x", "b": 1, "q": "0.2", "r": "-0.33", "l": "[2; 1]", "p": "[1; 'a']", "t": "Plus(2, a)"}
    for name, value in wrong.items():
        assert [place[2] for place in charged(mark({"1": typed | {name: value}}, "x", TYPES))] == [name]
    assert mark({"1": dict.fromkeys(typed)}, "x", TYPES)["score"] == 0


def test_inputs_and_the_choice_of_a_tree():
    assert mark("o = 7", "a", "{i} S {o} → a ; {o := i + 2}", inputs={"i": 5})["right"]
    ambiguous = "E → E1 - E2 { E.v := E1.v - E2.v } | nb { E.v := nb.val }"
    answers = [call("evaluate", ambiguous, word="8-3-2", tree=rank) for rank in (1, 2)]
    assert [mark(answer, grammar=ambiguous, tree=2)["right"] for answer in answers] == [False, True]


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"grammar": "E → nb - nb - nb"}, "no-equations"),
        ({"word": "8-"}, "sheet-rejected"),
        ({"tree": 2}, "no-such-tree"),
        ({"word": "1" + "-1" * 200}, "limit"),
        ({"word": "9" * 30}, "limit"),
        ({"answer": [3]}, "bad-type"),
        ({"grammar": "{i} S {o} → a ; {o := i}", "word": "a"}, "missing-input"),
    ],
)
def test_refusals(fields, code):
    with pytest.raises(InputError) as refusal:
        mark(**{"answer": "", **fields})
    assert refusal.value.problems[0].code == code
