"""The API, the command and the tab."""

import html
import re

import pytest

from app.cli import main

from ..support.grammars import DANGLING_ELSE
from ..support.pages import links, view, visible
from .running import LANGUAGES

SUMS = "E → P + E | P\nP → nb | ( E )"


def generate(client, grammar, **fields):
    return client.post("/api/v1/generate", json={"grammar": grammar, "lang": "en", **fields})


def test_a_common_prefix_is_read_once(client):
    answer = generate(client, SUMS).json
    assert (answer["filename"], answer["factored"]) == ("parser.py", ["E"])
    assert (
        "# E → P + E | P\n"
        "def parse_E(parent):\n"
        '    node = add_node(parent, "E")\n'
        "    parse_P(node)\n"
        '    if next_is("+"):  # E → P + E\n'
        '        expect(node, "+")\n'
        "        parse_E(node)\n"
    ) in answer["source"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_repetition_is_a_loop_and_has_no_function(client, language):
    source = generate(client, "S → 'a' ( 'b' 'c' )* 'd'", language=language).json["source"]
    assert re.search(r'while \(?next_?[iI]s.{1,2}"b"', source)
    assert "_rep" not in source


@pytest.mark.parametrize(
    ("grammar", "code", "mend"),
    [
        ("E → E + nb | nb", "descent-left-recursion", "left-recursion"),
        (DANGLING_ELSE, "descent-conflict", "ll1"),
        ("S → if c S | if c S else S | a", "descent-conflict", "ll1"),
        ("S → A | a c\nA → a b", "descent-conflict", "ll1"),
        ("S → ( 'a' 'b' )* 'a'", "descent-conflict", "ll1"),
        ("S → ( 'a'? 'c'? )* 'b'", "descent-conflict", "ll1"),
        ("S → a { S.v := 1 }\nS → a { S.v := 2 }", "descent-conflict", "ll1"),
    ],
)
def test_another_conflict_is_refused_with_its_mend(client, grammar, code, mend):
    response = generate(client, grammar)
    assert (response.status_code, response.json["error"]["code"]) == (422, code)
    assert f"transformation {mend}" in response.json["error"]["message"]
    page = view(client, grammar=grammar, tab="code", lang="en")
    assert "No recursive descent" in visible(page)
    assert any(f"apply={mend}" in address and "then=code" in address for address in links(page).values())


def test_useless_rules_are_left_out_with_their_conflicts(client):
    answer = generate(client, "S → a | b U\nU → U u\nW → W w | w").json
    assert "rules-left-out" in [note["code"] for note in answer["notes"]]
    assert re.findall(r"def parse_(\w+)", answer["source"]) == ["S"]


def test_what_a_compiler_would_refuse_is_refused(client):
    wide = "S → " + " | ".join(f"'k{rank}'" for rank in range(600))
    deep = "S → " + " | ".join("a " * size + "b" for size in range(100))
    doubling = "S → " + "( " * 30 + "'a'" + "".join(f" 'k{rank}' )+ 'e{rank}'" for rank in range(30))
    for grammar in (wide, deep, doubling):
        assert generate(client, grammar).status_code == 422
    assert generate(client, wide).json["error"]["code"] == "limit"
    assert generate(client, "S → a A\na A → a b").json["error"]["code"] == "not-context-free"
    assert generate(client, SUMS, language="cobol").json["error"]["code"] == "bad-choice"


def test_the_code_speaks_the_language_of_the_request(client):
    english = {"Accept-Language": "en"}
    assert "Erreur de syntaxe" in generate(client, SUMS, lang=None).json["source"]
    assert "Syntax error" in client.post("/api/v1/generate", json={"grammar": SUMS}, headers=english).json["source"]
    fields = {"grammar": SUMS, "language": "java"}
    download = client.get("/export/code/Parser.java", query_string=fields, headers=english)
    assert download.text == generate(client, SUMS, language="java").json["source"]
    assert "filename=Parser.java" in download.headers["Content-Disposition"]


def test_the_command_prints_the_file(client, tmp_path, capsys):
    (tmp_path / "sums.txt").write_text(SUMS, encoding="utf-8")
    assert main(["generate", str(tmp_path / "sums.txt"), "--language", "c", "--lang", "en"]) == 0
    assert capsys.readouterr().out.strip() == generate(client, SUMS, language="c").json["source"].strip()


@pytest.mark.parametrize(
    ("word", "step", "sentence", "line"),
    [
        ("1+2", 2, "parse_P is called by parse_E.", "def parse_P(parent):"),
        ("1+2", 4, "parse_P expects nb, and reads it.", 'expect(node, "nb")'),
        ("1+2", 5, "parse_P is done, and returns to parse_E.", "parse_P(node)"),
        ("1+2", 6, "+ comes next: parse_E chooses E → P + E.", 'if next_is("+"):  # E → P + E'),
        ("1+2", 99, "the word is accepted.", "if not next_is(END):"),
        ("1+", 99, "Error in parse_P: $ comes next. Expected: nb, (.", "error()"),
        ("1)", 99, "Error in the main program: ) comes next. Expected: +, $.", "if not next_is(END):"),
    ],
)
def test_the_player_lights_the_line_at_work(client, word, step, sentence, line):
    page = view(client, grammar=SUMS, word=word, tab="code", step=step, lang="en")
    assert sentence in visible(re.search(r'<p class="sentence.*?</p>', page)[0])
    assert html.unescape(re.search(r'data-key="line:\d+" data-lit>(.*)', page)[1]).strip() == line


def test_one_link_downloads_the_parser(client):
    page = view(client, grammar="S → aS | b", tab="code", language="java")
    file = client.get(links(page)["Télécharger Parser.java"])
    assert "attachment; filename=Parser.java" in file.headers["Content-Disposition"] and "class Parser" in file.text
