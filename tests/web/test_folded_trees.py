"""Every tab folds a large tree, and its links open it with or without JavaScript."""

import html
import re

import pytest
from playwright.sync_api import expect

from app.cli import main

from ..support.grammars import EXPRESSIONS
from ..support.pages import links, view, visible

NESTED = {"grammar": "S → aSb | ε", "word": "a^1100 b^1100", "lang": "en"}
COUNTED = NESTED | {"grammar": "S {n} → a S {m} b ; {n := m + 1} | ε ; {n := 0}"}


def folds(page):
    return [html.unescape(each) for each in re.findall('<foreignObject[^>]*><a href="([^"]*)"', page)]


@pytest.mark.parametrize("tab", ["overview", "tree", "derivations", "ast", "attributes"])
def test_a_large_tree_is_folded_and_opens_and_its_dot_file_is_whole(client, tab):
    page = view(client, tab=tab, **COUNTED if tab == "attributes" else NESTED)
    assert "This tree has 3302 nodes, so it is folded" in visible(page)
    opened = client.get(folds(page)[0]).text
    depth, size = re.search(r"Subtree at depth (\d+): (\d+) of the 3302", visible(opened)).groups()
    assert int(size) == 3302 - 3 * int(depth)
    assert f"Subtree at depth {int(depth) - 1}:" in visible(client.get(links(opened)["↑ 1 level"]).text)
    assert "Subtree" not in visible(client.get(links(opened)["Back to the root"]).text)
    assert client.get(links(opened)["DOT"]).text.count("label=") > 3000


def test_a_tree_that_could_be_drawn_but_not_read_is_folded_and_unfolds(client):
    page = view(client, tab="tree", **NESTED | {"word": "a^110 b^110"})
    assert page.count('class="node ') < 60 and client.get(links(page)["SVG"]).text.count('class="node ') == 332
    assert "Subtree at depth 100: 32 of" in visible(client.get(links(page)["↓ 100 levels"]).text)
    whole = client.get(links(page)["Unfold it all"]).text
    assert whole.count('class="node ') == 332 and folds(client.get(links(whole)["Fold the tree"]).text)


def test_two_trees_open_where_they_part_and_keep_their_rank(client):
    page = view(client, grammar="S → (S) | SS | a", word="(" * 60 + "aaaa" + ")" * 60, tab="tree", tree="2", lang="en")
    assert page.count('class="ring"') == 2
    moved = client.get(links(page)["Back to the root"]).text
    assert moved.count('class="ring"') == 1 and "Tree 3" in visible(moved)


@pytest.mark.parametrize("place", ["tree:999999", "tree:3+99", "tree:x", "tree:whole", ":", 'tree:2 "><b>:1'])
def test_any_place_gives_a_drawing(client, place):
    page = view(client, tab="tree", subtree=place, **NESTED)
    assert 'class="node ' in page and '"><b>' not in page


def test_the_tree_of_a_lecture_is_whole(client):
    page = view(client, grammar=EXPRESSIONS, word="(1+2)*(3-4)+5/(6+7*8)-9", tab="tree")
    assert page.count('class="node ') > 80 and 'class="folding"' not in page


def test_the_player_does_without_a_tree_too_large_to_draw(client):
    page = view(client, tab="trace", step="7", **NESTED)
    assert "7 / 3302" in visible(page) and 'class="tree stage"' not in page


def test_a_terminal_gives_the_size_alone(capsys):
    assert main(["parse", "--grammar", NESTED["grammar"], "--word", NESTED["word"], "--lang", "en"]) == 0
    assert "This tree has 3302 nodes" in capsys.readouterr().out


def test_a_click_opens_a_node_and_back_closes_it(page, server):
    page.goto(f"{server}/?grammar=S-%3EaSb|eps&word=a^60b^60&tab=tree")
    page.locator(".fold > *").click()
    expect(page.locator(".folding")).to_contain_text("Sous-arbre à la profondeur")
    page.go_back()
    expect(page.locator(".folding")).to_contain_text("il est replié")
