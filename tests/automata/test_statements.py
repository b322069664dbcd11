import pytest

from app.core.problems import InputError
from app.core.reading.automaton import read_automaton


def arrows(text):
    automaton = read_automaton(text).automaton
    names = automaton.names
    return "; ".join(f"{names[p]} {a.name if a else '_'} {names[q]}" for p, a, q in automaton.transitions)


def ends(text):
    automaton = read_automaton(text).automaton
    return ["".join(automaton.names[state] for state in states) for states in (automaton.initial, automaton.final)]


FORMS = {
    "q0 a q1": [
        "q0 a q1", "q0\ta\tq1", "q0 -a-> q1", "q0-a->q1", "q0 --a--> q1", "q0 —a→ q1", "q0 -(a)-> q1",
        "q0 -> a -> q1",
        "q0, a -> q1", "q0 a → q1", "q0: a -> q1", "(q0, a) -> q1", "δ(q0, a) = q1", "delta(q0,a)={q1}", "(q0, a, q1)",
        "q0,a,q1", "q0, a, q1", "q0 -> q1 : a", 'q0 -> q1 [label="a"];', "q0 -> q1 (a)", "q_0 a q₁", "q_{0} 'a' q1",
        "- q0 a q1", "q0 a q1  # first", "// first\nq0 a q1.", "transitions:\n  q0 a q1",
        "q0 a q1\nδ(q1, a) = ∅",
    ],
    "p a q; p b q": [
        "p a,b q", "p a, b q", "p a|b q", "p a b q", "p -a,b-> q", "p, a, b -> q",
        "(p, {a, b}, q)", "p a-b q",
    ],
    "p a p; p a q": ["p a p,q", "p a {p, q}", "δ(p, a) = {p, q}", "p -a-> p, q", "p, a -> p | q"],
    "p a q; q b p": [
        "p a q; q b p", "p a q, q b p", "δ = {(p, a, q), (q, b, p)}", "{\n(p,a,q),\n(q,b,p)\n}",
        "δ(p,a) = q, δ(q,b) = p",
        "p a q\r\nq b p", "p -a-> q, q -b-> p", "(p,a,q) (q,b,p)",
    ],
    "p _ q": ["p ε q", "p eps q", "p -λ-> q", "δ(p, epsilon) = q"],
    "0 0 1; 1 1 0": ["0 0 1\n1 1 0", "0,0,1\n1,1,0"],
    "p' a p''": ["p' a p''", "p’ -a-> p’’"],
    "start a end; end b start": ["start a end\nend b start"],
    "p id q": ["p id q"],
    "p a q1; q1 b q; q a q; q b q": ["p ab q\nq a,b q"],
    "p , q": ["p ',' q", 'p -","-> q'],
    **{f"p {sign} q": [f"p {sign} q", f"(p, '{sign}', q)"] for sign in "+-(;#=."},
}  # fmt: skip


@pytest.mark.parametrize(("text", "expected"), [(text, key) for key, texts in FORMS.items() for text in texts])
def test_the_ways_to_type_a_transition(text, expected):
    assert arrows(text) == expected


@pytest.mark.parametrize(
    "lines",
    [
        "initial: p\nfinal: q, r",
        "État initial : p\nÉtats finaux : q r",
        "start state = p; accepting states = {q, r}",
        "I = {p}, F = {q, r}",
        "Q = {p, q, r}\nΣ = {a, b}\nq0 = p\nF = {q,r}",
        "initial p\nfinal q r",
        "-> p\n*q\nr ->",
    ],
)
def test_initial_and_final_states(lines):
    assert ends(f"q b r\n{lines}\np a q") == ["p", "qr"]


def test_each_guess_is_noted():
    def codes(text):
        return {note.code for note in read_automaton(text).notes}

    assert codes("p a q") == {"guessed-initial", "no-final"}
    assert codes("initial: p\nfinal: Q\np ab q") == {"lone-state", "long-letter"}
    assert not codes("initial: p\nfinal: q\np a q")


@pytest.mark.parametrize("heading", ["init {} p", "init }}} p"])
def test_empty_braces_after_a_heading_are_no_transition(heading):
    assert read_automaton(f"{heading}\np a q").automaton == read_automaton("init p\np a q").automaton


@pytest.mark.parametrize(
    ("text", "code", "line", "column"),
    [
        ("p a q\n  p -> q", "no-letter", 2, 3),
        ("p q", "no-letter", 1, 1),
        ("p a q; what?", "bad-transition", 1, 8),
        ("p -> a q", "bad-transition", 1, 1),
        ("p a q r\nq a r", "letter-or-state", 1, 5),
        ("p a* q", "bad-letter", 1, 3),
        ("final: q!", "bad-state", 1, 8),
        ("states: p\np a q", "undeclared-state", 2, 5),
        ("alphabet: a\np b q", "undeclared-letter", 2, 3),
    ],
)
def test_errors_are_located(text, code, line, column):
    with pytest.raises(InputError) as caught:
        read_automaton(text)
    problem = caught.value.problems[0]
    assert (problem.code, problem.place.line, problem.place.column, problem.source) == (code, line, column, "automaton")
