"""The reader of expressions: every form of `forms.txt`, then random ones against Python's `re`."""

import random
import re
from itertools import product

import pytest

from app.conventions import Profile
from app.core.budget import Budget
from app.core.grammar import terminal
from app.core.problems import InputError
from app.core.regular import expression as make
from app.subjects.regex.subject import RegexSubject

from ..regular.expressions import WORDS, matched, random_expressions
from .support import FORMS, check_round_trip, check_text, doubts, read


def accepts(subject, word):
    return subject.recognise(subject.read_word(word), Budget(10**7)).rejection is None


def outcome(text):
    try:
        subject = read(text)
    except InputError as error:
        problem = error.problems[0]
        return f"✗ {problem.facts.get('kind', problem.code)}", f"{problem.place.line}:{problem.place.column}"
    return subject.canonical(), " ".join(doubt.code.removeprefix("regex-") for doubt in doubts(subject))


@pytest.mark.parametrize(("text", "canonical", "detail"), FORMS)
def test_a_form(text, canonical, detail):
    assert outcome(text) == (canonical, detail)
    check_text(text)


# Union, concatenation, the three repetitions, ε, ∅ and the brackets; then what surrounds the whole.
STYLES = {
    "compilers": ("|", "", "*", "+", "?", "ε", "∅", "()", "{}"),
    "spaced": (" + ", " ", " ∗", "⁺", None, "ϵ", "∅", "()", "L₂ = {}."),
    "tight": ("+", "", "^*", "^+", None, "eps ", "{}", "()", "e = {}"),
    "dotted": (" ∪ ", ".", "*", "^{+}", None, "λ", "Ø", "()", "• L({})"),
    "latex": (
        r" \mid ",
        r" \cdot ",
        r"^{\ast}",
        "^+",
        "^?",
        r"\varepsilon ",
        r"\emptyset ",
        (r"\left(", r"\right)"),
        "$r = {}$",
    ),
    "sets": (r" \cup ", r"\,", r"^\star ", "^{+}", None, r"\epsilon ", r"\varnothing ", (r"\{", r"\}"), r"\( {} \)"),
}


def printed(node, style):
    union, dot, star, plus, option, epsilon, empty, (opener, closer), _whole = style
    parts = [
        f"{opener}{printed(each, style)}{closer}"
        if (each.operands or len(each.letters) > 1) and (each.operator, node.operator) != ("star", "concatenation")
        else printed(each, style)
        for each in node.operands
    ]
    if node.operator == "option" and not option:
        return f"{parts[0]}{union}{epsilon}"
    if node.operator in ("star", "plus", "option"):
        return parts[0] + {"star": star, "plus": plus, "option": option}[node.operator]
    if node.operands:
        return (union if node.operator == "union" else dot).join(parts)
    return union.join(letter.name for letter in node.letters) or (epsilon if node.is_nullable else empty)


@pytest.mark.parametrize("name", STYLES)
def test_each_style_of_course_keeps_the_words(name):
    """Where a text has two meanings, the right one is taken or is offered by a doubt."""
    for expression in random_expressions(80, seed=len(name)):
        text = STYLES[name][-1].format(printed(expression, STYLES[name]))
        text = text.replace("eps ", " eps ") if name == "tight" else text
        text = text.translate(str.maketrans("abc", "𝑎𝑏𝑐")) if name == "spaced" else text
        subject = read(text)
        offered = [read(text, **chosen) for doubt in doubts(subject) for _label, chosen in doubt.offers]
        assert not offered or name in ("compilers", "tight"), text
        assert any(matched(each.expression) == matched(expression) for each in (subject, *offered)), text


def test_a_programmers_pattern_matches_what_python_matches():
    rng = random.Random(1)
    atoms = ["a", "b", r"\.", "[ab]", "[^a]", "[a-c.]", r"\d", r"\w", r"\D", "[-1]", "[]a]", r"[\d.]", "1", "-", ","]
    postfixes = ["", "", "", "*", "+", "?", "{2}", "{1,2}", "{2,}", "{,2}"]
    words = ["".join(word) for length in range(4) for word in product("ab1.,", repeat=length)]

    def pattern(depth):
        if depth and rng.random() < 0.4:
            return f"({rng.choice(('', '?:'))}{pattern(depth - 1)}|{pattern(depth - 1)}){rng.choice(postfixes)}"
        return "".join(rng.choice(atoms) + rng.choice(postfixes) for _ in range(rng.randint(1, 2)))

    for _ in range(30):
        text = f"[ab]?{pattern(2)}"
        subject, compiled = read(text), re.compile(text, re.ASCII)
        assert [each for each in words if accepts(subject, each)] == list(filter(compiled.fullmatch, words)), text


ODD_LETTERS = [
    *"abeElLUAXΣελΛφø∈01 2\t²₁ⁿ+*?|.,;:=<>-–/\\^$'\"`#%&_~!()[]{}⟦⟧␣…·∪∅∗→é𝑥",
    *("id", "ab", "eps", "a1", "a'", "a b", "<=", "\\n", "ou", "**", "'a'", "initial:"),
]


