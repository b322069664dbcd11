"""The four methods against one another, against the textbook's LR(1) items, against Earley, and against Bison."""

import re
import subprocess
from collections import Counter, defaultdict

from app.core.budget import Budget
from app.core.grammar import END
from app.core.lr import parser
from app.core.lr.examples import find_example
from app.core.lr.table import METHODS, Tables
from app.core.parsing import earley
from app.core.reduced import useful
from app.core.sets import compute_sets
from app.core.shortest import ShortestWords
from app.core.writing import write_yacc

from ..support import naive
from ..support.grammars import all_words, grammar_of, random_grammars
from ..support.needs import need

WRITTEN = [
    "S → L = R | R\nL → * R | id\nR → L",
    "S → a E c | a F d | b F c | b E d\nE → x\nF → x",
    "Z → S $\nS → S a | A\nA → b | ε",
]
ANY = [grammar_of(text) for text in (*WRITTEN, "S → A S\nA → ε")] + random_grammars(400, seed=7)
REDUCED = [grammar for grammar in map(useful, ANY) if grammar.rules]


def tables_of(grammar):
    return Tables(grammar, compute_sets(grammar))


def test_each_method_is_stronger_than_the_one_before():
    verdicts = Counter(tuple(tables_of(grammar)[method].ok for method in METHODS) for grammar in REDUCED)
    assert set(verdicts) == {(False,) * weak + (True,) * (4 - weak) for weak in range(5)}


def textbook_lr1(grammar, added):
    """Each state as a set of (rule, dot, lookahead)."""
    first = naive.first_sets(grammar)

    def closure(items):
        while True:
            more = {
                (inner, 0, after)
                for rule, dot, ahead in items
                for symbol in rule.right[dot : dot + 1]
                for inner in grammar.rules_of.get(symbol, ())
                for after in naive.first_of((*rule.right[dot + 1 :], ahead), first)
            }
            if more <= items:
                return frozenset(items)
            items = items | more

    states = [closure({(added, 0, END)})]
    for state in states:
        for symbol in (*grammar.symbols, END):
            moved = {(rule, dot + 1, ahead) for rule, dot, ahead in state if rule.right[dot : dot + 1] == (symbol,)}
            if moved and closure(moved) not in states:
                states.append(closure(moved))
    return states


def item_sets(table):
    items = table.automaton.items
    return [
        frozenset(
            (items.rule[item], items.dot[item], ahead)
            for item in state.kernel + state.closure
            for ahead in items.sets.alphabet.members(table.lookaheads(number, item))
        )
        for number, state in enumerate(table.automaton.states)
    ]


def test_lr1_is_the_textbooks_and_lalr_is_lr1_merged_by_core():
    for grammar in REDUCED[:200]:
        tables = tables_of(grammar)
        expected = textbook_lr1(grammar, tables.items.added)
        assert Counter(item_sets(tables["lr1"])) == Counter(expected)
        merged = defaultdict(frozenset)
        for state in expected:
            merged[frozenset(item[:2] for item in state)] |= state
        assert Counter(item_sets(tables["lalr1"])) == Counter(merged.values())


def test_a_run_that_decides_agrees_with_earley():
    endings = Counter()
    for grammar in ANY[:200]:
        tables, general = tables_of(grammar), earley.Parser(grammar)
        for word in all_words(grammar, 3):
            forest = general.parse(word, Budget(10**6))
            for method in METHODS:
                run = parser.parse(tables[method], word)
                endings[run.steps[-1].action] += 1
                assert run.accepted in ((forest.accepted,) if tables[method].ok else (forest.accepted, None))
                if run.accepted:
                    assert [parser.derivation(run)] == forest.trees(2)
    assert set(endings) == {"accept", "error", "conflict", "loop"}


def test_any_settling_ends_and_accepts_only_words_of_the_language():
    for grammar in ANY[:150]:
        table, language = tables_of(grammar)["lr0"], naive.language(grammar, 3)
        for pick in (0, -1):
            settled = {(each.state, each.lookahead): each.actions[pick] for each in table.conflicts()}
            for word in all_words(grammar, 3):
                assert parser.parse(table, word, settled).accepted in (None, word in language)


def test_an_action_has_an_example_exactly_when_lalr_keeps_it():
    seen = Counter()
    for grammar in REDUCED[:200]:
        tables, shortest = tables_of(grammar), ShortestWords(grammar)
        table = tables["lr0"]
        for state, ahead, actions in table.conflicts():
            for action in actions:
                example = find_example(table, shortest, state, ahead, action, Budget(10**6))
                assert (example is not None) == (action in tables["lalr1"].actions(state, ahead))
                seen[example is None] += 1
                if example:
                    run = parser.parse(table, example.word, guide=parser.script(grammar.start, example.derivation))
                    assert run.accepted and parser.derivation(run) == example.derivation
                    assert (*example.word, END)[example.position] == ahead
                    taken = (action.kind, example.position, action.rule)
                    assert any(
                        step == taken and stack[-1] == state for step, stack in parser.replay(table, example.word, run)
                    )
    assert min(seen[True], seen[False]) > 100


def test_bison_gives_the_same_verdicts(tmp_path):
    bison, verdicts = need("bison"), Counter()
    for grammar in REDUCED[:2] + REDUCED[3:70]:
        (tmp_path / "g.y").write_text(write_yacc(grammar), encoding="utf-8")
        for method, kind in (("lalr1", "lalr"), ("lr1", "canonical-lr")):
            done = subprocess.run(
                [bison, "-fsyntax-only", f"-Dlr.type={kind}", "g.y"],
                cwd=tmp_path,
                env={"LC_ALL": "C"},
                text=True,
                capture_output=True,
                check=True,
            )
            theirs = not re.search(r"reduce conflicts?", done.stderr)
            assert tables_of(grammar)[method].ok == theirs, write_yacc(grammar)
            verdicts[method, theirs] += 1
    assert len(verdicts) == 4
