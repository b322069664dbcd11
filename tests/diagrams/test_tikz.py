import pytest

from app.core.reading.diagrams import read_diagram

from .support import in_a_line, notes, refusal

NODES = r"\node[state, initial] (p) {$p$}; \node[state, accepting] (q) [right=of p] {$q_{1}$};" + "\n"
P_TO_Q = ">p q1* | p -a- q1"


@pytest.mark.parametrize(
    ("paths", "edges"),
    [
        (r"\path[->] (p) edge node {$a$} (q) edge[loop above] node {b} ();", "p -a- q1; p -b- p"),
        (r"\draw[->] (p) to[bend left] node[above] {$\varepsilon$} (q.north);", "p -ε- q1"),
        (r"\draw[-{Stealth[length=2mm]}] (p) -- (q) node[midway] {\texttt{a}};", "p -a- q1"),
        (r"\draw[<-] (p) -- node {a} (q); \draw[latex-] (q) -- node {b} (p);", "q1 -a- p; p -b- q1"),
        (r"\path (p) edge[<->] node {a} (q);", "p -a- q1; q1 -a- p"),
        (r"""\path[->] (p) edge["a, b"', bend left] (q) (q) edge[edge label=c] (p);""", "p -a, b- q1; q1 -c- p"),
        (r"\draw[->] (p) .. controls +(1,1) and +(-1,1) .. node {a} (q);", "p -a- q1"),
        (r"\draw[->] (p) -- ++(0,-1) -| node {a} (q);", "p -a- q1"),
        (r"\path[->] (p) edge node[align=left] {$a$,\\ $b$} node[below] {c} (q);", "p -a- q1; p -b- q1; p -c- q1"),
        (r"\path[->] (p) edge node {a} (q) % (q) edge node {b} (p)" + "\n;", "p -a- q1"),
        (r"\path[->] (p) edge node {\%, \$, \{} (q) (q) edge[draw=none] node {b} (p);", "p -%, $, {- q1"),
        (r"\foreach \x/\y in {p/a, q/b} \draw[->] (\x) to node {\y} (q);", "p -a- q1; q1 -b- q1"),
        (r"\newcommand{\go}[2]{\draw[->] (p) to node {#1} (#2);} \go aq \go{b}{p}", "p -a- q1; p -b- p"),
        (
            r"\begin{scope}[<-] \path (p) edge node {a} (q); \end{scope} \path[->] (p) edge node {b} (q);",
            "q1 -a- p; p -b- q1",
        ),
        (r"\node at (0,2) {A title}; \draw (0,0) rectangle (3,3); \path[->] (p) edge node {a} (q);", "p -a- q1"),
    ],
)
def test_arrows(paths, edges):
    assert in_a_line(NODES + paths) == f">p q1* | {edges}"


@pytest.mark.parametrize(
    "nodes",
    [
        r"\node[state, initial above] (p) at (0,0) {p}; \node (q) at (2,0) [state, accepting by arrow] {q₁};",
        r"\node[circle, draw] (p) {p}; \node[circle, draw, double] (q) at (2,0) {q1}; \draw[<-] (p) -- ++(-1,0);",
        r"\node (i) {}; \node[state] (p) {p}; \node[state] (q) {q1}; \draw[->] (i) -- (p); \draw[->] (q) -- (9,0);",
        r"\tikzset{in/.style={state, initial}} \tikzstyle{fin}=[state, double] \node[in] (p) {p}; \node[fin] (q) {q1};",
        r"\matrix { \node[state, initial] (p) {p}; & \node[state, final] (q) {q1}; \\ };",
        r"\path node[state, initial, red!50] (p) {} node[state, accepting, name=q, right of=p] {$q_1$};",
    ],
)
def test_marks(nodes):
    assert in_a_line(nodes + r"\path[->] (p) edge node {a} (q);") == P_TO_Q


