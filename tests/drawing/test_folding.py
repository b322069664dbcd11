"""A folded tree is a true part of the whole one, every node can be reached, and the DOT file holds them all."""

import random
import re
import subprocess
from html import unescape

import pytest

from app.document import AttributePosition, TreeFigure, TreeNode
from app.render.drawing import draw_tree
from app.render.folding import TreeOutline, Viewpoint

from ..support.needs import need
from .figures import AWKWARD


def random_tree(seed, count=600):
    """Each node is labelled by its index. Some trees are deep, and some have hundreds of children to a node."""
    rng, nodes, path = random.Random(seed), [], []
    climbs = rng.choice([(0, 0, 0, 1), (0, 1, 2), (1,) * 40 + (0, 2)])
    for index in range(count):
        del path[max(len(path) - rng.choice(climbs), 1) :]
        nodes.append(TreeNode(str(index), "nonterminal", path[-1] if path else -1, synthesized=("v = 1",)))
        path.append(index)
    spots = [AttributePosition(index, "synthesized", 0) for index in range(count)]
    arrows = tuple((spots[index], spots[node.parent]) for index, node in enumerate(nodes) if index)
    return TreeFigure("tree", "Tree", tuple(nodes), arrows)


@pytest.mark.parametrize("seed", range(12))
def test_the_folds_lead_to_every_node_and_count_what_they_hide(seed):
    whole = random_tree(seed)
    outline, viewpoints, seen = TreeOutline(whole), [Viewpoint()], set()
    for viewpoint in viewpoints:
        tree = outline.folded(viewpoint, lambda figure: len(figure.nodes) <= 60)
        nodes = tree.figure.nodes
        shown = [int(node.label) for node in nodes if node.label != "…"]
        below = {viewpoint.node}
        for index, node in enumerate(whole.nodes):
            below |= {index} if node.parent in below else set()
        assert shown == sorted(shown) and len(nodes) <= 90
        assert sorted([*shown, *(index for fold in tree.folds for index in fold.hidden)]) == sorted(below)
        assert all(nodes[fold.shown].caption == f"+{len(fold.hidden)}" for fold in tree.folds)
        edges = {(int(node.label), int(nodes[node.parent].label)) for node in nodes[1:] if node.label != "…"}
        assert edges == {(index, whole.nodes[index].parent) for index in shown[1:]}
        arrows = outline.with_arrows(tree).arrows
        assert {(int(nodes[one.node].label), int(nodes[other.node].label)) for one, other in arrows} == edges
        seen.update(shown)
        viewpoints += [fold.target for fold in tree.folds if fold.target not in viewpoints]
    assert len(seen) == len(whole.nodes)


def test_the_dot_file_of_a_tree_too_large_to_draw_is_whole(client):
    source = client.get("/tree.dot", query_string={"grammar": "S → aSb | ε", "word": "a^4000 b^4000"}).text
    assert source.count("label=") == 12_002 and source.count(" -- ") == 12_001
    assert (source.count("label=a "), source.count("label=b ")) == (4000, 4000)


def test_graphviz_reads_a_large_tree_with_its_labels_as_typed():
    nodes = [TreeNode("S", "nonterminal", -1, marked=True, rank="1", synthesized=("v = 1",) * 100)]
    nodes += [TreeNode(label, "terminal", 0, label, inherited=("i = 2",) * 100) for label in [*AWKWARD, *"x" * 30]]
    arrows = ((AttributePosition(0, "synthesized", 0), AttributePosition(1, "inherited", 0)),)
    source = draw_tree(TreeFigure("tree", "Tree", tuple(nodes), arrows), "dot")
    drawn = subprocess.run([need("dot"), "-Tsvg"], input=source, capture_output=True, check=True).stdout.decode()
    texts = {unescape(text).replace("\xa0", " ") for text in re.findall(">([^<]*)</text>", drawn)}
    assert b"pos=" not in source and {*AWKWARD, "v → i"} <= texts
