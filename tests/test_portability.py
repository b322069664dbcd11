"""What would make a result depend on the version of Python or on the size of a word, as in a browser."""

import builtins
import json
import sys

import pytest

from app.core.floats import float_sum, modulus, unit_vector
from app.core.shallow_json import DEEPEST, read_json
from app.examples import examples
from app.exercises.sheets.form import SheetForm
from app.exercises.sheets.shipped import shipped


def test_floats_are_added_from_left_to_right():
    assert float_sum([0.1] * 10) == 0.9999999999999999
    assert float_sum([0.1j] * 10) == 0.9999999999999999j
    assert float_sum([]) == 0


def test_no_drawing_or_paper_rests_on_the_rounding_of_sum(client, monkeypatch):
    exact_sum, callers, inexact = sum, set(), set()

    def watched(terms, start=0):
        total, caller = exact_sum(terms, start), sys._getframe(1)
        if (module := caller.f_globals["__name__"]).startswith("app."):
            callers.add(module)
            if isinstance(total, float | complex):
                inexact.add(f"{module}:{caller.f_lineno}")
        return total

    monkeypatch.setattr(builtins, "sum", watched)
    for example in examples().values():
        if example.first:
            assert client.post("/", data=example.fields()).status_code == 200
    for address in ("/export/trace.tex", "/export/trace/animation.tex", "/export/automaton.html"):
        assert client.post(address, data={"grammar": "S → a S b | c", "word": "a c b"}).status_code == 200
    sheet = SheetForm.of(next(iter(shipped().values()))).fields()
    assert client.post("/teach/subject.tex", data=sheet).status_code == 200
    assert callers
    assert inexact == set(), "use float_sum"


@pytest.mark.parametrize("encoding", [None, "utf-8", "utf-8-sig", "utf-16"])
def test_json_is_read_down_to_a_depth_that_brackets_in_strings_do_not_change(encoding):
    def nested(depth, name):
        text = f"{{{json.dumps(name)}:" * depth + "1" + "}" * depth
        return text.encode(encoding) if encoding else text

    for name in ("é", "[[", "]]", '"]', "\\", '\\"['):
        assert read_json(nested(DEEPEST, name)) == json.loads(nested(DEEPEST, name))
        with pytest.raises(ValueError, match="deep"):
            read_json(nested(DEEPEST + 1, name))


def test_a_body_that_is_too_deep_is_refused_though_python_could_read_it(client):
    body = '{"grammar": "S → a", "kind": "first", "answer": %s}' % ("[" * DEEPEST + "]" * DEEPEST)
    assert client.post("/api/v1/mark", data=body).json["error"]["code"] == "bad-body"


@pytest.mark.parametrize("exponent", [10**5, 10**9, 10**30])
def test_an_input_too_large_gets_one_refusal_whatever_a_decimal_can_hold(client, exponent):
    body = {"grammar": "S {v} → a ; {v := 1}", "word": "a", "inputs": f'{{"i": 1e{exponent}}}'}
    assert client.post("/api/v1/evaluate", json=body).json["error"]["code"] == "bad-input"


@pytest.mark.parametrize("number", ["99999*99999", "999999999*999999999*999999999"])
@pytest.mark.parametrize("text", ["{ a^n b^n | n > N }", "{ a^(N*n) b^n }"])
def test_a_pumping_proof_never_spells_out_a_word_longer_than_memory(client, text, number):
    found = client.post("/api/v1/regular", json={"description": text.replace("N", number)}).json
    assert found["proof"]["method"] == "blocks"


def test_a_direction_has_none_of_the_digits_on_which_libraries_differ():
    assert [unit_vector(degrees) for degrees in (0, 90, -180, 60)] == [1, 1j, -1, 0.5 + 0.866025403784j]
    assert modulus(3 - 4j) == 5
