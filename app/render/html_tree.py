"""A tree on a page: whole if it can be read so, and otherwise folded, with a link on each folded node."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from html import escape
from itertools import islice
from typing import Protocol

from ..document import Text, TreeFigure, _, ngettext
from .drawing import TreeStyle, can_be_drawn, inline_tree
from .drawing.scene import Scene, compose
from .folding import Fold, FoldedTree, TreeOutline, Viewpoint
from .language import plain

FIELD = "subtree"  # for each tree, its name and its viewpoint: `tree:12 ast:40+20 tree-2:whole`
WHOLE = "whole"
NEVER_FOLDED, ALWAYS_FOLDED = 80, 400  # nodes; between the two, the size of the drawing decides
LEGIBLE = 90, 60  # ems, across and down: once it is scaled to a page, a larger drawing has labels under 10 pixels
COMFORTABLE = 42, 24  # the same, for a drawing that we are free to cut: it fits a projector
STRIDES = 1, 10, 100, 1000, 10_000  # levels
_VIEWPOINT = re.compile(r"([0-9]{1,9})(?:\+([0-9]{1,9}))?")


class TreeLinker(Protocol):
    """What a tree needs of a page's links."""

    def change(self, content: str, changes: dict[str, str], attributes: str, *, keeps_place: bool) -> str: ...

    def field(self, name: str) -> str: ...


def tree_html(figure: TreeFigure, write: Callable[[Text], str], lang: str, linker: TreeLinker | None, menu: str) -> str:
    """With no linker, as on paper, a tree is folded only if it cannot be drawn whole."""
    asked = dict(entry.partition(":")[::2] for entry in linker.field(FIELD).split()[:20]) if linker else {}
    page, is_drawable = _TreePage(figure, write, lang, linker, asked), can_be_drawn(figure)
    if is_drawable and (not linker or _is_legible(figure)):
        bar, canvas = "", page.canvas(figure)
    elif is_drawable and asked.get(figure.name) == WHOLE:
        bar, canvas = _bar("", page.offer(_("Fold the tree"), "")), page.canvas(figure)
    else:
        bar, canvas = page.folded()
    return f'<figure class="tree">{bar}{canvas}{menu}</figure>'


def _bar(sentence: str, offers: str) -> str:
    return f'<figcaption class="folding"><span>{sentence}</span>{offers}</figcaption>'


def _fits(figure: TreeFigure, room: tuple[int, int]) -> bool:
    scene = compose(replace(figure, arrows=()), TreeStyle(font_size=1))
    return scene.width <= room[0] and scene.height <= room[1]


def _is_legible(figure: TreeFigure) -> bool:
    count = len(figure.nodes)
    return count <= NEVER_FOLDED or (count <= ALWAYS_FOLDED and _fits(figure, LEGIBLE))


def _seen_from(outline: TreeOutline, asked: str) -> tuple[Viewpoint, FoldedTree]:
    """From the viewpoint asked for. Otherwise from the root, or as near it as shows the first marked node."""

    def seen(viewpoint: Viewpoint) -> tuple[Viewpoint, FoldedTree]:
        return viewpoint, outline.folded(viewpoint, lambda figure: _fits(figure, COMFORTABLE))

    if (found := _VIEWPOINT.fullmatch(asked)) and (node := int(found[1])) < len(outline.nodes):
        skipped = int(found[2] or 0)
        return seen(Viewpoint(node, skipped if any(islice(outline.children(node), skipped, None)) else 0))
    marked = next((index for index, node in enumerate(outline.nodes) if node.marked), 0)
    tops = [0, *reversed([marked, *islice(outline.ancestors(marked), 2)])]
    return next(view for view in map(seen, map(Viewpoint, tops)) if marked in view[1].origins)


def _written(viewpoint: Viewpoint) -> str:
    return f"{viewpoint.node}+{viewpoint.skipped}" if viewpoint.skipped else str(viewpoint.node)


