"""What must hold of any text given to the readers of drawings, and texts to start from."""

from app.core.reading.diagrams import read_diagram
from app.core.reading.roles import UnreadText
from app.core.writing.diagrams.dot import write_dot
from app.core.writing.diagrams.jflap import write_jflap7, write_jflap8
from app.core.writing.diagrams.tikz import write_tikz
from app.subjects.automaton.file_messages import FILE_NOTES, FILE_PROBLEMS

from .support import random_automaton

_OURS = random_automaton(5, is_odd=False)
SEEDS = {
    "tikz": [
        write_tikz(random_automaton(3, is_odd=True)),
        r"""\def\l{a}\newcommand{\go}[1]{\draw[<-] (p) to node {#1} (q);} \tikzstyle{f}=[state,double]
\begin{tikzpicture}[node distance=2cm and 1cm, on grid, e/.style={->}] % un automate
\foreach \i/\n [count=\k] in {0/p,1/q} { \node[f, initial] (\n) at (2*\i,-\k/2) {$q_{\i}$}; }
\matrix { \node[state, below right=of p] (r) {}; & \coordinate (c) at ($(p)!.5!(q)+(30:1)$); \\ };
\begin{scope}[xshift=1cm] \path[e] (p) edge["b, c"] (q.north) edge[loop above] node {$\l\\\varepsilon$} (); \end{scope}
\foreach \x in {1,...,3} \go{\x} \draw[->] (r) .. controls +(1,1) .. (c) -| (q) node[midway] {d};
\end{tikzpicture}""",
    ],
    "dot": [
        write_dot(random_automaton(3, is_odd=True), [(0, 0)]),
        r"""strict digraph "a" { /* un automate */ rankdir=LR; node [shape=doublecircle]; q; node [shape=circle]
"" [shape=none]; "" -> p:w; subgraph s { edge [label=<a<br/>&#98;>]; p -> {q r} -> t }
t -> p [label="c" + "\nd", dir=both]; r [style="state,initial", texlbl="$q_1$", pos="1,2!"] }""",
    ],
    "mermaid": [
        'stateDiagram-v2\n[*] --> p\nstate "r" as q\np --> q:::final : a#44; b\nnote left of p\nx\nend note\nq --> [*]',
        'graph LR; i[ ] --> p((p))\np & q --a--> r((("r"))) <-->|b| s@{ shape: dbl-circ }\nstyle p fill:red %% c',
    ],
    "jflap": [
        *(write(_OURS) for write in (write_jflap7, write_jflap8)),
        '<structure><type>fa</type><state id="0"><initial/></state>'
        "<transition><from>0</from><to>0</to><read>[a-c]</read></transition></structure>",
    ],
}


def check_diagram(text):
    """Raises `InputError` for a text that is refused, and anything else for a fault."""
    try:
        diagram = read_diagram(text)
    except UnreadText as error:
        assert error.problems[0].code in (*FILE_PROBLEMS, "other-subject")
        _check_spans(text, error.spans())
        raise
    if diagram:
        names = [state.name for state in diagram.states]
        assert len(set(filter(None, names))) == len(names) > 0
        assert all(edge.label and max(edge.source, edge.target) < len(names) for edge in diagram.edges)
        assert all(note.code in FILE_NOTES for note in diagram.notes)
        _check_spans(text, diagram.spans())


def _check_spans(text, spans):
    assert "".join("".join(text[start:end] for start, end, _role in spans).split()) == "".join(text.split())
