import pytest

from app.cli import main
from app.core.budget import Budget
from app.core.language import provers
from app.core.language.ambiguity import find_ambiguity

from ..support.grammars import EXPRESSIONS, grammar_of
from ..support.pages import links, table, view, visible

LEFT_RECURSIVE = "E → E + T | E - T | T\nT → T * F | T / F | F\nF → ( E ) | nb"
PALINDROMES = "S → aSa | bSb | ε"
ABC = "S → aSBc | abc\ncB → Bc\nbB → bb"


def ask(client, tool, grammar, **fields):
    return client.post(f"/api/v1/{tool}", json={"grammar": grammar, **fields}).json


def page(client, tab, grammar, **fields):
    return view(client, tab=tab, grammar=grammar, lang="en", **fields)


def doubling(last):
    return "\n".join([*(f"<A{n}> ::= <A{n + 1}> <A{n + 1}>" for n in range(60)), f"<A60> ::= {last}"])


@pytest.mark.parametrize(
    ("grammar", "word"),
    [
        ("S → iEtS | iEtSeS | a\nE → b", "ibtibtaea"),
        ("S → SS | a | ε", ""),
        ("S → aA\nA → A | b", "ab"),
        ("S → a | b | b", "b"),
        ("Z → S $\nS → S+S | a", "a+a+a"),
        ("S → AB\nA → a | ε\nB → a | ε", "a"),
    ],
)
def test_a_shortest_word_with_two_trees(client, grammar, word):
    found = ask(client, "language", grammar, max_length=0)["ambiguity"]
    assert (found["verdict"], found["word"], len(found["trees"])) == ("ambiguous", list(word), 2)
    assert page(client, "ambiguity", grammar).count('<figure class="tree"') == 2


@pytest.mark.parametrize(
    ("grammar", "proof"),
    [
        (EXPRESSIONS, "LL(1)"),
        ("S → aTb | ε\nT → cSa | d", "LL(2)"),
        ("S → aS | b | aU\nU → UU\nV → VV | a | ε", "LL(1)"),
        ("S → Aaaab | Baaac\nA → a\nB → a", "finite"),
        ("X → aXb | XX", "empty"),
    ],
)
def test_proofs(client, grammar, proof):
    found = ask(client, "language", grammar)["ambiguity"]
    assert (found["verdict"], found["proof"]) == ("unambiguous", proof)
    assert "The grammar is unambiguous" in visible(page(client, "ambiguity", grammar))


def test_a_search_that_finds_nothing_does_not_read_as_a_proof(client):
    markup = page(client, "ambiguity", PALINDROMES)
    assert "Undecided: no word up to length" in visible(markup)
    assert "unambiguous" not in visible(markup)
    assert "further=1" in links(markup)["Search further"]


def test_a_prover_that_gives_up_leaves_steps_for_the_search(monkeypatch):
    monkeypatch.setitem(provers.PROVERS, "greedy", lambda grammar, budget: budget.spend(10**9))
    assert find_ambiguity(grammar_of(PALINDROMES), Budget(50_000)).checked_up_to >= 16


def test_a_dangling_else_is_found_among_expressions():
    statements = "I → if E then I | if E then I else I | id := E | while E do I\n"
    assert len(find_ambiguity(grammar_of(statements + LEFT_RECURSIVE), Budget(100_000)).word) == 13


def test_a_list_that_is_cut_says_so(client):
    digits = "N → D | D N\nD → 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9"
    found = ask(client, "language", digits)
    assert (found["words_complete"], found["words_up_to"], len(found["words"])) == (False, 4, 20_000)
    markup = page(client, "words", digits)
    assert [row[1] for row in table(markup, "lengths")[1:]] == ["10", "100", "≥ 890"]
    assert "cut short" in visible(markup)


def test_the_reason_for_the_size(client):
    markup = page(client, "words", "S → aA | ε\nA → Sb")
    assert "S ⇒ a A ⇒ a S b" in visible(markup)
    assert table(markup, "attainable")[1] == ["S", "{ S, A }", "yes"]
    assert "it has 2 words" in visible(page(client, "words", "S → S | A\nA → a | ε", max_length=0))
    assert "The language is empty." in visible(page(client, "words", "X → aXb"))


def test_equations(client):
    markup = page(client, "equations", "X → aXb | ε", iterates=2)
    assert table(markup, "system")[1] == ["X", "= a X b + ε"]
    assert [row[1] for row in table(markup, "iterates")[1:]] == ["X = ∅", "X = { ε }", "X = { ε, a b }"]


@pytest.mark.parametrize("last", ['"a" | "b"', "ε", 'ε | "a" <A0>'])
@pytest.mark.parametrize("tab", ["words", "equations", "ambiguity", "compare"])
def test_words_and_trees_that_double_at_each_rule(client, tab, last):
    assert len(page(client, tab, doubling(last), other="S → a")) < 400_000


def test_other_types(client):
    found = ask(client, "language", ABC)
    assert found["words"] == [list("abc"), list("aabbcc")]
    assert [found[name] for name in ("type", "empty", "finite", "ambiguity", "ll_k")] == [1, False, None, None, None]
    assert ask(client, "compare", ABC, other="S → aSbc | abc")["word"] == list("aabbcc")


def test_expression_grammars_are_compared_on_long_words(client):
    assert "the same words up to length 1" in visible(page(client, "compare", EXPRESSIONS, other=LEFT_RECURSIVE))
    found = ask(client, "compare", EXPRESSIONS, other=LEFT_RECURSIVE)
    assert (found["verdict"], found["proof"]) == ("same_up_to", None)
    assert found["checked_up_to"] >= 15


def test_comparing(client):
    found = ask(client, "compare", "Z → S $\nS → aSb | ε", other="X → aXb | aab | ε", start="Z")
    assert (found["word"], found["only_in"], found["checked_up_to"]) == (list("aab"), "other", 2)
    assert ask(client, "compare", "S → aA\nA → a | b", other="S → aa | ab")["proof"] == "finite"
    assert ask(client, "compare", "S → aS | b", other="S → b | aS\nU → c")["proof"] == "same-rules"


def test_an_error_in_the_second_grammar_points_into_it(client):
    error = ask(client, "compare", "S → a", other="S → a\n→ → \x01")["error"]
    assert (error["field"], error["line"]) == ("other", 2)
    markup = client.get(
        "/", query_string={"tab": "compare", "grammar": "S → a", "other": "S → \x01", "lang": "en"}
    ).text
    assert 'data-field="other"' in markup
    assert "The second text cannot be read" in markup


def test_commands(tmp_path, capsys):
    (file := tmp_path / "grammar.txt").write_text("E → E + E | a", encoding="utf-8")
    assert main(["language", str(file), "--lang", "en"]) == 0
    assert main(["compare", str(file), "--other", "E → a", "--lang", "en"]) == 0
    printed = capsys.readouterr().out
    assert "the word a + a + a has at least two trees" in printed
    assert "a + a is only in the first" in printed
