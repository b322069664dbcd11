"""The questions on LR: the engine's own answer scores 1, and any one change scores less and is located."""

import copy
import re
from random import Random

import pytest

from app.core.lr.table import METHODS
from app.exercises.model import Exercise, Question, Sheet
from app.web.practice import sheet_path

from .test_pages import Student
from .test_properties import AWKWARD, call

EXPRESSIONS = "E → E + T | T\nT → T * F | F\nF → ( E ) | id"
POINTERS = "S → L = R | R\nL → * R | id\nR → L"
GRAMMARS = {
    EXPRESSIONS: "id + id * id",
    POINTERS: "* id = = id",
    "S → A B c | ε\nA → a A | ε\nB → b | A": "a b c",
    "Z → S $\nS → S , x | S . x | [ S / x ] | x": "x , x",
    AWKWARD: "",
}
each_table = pytest.mark.parametrize(("grammar", "method"), [(each, method) for each in GRAMMARS for method in METHODS])


def mark(grammar, question, answer, method="slr1", **more):
    return call("mark", grammar, question=question, answer=answer, method=method, **more)


def places(marked, *names):
    assert marked["score"] < 1
    return {tuple(each[name] for name in names) for each in marked["findings"]}


@each_table
def test_one_change_to_a_closure(grammar, method):
    built = call("lr", grammar, method=method)
    for number, state in list(enumerate(built["automaton"]))[:6]:
        closure = state["closure"]
        for own in (closure, state["kernel"] + closure):
            assert mark(grammar, "closure", own, method, state=number)["score"] == 1
        for at, item in list(enumerate(closure))[:: max(len(closure) // 2, 1)]:
            fewer = [{**item, "lookaheads": item["lookaheads"][1:]}] if item.get("lookaheads") else []
            marked = mark(grammar, "closure", closure[:at] + fewer + closure[at + 1 :], method, state=number)
            assert places(marked, "rule", "dot") == {(item["rule"], 0)}
        if all(item["rule"] != 1 or item["dot"] for item in closure):
            marked = mark(grammar, "closure", [*closure, {"rule": 1, "dot": 0}], method, state=number)
            assert places(marked, "rule", "code") == {(1, "not-called-for")}


@each_table
def test_one_change_to_a_table(grammar, method):
    built, dice = call("lr", grammar, method=method), Random(1)
    assert mark(grammar, "lr-table", built["table"], method)["right"]
    for _ in range(8):
        table, state = copy.deepcopy(built["table"]), dice.randrange(built["state_count"])
        half = dice.choice(["action", "goto"])
        column = dice.choice([name for row in table[half] for name in row])
        options = [[], ["s1"], ["r1"], ["acc"], ["s2", "r2"]] if half == "action" else [[], 1, 2]
        table[half][state][column] = dice.choice([it for it in options if it != table[half][state].get(column, [])])
        assert places(mark(grammar, "table", table, method), "state", "symbol") == {(state, column)}


@each_table
def test_the_verdict_and_one_change_to_a_trace(grammar, method):
    built, word = call("lr", grammar, method=method), GRAMMARS[grammar]
    assert mark(grammar, "verdict", {"ok": built["ok"], "conflicts": built["conflicts"]}, method)["right"]
    assert mark(grammar, "verdict", not built["ok"], method)["score"] == 0
    steps = call("parse", grammar, method=method, word=word)["steps"]
    assert mark(grammar, "trace", steps, method, word=word)["right"]
    for at, step in enumerate(steps):
        changed = [*steps[:at], "r1" if step["action"] == "shift" else "shift", *steps[at + 1 :]]
        assert places(mark(grammar, "trace", changed, method, word=word), "step") == {(at,)}


@pytest.mark.parametrize(
    ("question", "answer", "more", "code"),
    [
        ("closure", "T -> . F\n[T → •T*F]; F->.(E)\nF → · id", {"state": 6}, None),
        ("closure", "F -> .(E), +/*/$\nF → • id , $ + *", {"state": 7, "method": "lr1"}, None),
        ("closure", "T -> . F\nT -> . T * F", {"state": 6}, "closure-not-repeated"),
        ("closure", "F -> . id", {"state": 7}, "rule-forgotten"),
        ("closure", "F -> id .", {"state": 7}, "dot-moved"),
        ("closure", "F -> id", {"state": 7}, "not-an-item"),
        ("closure", "F -> .(E), +\nF → . id, $ + *", {"state": 7, "method": "lr1"}, "lookahead-not-passed-on"),
        ("table", "ACTION[0, id] = d4", {}, "wrong-target"),
        ("table", "ACTION[0, id] = 5", {}, "goto-in-action"),
        ("table", "GOTO[0, E] = s1", {}, "action-in-goto"),
        ("table", "ACTION[I5, id] = r6", {}, "reduce-too-wide"),
        ("table", "ACTION[5, +] = r5", {}, "not-finished"),
        ("table", "ACTION[1, $] = r0", {}, "added-rule"),
        ("table", "ACTION[99, $] = acc", {}, "no-such-cell"),
        ("table", "n'importe quoi", {}, "not-an-entry"),
        ("verdict", "non ACTION[2, *]", {"method": "lr0"}, None),
        ("verdict", "non ACTION[3, *]", {"method": "lr0"}, "not-a-conflict"),
        ("trace", "d5, R6\nréduire par T -> F\nreduce 2 acc", {"word": "id"}, None),
        ("trace", "s5 s7", {"word": "id * id"}, "handle-missed"),
        ("trace", "s5 r6 r4 r2", {"word": "id * id"}, "not-a-handle"),
        ("trace", "décaler r1", {"word": "id"}, "not-on-top"),
        ("type", "type 2", {}, None),
        ("type", 3, {}, "type-too-strict"),
        ("type", "1", {}, "type-too-general"),
    ],
)
def test_typed_answers_and_the_names_of_mistakes(question, answer, more, code):
    codes = [each["code"] for each in mark(EXPRESSIONS, question, answer, **more)["findings"]]
    assert code in codes if code else not codes


def test_an_error_is_charged_once():
    grammar, table = "S → a S b | c", call("lr", "S → a S b | c")["table"]
    for row in table["action"]:
        if row.get("b", [""])[0].startswith("r"):
            del row["b"]
    marked = mark(grammar, "table", table, earlier={"follow": {"S": ["$"]}})
    assert (marked["score"], marked["right"]) == (1, False)
    table["action"][0]["a"].append("r1")
    marked = mark(grammar, "verdict", "no [0, a]", earlier={"lr-table": table})
    assert (marked["score"], marked["right"]) == (1, False)


@pytest.mark.parametrize("question", ["closure", "lr-table", "lr-verdict", "lr-trace", "type"])
def test_odd_answers_are_marked_or_refused(client, question):
    odd = [None, 3, True, [[]], [{}], {"action": 1}, {"x": {"a": {}}}, {"conflicts": [{"state": []}]}, "[", "S → .,"]
    for grammar in ("S → a S | ε", "S → S", "S → A"):
        for answer in odd:
            fields = {"grammar": grammar, "question": question, "answer": answer, "word": "a", "method": "lalr1"}
            assert client.post("/api/v1/mark", json=fields).status_code in (200, 400, 422)


def test_a_student_goes_through_an_exercise(client):
    student = Student(client, "/practice/path/lr0")
    assert "Une règle de A est oubliée" in student.press("check", {"q0.2": "1"})
    assert "C’est juste" in student.press("check", {"q0.text": "A -> . c"})
    assert "A → b • A" in student.press("go:1")
    built = call("lr", "S → a A\nA → b A | c", method="lr0")["table"]
    rows = [{name: "/".join(codes).replace("s", "d") for name, codes in row.items()} for row in built["action"]]
    typed = {
        f"q1.{at} {name}": it
        for half in (rows, built["goto"])
        for at, row in enumerate(half)
        for name, it in row.items()
    }
    assert "C’est juste" in student.press("check", typed)
    student.press("go:2")
    assert "mène à un autre état" in student.press("check", {"q2.move": "d4"})
    student.press("check", {"q2.move": "d2 d4"})
    student.press("move:shift")
    assert len(re.findall("<mark", student.page.partition('class="so-far"')[2])) == 1  # not the handle
    assert "C’est juste" in student.press("check", {"q2.move": "r3 r2 r1 acc"})


def test_lr_on_any_grammar(client):
    assert "Table LALR(1)" in Student(
        client, f"/practice/exercise?parsing=lr&grammar={POINTERS.replace(chr(10), '%0A')}"
    ).press("hint")


def test_the_type_of_a_sheet_is_marked(client):
    sheet = Sheet((Exercise("S → a S B | a b\nb B → b b", (Question("type"),)),))
    student = Student(client, sheet_path(sheet) + "&exercise=1")
    assert "Pas encore" in student.press("check", {"q0.type": "2"})
    assert "b B → b b" in student.press("hint").partition("Indice 1")[2]
    assert "C’est juste" in student.press("check", {"q0.type": "1"})