def test_a_whole_document_gives_its_first_automaton_with_the_styles_of_its_preamble():
    text = rf"""\documentclass{{article}} \tikzset{{->, every state/.style={{thick}}}} \def\lettre{{a}}
        \begin{{document}} Soit 100\% de l'automate : \begin{{tikzpicture}} \draw (0,0) circle (1); \end{{tikzpicture}}
        \begin{{tikzpicture}}[initial text=] {NODES} \path (p) edge node {{$\lettre$}} (q); \end{{tikzpicture}}
        \begin{{tikzpicture}} \node[state] (r) {{r}}; \end{{tikzpicture}} \end{{document}}"""
    assert (in_a_line(text), notes(text)) == (P_TO_Q, ["drawing-several"])


def test_a_loop_fills_in_its_dots_and_counts():
    text = r"""\foreach \i in {0,...,2} { \node[state] (s\i) at (2*\i,0) {$s_\i$}; }
        \foreach \l [count=\i from 0] in {a,...,c} \path[->] (s\i) edge node {\l} (s0);"""
    assert in_a_line(text) == ">s0 s1 s2 | s0 -a- s0; s1 -b- s0; s2 -c- s0"
    assert [state.position for state in read_diagram(text).states] == [(0, 0), (96, 0), (192, 0)]
    assert notes(text) == ["drawing-first-initial", "drawing-no-final"]


def test_relative_places():
    text = r"""\begin{tikzpicture}[node distance=2cm and 30mm, on grid] \node[state] (a) at (1,1) {};
        \node[state, below right=of a] (b) {}; \node[state, above=1cm of a, xshift=1cm] (c) {};
        \node[state] (d) at ($(a)!0.5!(b)+(0,1)$) {}; \node[state] (e) at (90:1) {}; \node[state] (f) at (c |- b) {};
        \node[state] (g) at (\x,0) {}; \end{tikzpicture}"""
    places = [state.position for state in read_diagram(text).states]
    assert places == [(48, -48), (192, 48), (96, -96), (120, -48), (0, -48), (96, 48), None]


def test_with_no_arrowhead_at_all_lines_are_read_as_they_are_written():
    text = NODES + r"\path (p) edge node {a} (q);"
    assert (in_a_line(text), notes(text)) == (P_TO_Q, ["drawing-no-arrowheads"])


@pytest.mark.parametrize(
    ("rest", "code", "at"),
    [
        (r"\path[->] (p) edge (q);", "drawing-no-label", "edge"),
        (r"\path[->] (p) edge node {a} (r);", "drawing-unknown-node", "r"),
        (r"\path[->] (p) edge node {\foo} (q);", "drawing-unknown", r"\foo"),
        (r"\graph { p -> q };", "drawing-unknown", r"\graph"),
        (r"\only<2>{\path[->] (p) edge node {a} (q);}", "drawing-unknown", r"\only"),
        (r"\draw (2,0) circle (0.3);", "drawing-unknown", "circle"),
        (r"\draw[->] (0,0) -- node {a} (2,0);", "drawing-loose-arrow", "--"),
        (r"\draw[->] (p) -- node {a} (q); \draw (q) to node {b} (p);", "drawing-no-arrowhead", "b"),
        (r"\node[state, terminal] (r) {r};", "drawing-style", "r"),
        (r"\node (d) {$\cdots$}; \path[->] (p) edge node {a} (d);", "drawing-dots", "d"),
        (r"\foreach \i [evaluate=\i as \j] in {1,2} {\node {};}", "drawing-loop", r"\foreach"),
        (r"\path[->] (p) edge node {a (q);", "drawing-unclosed", "{"),
    ],
)
def test_what_could_change_the_automaton_is_refused_at_its_place(rest, code, at):
    assert refusal(NODES + rest) == (code, at)


def test_a_last_statement_without_its_semicolon_is_not_dropped():
    assert refusal(NODES + r"\path[->] (p) edge node {a} (q)")[0] == "drawing-unfinished"
