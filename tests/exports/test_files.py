"""Each menu gives the files that it offers, and they hold what the page shows."""

import base64
import csv
import html
import io
import re
import struct
import subprocess
import zipfile
from itertools import pairwise
from xml.etree.ElementTree import fromstring

import pytest

from app.cli import main
from app.core.problems import InputError
from app.document import Paragraph, Styled, TreeFigure, TreeNode, walk
from app.job import Job
from app.render import markdown
from app.render.drawing import draw_tree
from app.render.html import Html
from app.render.language import plain
from app.render.standalone import html_fragment
from app.subjects.grammar.request import notation
from app.subjects.grammar.view import numbered_grammar
from app.topics import registry
from app.topics.common.exports import with_rule_numbers
from app.topics.ll1.parsing import word_tree

from ..support.needs import need
from ..support.pages import table, view, visible
from ..support.registry import TABS
from .support import AUTOMATON, AWKWARD, EXPRESSIONS, OPERATORS, PARSE, get, on_its_subject

SVG = "{http://www.w3.org/2000/svg}"


def texts(data, kind=None):
    found = fromstring(data).iter(f"{SVG}text")
    return ["".join(text.itertext()) for text in found if kind in (None, text.get("class"))]


def rows_of(client, extension, **fields):
    text = get(client, f"/export/table/table.{extension}", **fields).text
    if extension == "csv":
        return [
            [cell.removeprefix("'") if cell[1:2] in "=+-@" else cell for cell in row]
            for row in csv.reader(io.StringIO(text[1:]))
        ]
    first, *others = (table(f'data-name="file"{band}', "file") for band in re.findall("(?s)<table.*?</table>", text))
    return [[*row, *(cell for band in others for cell in band[rank][1:])] for rank, row in enumerate(first)]


@pytest.mark.parametrize("tab", TABS)
def test_every_button_of_a_tab_gives_a_file(client, tab):
    page = view(client, tab=tab, **on_its_subject(tab, AUTOMATON), other="S → a", words="ab")
    form = re.search(r'<form id="export".*?</form>', page, re.DOTALL)[0]
    fields = {name: html.unescape(value) for name, value in re.findall(r'name="(.*?)" value="(.*?)"', form, re.DOTALL)}
    paths = re.findall(r'<button form="export" formaction="(.*?)"', page)
    assert f"/export/{tab}.tex" in paths
    for path in dict.fromkeys(paths):
        if path.endswith((".png", ".pdf")) or (path.startswith("/grammar") and tab != "overview"):
            continue
        response = client.post(path, data=fields)
        assert response.status_code == 200 or 'role="alert"' in page, path
        if path.endswith(".svg"):
            fromstring(response.data)


@pytest.mark.parametrize("extension", ["csv", "html"])
def test_a_table_is_that_of_the_page_or_else_blank(client, extension):
    fields = {**AWKWARD, "cells": "right", "end_marker": "eof"}
    shown = table(view(client, tab="table", **fields), "table")
    assert rows_of(client, extension, **fields) == shown
    emptied = [shown[0], *([row[0]] + [""] * (len(row) - 1) for row in shown[1:])]
    assert rows_of(client, extension, **fields, **{"table.blank": "on"}) == emptied
    assert rows_of(client, extension, **fields, **{"sets.blank": "on"}) == shown


@pytest.mark.parametrize("extension", ["tex", "md", "html", "csv", "svg"])
def test_a_blank_table_gives_nothing_away(client, extension):
    one, other = "S → a S | b | a", "S → a | b b b b b b b b"
    files = [get(client, f"/export/table/table.{extension}", grammar=each, blank=1).data for each in (one, other)]
    assert files[0] == files[1]


def test_csv_has_commas_for_programs_and_semicolons_for_spreadsheets(client):
    fields = {"grammar": 'S → ";" S | "," | + S | 007 | 12', "cells": "right"}
    shown = table(view(client, tab="table", **fields), "table")
    commas, semicolons = (
        get(client, f"/export/table/table.{each}", **fields).text[1:] for each in ("csv", "semicolon.csv")
    )
    assert '"; S"' in commas and '","' in semicolons
    rows = list(csv.reader(io.StringIO(semicolons), delimiter=";"))
    assert [[cell.removeprefix("\u200c") for cell in row] for row in rows] == shown
    assert {cell[1:] for cell in rows[1] if cell.startswith("\u200c")} == {"+ S", "007"}