def _frame(scene: Scene, index: int) -> str:
    """The SVG attributes of a box around a node, its caption and its attributes."""
    placed, padding = scene.nodes[index], 0.2 * scene.nodes[index].label.size
    parts = [placed.label, placed.caption or placed.label]
    parts += (scene.lettering(badge) for badge in scene.badges if badge.spot.node == index)
    left = min(part.x - part.width / 2 for part in parts) - padding
    right = max(part.x + part.width / 2 for part in parts) + padding
    top = min(part.y - part.height / 2 for part in parts)
    bottom = max(part.y + part.height / 2 for part in parts) + padding / 2
    return f'x="{left:.1f}" y="{top:.1f}" width="{right - left:.1f}" height="{bottom - top:.1f}"'


@dataclass(frozen=True)
class _TreePage:
    """One tree of a page, with the viewpoints asked for all its trees."""

    figure: TreeFigure
    write: Callable[[Text], str]
    lang: str
    linker: TreeLinker | None
    asked: dict[str, str]

    def _link(self, content: str, viewpoint: str, attributes: str = "") -> str:
        entries = (f"{name}:{value}" for name, value in (self.asked | {self.figure.name: viewpoint}).items() if value)
        changes = {FIELD: " ".join(entries)}
        return self.linker.change(content, changes, attributes, keeps_place=True) if self.linker else ""

    def offer(self, label: Text, viewpoint: str) -> str:
        return self._link(self.write(label), viewpoint)

    def canvas(self, shown: TreeFigure, links: str = "") -> str:
        drawing = f"{inline_tree(shown).removesuffix('</svg>')}{links}</svg>"
        role, title = "group" if links else "img", escape(plain(shown.title, self.lang))
        return f'<div class="canvas" tabindex="0" role="{role}" aria-label="{title}">{drawing}</div>'

    def folded(self) -> tuple[str, str]:
        """The bar that says where we are, and the drawing."""
        outline = TreeOutline(self.figure)
        viewpoint, tree = _seen_from(outline, self.asked.get(self.figure.name, ""))
        above, total = list(outline.ancestors(viewpoint.node)), len(outline.nodes)
        sentence: Text = _("This tree has {count} nodes, so it is folded.", count=total)
        if above:
            sizes = {"size": outline.size[viewpoint.node], "total": total}
            sentence = _("Subtree at depth {depth}: {size} of the {total} nodes.", depth=len(above), **sizes)
        if tree.folds and self.linker:
            sentence = sentence, " ", _("Click a framed node to open it.")
        bar = _bar(self.write(sentence), "".join(self._moves(outline, viewpoint, above)))
        scene = compose(tree.figure, TreeStyle())
        links = (self._opener(outline, fold, scene) for fold in tree.folds if self.linker)
        return bar, self.canvas(outline.with_arrows(tree), "".join(links))

    def _moves(self, outline: TreeOutline, viewpoint: Viewpoint, above: list[int]) -> Iterator[str]:
        """The way back up, and long strides down: a list of 10,000 items is a branch as deep."""
        if viewpoint != Viewpoint():
            yield self.offer(_("Back to the root"), "0")
        for count in reversed([each for each in STRIDES if each < len(above)]):
            yield self.offer(ngettext("↑ {count} level", "↑ {count} levels", count), str(above[count - 1]))
        below = list(outline.main_branch(viewpoint.node))
        for count in [each for each in STRIDES if 1 < each <= len(below)]:
            yield self.offer(_("↓ {count} levels", count=count), str(below[count - 1]))
        if can_be_drawn(self.figure):
            yield self.offer(_("Unfold it all"), WHOLE)

    def _opener(self, outline: TreeOutline, fold: Fold, scene: Scene) -> str:
        """A frame over the node. It is HTML, since the links of a long grammar are buttons, which SVG lacks."""
        near = (outline.nodes[index] for index in fold.hidden[:500] if outline.size[index] == 1)
        leaves = [node.caption or node.label for node in near if node.role != "epsilon"]
        start = " ".join(leaves[:12])[:80] + (" …" if len(leaves) > 12 or len(fold.hidden) > 500 else "")
        name = _("Open {symbol}: {leaves}", symbol=scene.nodes[fold.shown].label.text, leaves=start or "ε")
        title = escape(plain(name, self.lang))
        link = self._link("", _written(fold.target), f'aria-label="{title}" title="{title}"')
        return f'<foreignObject class="fold" {_frame(scene, fold.shown)}>{link}</foreignObject>'
