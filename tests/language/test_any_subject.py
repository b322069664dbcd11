"""`language`, `compare` and `regular` on expressions and automata, through the API and the tabs."""

import pytest

from ..support.pages import table, view, visible

EVEN = "initial: p\nfinal: p\np a q\nq a p"
EVEN_LANGUAGES = {"regex": "(aa)*", "automaton": EVEN, "grammar": "S → a a S | ε"}
ALL_A = {"regex": "a*", "automaton": "initial: 0\nfinal: 0\n0 a 0", "grammar": "S → S a | ε"}


def ask(client, tool, **fields):
    return client.post(f"/api/v1/{tool}", json=fields).json


def page(client, **fields):
    return view(client, lang="en", **fields)


def from_the_end(rank, letters="a|b"):
    return f"({letters})*a" + f"({letters})" * (rank - 1)


@pytest.mark.parametrize("subject", EVEN_LANGUAGES)
def test_every_subject_has_the_same_words(client, subject):
    answer = ask(client, "language", **{subject: EVEN_LANGUAGES[subject]}, max_length=4)
    assert answer["words"] == [[], ["a"] * 2, ["a"] * 4]
    assert (answer["type"], answer["empty"], answer["finite"], answer["counts"]) == (3, False, False, list("10101"))
    assert ask(client, "regular", **{subject: EVEN_LANGUAGES[subject]})["is_regular"] is True


def test_words_are_counted_past_the_end_of_the_list(client):
    answer = ask(client, "language", regex="[a-z]{150}[a-z]*", max_length=200)
    assert (answer["words"][1], answer["words_complete"]) == (["a"] * 149 + ["b"], False)
    assert answer["counts"][149:] == ["0", *(str(26**length) for length in range(150, 201))]
    assert "it has 17,576 words" in visible(page(client, regex="[a-z]{3}", tab="words")).replace("17576", "17,576")
    assert "The shortest has 300 tokens" in visible(page(client, regex="a{300}", tab="words"))


@pytest.mark.parametrize("first", EVEN_LANGUAGES)
@pytest.mark.parametrize("second", EVEN_LANGUAGES)
def test_any_two_regular_subjects_are_decided(client, first, second):
    fields = {first: EVEN_LANGUAGES[first], "other_subject": second}
    equal = ask(client, "compare", **fields, other=EVEN_LANGUAGES[second])
    assert (equal["verdict"], equal["word"], bool(equal["proof"])) == ("same_up_to", None, True)
    less = ask(client, "compare", **fields, other=ALL_A[second])
    assert (less["verdict"], less["word"], less["only_in"]) == ("different", ["a"], "other")
    assert (less["in_other"], less["contains_other"]) == (
        {"holds": True, "word": None},
        {"holds": False, "word": ["a"]},
    )
    shown = visible(page(client, **{first: EVEN_LANGUAGES[first]}, other=ALL_A[second], tab="compare"))
    assert "a is only in the second" in shown
    assert "L₁ ⊆ L₂: every word" in shown


def test_only_a_page_detects_the_second_subject(client):
    assert ask(client, "compare", grammar="S → a", other=EVEN)["error"]["code"] == "other-subject"
    assert "cannot be read" in page(client, grammar="S → a", other=EVEN, other_subject="grammar", tab="compare")


@pytest.mark.parametrize(
    ("other", "read_as"), [("a + b", "Expression"), ("a | b", "Expression"), ("p a q", "Automaton")]
)
def test_a_union_beside_an_automaton_is_no_transition(client, other, read_as):
    assert f"Second language — {read_as} as read" in page(client, automaton=EVEN, other=other, tab="compare")


def test_a_proof_can_be_checked(client):
    four = "initial: 0\nfinal: 0, 2\n0 a 1\n1 a 2\n2 a 3\n3 a 0"
    assert table(page(client, automaton=EVEN, other=four, tab="compare"), "pairs")[1:] == [
        ["1", "ε", "p", "0", "both", "2"],
        ["2", "a", "q", "1", "neither", "3"],
        ["3", "a a", "p", "2", "both", "4"],
        ["4", "a a a", "q", "3", "neither", "1"],
    ]
    assert len(table(page(client, regex="(a*b*)*", other="(a|b)*", tab="compare"), "common-transitions")) == 2