@pytest.mark.parametrize("path", ["table/table", "trace/trace", "automaton/automaton"])
def test_svg_text_in_several_styles_is_placed_by_its_start(client, path):
    """LibreOffice aligns such a line by its first piece alone."""
    grammar = "S → a S | b S | c" if "automaton" in path else OPERATORS
    drawing = fromstring(get(client, f"/export/{path}.svg", grammar=grammar, word="c").data)
    assert {text.get("text-anchor") for text in drawing.iter(f"{SVG}text") if len(text) > 1} == {"start"}


def test_word_gets_figures_as_images(client):
    for tab in ("tree", "lr-automaton", "railroad"):
        page = get(client, f"/export/{tab}.html", **AUTOMATON).text
        assert "<svg" not in page
        assert base64.b64decode(re.search(r'src="data:image/png;base64,(.*?)"', page)[1]).startswith(b"\x89PNG")


def test_graphviz_reads_every_dot_file_whatever_the_symbols(client):
    signs = [*"[]<>&{}|%#;'`é", "]]>", "a]", "&amp;", "<b>", "-->", "\\\\", "\\\\N"]
    grammar = (
        "S → " + " | ".join(f'"{sign}" S' for sign in signs[:7]) + " | " + " ".join(f'"{sign}"' for sign in signs[7:])
    )
    files = [get(client, f"/export/{tab}/automaton.dot", grammar=grammar).data for tab in ("lr-automaton", "automaton")]
    nodes = [TreeNode(sign, "terminal", 0, sign * (at % 2), synthesized=(sign,)) for at, sign in enumerate(signs * 2)]
    files.append(draw_tree(TreeFigure("", "", (TreeNode("]", "nonterminal", -1, "]"), *nodes)), "dot"))
    for source in files:
        run = subprocess.run([need("dot"), "-Tsvg"], input=source, capture_output=True, check=False)
        assert (run.returncode, b"Error" in run.stderr) == (0, False), run.stderr
        assert any("]" in text.split(", ") for text in texts(run.stdout))


def test_closure_items_are_set_apart_without_a_sign(client):
    drawing = fromstring(get(client, "/export/lr-automaton/automaton.svg", grammar="E → + E | a").data)
    first = drawing.find("*[@data-key='state:0']")
    divide = float(first.find("*[@class='apart']").get("y"))
    under = ["".join(text.itertext()) for text in first.iter(f"{SVG}text") if float(text.get("y")) > divide]
    assert under == ["E → • + E", "E → • a"]


def test_rule_numbers_stay_out_of_the_rules(client):
    fields = {"grammar": "S → ( L ) | a\nL → S"}
    rows = [[plain(each.lines, "en") for each in row] for row in numbered_grammar(notation(Job(fields))).rows()]
    assert rows == [["1–2", "S", "→ ( L ) | a"], ["3", "L", "→ S"]]
    assert "1–2 S → ( L ) | a 3 L → S" in visible(view(client, **fields))
    assert "1 S → ( L ) 2 S → a 3 L → S" in visible(view(client, **fields, cells="number"))


def test_a_table_as_svg(client):
    drawn = texts(get(client, "/export/sets/sets.svg", **PARSE, lang="en").data)
    assert drawn[:3] == ["Non-terminal", "FIRST", "FOLLOW"]
    assert len(drawn) == 18


def test_markdown_keeps_symbols_out_of_its_syntax(client):
    lines = get(client, "/export/table/table.md", grammar="S → '|' S | * | `", fragment=1).text.strip().splitlines()
    assert {len(re.split(r"(?<!\\)\|", line)) for line in lines} == {7}
    assert markdown.inline((Styled("nonterminal", "A_1"), " → ", Styled("terminal", "*")), "en") == r"*A\_1* → `*`"
    assert markdown.inline((Styled("terminal", "a"), Styled("terminal", "b")), "en") == "<code>a</code><code>b</code>"
    assert next(markdown.lines([Paragraph("1. <b>")], "en")) == r"1\. \<b\>"


def test_html_for_elsewhere_has_no_links_and_no_menus():
    blocks = [*registry.tab("overview").explain(Job(AWKWARD)), *registry.tab("automaton").explain(Job(AUTOMATON))]
    fragment = html_fragment(walk(blocks), "fr")
    assert "<svg" in fragment
    assert "&lt;b&gt;" in fragment
    assert not re.search(r"<a |class=|data-", fragment)
    assert not re.search(r"<a |<button|<details|<script", Html("fr", None).blocks(blocks))


