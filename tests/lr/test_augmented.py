"""Grammars that are already augmented, against a naive construction and the textbooks' tables."""

import json
from collections import Counter, defaultdict
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from app.cli import main
from app.conventions import Profile
from app.core.budget import Budget
from app.core.grammar import END, Grammar, Rule, nonterminal
from app.core.lr import parser
from app.core.lr.examples import find_example
from app.core.lr.table import METHODS, Tables
from app.core.parsing import earley
from app.core.reduced import useful
from app.core.sets import compute_sets
from app.core.shortest import ShortestWords
from app.subjects.grammar.subject import GrammarSubject

from ..support import naive
from ..support.grammars import all_words, random_grammars
from ..support.pages import form, submit, table, view, visible

APPEL_3_20 = "S' → S $\nS → ( L ) | x\nL → S | L , S"
DRAGON = "E' → E\nE → E + T | T\nT → T * F | F\nF → ( E ) | id"


def augmented(grammar, rank):
    """In turn: Z → S, Z → S $, and the same with a longer right side."""
    right = (grammar.start,) if rank % 4 < 2 else (*grammar.terminals[:1], grammar.start, grammar.nonterminals[-1])
    axiom = nonterminal("Start")
    return Grammar(axiom, (Rule(0, (axiom,), (*right, END) if rank % 2 else right), *grammar.rules))


GRAMMARS = [augmented(each, rank) for rank, each in enumerate(map(useful, random_grammars(120, seed=3))) if each.rules]


def tables_of(grammar):
    return Tables(grammar, compute_sets(grammar), is_augmented=True)


def naive_table(grammar, method):
    """Each state, as its set of items, with its cells. A shift or a GOTO names its target by its items."""
    first, follow, start = naive.first_sets(grammar), naive.follow_sets(grammar), grammar.rules[0]

    def closure(items):
        while more := {
            (inner, 0, after)
            for rule, dot, ahead in items
            for symbol in rule.right[dot : dot + 1]
            for inner in grammar.rules_of.get(symbol, ())
            for after in naive.first_of((*rule.right[dot + 1 :], ahead), first)
        }.difference(items):
            items = items | more
        return frozenset(items)

    def name(state):
        return state if method == "lr1" else frozenset(item[:2] for item in state)

    states, rows = [closure({(start, 0, END)})], defaultdict(set)
    for state in states:
        for symbol in grammar.symbols:
            if moved := {
                (rule, dot + 1, ahead) for rule, dot, ahead in state if rule.right[dot : dot + 1] == (symbol,)
            }:
                states += {closure(moved)}.difference(states)
                rows[name(state)].add((symbol, name(closure(moved))))
        for rule, dot, ahead in state:
            if rule == start and rule.right[dot:] in ((), (END,)):
                rows[name(state)].add((END, "accept"))
            elif dot == len(rule.right):
                under = {"lr0": (*grammar.terminals, END), "slr1": follow[rule.head]}.get(method, [ahead])
                rows[name(state)] |= {(each, rule) for each in under}
    return dict(rows)


def named_table(own):
    items, states = own.automaton.items, own.automaton.states

    def name(number):
        held = states[number].kernel + states[number].closure
        if own.method != "lr1":
            return frozenset((items.rule[item], items.dot[item]) for item in held)
        ahead = {item: items.sets.alphabet.members(own.lookaheads(number, item)) for item in held}
        return frozenset((items.rule[item], items.dot[item], each) for item in held for each in ahead[item])

    return {
        name(number): {(symbol, name(target)) for symbol, target in state.moves.items() if not symbol.is_terminal}
        | {
            (ahead, name(action.state) if action.kind == "shift" else action.rule or "accept")
            for ahead in items.sets.alphabet.symbols
            for action in own.actions(number, ahead)
        }
        for number, state in enumerate(states)
    }


@pytest.mark.parametrize("method", METHODS)
def test_the_table_is_that_of_the_naive_construction(method):
    for grammar in GRAMMARS[:48]:
        assert named_table(tables_of(grammar)[method]) == naive_table(grammar, method)


def test_a_run_that_decides_gives_earleys_tree():
    accepted = 0
    for grammar in GRAMMARS:
        tables, general = tables_of(grammar), earley.Parser(grammar)
        for word in all_words(grammar, 3):
            forest, run = general.parse(word, Budget(10**6)), parser.parse(tables["lalr1"], word)
            assert run.accepted in ((forest.accepted,) if tables["lalr1"].ok else (forest.accepted, None))
            if run.accepted:
                accepted += 1
                assert [parser.derivation(run)] == forest.trees(2)
    assert accepted > 50


def test_the_example_of_a_conflict_takes_its_action():
    seen = Counter()
    for grammar in GRAMMARS:
        tables, shortest = tables_of(grammar), ShortestWords(grammar)
        own = tables["lr0"]
        for state, ahead, actions in own.conflicts():
            for action in actions:
                example = find_example(own, shortest, state, ahead, action, Budget(10**6))
                assert (example is not None) == (action in tables["lalr1"].actions(state, ahead))
                if example:
                    seen[action.kind] += 1
                    run = parser.parse(own, example.word, guide=parser.script(grammar.start, example.derivation))
                    assert run.accepted and parser.derivation(run) == example.derivation
                    taken = (action.kind, example.position, action.rule)
                    steps = parser.replay(own, example.word, run)
                    assert any(step == taken and stack[-1] == state for step, stack in steps)
    assert len(seen) == 3


