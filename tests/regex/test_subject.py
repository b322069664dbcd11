"""An expression in the API and in the workspace, and how it is told from the other subjects."""

from itertools import product

import pytest

from app.conventions import Profile
from app.core.reading.roles import UnreadText
from app.core.regular import expression as make
from app.examples import examples
from app.render import language
from app.subjects.detection import likely_subject
from app.subjects.registry import SUBJECTS

from ..support.pages import form, press, submit, view, visible
from .support import read

TEXTS = [(each.subject, each.text) for each in examples().values()]
TEXTS += [("regex", each.text) for section in SUBJECTS["regex"].help for each in section.examples]
TEXTS += [("grammar", text) for text in ("S = aSb + ε", "S ::= aSb | epsilon", "L → id ( , id )*", "S : a S b | ;")]
TEXTS += [("automaton", ",a,b\n->0,1,0\n*1,1,0"), ("automaton", "  a b\n→0 1 0\n*1 1 0")]
TEXTS += [("automaton", ";a;b\n->p;q;p\nq;q;p")]
TEXTS += [("grammar", "S → a ;\nS → b ;")]
TEXTS += [("automaton", text) for text in ("  a b\n→ 1 2 1\n← 2 - 1", "|   | | a |\n| E | p | q |\n| S | q | p |")]
TEXTS += [
    ("regex", text)
    for text in ("a + b", "a | b", "L = (ab + bba)∗ a", "[0-9]+", "e = (a|b)?c", "L = (0+1)^3", "$e_1 = a^+ b$")
]


@pytest.mark.parametrize("current", SUBJECTS)
def test_a_pasted_text_finds_its_subject(current):
    found = [(likely_subject(text, Profile(), current), text) for _subject, text in TEXTS]
    assert [each for each in found if each not in TEXTS] == []


@pytest.mark.parametrize(
    ("current", "text"),
    [("regex", "(a|b"), ("regex", "a*\nb*"), ("grammar", "S aSb | b"), ("grammar", "abb"), ("automaton", "q0 a")],
)
def test_a_faulty_text_stays_where_it_is(current, text):
    assert likely_subject(text, Profile(), current) == current


def test_rules_that_pass_for_transitions_on_a_sign_are_a_grammar():
    assert likely_subject("s : a ; t : b", Profile(), "automaton") == "grammar"
    assert likely_subject("p + q", Profile(), "automaton") == "automaton"


def test_a_doubt_offers_the_other_reading_and_the_way_back(client):
    def words(**options):
        answer = client.post("/api/v1/language", json={"regex": "ab+c", "max_length": 4, **options}).json
        return {"".join(word) for word in answer["words"]}, *answer["notes"]

    found, note = words()
    assert (found, note["doubt"]) == ({"ab", "c"}, True)
    found, note = words(**note["offers"][0]["options"])
    assert (found, note["doubt"]) == ({"abc", "abbc"}, False)
    assert words(**note["offers"][0]["options"])[0] == {"ab", "c"}


@pytest.mark.parametrize(
    ("text", "choices", "canonical"),
    [
        ("(a+b)*c", {"plus": "iteration"}, "(a⁺b)*c"),
        ("a+b|c", {"plus": "union"}, "a + b + c"),
        ("a+b + c", {"plus": "glued"}, "a⁺b + c"),
        ("a(a+b)+b", {"plus": "group"}, "a(a + b)⁺b"),
        ("a.b", {"dot": "letter"}, "a\\.b"),
        ("a.b", {"dot": "any", "alphabet": "a b c"}, "a[abc]b"),
        ("[ab].c", {"dot": "concatenation"}, "[ab]c"),
        ("a^20", {"regex_reading": "exponent:digit"}, "aa0"),
        ("1{2,3}", {"regex_reading": "braces:set"}, "1(2|3)"),
        ("1{0,1}* (a+e)", {"regex_reading": "braces:count epsilon:letters"}, "(1?)*(a|e)"),
        ("Σa", {"alphabet": "{0, 1}"}, "[01a]a"),
        ("r = a*\ns = rb", {"main": "r"}, "a*"),
        ("a+b", {"plus": "nonsense", "regex_reading": "what:ever :"}, "a + b"),
    ],
)
def test_an_option_overrules_the_guess(text, choices, canonical):
    assert read(text, **choices).canonical().splitlines()[-1] == canonical


def test_spans(client):
    text = "$L = (a+\\varepsilon)^* T$ avec T = b. // les mots"
    spans = client.post("/api/v1/read", json={"regex": text}).json["spans"]
    roles = {text[span["start"] : span["end"]]: span["role"] for span in spans}
    expected = {"$": "markup", "a": "terminal", "+": "bar", "\\varepsilon": "epsilon", "^*": "operator"}
    expected |= {"T": "nonterminal", "=": "declaration", ".": "terminator", "// les mots": "skipped"}
    assert roles.items() >= expected.items()


def test_a_faulty_text_is_coloured_up_to_its_fault():
    with pytest.raises(UnreadText) as caught:
        read("a*\\1b")
    assert [span.role for span in caught.value.spans()] == ["terminal", "operator"]


