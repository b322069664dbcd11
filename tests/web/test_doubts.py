"""Roles and doubts, wherever a text is read: the API, the page, the command, an export, an answer, a sheet."""

import html
import re

import pytest

from app.cli import main
from app.exercises.model import Exercise, Question, Sheet
from app.web.practice import sheet_path

from ..codegen.running import run_all
from ..practice.test_pages import Student
from ..reading.support import check_spans
from ..support.pages import links, view, visible

BRACKETS = "A → a [B] {C}\nB → b\nC → c"
ASSIGNMENT = "S → id = E ; | { S }\nE → id"
AUTOMATON = "initial: p\nfinal: q\np -a-> q"


def call(client, tool, **fields):
    response = client.post(f"/api/v1/{tool}", json={"lang": "en"} | fields)
    assert response.status_code == 200, response.json
    return response.json


def doubts(answer):
    return [note for note in answer["notes"] if note["doubt"]]


def beside_verdict(page):
    return re.search(r'id="verdicts".*?<div id="tab-bar"', page, re.DOTALL)[0]


@pytest.mark.parametrize(
    "text",
    [
        "S → aS | ε",
        "\ufeffS → aS\r\n  | ε\r\n",
        "𝑆 → 𝑎𝑆 | ε",
        "Exercice 1\n$S \\to aS \\mid \\varepsilon$",
    ],
)
def test_spans_point_into_the_text_as_it_was_sent(client, text):
    spans = [(each["start"], each["end"], each["role"]) for each in call(client, "read", grammar=text)["spans"]]
    check_spans(text.replace("\ufeff", " ") if spans[0][0] else text, spans)
    rule = [role for _, _, role in spans if role not in ("markup", "skipped")]
    assert rule == ["nonterminal", "arrow", "terminal", "nonterminal", "bar", "epsilon"]


def test_the_choices_of_a_saved_file_are_a_declaration(client):
    file = client.post("/grammar.txt", data={"grammar": "S → ab", "spacing": "spaced"}).text
    answer = call(client, "read", grammar=file)
    last = answer["spans"][-1]
    assert (file[last["start"] : last["end"]], last["role"]) == (file.splitlines()[-1], "declaration")
    assert (answer["grammar"]["terminals"], answer["dialect"]["spacing"]) == (["ab"], "spaced")


def test_a_doubt_stands_beside_the_verdict_with_the_other_reading(client):
    page = view(client, grammar=BRACKETS, word="a", lang="en")
    assert "This holds if" in visible(beside_verdict(page))
    (offer,) = links(beside_verdict(page)).values()
    other = client.get(offer).text
    assert "This holds if" not in visible(beside_verdict(other))
    assert ("is accepted" in visible(beside_verdict(page))) != ("is accepted" in visible(beside_verdict(other)))


def test_a_remark_does_not(client):
    page = view(client, grammar="Exercice 2\nS → aSb ; // équilibré\nS → ε ;", word="ab", lang="en")
    assert "skipped" in visible(page)
    assert "This holds" not in visible(page)


def test_the_command_and_the_exports_keep_the_doubt(client, tmp_path, capsys):
    (file := tmp_path / "grammar.txt").write_text(BRACKETS, encoding="utf-8")
    main(["analyse", str(file), "--lang", "en"])
    assert re.search(r"LL\(1\).*This holds if .*--ebnf", capsys.readouterr().out, re.DOTALL)
    main(["read", str(file), "--export", "yacc", "--lang", "en"])
    printed = capsys.readouterr()
    assert ("This holds if" in printed.out, "This holds if" in printed.err) == (False, True)
    assert "This holds if" in view(client, "/export/overview.md", grammar=BRACKETS, lang="en")


def test_a_second_grammar_is_read_with_the_alphabet_of_the_first(client):
    answer = call(client, "compare", grammar="S → si x alors S | x", other="S → sixalorsS | x")
    assert answer["other"]["terminals"] == answer["grammar"]["terminals"]
    assert answer["word"] is None