def rows_of(answer):
    halves = zip(answer["table"]["action"], answer["table"]["goto"], strict=True)
    return [
        {name: "".join(codes) for name, codes in action.items()} | {name: f"g{to}" for name, to in goto.items()}
        for action, goto in halves
    ]


def lr(client, grammar, **fields):
    return client.post("/api/v1/lr", json={"grammar": grammar, "augmented": True, **fields}).json


def test_appels_table_of_grammar_3_20(client):
    """The book numbers its states in the order of its figure, from 1."""
    columns = ("(", ")", "x", ",", "$")
    book = {
        1: {"(": "s3", "x": "s2", "S": "g4"},
        2: dict.fromkeys(columns, "r2"),
        3: {"(": "s3", "x": "s2", "S": "g7", "L": "g5"},
        4: {"$": "acc"},
        5: {")": "s6", ",": "s8"},
        6: dict.fromkeys(columns, "r1"),
        7: dict.fromkeys(columns, "r3"),
        8: {"(": "s3", "x": "s2", "S": "g9"},
        9: dict.fromkeys(columns, "r4"),
    }
    answer, in_book = lr(client, APPEL_3_20, method="lr0"), (1, 4, 3, 2, 5, 7, 6, 8, 9)
    assert answer["added_rule"] == {"number": 0, "left": ["S'"], "right": ["S", "$"]}
    assert book == {
        in_book[state]: {
            name: f"{code[0]}{in_book[int(code[1:])]}" if code[0] in "sg" else code for name, code in row.items()
        }
        for state, row in enumerate(rows_of(answer))
    }


def test_the_dragon_books_table_is_the_same_whoever_adds_the_rule(client):
    rows = rows_of(lr(client, DRAGON))
    assert (len(rows), rows[1], rows[9]) == (12, {"+": "s6", "$": "acc"}, {"+": "r1", "*": "s7", ")": "r1", "$": "r1"})
    assert rows == rows_of(lr(client, DRAGON.partition("\n")[2], augmented=False))
    assert len(rows_of(lr(client, DRAGON, augmented=None))) == 13


@pytest.mark.parametrize("sign", ["#", "eof", "EOF", "⊣"])
def test_another_end_marker_is_taken_as_one(client, sign):
    assert rows_of(lr(client, APPEL_3_20.replace("$", sign))) == rows_of(lr(client, APPEL_3_20))


def test_the_authors_numbers_stay(client):
    assert rows_of(lr(client, "1. Z → S $\n2. S → a"))[2] == {"$": "r2"}
    assert rows_of(lr(client, "Z → S $\nS → a"))[2] == {"$": "r1"}


@pytest.mark.parametrize(
    ("grammar", "code"), [("S → a S | b", "augmented-several-rules"), ("S → A\nA → a S | b", "augmented-axiom-used")]
)
def test_a_grammar_that_cannot_be_augmented(client, grammar, code):
    assert code in json.dumps(lr(client, grammar))
    page = view(client, grammar=grammar, tab="lr-table", augmented="1")
    assert "pas augmentée" in visible(page) and 'name="augmented"' in page.partition('<div id="controls">')[2]


def test_the_workspace_offers_it_where_the_grammar_looks_so(client):
    assert 'name="augmented"' not in view(client, grammar="S → a S | b", tab="lr-table")
    page = view(client, grammar="Z → S #\nS → a S | b", tab="lr-trace", word="a b #")
    assert 'name="augmented"' in page and "augmented" not in form(page)
    assert table(submit(client, page, augmented="1"), "trace")[-1][1:] == ["0 S 1", "#", "✓accepter"]


def test_a_saved_file_keeps_it(tmp_path, capsys):
    file = tmp_path / "appel.txt"
    file.write_text(GrammarSubject.save(APPEL_3_20, Profile(), {"augmented": "1"}), encoding="utf-8")
    for arguments in ([str(file)], ["--grammar", APPEL_3_20, "--augmented"]):
        assert main(["lr", *arguments, "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["state_count"] == 9


def test_the_box_follows_the_choice_in_a_browser(page, server):
    page.goto(f"{server}/?" + urlencode({"grammar": APPEL_3_20, "tab": "lr-table", "lang": "fr"}))
    box, rows = page.get_by_label("La grammaire est déjà augmentée"), page.locator("#document tbody tr")
    expect(rows).to_have_count(11)
    box.check()
    expect(rows).to_have_count(9)
    page.get_by_text("Annuler ce choix").click()
    expect(rows).to_have_count(11)
    expect(box).not_to_be_checked()


@pytest.mark.parametrize("sign", ["$", "#", "eof"])
def test_an_item_is_typed_with_the_courses_end_marker(client, sign):
    request = {"grammar": f"Z → S {sign}\nS → a", "augmented": True, "question": "closure", "state": 0}
    assert client.post("/api/v1/mark", json=request | {"answer": f"Z → . S {sign}\nS → . a"}).json["right"]
