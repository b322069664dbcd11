"""The passes are those that the page describes, and each reason is true of the pass that it names."""

import re
from urllib.parse import unquote_plus

import pytest

from app.core.analysis import Analysis
from app.core.grammar import END
from app.core.ll import round_reasons, rounds

from ..support import naive
from ..support.grammars import EXPRESSIONS, random_grammars
from ..support.pages import table, view, visible


def follow_by_hand(grammar, sets):
    """For each member: the pass, the rule and the offset that add it, reading from right to left."""
    first, came = naive.first_sets(grammar), {(grammar.start, END): None}
    for number in range(1, len(grammar.rules) + 2):
        for rule in grammar.rules:
            for offset in reversed(range(len(rule.right))):
                brought = set()
                for after in rule.right[offset + 1 :]:
                    brought |= {after} if after.is_terminal else first[after]
                    if after not in sets.nullable:
                        break
                else:
                    brought |= {terminal for symbol, terminal in came if symbol == rule.head}
                for terminal in brought & set(sets.alphabet.symbols) if not rule.right[offset].is_terminal else ():
                    came.setdefault((rule.right[offset], terminal), (number, rule, offset))
    return came


def test_follow_reasons_are_the_events_of_a_reading_by_hand():
    for grammar in random_grammars(300, seed=5):
        sets, log = Analysis(grammar).sets, []
        list(rounds.follow_rounds(grammar, sets, True, log))
        came = follow_by_hand(grammar, sets)
        assert len(came) - 1 == sum(each.bits.bit_count() for each in log)
        for symbol, terminal in came:
            arrived = round_reasons.arrivals(log, sets.alphabet.bit[terminal])
            chain, numbers = round_reasons.of_follow(grammar, sets, arrived, symbol, terminal)
            for number, (rule, offset) in zip(numbers, filter(None, (*chain.tails, chain.source)), strict=True):
                assert came[symbol, terminal] == (number, rule, offset)
                symbol = rule.head
            assert chain.source or came[symbol, terminal] is None
            if chain.source:
                assert all(each in sets.nullable for each in rule.right[offset + 1 : chain.neighbour])
                assert (chain.first[-1].symbol if chain.first else rule.right[chain.neighbour]) == terminal


@pytest.mark.parametrize("inside", [True, False])
def test_first_reasons_rely_only_on_what_was_already_there(inside):
    for grammar in random_grammars(300, seed=6):
        sets, log = Analysis(grammar).sets, []
        history = [dict.fromkeys(grammar.nonterminals, 0), *rounds.first_rounds(grammar, sets, inside, log)]
        for symbol in grammar.nonterminals:
            for terminal in sets.first(symbol):
                bit = sets.alphabet.bit[terminal]
                chain = round_reasons.of_first(round_reasons.arrivals(log, bit), symbol)
                assert [each.rule.head for each in chain] + [terminal] == [symbol] + [
                    each.rule.right[each.offset] for each in chain
                ]
                times = [(each.number, each.rule.number) for each in chain]
                assert times == sorted(times, reverse=True)
                for each in chain:
                    assert history[each.number][each.symbol] & bit & ~history[each.number - 1][each.symbol]
                    assert all(before in sets.nullable for before in each.rule.right[: each.offset])


def answer(client, **fields):
    return visible(view(client, tab="rounds", lang="en", **fields).partition('id="why"')[2].partition("</section>")[0])


def test_the_page_states_the_direction_where_it_matters(client):
    page = view(client, grammar="S → S a A | b\nA → c", tab="rounds", lang="en")
    assert table(page, "follow-rounds")[2][:3] == ["A", "{ $ }", "{ a, $ }"]  # from the left, a would come at once
    assert "right to left" in visible(page.partition('id="follow-rounds"')[2])
    assert "order of their numbers" in visible(page)


def test_the_reason_is_that_of_the_pass_and_not_the_shortest(client):
    grammar = "%start S\nB → a\nS → B | a"
    assert "S → B" not in answer(client, grammar=grammar, why="first S a")
    said = answer(client, grammar=grammar, why="first-pass S a")
    assert re.search("Why does pass 1 add a to FIRST.S.*Pass 1: .* S → B starts .*Pass 1: .* B → a starts", said)


@pytest.mark.parametrize("profile", ["premier-suivant", "first-follow"])
def test_every_addition_answers_with_the_pass_of_its_column(client, profile):
    page, asked = view(client, grammar=EXPRESSIONS, tab="rounds", profile=profile), 0
    for row in re.findall("<tr.*?</tr>", page):
        for number, cell in enumerate(re.findall("<td.*?</td>", row), 1):
            for changes in re.findall(r'data-changes="[^"]*why=([^"&]*)[^>]*><mark>', cell)[:1]:
                why = unquote_plus(changes)
                said, asked = answer(client, grammar=EXPRESSIONS, profile=profile, why=why), asked + 1
                assert f"Why does pass {number} add" in said or why == "follow-pass E $"
    assert asked > 10
