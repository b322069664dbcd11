from xml.etree.ElementTree import fromstring

import pytest

from app.core.problems import InputError
from app.document import GraphEdge, GraphFigure, GraphNode, Styled, _
from app.render import text
from app.render.drawing import engine, graph_layout, graphs, picture
from app.render.html import Html

SVG = "{http://www.w3.org/2000/svg}"
A = Styled("terminal", "a")
LOOP = GraphFigure(
    "loop",
    "Loop",
    (GraphNode(("p",), "state:0", initial=True), GraphNode(("q",), "state:1", final=True, marked=True)),
    (GraphEdge(0, 1, A, "arc:0"), GraphEdge(1, 1, A, marked=True)),
)
ITEMS = GraphFigure(
    "items",
    "Items",
    (GraphNode((_("Word"), (Styled("nonterminal", "E'"), " → • ", A))), GraphNode(("1", '<b>&amp;\\N"\x00'))),
    (GraphEdge(0, 1, "</td>\\"), GraphEdge(1, 0)),
    "box",
)


class Linker:
    has_pdf = True

    def files(self, name):
        return name

    def download(self, content, name, extension):
        return f"[{name}.{extension}]"


def chain(length, more=()):
    edges = [(node, node + 1) for node in range(length - 1)] + list(more)
    nodes = tuple(GraphNode((str(node),)) for node in range(length))
    return GraphFigure("chain", "Chain", nodes, tuple(GraphEdge(*edge, A) for edge in edges))


def test_states_are_keyed_doubled_marked_and_lit():
    root = fromstring(graphs.inline_graph(LOOP, "en", {"state:0"}))
    first, second = (root.find(f"*[@data-key='state:{index}']") for index in (0, 1))
    assert [len(state.findall(f"{SVG}ellipse")) for state in (first, second)] == [1, 2]
    assert "data-lit" in first.attrib
    assert "data-lit" not in second.attrib
    assert float(second[0].get("stroke-width")) > 2 * float(first[0].get("stroke-width"))
    assert [group.get("class") for group in root if "arc" in group.get("class")] == ["arc", "arc marked", "arc entry"]


def test_boxes_hold_translated_lines_on_one_margin_and_no_markup():
    boxes = fromstring(graphs.draw_graph(ITEMS, "svg", "fr")).findall("*[@class='state']")
    lines = [box.findall(f"{SVG}text") for box in boxes]
    assert ["".join(line.itertext()) for box in lines for line in box] == ["Mot", "E′ → • a", "1", '<b>&amp;\\N"\ufffd']
    assert all(len({line.get("x") for line in box}) == 1 for box in lines)


@pytest.mark.parametrize("figure", [LOOP, ITEMS], ids=["circles", "boxes"])
def test_files(figure):
    assert engine.render(graphs.draw_graph(figure, "dot", "en").decode(), "svg", placed=False)
    if picture.has_fonts():
        assert graphs.draw_graph(figure, "png", "en").startswith(b"\x89PNG")
        assert graphs.draw_graph(figure, "pdf", "en").startswith(b"%PDF")


def test_a_large_or_tangled_graph_is_offered_as_dot_alone():
    assert graphs.fits(chain(100))
    for figure in (chain(101), chain(60, [(node, 0) for node in range(60)])):
        page = Html("en", Linker()).block(figure)
        assert "too large" in page
        assert "[chain.dot]" in page
        assert graphs.draw_graph(figure, "dot", "en").startswith(b"digraph")
        with pytest.raises(InputError):
            graphs.draw_graph(figure, "svg", "en")


def test_without_graphviz(monkeypatch):
    monkeypatch.setattr(graphs, "lay_out", graph_layout.lay_out.__wrapped__)  # without its cache
    monkeypatch.setattr(engine, "render", lambda *_, **__: None)
    assert "<svg" in Html("en", Linker()).block(LOOP)
    assert "needs Graphviz" in Html("en", Linker()).block(ITEMS)
    with pytest.raises(InputError) as caught:
        graphs.draw_graph(ITEMS, "png", "en")
    assert caught.value.problems[0].code == "no-dot"


def test_in_a_terminal():
    assert list(text.lines([LOOP], "en")) == ["p (initial)", "    ─ a → q", "«q» (final)", "    ═ a ⇒ q", ""]
