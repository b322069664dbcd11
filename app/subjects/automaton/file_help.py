"""How to paste a drawing or another program's file."""

from ...document import _
from ..help import HelpExample, HelpSection

_READ = "initial: p\nfinal: q\np a p\np b p\np a q"
_TIKZ = r"""\node[state, initial] (p) {$p$};
\node[state, accepting, right=of p] (q) {$q$};
\path[->] (p) edge[loop above] node {$a, b$} ()
              edge node {$a$} (q);"""
_DOT = """digraph {
  start [shape=point];
  start -> p;
  q [shape=doublecircle];
  p -> p [label="a, b"];
  p -> q [label="a"];
}"""
_MERMAID = "stateDiagram-v2\n  [*] --> p\n  p --> p : a, b\n  p --> q : a\n  q --> [*]"

FILE_SECTIONS = (
    HelpSection(
        _("Drawings and JFLAP files"),
        _(
            "Paste a TikZ picture, a DOT graph or a Mermaid diagram, or open a file of JFLAP 7 or 8. States keep their "
            "places. An arrow from nowhere marks an initial state; a double circle, or an arrow to nowhere, a final "
            "one."
        ),
        tuple(HelpExample(text, _READ, "ba") for text in (_TIKZ, _DOT, _MERMAID)),
    ),
)
