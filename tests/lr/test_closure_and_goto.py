"""CLOSURE and GOTO on the expression grammar."""

from app.core.lr.automaton import closure, goto
from app.core.lr.items import START, Items
from app.core.reading import read_grammar
from app.core.sets import compute_sets

GRAMMAR = read_grammar("E → E + T | T\nT → T * F | F\nF → ( E ) | id").grammar
ITEMS = Items(GRAMMAR, compute_sets(GRAMMAR))
SYMBOLS = {symbol.name: symbol for symbol in GRAMMAR.symbols}


def written(item):
    names = [symbol.name for symbol in ITEMS.rule[item].right]
    names.insert(ITEMS.dot[item], "·")
    return f"{ITEMS.rule[item].head.name} → {' '.join(names)}"


def test_closure_and_goto_give_the_usual_states():
    below_t = ["T → · T * F", "T → · F", "F → · ( E )", "F → · id"]
    initial = closure(ITEMS, [START])
    assert list(map(written, initial)) == ["E' → · E", "E → · E + T", "E → · T", *below_t]
    after_e = closure(ITEMS, goto(ITEMS, initial)[SYMBOLS["E"]])
    assert list(map(written, after_e)) == ["E' → E ·", "E → E · + T"]
    after_plus = closure(ITEMS, goto(ITEMS, after_e)[SYMBOLS["+"]])
    assert list(map(written, after_plus)) == ["E → E + · T", *below_t]