def test_it_is_shown_with_its_authors_sign_and_no_needless_bracket():
    def shown(subject, expression=None, **how):
        return language.plain(subject.show(expression or subject.expression, **how), "en")

    assert shown(read("((a+b)+c)*(ab)a^7")) == "(a + b + c)*aba⁷"
    assert shown(read("Σ*a|b sur {a, b}"), factor=True) == "(Σ*a | b)"
    assert shown(read("'id''nb'\\*")) == "id nb \\*"
    huge = read("ab").expression
    for _ in range(200):
        huge = make.union(huge, make.star(huge))
    assert shown(read("ab"), huge).endswith("…")


def test_a_verdict_names_the_doubt_that_it_rests_on(client):
    assert "si + entre deux opérandes est une union" in visible(view(client, regex="ab+c", word="c"))


def test_a_choice_lasts_while_the_text_asks_its_question(client):
    page = press(client, view(client, regex="ab+c", word="abbc", lang="en"), "+ repeats what comes before it")
    assert "The word a b b c is accepted" in visible(page)
    page = submit(client, page, regex="ab+c*")
    assert form(page)["plus"] == "iteration"
    assert not form(submit(client, page, regex="abc*")).get("plus")


@pytest.mark.parametrize(
    "text",
    [
        "X0 = aX0 + bX1\nX1 = aX1 + bX0 + ε",
        "X0 = aX0 | bX1\nX1 = aX1 | bX0 | ε",
        "L_0 = a L_0 + b L_1\nL_1 = a L_1 + b L_0 + ε",
        "q0 = a q0 + b q1\nq1 = a q1 + b q0 + ε",
        "X0 = a.X0 + b.X1\nX1 = a.X1 + b.X0 + ε",
        "X₀ = {a}X₀ ∪ {b}X₁\nX₁ = {a}X₁ ∪ {b}X₀ ∪ {ε}",
        "L(p) = aL(p) + bL(q) + {a, b}L(r)\nL(q) = aL(q) + bL(p) + ε\nL(r) = ∅",
        "X1 = X1a + X0b\nX0 = X0a + X1b + ε",
        "Système :\n(1) X0 = aX0 + bX1\n(2) X1 = aX1 + bX0 + ε",
    ],
)
def test_equations_lead_to_the_editor_that_reads_their_language(client, text):
    assert {likely_subject(text, Profile(), current) for current in SUBJECTS} == {"grammar"}
    assert client.post("/api/v1/read", json={"automaton": text}).json["error"]["code"] == "other-subject"
    found = client.post("/api/v1/language", json={"grammar": text, "max_length": 4}).json["words"]
    every = (word for length in range(5) for word in product("ab", repeat=length))
    assert set(map(tuple, found)) == {word for word in every if word.count("b") % 2}


@pytest.mark.parametrize(
    ("one", "other", "is_equal"),
    [
        ("Σ*aΣ*", "b*a(a+b)*", True),
        ("Σ*", "(0+1)*", True),
        ("Σ*aΣ*", "Σ*bΣ*", False),
        ("Σ*aΣ* + b*", "Σ*", True),
        ("Σ = {a}\nΣ*aΣ*", "b*a(a+b)*", False),
    ],
)
def test_an_undeclared_sigma_holds_the_letters_of_both_sides(client, one, other, is_equal):
    for first, second in ((one, other), (other, one)):
        answer = client.post("/api/v1/compare", json={"regex": first, "other": second}).json
        assert (answer["word"] is None) == is_equal
        assert not any(note["doubt"] for note in answer["notes"])
        assert ("shared-alphabet" in [note["code"] for note in answer["notes"]]) == ("=" not in one)


def test_a_construction_and_the_page_say_what_sigma_holds(client):
    asked = {"regex": "Σ*aΣ*", "other": "b*a"}
    answer = client.post("/api/v1/construct", json={**asked, "apply": ["intersection"]}).json
    assert [note["code"] for note in answer["notes"]] == ["shared-alphabet"]
    built = {"automaton": answer["result"]["text"], "other": "b*a", "other_subject": "regex"}
    assert client.post("/api/v1/compare", json=built).json["proof"]
    for tab in ("compare", "operations"):
        page = visible(view(client, **asked, tab=tab, operation="intersection", lang="en"))
        assert "holds the letters of both texts" in page
        assert "Σ={a}" not in page.replace(" ", "")
        assert "could be read otherwise" not in page


def test_the_chosen_alphabet_outranks_the_other_side(client):
    asked = {"regex": "Σ*aΣ*", "alphabet": "a", "other": "b*a(a+b)*"}
    assert client.post("/api/v1/compare", json=asked).json["word"] in (["a", "b"], ["b", "a"])


@pytest.mark.parametrize(("text", "exponent"), [("a^{n}b^{n}", "^{n}"), ("a^(n+1)b", "^(n+1)"), ("a^nb^n", "^n")])
def test_a_variable_exponent_is_quoted_whole(text, exponent):
    with pytest.raises(UnreadText) as refused:
        read(text)
    assert refused.value.problems[0].facts["text"] == exponent
