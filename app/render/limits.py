"""The limits of exports and drawings. docs/limits.md states the same table."""

from __future__ import annotations

from ..core.limits import BaseLimit


class ExportLimit(BaseLimit):
    # Animations and LaTeX
    FRAMES = "frames", 200
    SLIDES = "slides", 80  # Beamer reads the whole frame again for each overlay, so its time is quadratic
    STAGED = "staged", 2_000
    LATEX_NODES = "latex-nodes", 400  # `forest` takes minutes on more, then runs out of memory
    LATEX_MARKS = "latex-marks", 1_200
    LATEX_DEPTH = "latex-depth", 100
    LATEX_SIDE = "latex-side", 9_000  # points; no length in TeX reaches 16,384

    # Drawings of automata
    GRAPH_NODES = "graph-nodes", 100
    GRAPH_EDGES = "graph-edges", 250
    GRAPH_LINES = "graph-lines", 1_500
    GRAPH_SPAN = "graph-span", 900  # columns crossed by all the edges, which the time of `dot` depends on
