import pytest

from .support import in_a_line, refusal


@pytest.mark.parametrize(
    "text",
    [
        "stateDiagram-v2\n direction LR\n [*] --> p\n p --> q : a, b %% p --> p\n q --> [*]",
        '```mermaid\nstateDiagram\n state "p" as s\n [*] --> s\n s --> q:::accept: a, b\n```\nq --> s : c',
        "stateDiagram-v2\n p --> q: a#44; b\n note right of p\n q --> p : c\n end note\n class q final",
        "graph LR\n i[ ] --> p((p))\n p -->|a, b| q(((q)))",
        'flowchart TD; start --> p; p -- "a, b" --> q; q --> out[ ]\n style out height:0px',
        'graph LR\n p --a, b--> x@{ shape: dbl-circ, label: "q" }',
    ],
)
def test_forms(text):
    assert in_a_line(text) == ">p q* | p -a, b- q"


def test_chains_and_groups():
    assert in_a_line("graph LR\n p & q --a--> r <-->|b| p") == ">p q r | p -a- r; q -a- r; r -b- p; p -b- r"


@pytest.mark.parametrize(
    ("text", "code", "at"),
    [
        ("stateDiagram-v2\n p --> q", "drawing-no-label", "-->"),
        ("stateDiagram-v2\n state p {\n q --> r : a\n }", "drawing-unknown", "state p {"),
        ("stateDiagram-v2\n p --> [*] : a", "drawing-loose-arrow", "a"),
        ("graph LR\n p ---|a| q", "drawing-no-arrowhead", "---|a|"),
        ("graph LR\n p -->|a| q\n style q stroke-width:4px", "mermaid-style", "style q stroke-width:4px"),
    ],
)
def test_refusals(text, code, at):
    assert refusal(text) == (code, at)