def test_nodes_are_numbered_as_the_derivations_rewrite_them(client):
    fields = {"grammar": "S → A B\nA → a C\nB → b\nC → ε", "word": "ab"}

    def notes(**settings):
        return texts(get(client, "/tree.svg", **fields, **settings).data, "note")

    assert notes(node_order="leftmost") == ["1", "2", "3", "4"]  # S, A, C, B
    assert notes(node_order="rightmost", no_epsilon=1) == ["1", "3", "4", "2"]
    assert notes(rule_numbers=1, no_epsilon=1) == ["(1)", "(2)", "(4)", "(3)"]


def test_the_line_of_leaves_spells_the_word_without_epsilon(client):
    drawing = fromstring(
        get(client, "/tree.svg", grammar=EXPRESSIONS, word="id+id", no_epsilon=1, leaves_aligned=1).data
    )
    labels = [(float(text.get("y")), text.text) for text in drawing.iter(f"{SVG}text")]
    assert [label for y, label in labels if y == max(labels)[0]] == ["id", "+", "id"]
    assert "ε" not in dict(labels).values()


def test_colours_and_size_of_a_tree(client):
    drawn = get(client, "/tree.svg", **PARSE, palette="mono", font_size=32).text
    assert set(re.findall(r'fill="(#\w+)"', drawn)) == {"#000000"}
    assert 'font-size="32"' in drawn
    assert client.post("/tree.svg", data={**PARSE, "font_size": 500}).status_code == 422


def test_a_tree_of_another_grammar_gets_no_rule_numbers():
    with pytest.raises(InputError):
        with_rule_numbers(Job(AUTOMATON), word_tree(Job(PARSE)))


def test_an_animation_keeps_its_canvas_and_its_tree_grows(client):
    files = zipfile.ZipFile(io.BytesIO(get(client, "/export/trace/animation.zip", **PARSE, step=5).data))
    steps = [fromstring(files.read(name)) for name in sorted(files.namelist())]
    assert len(steps) == len(table(view(client, **PARSE), "trace")) - 1
    assert len({step.get("viewBox") for step in steps}) == 1
    shown = [{each.get("data-node") for each in step.iter(f"{SVG}g")} for step in steps]
    assert all(before <= after for before, after in pairwise(shown))
    assert shown[0] < shown[-1]


@pytest.mark.parametrize("path", ["/export/trace/animation.zip", "/export/trace/animation.tex", "/tree.tex"])
def test_what_is_too_long_is_refused_in_words(client, path):
    response = client.post(path, data={"grammar": EXPRESSIONS, "word": "+".join("x" * 150), "lang": "en"})
    assert response.status_code == 422
    assert re.search("too (long for an animation|large for LaTeX)", visible(response.text))


def test_menus_do_not_repeat_the_grammar(client):
    menus = re.findall(r'<details class="export">.*?</details>', view(client, grammar="S → zebra S | ε", word="zebra"))
    assert len(menus) > 4
    assert "zebra" not in "".join(menus)


@pytest.mark.parametrize(
    ("format", "sign"), [("latex", "\\end{document}"), ("markdown", "| :-- |"), ("html", "</html>")]
)
def test_the_command_prints_each_format(tmp_path, capsys, format, sign):
    (tmp_path / "grammar.txt").write_text(EXPRESSIONS, encoding="utf-8")
    assert main(["parse", str(tmp_path / "grammar.txt"), "--word", "id +", "--format", format]) == 1
    assert main(["analyse", str(tmp_path / "grammar.txt"), "--format", format]) == 0
    assert sign in capsys.readouterr().out


@pytest.mark.parametrize(("extension", "frame"), [("tex", r"\hline"), ("html", "border:1px")])
def test_a_grammar_is_printed_without_a_frame_unless_it_is_to_be_filled_in(client, extension, frame):
    fields = {"grammar": "E → E + a | a", "apply": "left-recursion", "fragment": "1"}
    address = f"/export/transform/result.{extension}"
    printed, blank = (client.post(address, data=fields | {"blank": each}) for each in ("", "1"))
    assert (printed.status_code, frame in printed.text, frame in blank.text) == (200, False, True)


@pytest.mark.parametrize("tab", ["tree", "lr-automaton", "railroad"])
def test_word_shows_a_figure_in_its_own_proportions(client, tab):
    """A long automaton is folded in its PNG, and not on the screen."""
    page = get(client, f"/export/{tab}.html", grammar="S → a b c d e f g h i j", word="abcdefghij").text
    width, height, png = re.search(r'width="(\d+)" height="(\d+)" src="data:image/png;base64,(.*?)"', page).groups()
    across, down = struct.unpack(">II", base64.b64decode(png)[16:24])
    assert int(height) == pytest.approx(int(width) * down / across, abs=1)
