"""Figures in a text, and a text in each medium."""

from xml.etree import ElementTree

import pytest

from app.document import Code, GraphFigure, TreeFigure
from app.exercises.prose.faults import TextLimit
from app.render import latex, standalone
from app.subjects.registry import SUBJECTS

from ..exports.support import compiled
from ..sheets.support import render_file
from .support import blocks, html, warnings

AUTOMATON = "```automaton\ninitial: p\nfinal: q\np a q\n```\n"
TREE = "```tree a a b\nS → a S b | a\n```\n"


def test_an_automaton_and_a_tree_are_drawn_in_each_medium():
    graph, tree = found = blocks(AUTOMATON + TREE)
    assert isinstance(graph, GraphFigure) and [node.final for node in graph.nodes] == [False, True]
    assert isinstance(tree, TreeFigure) and [node.label for node in tree.nodes] == [*"SaSab"]
    assert html(AUTOMATON + TREE).count("<svg") == standalone.html_fragment(found, "fr").count("<svg") == 2
    assert "{tikzpicture}" in latex.blocks(found, "fr") and "{forest}" in latex.blocks(found, "fr")


@pytest.mark.parametrize("name", [*SUBJECTS, "automate", "Grammaire", "arbre a"])
def test_every_subject_names_a_figure(name):
    assert warnings(f"```{name}\n```")[0].startswith("Header, line")


@pytest.mark.parametrize(
    ("typed", "start"),
    [
        ("Voici :\n\n- a\n  ```grammar\n  S → a\n  T b\n  ```", "line 6, column 3: A figure is shown as typed."),
        ("a\n```tree b\nS → a\n```", "line 2, column 1: A figure is shown as typed."),
        ("```tree a a\nS → a\n```", "line 1, column 1: A figure is shown as typed. The grammar does not"),
        ("```tree\nS → a\n```", "line 1, column 1: A figure is shown as typed. Write its word"),
        ("```tree a a a\nS → S S | a\n```", "line 1, column 1: This word has several trees"),
    ],
)
def test_a_fault_in_a_figure_has_its_place(typed, start):
    assert warnings(typed)[0].startswith(f"Header, {start}")


def test_figures_past_the_limit_are_shown_as_typed():
    assert blocks(TREE * (TextLimit.FIGURES.most + 1))[-2:] == [*blocks(TREE), Code(TREE.strip())]


AWKWARD = r"""
# Titre $\begin{cases} a \\ b \end{cases}$
[a] **gras
$$x$$ suite** et *$\$$*
[b] $$\begin{array}{l} a \\ b \end{array}$$ [c]

1. $$a$$
   - > [d]
   -
3. ```grammar
   S → a
   ```
4. | $$a|b$$ | |
   |-|-|
   | LONG | $\begin{matrix} a & b \\ c \end{matrix}$ |

---
""".replace("LONG", r"un mot $\alpha^{n} \cup \beta$ " * 12)


def test_every_block_compiles_wherever_a_text_stands(tmp_path):
    sheet = (
        f"version = 2\ntitle = '$$a^n$$ *b*'\nheader = '''{AWKWARD}'''\n[[exercise]]\ntitle = '$\\frac ab$'\n"
        f"[[exercise.question]]\nkind = 'text'\ntext = '''{AWKWARD}'''\ncorrection = '''$$a$$\n{AWKWARD}'''"
    )
    printed = "".join(compiled(render_file(sheet, "latex", True), tmp_path))
    assert (printed.count("[d]"), printed.count("∪"), printed.count("^")) == (3, 36, 0)
    assert len(ElementTree.fromstring(render_file(sheet, "moodle", False).encode())) == 3
