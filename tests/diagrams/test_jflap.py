from itertools import product
from xml.etree.ElementTree import fromstring

import pytest

from app.core.grammar import terminal
from app.core.problems import InputError
from app.core.reading.diagrams import read_diagram
from app.core.regular.automaton import Automaton, Transition
from app.core.writing.diagrams.jflap import write_jflap7, write_jflap8

from .support import in_a_line, notes, refusal

STATES = """<state id="0" name="p"><x>50.0</x><y>80.5</y><label>début</label><initial/></state>
    <state id="7"><final/></state>"""


def jff(*reads, states=STATES, kind="fa"):
    steps = "".join(f"<transition><from>0</from><to>7</to>{read}</transition>&#13;\n" for read in reads)
    note = "<note><text>p -> q</text><x>1</x><y>1</y></note>"
    inside = f"<type>{kind}</type><automaton>{states}{steps}{note}</automaton>"
    return f'<?xml version="1.0"?><!--é--><structure>{inside}</structure>'


def jflap(label, letters, kind="fsa"):
    state = "<name>p</name><id>3</id>"
    parts = {
        "transition_set": f"<fsa_trans><input>{label}</input><from>{state}</from><to>{state}</to></fsa_trans>",
        "start_state": f"<state>{state}</state>",
        "final_states": "",
        "input_alph": "".join(f"<symbol>{letter}</symbol>" for letter in letters),
        "state_set": f"<state>{state}</state>",
    }
    inside = "".join(f'<structure type="{name}">{part}</structure>' for name, part in parts.items())
    return f'<structure mode="Default mode" type="{kind}">{inside}</structure>'


def words(text, **options):
    return [edge.word for edge in read_diagram(text, **options).edges]


def test_states_keep_their_marks_and_places_with_or_without_the_automaton_element():
    text = jff("<read>a</read>")
    for each in (text, text.replace("<automaton>", "").replace("</automaton>", "")):
        assert in_a_line(each) == ">p q7* | p -a- q7"
        assert [state.position for state in read_diagram(each).states] == [(50, 80.5), None]


def test_a_label_is_a_word_a_range_or_nothing():
    reads = "<read/>", "", "<read>ab</read>", "<read>[1-3]</read>", "<read>,</read>", "<read>&lt; </read>"
    assert words(jff(*reads)) == [(), (), ("a", "b"), ("1",), ("2",), ("3",), (",",), ("<", " ")]
    assert (words(jff("<read>λ</read>")), notes(jff("<read>λ</read>"))) == ([()], ["jflap-typed-epsilon"])


@pytest.mark.parametrize("text", [jff("<read>a,b</read>"), jflap("a,b", "a,b")])
def test_a_comma_is_a_letter_as_in_jflap_and_a_doubt(text):
    doubt = read_diagram(text).notes[0]
    assert (words(text), doubt.is_doubt, doubt.offers[0].options) == ([("a", ",", "b")], True, {"comma": "choice"})
    assert words(text, commas_part=True) == [("a",), ("b",)]
    assert "," not in read_diagram(text, commas_part=True).alphabet


def test_states_of_one_name_stay_apart_and_none_is_made_initial():
    text = jff("<read>a</read>", states='<state id="0" name="p"/><state id="7" name="p"><final/></state>')
    assert (in_a_line(text), notes(text)) == ("p p'* | p -a- p'", ["drawing-same-name", "drawing-no-initial"])


def test_our_comment_brings_in_no_character_that_cannot_be_shown():
    assert read_diagram(jff().replace("<!--é-->", "<!-- syntagme: alphabet a\ud800 -->")).alphabet == ("a",)


def test_version_8_cuts_a_label_by_its_alphabet():
    assert words(jflap("abc ab", ["a", "ab", "bc", "z"])) == [("a", "bc", "ab")]
    assert read_diagram(jflap("", "xy")).alphabet == ("x", "y")


@pytest.mark.parametrize(
    ("text", "code", "at"),
    [
        (jff("<read>[ab]</read>"), "jflap-bracket", "[ab]"),
        (jff("<read>a</read><pop>Z</pop>"), "drawing-unknown", "<pop>"),
        (jff(states=STATES + '<block id="1"/>'), "drawing-unknown", "<block"),
        (jff("", states='<state id="0"/>'), "jflap-unknown-state", "7"),
        (jff(states=STATES * 2), "jflap-state-id", "<state"),
        (jff(kind="lsystem"), "jflap-no-automaton", "lsystem"),
        ('<!DOCTYPE a [<!ENTITY b SYSTEM "nowhere">]><structure>&b;</structure>', "xml-doctype", None),
        (jff()[:-12], "bad-xml", ""),
    ],
)
def test_refusals(text, code, at):
    assert refusal(text) == (code, at)


@pytest.mark.parametrize(
    ("kind", "named"), [("pda", "pushdown"), ("turing", "turing"), ("mealy", "mealy"), ("moore", "moore")]
)
def test_other_machines_are_named(kind, named):
    assert refusal(jff(kind=kind), "kind") == refusal(jflap("", "", kind), "kind") == ("other-subject", named)


def over(*letters, initial=(0,)):
    alphabet = tuple(map(terminal, letters))
    return Automaton(("p", "q"), alphabet, tuple(Transition(0, letter, 1) for letter in alphabet), initial, (1,))


def test_several_initial_states_get_one_more_that_leads_to_them():
    root = fromstring(write_jflap7(over("a", initial=(0, 1))))
    assert [state.get("id") for state in root.iter("state") if state.find("initial") is not None] == ["2"]
    steps = [[step.findtext(part) for part in ("from", "read", "to")] for step in root.iter("transition")]
    assert steps == [["2", "", "0"], ["2", "", "1"], ["0", "a", "1"]]


def test_version_7_is_refused_exactly_where_two_words_are_spelt_alike():
    spellings = ["".join(each) for length in (1, 2, 3) for each in product("ab", repeat=length)]
    for letters in product(spellings[:2], spellings[2:6], spellings[5:]):
        texts = ["".join(word) for length in range(1, 6) for word in product(set(letters), repeat=length)]
        try:
            write_jflap7(over(*dict.fromkeys(letters)))
            assert len(set(texts)) == len(texts)
        except InputError as error:
            assert texts.count(error.problems[0].facts["text"]) > 1


def test_a_letter_that_jflap_cannot_hold():
    for write, letter in ((write_jflap7, "x[1]"), (write_jflap8, "a b")):
        with pytest.raises(InputError) as caught:
            write(over(letter))
        assert caught.value.problems[0].facts == {"name": letter}