def test_the_proof_for_two_expressions_starts_from_their_positions(client):
    proof = page(client, regex="(ab)*a", other="a(ba)*", tab="compare")
    assert "position of (a₁b₂)*a₃" in visible(proof)
    assert table(proof, "first-transitions")[1:] == [
        ["→ 0", "1, 3", ""],
        ["1", "", "2"],
        ["2", "1, 3", ""],
        ["* 3", "", ""],
    ]
    assert table(proof, "second-transitions")[1:] == [
        ["→ 0", "1", ""],
        ["* 1", "", "2"],
        ["2", "3", ""],
        ["* 3", "", "2"],
    ]
    assert [row[3:] for row in table(proof, "pairs")[1:]] == [
        ["0", "neither", "2", "3"],
        ["1", "both", "3", "4"],
        ["∅", "neither", "3", "3"],
        ["2", "neither", "5", "3"],
        ["3", "both", "3", "4"],
    ]


def test_a_blow_up_of_the_subsets_is_still_decided(client):
    long_proof = visible(page(client, regex=from_the_end(25), other=from_the_end(25, "b|a"), tab="compare"))
    assert "The languages are equal" in long_proof
    assert "Only the first 40 pairs are shown" in long_proof
    assert len(ask(client, "compare", regex=from_the_end(25), other=from_the_end(26))["word"]) == 25


def test_a_context_free_grammar_against_a_regular_language(client):
    answer = ask(client, "compare", grammar="S → a S b | S S | a | b | ε", other="(a|b)*", other_subject="regex")
    assert (answer["verdict"], answer["proof"], answer["checked_up_to"] > 8) == ("same_up_to", None, True)
    assert (answer["in_other"]["holds"], answer["contains_other"]["holds"]) == (True, None)
    short = "(a|b){0,40}"
    far = ask(client, "compare", grammar="S → a S b | S S | a | b | ε", other=short, other_subject="regex")
    assert (far["verdict"], len(far["word"]), far["only_in"]) == ("different", 41, "grammar")


@pytest.mark.parametrize(
    ("fields", "is_regular"),
    [
        ({"grammar": "S → a S b | ε", "word": "aabb", "pump_bound": 2}, None),
        ({"grammar": "S → a S a | ε", "word": "aaaa", "pump_bound": 2}, True),
        ({"pump_language": "anbn"}, False),
    ],
)
def test_regularity_is_never_a_guess(client, fields, is_regular):
    assert ask(client, "regular", **fields)["is_regular"] is is_regular


def test_an_expression_is_run_and_pumped(client):
    answer = ask(client, "regular", regex="(a|b)*abb", word="aabb")
    assert (answer["accepted"], len(answer["automaton"]["states"])) == (True, 4)
    assert answer["pumping"] == {"u": ["a"], "v": ["a"], "w": ["b", "b"]}


def test_the_first_tab_of_an_expression(client):
    shown = visible(page(client, regex="(a|b)*abb", word="babb"))
    for part in ("Its first words: a b b ; a a b b ; b a b b", "b₂ a₃ b₄ b₅", "Minimal automaton", "with 4 states"):
        assert part in shown
    assert "Its words: a ; b c " in visible(page(client, regex="bc|a"))
    assert "Glushkov’s automaton" in page(client, regex=from_the_end(8))
    assert "The word a a is accepted" in visible(
        client.post("/", data={"regex": "(a" * 1500 + ")*" * 1500, "word": "aa", "lang": "en"}).text
    )


@pytest.mark.parametrize(
    ("automaton", "verdicts", "reason"),
    [
        (EVEN, "yes yes yes yes", "some word tells any two apart"),
        ("initial: p\nfinal: q\np a q", "yes no yes yes", "one more state, the sink"),
        ("initial: p\nfinal: q\np a q\np a p\nq a q", "no yes yes no", "From p, a leads to several states"),
        ("initial: p\nfinal: p, q\np a q\nq a q", "yes yes yes no", "No word tells p from q"),
        ("initial: p\nfinal: p\np a q", "yes no no no", "q accepts no word"),
        ("initial: p\nfinal: p\np a q\nq a q", "yes yes no yes", "No path leads from q"),
        ("initial: p\nfinal: p\np a p\nq a p", "yes yes no no", "No path from an initial state reaches q"),
    ],
)
def test_the_properties_of_an_automaton(client, automaton, verdicts, reason):
    markup = page(client, automaton=automaton)
    rows = table(markup, "properties")[1:]
    assert [row[1].lstrip("✓✗") for row in rows] == verdicts.split()
    assert reason in visible(markup)


@pytest.mark.parametrize("file", ["other.html", "witness.dot"])
def test_the_second_grammar_and_the_tree_keep_their_addresses(client, file):
    assert (
        client.get(f"/export/compare/{file}", query_string={"grammar": "S → a b", "other": "S → b"}).status_code == 200
    )
