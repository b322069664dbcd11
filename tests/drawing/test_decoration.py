"""Decorated trees: where attributes go, and that every export holds them."""

import io
import random
import re
import zipfile
from itertools import combinations

import pytest

from app.document import AttributePosition, TreeFigure, TreeNode
from app.examples import examples
from app.render.drawing import TreeStyle, draw_tree, slides
from app.render.drawing.scene import compose

from ..exports.support import compiled, get
from ..support.pages import view
from .figures import AWKWARD

NUMERAL = examples()["numeral-value"].fields("407") | {"dependencies": "1"}


def random_figure(rng):
    nodes, path = [], []
    for index in range(rng.randint(1, 25)):
        del path[rng.randint(1, len(path) or 1) :]
        left, right = (tuple("v" * rng.randint(1, 12) for _ in range(rng.randrange(4))) for _ in range(2))
        nodes.append(TreeNode("S", "nonterminal", path[-1] if path else -1, inherited=left, synthesized=right))
        path.append(index)
    sides = [(index, side) for index in range(len(nodes)) for side in ("inherited", "synthesized")]
    spots = [
        AttributePosition(index, side, rank)
        for index, side in sides
        for rank in range(len(getattr(nodes[index], side)))
    ]
    return TreeFigure("tree", "Tree", tuple(nodes), tuple(tuple(rng.choices(spots, k=2)) for _ in spots[:6]))


@pytest.mark.parametrize("leaves_aligned", [False, True])
def test_attributes_stand_on_their_side_and_touch_nothing(leaves_aligned):
    rng = random.Random(1)
    for _ in range(60):
        figure = slides.in_derivation_order(random_figure(rng), rightmost=False)
        scene = compose(figure, TreeStyle(leaves_aligned=leaves_aligned))
        for badge in scene.badges:
            assert (badge.x < scene.nodes[badge.spot.node].label.x) == (badge.spot.side == "inherited")
            assert badge.width / 2 < badge.x < scene.width - badge.width / 2
            assert badge.height / 2 < badge.y < scene.height - badge.height / 2
        for one, other in combinations([*scene.badges, *(node.label for node in scene.nodes)], 2):
            across, down = abs(one.x - other.x), abs(one.y - other.y)
            assert across >= (one.width + other.width) / 2 or down >= (one.height + other.height) / 2
        assert [(each.source, each.target) for each in scene.dependencies] == list(figure.arrows)


def test_arrows_follow_their_nodes_when_epsilon_goes():
    nodes = [TreeNode("S", "nonterminal", -1, synthesized=("v",)), TreeNode("A", "nonterminal", 0)]
    nodes += [TreeNode("ε", "epsilon", 1), TreeNode("b", "terminal", 0, synthesized=("w",))]
    figure = TreeFigure(
        "tree",
        "Tree",
        tuple(nodes),
        ((AttributePosition(3, "synthesized", 0), AttributePosition(0, "synthesized", 0)),),
    )
    assert slides.without_epsilon(figure).arrows[0][0].node == 2


def test_a_value_is_never_taken_for_markup():
    pygraphviz = pytest.importorskip("pygraphviz")
    figure = TreeFigure("tree", "Tree", (TreeNode("<b>", "terminal", -1, "&", synthesized=tuple(AWKWARD)),))
    drawn = pygraphviz.AGraph(string=draw_tree(figure, "dot").decode()).draw(format="svg", prog="dot").decode()
    for svg in (drawn, draw_tree(figure, "svg").decode()):
        assert "&amp;amp;" in svg and "&lt;b&gt;" in svg and ">\\N<" in svg


def test_every_picture_holds_the_attributes(client, tmp_path):
    def file(name, **fields):
        return get(client, f"/export/attributes/{name}", **NUMERAL | fields)

    assert file("decorated-tree.svg").text.count('class="dependency') == 10
    assert "dependency" not in file("decorated-tree.svg", dependencies="").text
    assert file("decorated-tree.dot").text.count("style=dashed") == 10
    assert file("decorated-tree.png").data.startswith(b"\x89PNG")
    assert file("decorated-tree.pdf").data.startswith(b"%PDF")
    frames = zipfile.ZipFile(io.BytesIO(file("animation.zip").data))
    assert [frames.read(name).count(b'class="attribute') for name in frames.namelist()] == list(range(1, 12))
    assert compiled(file("decorated-tree.tex").text, tmp_path)[0].count("o = 407") == 4
    pages = compiled(file("animation.tex", word="4").text, tmp_path)
    assert ["c=4" in page.replace(" ", "") for page in pages] == [False, True, True, True, True]


def test_the_player_shows_one_more_attribute_a_step(client):
    states = re.findall(r'<g class="attribute \w+ ?(\w*)" data-node="\d+" data-born', view(client, **NUMERAL, step=4))
    assert sorted(states) == [""] * 3 + ["current"] + ["unborn"] * 7


def test_the_player_in_a_browser(page, server):
    page.goto(f"{server}/examples?chapter=attributes")
    page.click("a:text-is('000123400') >> nth=-1")
    page.wait_for_load_state()  # until its script has run, the player's buttons are links that load another page
    for _ in range(2):
        page.click('[data-move="forward"]')
    assert page.locator(".stage .attribute:not(.unborn)").all_text_contents() == ["i = 0", "c = 0", "i = 0"]
    assert page.locator(".stage .dependency.current").count() == 2
