"""Explanations replay against the grammar, on random grammars."""

from collections import Counter

from app.core import generating
from app.core.analysis import Analysis
from app.core.grammar import END
from app.core.ll import predictive, reasons, rounds, witness
from app.core.ll.causes import cause_of
from app.core.ll.conflict_examples import find_examples
from app.core.shortest import ShortestWords

from ..support import naive
from ..support.grammars import DANGLING_ELSE, all_words, grammar_of, random_grammars, word_of

WRITTEN = [grammar_of(text) for text in (DANGLING_ELSE, "Z → A $ | B $\nA → a | ε\nB → a A | A")]
GRAMMARS = WRITTEN + random_grammars(1200, seed=2)


def test_the_last_round_is_the_fast_result():
    for grammar in GRAMMARS:
        sets = Analysis(grammar).sets
        epsilon = {symbol: rounds.epsilon_bit(sets) * (symbol in sets.nullable) for symbol in grammar.nonterminals}
        first = {symbol: sets.first_bits[symbol] for symbol in grammar.nonterminals}
        assert list(rounds.nullable_rounds(grammar, sets))[-1] == epsilon
        assert list(rounds.first_rounds(grammar, sets, False))[-1] == first
        assert list(rounds.first_rounds(grammar, sets, True))[-1] == {key: first[key] | epsilon[key] for key in first}
        assert list(rounds.follow_rounds(grammar, sets, True))[-1] == sets.follow_bits


def last_form(grammar, shown):
    first = naive.first_sets(grammar)
    for form, move in shown.forms():
        if move is None:
            return [*form, END]
        rewritten = form[move.position : move.position + move.length]
        if move.rule:
            assert move.rule in grammar.rules
            assert rewritten == [move.rule.head]
        else:
            assert len(rewritten) == move.length
            assert naive.EPSILON in naive.first_of(rewritten, first)
    raise AssertionError


def test_every_chain_replays_as_a_derivation():
    clauses = set()
    for grammar in GRAMMARS:
        analysis = Analysis(grammar)
        sets, reachable = analysis.sets, generating.reachable(grammar)
        for symbol in grammar.nonterminals:
            for terminal in sets.first(symbol):
                chain = reasons.why_first(grammar, sets, symbol, terminal)
                shown = witness.of_first(grammar, chain)
                assert chain[0].rule.head == symbol
                assert last_form(grammar, shown)[shown.shown[0]] == terminal
                assert (shown.root == grammar.start) == (symbol in reachable)
                clauses |= set(map(reasons.first_clause, chain))
            for terminal in sets.follow(symbol):
                chain = reasons.why_follow(grammar, sets, symbol, terminal)
                shown = witness.of_follow(grammar, chain)
                assert [last_form(grammar, shown)[at] for at in shown.shown] == [symbol, terminal]
                assert shown.root == grammar.start or analysis.unreachable
                clauses |= set(map(reasons.tail_clause, chain.tails))
            if symbol in sets.nullable:
                rules = reasons.why_nullable(sets, symbol)
                assert {part for rule in rules for part in rule.right} | {symbol} == {rule.head for rule in rules}
                last_form(grammar, witness.of_nullable(grammar, rules[0]))
    assert clauses == {"1a", "1b", "3", "4"}


def test_a_chain_is_a_shortest():
    grammar = grammar_of("S → A x | C y\nA → B\nB → C\nC → c\nS → C Y\nY → x")
    chain = reasons.why_follow(grammar, Analysis(grammar).sets, grammar.nonterminals[3], grammar.terminals[0])
    assert (chain.tails, chain.source.rule.number, len(chain.first)) == ((), 6, 1)


def uses_of_cells(grammar, most_rules):
    """By brute force over leftmost derivations: each (rule, lookahead) that some word goes through."""
    used, pending = set(), [((grammar.start,), ())]
    while pending:
        form, history = pending.pop()
        at = next((at for at, symbol in enumerate(form) if not symbol.is_terminal), None)
        if at is None:
            used |= {(rule, (*form, END)[position]) for rule, position in history}
        elif len(history) + sum(not symbol.is_terminal for symbol in form) <= most_rules:
            rules = grammar.rules_of[form[at]]
            pending += [(form[:at] + rule.right + form[at + 1 :], (*history, (rule, at))) for rule in rules]
    return used


def test_every_example_reaches_its_cell_and_uses_its_rule():
    seen = Counter()
    for grammar in GRAMMARS:
        analysis, shortest, used = Analysis(grammar), ShortestWords(grammar), uses_of_cells(grammar, 6)
        for conflict in analysis.table.conflicts():
            seen[cause_of(analysis, conflict).kind] += 1
            found = find_examples(shortest, conflict)
            words = [None] * len(conflict.rules) if found == "unreached" else found.words
            for rule, example in zip(conflict.rules, words, strict=True):
                seen[example is None] += 1
                if example is None:
                    assert (rule, conflict.lookahead) not in used
                    continue
                derived = naive.rewrite_leftmost([grammar.start], example.derivation)
                assert tuple(symbol for symbol in derived if symbol != END) == example.word
                there = naive.rewrite_leftmost([grammar.start], example.derivation[: example.turn])
                assert there[: len(found.prefix) + 1] == (*found.prefix, conflict.nonterminal)
                assert (*example.word, END)[len(found.prefix)] == conflict.lookahead
                assert example.derivation[example.turn] == rule
                run = predictive.parse(grammar, analysis.table, example.word, predictive.Choices(example.derivation))
                assert run.accepted
                assert predictive.derivation(run) == example.derivation
    assert len(seen) == 7
    assert min(seen.values()) > 10


def test_an_exponential_example_is_given_up():
    grammar = grammar_of("S → A0 | A0 b\n" + "\n".join(f"A{n} → A{n + 1} A{n + 1}" for n in range(60)) + "\nA60 → a")
    assert find_examples(ShortestWords(grammar), next(Analysis(grammar).table.conflicts())) == "too-long"


def test_any_choices_end_and_accept_only_words_of_the_language():
    endings = Counter()
    for grammar in GRAMMARS[:250]:
        table, language = Analysis(grammar).table, naive.language(grammar, 3)
        for pick in (0, -1):
            cells = {(each.nonterminal, each.lookahead): each.rules[pick] for each in table.conflicts()}
            for word in all_words(grammar, 3):
                for recover in (False, True):
                    run = predictive.parse(grammar, table, word, predictive.Choices(cells=cells), recover)
                    assert run.accepted in (None, word in language)
                    endings[run.steps[-1].action] += 1
    assert set(endings) == {"accept", "error", "loop", "stop"}


def test_recovery_as_in_the_dragon_book():
    grammar = grammar_of("E → TE'\nE' → +TE' | ε\nT → FT'\nT' → *FT' | ε\nF → (E) | id")
    run = predictive.parse(grammar, Analysis(grammar).table, word_of(") id * + id", grammar), recover=True)
    assert [step.action for step in run.steps if step.action in ("skip", "pop", "stop")] == ["skip", "pop", "stop"]
    assert [error.position for error in run.errors] == [0, 3]