def test_the_offer_on_a_second_grammar_changes_that_one_alone(client):
    asked = {"grammar": "S → a | b", "other": "S → a     ou bien b autre\nS → b"}
    first = call(client, "compare", **asked)
    (doubt,) = doubts(first)
    assert "second text" in doubt["message"]
    second = call(client, "compare", **asked | doubt["offers"][0]["options"])
    assert second["grammar"] == first["grammar"]
    assert second["other"] != first["other"]
    assert not doubts(second)


def test_a_terminal_of_the_exercise_is_no_terminator_in_the_answer(client):
    sheet = Sheet((Exercise(ASSIGNMENT, (Question("grammar", text="Des affectations."),)),))
    student = Student(client, sheet_path(sheet) + "&exercise=1")
    assert "C’est juste" in student.press("check", {"q0.text": "S -> { S }\nE -> id\nS -> id = E ;"})


def test_the_doubt_of_an_answer_is_shown_and_its_offer_is_marked(client):
    sheet = Sheet((Exercise("S → a S | ε", (Question("grammar", text="Des a."),)),))
    student = Student(client, sheet_path(sheet) + "&exercise=1")
    assert "Cela vaut si" in student.press("check", {"q0.text": "S → a S | b     pour finir S\nS → ε"})
    offer = html.unescape(re.search(r'value="(rewrite:[^"]*)"', student.page)[1])
    assert "Cela vaut si" not in student.press(offer)
    assert "pour" in visible(re.search(r'class="rules".*?</div>', student.page, re.DOTALL)[0])


def test_a_sheet_tells_its_doubts_to_the_teacher(tmp_path, capsys):
    file = tmp_path / "sheet.toml"
    file.write_text(
        f"version = 1\n[[exercise]]\ngrammar = '''{BRACKETS}'''\n[[exercise.question]]\nkind = 'first'",
        encoding="utf-8",
    )
    assert main(["sheet", str(file), "--lang", "en"]) == 0
    assert capsys.readouterr().err.startswith("Exercise 1: ")


@pytest.mark.parametrize(
    ("typed", "meant", "text"), [("grammar", "automaton", AUTOMATON), ("automaton", "grammar", ASSIGNMENT)]
)
def test_a_text_in_the_wrong_editor_is_moved_to_its_own(client, typed, meant, text):
    fields = {typed: text, "subject": typed, "lang": "en"}
    assert "Open it in" in visible(client.post("/", data=fields).text)
    page = client.post("/", data=fields | {"action": "move", "to": meant}, follow_redirects=True).text
    assert 'role="alert"' not in page
    assert (
        html.unescape(re.search(rf'<textarea id="{meant}"[^>]*data-mask="[^"]*">\n(.*?)<', page, re.DOTALL)[1]) == text
    )


def test_a_faulty_text_is_moved_too_and_its_own_reader_shows_the_fault(client):
    fields = {"grammar": "initial: q0\nq0 -a-> q1\nq1 -b-> q0\nq1 q0", "lang": "en"}
    assert "Open it in" in visible(client.post("/", data=fields).text)
    page = client.post("/", data=fields | {"action": "move", "to": "automaton"}).text
    assert 'data-field="automaton" data-line="4"' in page


def test_practice_tells_the_doubts_of_the_grammar_that_it_shows(client):
    pages = (view(client, "/practice/exercise", grammar=f"S → aSb | {last}") for last in "ec")
    assert ["warning doubt" in page for page in pages] == [True, False]


def test_the_user_names_the_token_for_numbers(client, tmp_path):
    asked = {"grammar": "S → taille : poids", "word": "taille : 12"}
    assert call(client, "parse", **asked, number_token="poids")["accepted"]
    assert not call(client, "parse", **asked, number_token="taille")["accepted"]
    sources = [call(client, "generate", **asked, number_token=each)["source"] for each in ("poids", "taille")]
    runs = run_all("python", tmp_path, [(source, [[asked["word"]]]) for source in sources])
    assert [own[0].status for own in runs] == [0, 1]
