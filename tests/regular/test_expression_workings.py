"""What the workings between expressions and automata print: each expression reads back, and each equality is true."""

import re
from dataclasses import replace
from functools import cache

import pytest

from app.conventions import Profile
from app.core.regular.elimination import START
from app.core.regular.expression import postorder
from app.document import GraphFigure, walk
from app.render.language import plain
from app.subjects.automaton.subject import AutomatonSubject
from app.subjects.regex.subject import RegexSubject
from app.topics.constructions.arden import unknown_names
from app.topics.constructions.chain import chain
from app.topics.constructions.model import Settings
from app.topics.constructions.page import player_of

from ..support.pages import press, view, visible
from .expressions import ALPHABET, random_expressions
from .peer import peer_dfa, random_automata

WITH_EPSILON = "initial: q0; final: q3; q0 a q0; q0 a q1; q0 ε q2; q1 b q3; q2 b q2; q2 a q3; q3 ε q1; q3 b q0"
THREES = "initial: q0; final: q0; q0 0 q0; q0 1 q1; q1 0 q2; q1 1 q0; q2 0 q1; q2 1 q2"


@cache
def language(printed):
    return peer_dfa(RegexSubject.read(printed, Profile()).automaton, "abc")


def working_of(name, subject, **settings):
    return chain(subject, [name], None, Settings(**settings))[-1].working


def rows(table):
    return [[plain(cell.lines[0], "en") if cell.lines else "" for cell in row] for row in table.rows()]


def sentences(working):
    return [plain(frame.sentence, "en") for frame in working.frames(range(working.step_count))]


def regexes(count, seed):
    return [
        RegexSubject.of(expression, ALPHABET, Profile(), "|+"[rank % 2])
        for rank, expression in enumerate(random_expressions(count, seed, most_leaves=6))
    ]


def automata(count, seed):
    return [AutomatonSubject.of(each, Profile()) for each in random_automata(count, seed, most_states=4)]


def test_each_subexpression_of_thompson_is_what_its_entry_and_exit_accept():
    for subject in regexes(12, seed=1):
        working = working_of("thompson", subject)
        for definition, entry, end, _added in rows(working.table()):
            entry, end = int(entry), int(end)
            steps = (step for step in working.made.transitions if entry <= step.source < end >= step.target > entry)
            part = replace(working.made, transitions=tuple(steps), initial=(entry,), final=(end,))
            assert peer_dfa(part) == language(definition.rpartition(" = ")[2])


def test_the_linearised_expression_numbers_each_letter():
    for subject in regexes(30, seed=2):
        linear = re.search(r"expression is (.*?)\. Each", sentences(working_of("glushkov", subject))[0])[1]
        numbers = re.findall("[₀-₉]", linear)
        assert "".join(numbers) == "₁₂₃₄₅₆"[: sum(1 for node in postorder(subject.expression) if node.letters)]
        assert language(re.sub("[₀-₉]", "", linear)) == peer_dfa(subject.automaton)


def test_each_line_of_residuals_is_true():
    for subject in regexes(20, seed=3):
        working = working_of("residuals", subject)
        own = [peer_dfa(replace(working.made, initial=(state,))) for state in working.made.states]
        assert [language(row[1]) for row in rows(working.table())] == own
        for line, step in zip(sentences(working)[1:-1], working.made.transitions, strict=True):
            assert language(line.split(" = ")[1]) == own[step.target]


@pytest.mark.parametrize("union", "|+")
def test_each_formula_of_an_elimination_equals_its_label(union):
    for subject in automata(25, seed=4):
        working = working_of("eliminate", subject, union=union)
        for _state, _arrow, formula, label in rows(working.table()):
            assert language(formula) == language(label)
            assert "|+".replace(union, "") not in formula + label
        assert language(working.result.canonical()) == peer_dfa(subject.automaton, "abc")


def test_each_side_of_each_equation_is_the_language_of_its_unknown():
    for subject in automata(15, seed=5):
        automaton, values = subject.automaton, {}
        for state, name in unknown_names(automaton.names, "ab").items():
            own = AutomatonSubject.of(automaton if state == START else replace(automaton, initial=(state,)), Profile())
            result = working_of("eliminate", own).result
            values[name] = f"({plain(result.show(result.expression), 'en')})"
        for sentence in filter(re.compile(r"Equation \(").search, sentences(working_of("arden", subject))):
            sides = sentence.rpartition(": ")[2].split(" = ")
            first, *others = (language(re.sub("X.|L", lambda found: values[found[0]], side)) for side in sides)  # noqa: B023
            assert others == [first] * len(others)


