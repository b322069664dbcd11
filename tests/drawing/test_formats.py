"""PNG, PDF and DOT, at any size, with and without Graphviz."""

import os
import re
import struct
import subprocess
import sys
from pathlib import Path
from xml.etree.ElementTree import fromstring

import pytest

from app.core.problems import InputError
from app.document import TreeNode
from app.render.drawing import TreeStyle, draw_tree, engine, inline_tree, picture

from ..support.needs import missing, need
from .figures import AWKWARD, EXPRESSION, comb, deep, figure, wide

FORMATS = ["svg", "png", "pdf", "dot"]
AWKWARD_TREE = figure(
    [TreeNode("S", "nonterminal", -1)]
    + [TreeNode(label, "terminal", 0, caption) for label in AWKWARD for caption in ("", label)]
)
AWKWARD_TEXTS = ["S"] + [label for label in AWKWARD for _ in range(3)]


@pytest.fixture
def pictures():
    if not picture.has_fonts():
        missing("Graphviz or a font")


@pytest.fixture
def no_wheel(monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)  # makes the import fail


def run(command, data):
    return subprocess.run([need(command[0]), *command[1:]], input=data, capture_output=True, check=True).stdout.decode()


def png_size(png):
    assert png.startswith(b"\x89PNG")
    return struct.unpack(">II", png[16:24])


def svg_size(tree):
    return [float(length) for length in fromstring(inline_tree(tree)).get("viewBox").split()[2:]]


def edges(svg):
    """The points of each edge, however its path is written."""
    paths = fromstring(svg).iterfind("*[@class='edge']/*")
    return [{(float(x), float(y)) for x, y in re.findall(r"([\d.]+),([\d.]+)", path.get("d"))} for path in paths]


def test_a_png_is_sharp_and_as_tight_as_the_svg(pictures):
    pixels_a_point = picture.DOTS_PER_INCH / 72
    expected = [length * pixels_a_point for length in svg_size(EXPRESSION)]
    assert png_size(draw_tree(EXPRESSION, "png")) == pytest.approx(expected, rel=0.08)


def test_a_pdf_is_as_tight_as_the_svg(pictures):
    size = re.search(r"Page size: +([\d.]+) x ([\d.]+)", run(["pdfinfo", "-"], draw_tree(EXPRESSION, "pdf")))
    assert [float(length) for length in size.groups()] == pytest.approx(svg_size(EXPRESSION), rel=0.08)


def test_a_pdf_holds_labels_as_typed(pictures):
    text = run(["pdftotext", "-raw", "-", "-"], draw_tree(AWKWARD_TREE, "pdf"))
    assert sorted("".join(text.split())) == sorted("".join(AWKWARD_TEXTS).replace(" ", ""))
    assert all(label in text for label in AWKWARD if " " not in label)


def test_plain_dot_shows_labels_as_typed():
    svg = fromstring(run(["dot", "-Tsvg"], draw_tree(AWKWARD_TREE, "dot")))
    assert [text.text.replace("\xa0", " ") for text in svg.iterfind(".//{*}text")] == AWKWARD_TEXTS


@pytest.mark.parametrize("leaves_aligned", [False, True])
def test_plain_dot_keeps_children_in_order(leaves_aligned):
    plain = run(["dot", "-Tplain"], draw_tree(EXPRESSION, "dot", TreeStyle(leaves_aligned=leaves_aligned)))
    xs = {int(index): float(x) for index, x in re.findall(r"^node n(\d+) (\S+)", plain, re.MULTILINE)}
    assert len(xs) == len(EXPRESSION.nodes)
    for parent in xs:
        children = [xs[index] for index, node in enumerate(EXPRESSION.nodes) if node.parent == parent]
        assert children == sorted(children)


@pytest.mark.parametrize("shape", [wide, deep, comb])
def test_the_largest_trees_come_out_in_every_format(shape, pictures):
    svg, png, pdf, dot = (draw_tree(shape(3000), format) for format in FORMATS)
    assert svg.count(b"<text") == dot.count(b"label=") == 3000
    assert pdf.startswith(b"%PDF")
    width, height = png_size(png)
    assert 0 < width * height <= picture.MOST_PIXELS * 1.01
    assert max(width, height) < 2**15


@pytest.mark.parametrize("format", ["svg", "png", "pdf"])
def test_one_node_more_is_refused(format):
    with pytest.raises(InputError) as refusal:
        draw_tree(wide(3001), format)
    assert [(problem.code, problem.source) for problem in refusal.value.problems] == [("limit", "word")]


def test_the_installed_graphviz_stands_in_for_the_wheel(no_wheel):
    need("dot")
    assert min(png_size(draw_tree(EXPRESSION, "png"))) > 500
    assert len(edges(inline_tree(EXPRESSION))) == 18


@pytest.mark.parametrize("without", [["bundled"], ["bundled", "installed"]])
def test_the_svg_is_the_same_whoever_draws_it(without, monkeypatch):
    def absent(source, format, placed):
        raise ImportError

    style = TreeStyle(leaves_aligned=True)
    usual = draw_tree(EXPRESSION, "svg", style)
    for name in without:
        monkeypatch.setattr(engine, name, absent)
    fallback = draw_tree(EXPRESSION, "svg", style)
    assert edges(fallback) == edges(usual)
    assert re.sub(rb' d="[^"]+"', b"", fallback) == re.sub(rb' d="[^"]+"', b"", usual)


@pytest.mark.parametrize("format", ["png", "pdf"])
def test_without_graphviz_a_picture_is_refused(format, no_wheel, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(InputError) as refusal:
        draw_tree(EXPRESSION, format)
    assert [(problem.code, problem.source) for problem in refusal.value.problems] == [("no-graphviz", "word")]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have fonts")
def test_without_fonts_a_picture_is_refused_rather_than_drawn_with_boxes(tmp_path, pictures):
    (tmp_path / "fonts.conf").write_text("<fontconfig></fontconfig>")
    script = "from tests.drawing.test_formats import *; draw_tree(EXPRESSION, 'png')"
    environment = os.environ | {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    root = Path(__file__).parents[2]
    result = subprocess.run([sys.executable, "-c", script], cwd=root, env=environment, capture_output=True, text=True)
    assert "no-graphviz" in result.stderr
