"""A player's run as one Beamer frame, with an overlay a step."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from math import ceil

from ...document import GraphFigure, Player, Stage, Styled, Table, Text, joined
from .. import animation
from ..drawing import timing
from ..drawing.decoration import SIZE
from ..drawing.scene import Point, Scene, compose
from ..drawing.style import HIGHLIGHT, TreeStyle, printable
from ..grid import MeasuredCell, MeasuredTable
from ..limits import ExportLimit
from ..spans import spans_of, width_of
from . import figures, preamble, tables
from .inline import SIGNS, text

# In points, on a 16:9 slide under its title.
_WIDTH, _HEIGHT = 410, 205
_EM, _LEADING = 10, 12
_LIT = r"\tikzset{lit/.code={\only<#1>{\pgfkeysalso{synmark, very thick}}}}"
_NOW = r"\tikzset{now/.code={\only<#1>{\pgfkeysalso{opacity=1, thick}}}}"


def slides(player: Player, lang: str, title: Text) -> str:
    animation.check_size(player, ExportLimit.SLIDES)
    console, used = _console(player, lang)
    count = rf"\hskip0pt plus 1filll{{\small\insertoverlaynumber\,/\,{player.total}}}"
    body = "\n".join(
        [
            rf"\begin{{frame}}<1-{player.total}>[t]{{{text(title, lang)}{count}}}",
            console,
            r"\par\centering",
            *_panels(player, lang, max(_HEIGHT - used, 40)),
            r"\end{frame}",
        ]
    )
    lines = [
        r"\documentclass[10pt,aspectratio=169]{beamer}",
        preamble(body + "{tikzpicture}", lang),
        r"\usefonttheme{serif}\setbeamertemplate{navigation symbols}{}",
        r"\setbeamersize{text margin left=20pt, text margin right=20pt}",
        figures.colours("colour"),
        rf"\definecolor{{synlit}}{{HTML}}{{{HIGHLIGHT[1:].upper()}}}",
        _LIT,
        *([_NOW, figures.attribute_styles("colour")] if any(stage.computed for stage in player.stages) else []),
        r"\begin{document}",
        body,
        "\\end{document}\n",
    ]
    return "\n".join(lines)


def _overlays(steps: Iterable[int]) -> str:
    return ",".join(str(step + 1) for step in steps)


def _console(player: Player, lang: str) -> tuple[str, float]:
    """The lanes and the sentence, and the height that they take at every step."""

    def width(content: Text) -> float:
        return width_of(spans_of(content, lang))

    def by_step(contents: Iterable[str]) -> str:
        return "%\n" + "".join(f"  \\only<{step}>{{{content}}}%\n" for step, content in enumerate(contents, 1))

    indent = max(map(width, player.lanes), default=0) + 1.5
    widest = max((width(joined(lane, " ")) for frame in player.frames for lane in frame.lanes), default=0)
    scale = min(1, _WIDTH / _EM / (indent + widest))
    lines = []
    for rank, title in enumerate(player.lanes):
        symbols = by_step(text(joined(frame.lanes[rank], " "), lang) for frame in player.frames)
        heading = rf"\makebox[{indent:.1f}em][l]{{\textcolor{{synquiet}}{{{text(title, lang)}}}}}"
        lines.append(rf"\strut\smash{{\scalebox{{{scale:.2f}}}{{{heading}{symbols}}}}}\par")
    height = _LEADING * max(ceil(width(frame.sentence) * _EM / _WIDTH) for frame in player.frames)
    sentences = by_step(SIGNS.get(frame.tone, "") + text(frame.sentence, lang) for frame in player.frames)
    lines.append(rf"\smallskip\hrule\smallskip\parbox[t][{height}pt]{{\linewidth}}{{\strut{sentences}}}")
    return "\n".join(lines), _LEADING * len(player.lanes) + height + 10


def _panels(player: Player, lang: str, height: float) -> Iterator[str]:
    lit: dict[str, list[int]] = defaultdict(list)
    for step, frame in enumerate(player.frames):
        for key in frame.lit:
            lit[key].append(step)
    overlays = {key: _overlays(steps) for key, steps in lit.items()}
    panels = [(_trees(player), 2)] if player.stages else []
    panels += [(_companion(each, overlays, lang), 3) for each in animation.companions(player)]
    shares = sum(share for _panel, share in panels)
    for panel, share in panels:
        yield rf"\begin{{minipage}}[t]{{{0.98 * share / shares:.3f}\linewidth}}\vspace{{4pt}}\centering"
        yield rf"\begin{{adjustbox}}{{max width=0.97\linewidth, max totalheight={height - 6:.0f}pt}}"
        yield from (panel, r"\end{adjustbox}\end{minipage}%")


def _companion(block: Table | GraphFigure, overlays: Mapping[str, str], lang: str) -> str:
    def light(box: MeasuredCell) -> str:
        return rf"\only<{overlays[box.key]}>{{\cellcolor{{synlit}}}}" if box.key in overlays else ""

    if isinstance(block, Table):
        return tables.tabular(block, MeasuredTable.of(block, lang, block.row_count), lang, light)
    return figures.tikz(block, lang, lambda key: f", lit={{{overlays[key]}}}" if key in overlays else "")


def _trees(player: Player) -> str:
    """TikZ at our own positions: `forest` would lay the tree out again for each overlay, and take minutes."""
    scenes = [compose(stage.figure, TreeStyle(font_size=_EM)) for stage in player.stages]
    width, height = max(scene.width for scene in scenes), max(scene.height for scene in scenes)
    scale = min(1, ExportLimit.LATEX_SIDE.most / max(width, height))
    lines = [
        rf"\begin{{tikzpicture}}[x=1pt, y=-1pt, scale={scale:.3f}, transform shape, inner sep=1.5pt]",
        rf"\useasboundingbox (0,0) rectangle ({width:.1f},{height:.1f});",
    ]
    for rank, (stage, scene) in enumerate(zip(player.stages, scenes, strict=True)):
        at_work = {step: frame.node for step, frame in enumerate(player.frames) if frame.stage == rank}
        if at_work:
            lines += [
                rf"\only<{_overlays(at_work)}>{{%",
                *_tree(stage, scene, at_work),
                *_attributes(stage, scene),
                "}%",
            ]
    return "\n".join([*lines, r"\end{tikzpicture}"])


def _tree(stage: Stage, scene: Scene, at_work: Mapping[int, int]) -> Iterator[str]:
    for index, placed in enumerate(scene.nodes):
        node, label = placed.node, placed.label
        if placed.edge:
            path = " -- ".join(f"({x:.1f},{y:.1f})" for x, y in placed.edge)
            yield rf"  \only<{timing.edge_born(stage, index) + 1}->{{\draw[synedge] {path};}}"
        place, content = f"at ({label.x:.1f},{label.y:.1f})", rf"\vphantom{{Ap}}{figures.label(node)}"
        drawn = rf"\node[text={figures.ink(node)}] {place} {{{content}}};"
        if steps := _overlays(step for step, current in at_work.items() if current == index):
            ring = "draw=synmark, fill=synlit, rounded corners=2pt"
            drawn = rf"\only<{steps}>{{\node[{ring}] {place} {{\phantom{{{content}}}}};}}" + drawn
        if placed.caption:
            caption = text(Styled("code", printable(node.caption)), "en")
            drawn += rf"\node[text=synquiet, font=\scriptsize] at ({label.x:.1f},{placed.caption.y:.1f}) {{{caption}}};"
        yield rf"  \only<{stage.born[index] + 1}->{{{drawn}}}"


def _attributes(stage: Stage, scene: Scene) -> Iterator[str]:
    def at(point: Point) -> str:
        return f"({point[0]:.1f},{point[1]:.1f})"

    computed = dict(stage.computed)
    for each in scene.dependencies:
        step = computed.get(each.target, stage.born[each.target.node]) + 1
        start, one, other, _end = map(at, each.curve)
        look = f"dependency={each.target.side}, opacity={animation.FADED}, now={step}"
        yield rf"  \only<{step}->{{\draw[{look}] {start} .. controls {one} and {other} .. {at(each.head[0])};}}"
    for badge in scene.badges:
        step = computed.get(badge.spot, stage.born[badge.spot.node]) + 1
        look = f"{badge.spot.side}, minimum width={badge.width / SIZE:.1f}pt, now={step}"
        yield rf"  \only<{step}->{{\node[{look}] at {at((badge.x, badge.y))} {{{text(badge.text, 'en')}}};}}"