@pytest.mark.parametrize("name", ["eliminate", "arden"])
def test_a_result_is_shortened_in_a_last_step_that_says_so(name):
    working = working_of(name, AutomatonSubject.read(WITH_EPSILON, Profile()))
    *steps, closing, last = sentences(working)
    assert not any("shorten" in step for step in (*steps, closing))
    longer, shorter = re.split("[:=] ", closing)[-1].rstrip("."), re.search(r"shortened to (.*?)\. ", last)[1]
    assert language(longer) == language(shorter) == language(working.result.canonical())
    assert len(shorter) < len(longer)
    assert "the longer form is just as right" in last


def letters(printed):
    return sorted(re.findall("[abc]", printed))


def test_a_label_keeps_the_letters_of_its_formula_or_says_that_it_is_shortened():
    """With no ε, and one path for each word, no plain law drops a letter."""
    shortened = 0
    for text in ("(a|b)*abb", "(a|b)*a(a|b)(a|b)", "(a|b)*(aab|bba)(a|b)"):
        subject = working_of("minimise", RegexSubject.read(text, Profile())).result
        for _state, _arrow, formula, label in rows(working_of("eliminate", subject).table()):
            plain_label, *shorter = label.split(", shortened to ")
            assert letters(plain_label) == letters(formula) or "ε |" in formula
            assert all(language(each) == language(formula) for each in shorter)
            shortened += len(shorter)
    assert shortened


def test_residuals_start_from_the_expression_as_it_was_typed():
    assert sentences(working_of("residuals", RegexSubject.read("(a*b*)*a", Profile())))[:3] == [
        "The initial state is the language itself: L₀ = (a*b*)*a.",
        "a⁻¹L₀ = a*b*(a*b*)*a | ε = L₁, which is new.",
        "b⁻¹L₀ = b*(a*b*)*a = L₀: it is written differently, but has the same words as (a*b*)*a, which Syntagme "
        "proved by comparing automata.",
    ]


def test_the_drawing_of_thompson_has_the_board_to_itself():
    player = player_of(working_of("thompson", RegexSubject.read("(ab+b)*a(ε+ba*)", Profile())), 1)
    assert [type(block) for block in player.companions] == [GraphFigure]


def test_states_are_listed_by_name_and_in_braces():
    subject = AutomatonSubject.read("initial: q10, q9; final: q2; q10 a q2; q9 b q2; q10 a q9", Profile())
    assert plain(subject.view.states(subject.automaton.states), "en").split() == ["{", "q2,", "q9,", "q10", "}"]
    around = sentences(working_of("eliminate", subject, order=("q9",)))[1]
    assert " ".join(around.split()).startswith("Eliminate q9: it is entered from { α, q10 }, and left for q2.")


def test_arden_cites_its_equations():
    subject = AutomatonSubject.read("initial: p; final: p; p a q; p b p; q a p; q b q; q c r; r c r", Profile())
    assert sentences(working_of("arden", subject)) == [
        "Equation (1), from state p: P = bP | aQ | ε",
        "Equation (2), from state q: Q = aP | bQ | cR",
        "Equation (3), from state r: R = cR",
        "Equation (4), since no final state can be reached from r: R = ∅",
        "Equation (5), substituting (4) in (2), then simplifying: Q = aP | bQ | c∅ = aP | bQ",
        "Equation (6), by Arden's lemma on (5), since b does not hold ε: Q = b*aP",
        "Equation (7), substituting (6) in (1): P = bP | ab*aP | ε = (b | ab*a)P | ε",
        "Equation (8), by Arden's lemma on (7), since b | ab*a does not hold ε: P = (b | ab*a)*",
        "The language is that of the initial state: P = (b | ab*a)*.",
    ]


@pytest.mark.parametrize("name", ["eliminate", "arden"])
def test_the_order_is_changed_by_a_link_or_by_name(client, name):
    page = view(client, automaton=THREES, tab=name, lang="en")
    assert "Order: q2, q1, q0. A heuristic" in visible(page)
    assert "Order: q2, q0, q1, as was asked" in visible(press(client, page, "q0"))
    typed = visible(view(client, automaton=THREES, tab=name, lang="en", elimination_order="q1 q7 q0"))
    assert "Order: q1, q0, q2, as was asked" in typed
    assert "does not have: q7" in typed


def test_a_result_keeps_the_sign_of_union_that_was_typed(client):
    request = {"regex": "(a + b)*c", "apply": ["minimise", "arden"]}
    assert client.post("/api/v1/construct", json=request).json["result"]["text"].strip() == "(a + b)*c"


def test_each_step_of_a_long_elimination_has_its_scene():
    working = working_of("eliminate", RegexSubject.read("ab" * 20, Profile()))
    for step in (1, working.step_count):
        player = player_of(working, step)
        for frame in player.frames:
            figures = [block for block in walk(player.scenes[frame.stage]) if isinstance(block, GraphFigure)]
            assert all(set(frame.lit) & {each.key for each in (*own.nodes, *own.edges)} for own in figures)
    assert [len(own.nodes) for own in figures] == [2]