def test_any_letters_read_back():
    rng = random.Random(2)
    for shape in random_expressions(500, seed=3, most_leaves=5):
        alphabet = tuple(map(terminal, rng.sample(ODD_LETTERS, rng.choice((1, 2, 3, 4, 15)))))

        def renamed(node, operands, alphabet=alphabet):
            if node.letters:
                return make.one_of(*rng.choices(alphabet, k=rng.choice((1, 1, 1, 2, 30))))
            return make.Expression(node.operator, tuple(operands) * (3 if len(operands) > 1 > 9 * rng.random() else 1))

        extra = alphabet if rng.random() < 0.5 else ()
        check_round_trip(RegexSubject.of(make.fold(shape, renamed), extra, Profile(), rng.choice("+|")))


@pytest.mark.parametrize("word", ["eps", "epsilon", "lambda", "vide", "chiffre", "ou", "de", "avec", "L", "a2", "aUb"])
def test_a_word_that_has_a_meaning_reads_back(word):
    spelt = make.concatenation(*(make.one_of(terminal(each)) for each in word))
    for expression in (spelt, make.union(make.one_of(terminal("a")), spelt, make.star(spelt))):
        for sign in "+|":
            check_round_trip(RegexSubject.of(expression, (), Profile(), sign))


def test_damaged_texts():
    rng, texts = random.Random(4), [text for text, *_ in FORMS]
    for _ in range(400):
        text, other = rng.choice(texts), rng.choice(texts)
        cut, start = rng.randint(0, len(text)), rng.randint(0, len(other))
        check_text(text[:cut] + other[start : start + rng.randint(0, 6)] + text[cut + rng.randint(0, 2) :])


def test_a_jflap_file_keeps_the_words_and_the_alphabet():
    for expression in random_expressions(80, seed=5):
        subject = RegexSubject.of(expression, tuple(map(terminal, "abc")), Profile())
        if words := matched(expression):
            file = subject.files["jflap"].write(subject)
            assert re.fullmatch(r"[abc()*+!]+", body := re.search("<expression>(.*)</expression>", file)[1])
            assert set(filter(re.compile(body.replace("+", "|").replace("!", "")).fullmatch, WORDS)) == words
            assert (matched(read(file).expression), set(read(file).alphabet)) == (words, set(subject.alphabet))


def test_jflap_gets_other_letters_for_those_that_it_cannot_hold():
    subject = read(r"'id'(\+'id'|<)*")
    again = read(subject.files["jflap"].write(subject))
    assert again.expression is subject.expression


@pytest.mark.parametrize(
    ("opener", "closer", "word"), [("(", ")*", "aa"), ("(b|a", ")", "aab")], ids=("stars", "unions")
)
def test_nesting_5000_deep(opener, closer, word):
    subject = read(f"{opener * 5000}a{closer * 5000}")
    assert accepts(subject, word)
    assert subject.spans
    assert subject.show(subject.expression)
    check_round_trip(subject)


@pytest.mark.parametrize(
    "text",
    [
        "((a{999}){999}){999}",
        "a^{99999999999999999999}",
        "a{40000}{0}" * 9,
        "\n".join(["x0 = a", *(f"x{rank + 1} = x{rank} x{rank}" for rank in range(99))]),
        "[^a]{3000}",
    ],
    ids=range(5),
)
def test_a_blow_up_is_refused(text):
    with pytest.raises(InputError) as caught:
        read(text)
    assert caught.value.problems[0].code == "limit"


@pytest.mark.parametrize(
    ("text", "accepted", "rejected"),
    [
        (r"[0-9]+\.[0-9]", ["3.5", "3 . 5"], ["3,5", "35", "3x5"]),
        ("#[^#;]+;.*", ["#a;", "#é à;$", "# ;"], ["#;", "#a", "#ñ;"]),
        ("[A-Z][a-z]*-[0-9]+", ["Salle-12"], ["salle-12", "SALLE-12"]),
        ("kK", ["kK"], ["kk", "Kk", "KK"]),
        ("a␣b", ["a b"], ["ab", "a  b"]),
        ("[a-z=]+", ["eps", "lambda", "w=ab", "vide"], ["ε", ""]),
        ("(ab)*", ["ε", "eps", "(ab)^3", "w = abab", "a b"], ["abc", "AB"]),
        ("'id'(\\+'id')*", ["id+id", "id + id"], ["id id", "id+"]),
    ],
)
def test_words(text, accepted, rejected):
    subject = read(text)
    assert [word for word in accepted + rejected if accepts(subject, word)] == accepted


def test_an_answer_is_read_over_the_alphabet_of_its_question():
    def over(text, *letters):
        return RegexSubject.read_over(text, Profile(), tuple(map(terminal, letters)))

    assert over("Σ*a", *"abc").expression is read("[abc]*a").expression
    assert over("(a+e)b", *"ab").expression is read("(a|ε)b").expression
    assert over("(a+e)b", *"abe").expression is read("(a|'e')b").expression
    assert over("id(nb)*z", "id", "nb").expression is read("'id''nb'*z").expression
    assert not doubts(over(".*a[^a]", *"ab"))
