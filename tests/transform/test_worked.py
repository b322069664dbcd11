"""Transformations as a teacher would write them, through the API and the pages."""

import pytest

from app.cli import main

from ..support.pages import links, table, view, visible

LEFT = "E → E+T | T\nT → T*F | F\nF → (E) | id"
HIDDEN = "S → Sa | TSc | d\nT → TbT | ε"


def transformed(client, grammar, *names, **more):
    return client.post("/api/v1/transform", json={"grammar": grammar, "apply": list(names), **more}).json


@pytest.mark.parametrize(
    ("grammar", "name", "more", "expected"),
    [
        ("S → ScA | B\nA → Aa | ε\nB → Bb | d | e", "left-recursion", {},
         "S → B S'; S' → c A S' | ε; A → A'; A' → a A' | ε; B → d B' | e B'; B' → b B' | ε"),
        ("S → Aa | b\nA → Ac | Sd | c", "left-recursion", {}, "S → A a | b; A → b d A' | c A'; A' → c A' | a d A' | ε"),
        ("S → Aa | b\nA → Sd | c", "left-recursion", {"order": "A, S"},
         "S → c a S' | b S'; S' → d a S' | ε; A → S d | c"),
        ("S → Sa | b", "left-recursion", {"tails": "no-epsilon"}, "S → b | b S'; S' → a | a S'"),
        ("S → aB | b\nB → Bc | Sd", "left-recursion", {"sparing": True}, "S → a B | b; B → S d B'; B' → c B' | ε"),
        ("S → Sa | S'\nS' → b", "left-recursion", {}, "S → S' S''; S'' → a S'' | ε; S' → b"),
        ("S → aTb | aU\nT → bTaTA | ε\nU → aU | b", "epsilon", {},
         "S → a T b | a b | a U; T → b T a T ⟨A⟩ | b a T ⟨A⟩ | b T a ⟨A⟩ | b a ⟨A⟩; U → a U | b"),
        ("S → aSb | ε", "epsilon", {}, "S' → S | ε; S → a S b | a b"),
        ("S → aA\nA → ε", "epsilon", {}, "S → a"),
        ("S → aEbS | aEbSeB | a\nE → bcB | bca\nB → ba", "factor", {},
         "S → a S''; S' → e B | ε; S'' → E b S S' | ε; E → b c E'; E' → B | a; B → b a"),
        ("S → AB | CA\nA → a\nB → BC | AB\nC → aB | a", "useless", {}, "S → C A; A → a; C → a"),
        ("S → aSb | ab", "chomsky", {}, "S → Xa S1 | Xa Xb; S1 → S Xb; Xa → a; Xb → b"),
        ("S → AA | a\nA → b", "greibach", {}, "S → b A | a; A → b"),
        ("S → A A\nA → a | b", "substitute", {"only": "A"}, "S → a a | a b | b a | b b"),
        ("S → a S | b", "rename", {"only": "S", "new_name": "Liste"}, "Liste → a Liste | b"),
        ("I → id = nb | C\nC → id ( )", "ll1", {}, "I → id I'; I' → = nb | ( )"),
        ("S → A a\nA → a | ε", "ll1", {}, "S → a S'; S' → a | ε"),
        ("S → A | B\nA → aAb | c\nB → aBd | f", "ll1", {}, "S → A | B; A → a A b | c; B → a B d | f"),
        ("E → E+E | E*E | (E) | id", "levels", {}, "E → E + T | T; T → T * F | F; F → ( E ) | id"),
        ("E → E+E | E^E | -E | E! | id", "levels", {"levels": "droite ^\n%left '+'"},
         "E → T ^ E | T; T → T + F | F; F → - F | G; G → G ! | id"),
    ],
)  # fmt: skip
def test_worked_examples(client, grammar, name, more, expected):
    assert transformed(client, grammar, name, **more)["result"]["text"].replace("\n", "; ") == expected
    page = view(client, grammar=grammar, tab="transform", apply=name, **more)
    assert 'role="alert"' not in page


def test_the_textbook_algorithm_fails_in_view_and_the_job_is_finished(client):
    answer = transformed(client, HIDDEN, "left-recursion")
    kinds = [step["kind"] for step in answer["steps"]]
    assert kinds[:5] == ["order", "immediate", "no-substitution", "immediate", "textbook-fails"]
    assert [" ".join(rule["right"]) for rule in answer["steps"][1]["added"]] == ["T S c S'", "d S'", "a S'", ""]
    assert client.post("/api/v1/analyse", json={"grammar": answer["result"]["text"]}).json["left_recursive"] == []


def test_a_step_shows_what_went_and_what_came(client):
    page = view(client, grammar="S → aSb | aSc | d", tab="transform", apply="factor")
    assert table(page, "step-1")[1:] == [["S", "S → a S b | a S c | d", "S → a S S' | d"], ["S'", "—", "S' → b | c"]]
    assert (page.count("<del>"), page.count("<ins>")) == (2, 3)


def test_remaining_conflicts_come_with_an_ambiguous_word(client):
    text = visible(view(client, grammar="S → iEtS | iEtSeS | a\nE → b", tab="transform", apply="ll1", lang="en"))
    assert "1 conflict remains" in text
    assert "the word i b t i b t a e a has two trees" in text


def test_an_empty_language_is_a_result(client):
    answer = transformed(client, "S → aS", "chomsky")
    assert (answer["result"]["rules"], answer["notes"][-2]["code"]) == ([], "empty-language")


def test_the_checklist(client):
    rows = table(view(client, grammar=LEFT, tab="transform", lang="en"), "properties")
    assert [row[1][0] for row in rows[1:]] == list("✓✓⚠✓⚠✓⚠⚠⚠")
    assert rows[5] == ["No left recursion", "⚠no, see E, T", "Remove left recursion"]


def test_from_cyk_to_chomsky_form_and_back_then_undo(client):
    page = view(client, grammar="S->aSb|e", epsilon="e", word="aabb", tab="cyk", lang="en")
    for label in ("Put in Chomsky form", "Use this grammar"):
        page = client.get(links(page)[label]).text
    assert table(page, "cyk")[-1][1].startswith("✓")
    page = client.get(links(page)["↶ Undo"]).text
    assert ">\nS-&gt;aSb|e</textarea>" in page
    assert 'name="epsilon" value="e"' in page


@pytest.mark.parametrize(
    ("names", "more", "code"),
    [
        (["magic"], {}, "bad-choice"),
        (["substitute"], {}, "no-symbol"),
        (["factor"], {"only": "Q"}, "foreign-symbol"),
        (["factor"], {"only": "id"}, "not-nonterminal"),
        (["rename"], {"only": "E", "new_name": "id"}, "bad-name"),
        (["levels"], {"levels": "left +\nmiddle *"}, "bad-level"),
        (["levels"], {"levels": "left +"}, "no-level"),
    ],
)
def test_bad_requests(client, names, more, code):
    assert transformed(client, "E → E+E | E*E | id", *names, **more)["error"]["code"] == code


def test_the_command(tmp_path, capsys):
    (file := tmp_path / "grammar.txt").write_text(LEFT, encoding="utf-8")
    assert main(["transform", str(file), "--apply", "useless,left-recursion", "--apply", "factor"]) == 0
    assert "E' │ → + T E' | ε" in capsys.readouterr().out
