"""Trees and derivations, against trees that are grown at random from the rules."""

from random import Random

import pytest

from app.core.problems import InputError
from app.core.writing import write_grammar

from ..practice.test_properties import call
from ..support import naive
from ..support.grammars import grammar_of, random_grammars

EXPRESSIONS = "E → E + T | T\nT → T * F | F\nF → ( E ) | id"


def grow(grammar, symbol, dice, room):
    """A terminal, or a rule with its subtrees. Raises `IndexError` past the depth `room`."""
    if symbol.is_terminal:
        return symbol
    rule = dice.choice(grammar.rules_of[symbol] if room else ())
    return rule, [grow(grammar, each, dice, room - 1) for each in rule.right]


def samples(count):
    dice, found = Random(7), []
    for grammar in map(grammar_of, [EXPRESSIONS] * 20 + list(map(write_grammar, random_grammars(10 * count, 3)))):
        try:
            tree = grow(grammar, grammar.start, dice, 6)
        except (IndexError, KeyError):
            continue
        if 2 < len(rules(tree)) < 14 and len(leaves(tree)) < 7:
            found.append((grammar, tree))
    assert len(found) >= count
    return found[:count]


def is_inner(tree):
    return type(tree) is tuple


def leaves(tree):
    return [leaf for child in tree[1] for leaf in leaves(child)] if is_inner(tree) else [tree]


def rules(tree, step=1):
    return (
        [tree[0].number, *(each for child in tree[1][::step] for each in rules(child, step))] if is_inner(tree) else []
    )


def written(tree, pattern, separator=" "):
    if not is_inner(tree):
        return tree.name
    return pattern.format(
        tree[0].head.name, separator.join(written(each, pattern, separator) for each in tree[1]) or "ε"
    )


def mark(grammar, tree, answer, question="tree", **more):
    word = " ".join(leaf.name for leaf in leaves(tree)) or "ε"
    return call("mark", write_grammar(grammar), question=question, word=word, answer=answer, **more)


SAMPLES = samples(25)


def test_any_tree_of_the_word_is_right_however_it_is_written():
    for grammar, tree in SAMPLES:
        patterns = [("{}({})",), ("{}[{}]", ", "), ("[{} {}]",), ("({} {})",), ("[.{} {} ]",)]
        for answer in (rules(tree), " ".join(map(str, rules(tree))), *(written(tree, *each) for each in patterns)):
            assert mark(grammar, tree, answer)["right"], (grammar, answer)


def test_a_tree_may_be_grown_in_any_order():
    dice = Random(1)
    for grammar, tree in SAMPLES:
        frontier, steps = [tree], []
        while offsets := [at for at, each in enumerate(frontier) if is_inner(each)]:
            unfinished = mark(grammar, tree, steps)
            if any(finding["code"] != "unfinished" for finding in unfinished["findings"]) or unfinished["right"]:
                pytest.fail(f"{grammar}: {steps}")
            at = dice.choice(offsets)
            steps.append({"offset": at, "rule": frontier[at][0].number})
            frontier[at : at + 1] = frontier[at][1]
        assert mark(grammar, tree, steps)["right"]


def test_a_rightmost_derivation():
    for grammar, tree in SAMPLES:
        assert mark(grammar, tree, rules(tree, -1), "derivation", direction="rightmost")["right"]


def test_a_wrong_step_is_one_after_which_the_word_is_out_of_reach():
    dice, wrong = Random(2), 0
    for grammar, tree in SAMPLES:
        word, steps = tuple(leaves(tree)), rules(tree, -1)
        derived = naive.languages(grammar, len(word))
        at = dice.randrange(len(steps))
        steps[at:] = [dice.choice(grammar.rules_of[grammar.rule_numbered[steps[at]].head]).number]
        form = [grammar.start]
        for number in steps:
            last = max(index for index, symbol in enumerate(form) if not symbol.is_terminal)
            form[last : last + 1] = grammar.rule_numbered[number].right
        words = {()}
        for symbol in form:
            ends = [(symbol,)] if symbol.is_terminal else derived[symbol]
            words = {start + end for start in words for end in ends if word[: len(start + end)] == start + end}
        found = mark(grammar, tree, steps, "derivation", direction="rightmost")["findings"]
        dead_ends = [each["step"] for each in found if each["code"] == "dead-end"]
        assert dead_ends == ([] if word in words else [at])
        wrong += len(dead_ends)
    assert wrong > 3


def on_expression(answer, word="id + id", question="tree", **more):
    return call("mark", EXPRESSIONS, question=question, word=word, answer=answer, **more)


@pytest.mark.parametrize(
    ("answer", "code", "node", "score"),
    [
        ("E(E(T(id)) + T(F(id)))", "node-not-a-rule", 3, 0.8),
        ("E(id + id)", "node-not-a-rule", 1, 0),
        ("E(T(F(id)))", "dead-end", 1, 0),
        ("E(E(T(F(id))) + T(T(F(id)) * F(id)))", "dead-end", 7, 0.6667),
        ("E(E + T(F(id)))", "unfinished", None, 0.5),
        ("T(F(id))", "wrong-root", 1, 0),
        ("E(E(T(F(id))) + T(F(id))", "unbalanced", None, 0),
        ("[E [T [F id]]] [E]", "unbalanced", None, 0),
        ([{"offset": 0, "rule": 3}], "other-head", None, 0),
        ([{"offset": -1, "rule": 1}], "not-a-rule", None, 0),
    ],
)
def test_a_mistake_in_a_tree_is_named_once(answer, code, node, score):
    marked = on_expression(answer)
    assert [(each["code"], each["node"]) for each in marked["findings"]] == [(code, node)]
    assert marked["score"] == score


def test_brackets_that_are_leaves_and_lexemes():
    for answer in ("E(T(F(( E(T(F(x))) ))))", "E(T(F('(' E(T(F(id))) ')')))", "(E (T (F ( (E (T (F x))) ))))"):
        assert on_expression(answer, "(x)")["right"], answer
    assert on_expression(r"\begin{forest}[E [T [F [x]]]]\end{forest}", "x")["right"]
    assert call("mark", "S → a S b | ε", question="tree", word="aabb", answer="S(aS(aS()b)b)")["right"]
    assert on_expression(call("parse", EXPRESSIONS, word="id + id", method="earley"))["right"]


def test_the_direction_of_a_derivation_counts():
    forms = "E ⇒ E+T ⇒ E+F ⇒ E+id ⇒ T+id ⇒ F+id ⇒ id+id"
    assert on_expression(forms, question="derivation", direction="rightmost")["right"]
    assert on_expression(forms, question="derivation")["findings"][0]["code"] == "not-leftmost"
    found = on_expression("1 2", question="derivation", direction="rightmost")["findings"][0]
    assert (found["code"], found["step"], found["nonterminal"], len(found["hints"])) == ("not-rightmost", 1, "T", 3)
    both = {"question": "derivation", "word": "ε", "answer": "S ⇒ A A ⇒ A ⇒ ε"}
    assert call("mark", "S → A A\nA → ε | a", direction="rightmost", **both)["right"]


def test_a_word_with_no_tree_is_refused():
    with pytest.raises(InputError, match="no-derivation"):
        on_expression("E(T(F(id)))", "id +")
