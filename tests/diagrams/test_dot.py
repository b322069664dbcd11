import pytest

from app.conventions import Profile
from app.core.reading.diagrams import read_diagram
from app.subjects.automaton.subject import AutomatonSubject

from .support import in_a_line, notes, refusal

MARKED = "digraph { i [shape=point]; i -> p; q [shape=doublecircle];\n%s }"


@pytest.mark.parametrize(
    ("body", "edges"),
    [
        ('p -> q -> p [label="a"]', "p -a- q; q -a- p"),
        ("edge [label=a]; p -> {p q}; q -> p [label=b, dir=back]", "p -a- p; p -a- q; p -b- q"),
        ('p -> q [label="𝑥, e\u0301"]; q -> p [label="a, ,"]', "p -x, é- q; q -a, ,- p"),
        ("p:e -> q:w [dir=both, label=a]", "p -a- q; q -a- p"),
        ('subgraph cluster { edge [label=a]; p -> q } q -> p [xlabel="b"]', "p -a- q; q -b- p"),
        ("p -> q [label=<<b>a</b><br/>&epsilon;>]", "p -a- q; p -ε- q"),
        (r'p -> q [label="a,\n" + "b"]; q -> p [label="\"\\"]', 'p -a- q; p -b- q; q -"\\- p'),
        (r'p -> q [label=x, texlbl="$\lambda$"]; q -> p [label="\varepsilon"]', "p -λ- q; q -ε- p"),
        ("p -> q [label=a] // q -> p\n/* p -> p */\n# q -> q\nq -> p [style=invis]", "p -a- q"),
    ],
)
def test_arrows(body, edges):
    assert in_a_line(MARKED % body) == f">p q* | {edges}"


@pytest.mark.parametrize(
    "marks",
    [
        'node [shape=none]; ""; node [shape=circle]; "" -> p; node [peripheries=2]; q;',
        'start [shape=plaintext]; start -> p [label="start"]; q -> out; out [style=invis];',
        'start -> p; q -> "fin";',
        'start -> p [label="start"]; q -> out [label="accept"]; out [shape=none];',
        'p [style="state, initial"]; q [style="state,accepting"];',
        "p; q; node [shape=doublecircle]; q; i [shape=point]; i -> p;",
        "{ node [shape=point]; i } i -> p; { node [shape=doublecircle]; q }",
    ],
)
def test_marks(marks):
    assert (
        in_a_line(f"Un automate :\n```dot\nDiGraph A {{ rankdir=LR; {marks} p -> q [label=a] }}\n```")
        == ">p q* | p -a- q"
    )


def test_labels_name_states_and_never_merge_two():
    text = 'digraph { a [label=<q<sub>0</sub>>]; b [label="q0"]; c [label=""]; a -> b -> c [label=x] }'
    assert in_a_line(text) == ">q0 q0' c | q0 -x- q0'; q0' -x- c"
    assert notes(text) == ["drawing-same-name", "drawing-first-initial", "drawing-no-final"]


def test_with_no_mark_the_first_arrow_leaves_the_initial_state():
    assert in_a_line("digraph { q [shape=doublecircle]; p -> q [label=a] }") == "q* >p | p -a- q"


def test_states_without_outlines_are_still_states():
    assert in_a_line("digraph { node [shape=plaintext]; p -> q [label=a] }") == ">p q | p -a- q"


@pytest.mark.parametrize("places", [("0,0!", "2,1!"), ("0,0", "144,72")])
def test_positions_in_inches_or_in_points(places):
    text = 'digraph {{ p [pos="{}"]; q [pos="{}"] }}'.format(*places)
    assert [state.position for state in read_diagram(text).states] == [(0, 0), (144, -72)]


@pytest.mark.parametrize(
    ("text", "code", "at"),
    [
        (MARKED % "p -> q", "drawing-no-label", "->"),
        ("graph { p -- q [label=a] }", "drawing-no-arrowhead", "--"),
        ("strict digraph { p -> q [label=a]; p -> q [label=b] }", "dot-strict", "->"),
        (MARKED % "j [shape=point]; p -> j; j -> q", "drawing-junction", "j"),
        (MARKED % 'p -> q [label="a]', "drawing-unclosed", '"'),
        (MARKED % "p -> q [label=a] } q -> p [label=b]", "drawing-unknown", "->"),
        (MARKED % "p => q", "drawing-unknown", ">"),
        ("digraph { p -> q [label=a]", "drawing-unfinished", "]"),
    ],
)
def test_refusals(text, code, at):
    assert refusal(text) == (code, at)


@pytest.mark.parametrize(
    ("body", "kind"),
    [
        ('p -> q [label="a, Z / AZ"]', "pushdown"),
        ('p -> q [label="a, ε → A"]', "pushdown"),
        ('p -> q [label="a → b, R"]', "turing"),
        ('p -> q [label="0/1"]', "mealy"),
        ('p [label="p/0"]; q [label="q/1"]; p -> q [label=a]', "moore"),
    ],
)
def test_other_machines_are_named(body, kind):
    assert refusal(MARKED % body, "kind") == ("other-subject", kind)


def test_a_choice_of_directions_is_no_turing_machine():
    automaton = AutomatonSubject.read(MARKED % 'p -> q [label="N|S"]', Profile()).automaton
    assert [letter.name for letter in automaton.alphabet] == ["N", "S"]
