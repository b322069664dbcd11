"""Runs Graphviz: the copy inside the pygraphviz wheel if it loads, else the one on the PATH; in a browser, Viz.js."""

from __future__ import annotations

import shutil
import subprocess
import sys
import threading
from importlib import import_module

from ...core.budget import Budget

_LOCK = threading.Lock()  # Graphviz keeps its state in C globals
_PATIENCE = 60  # seconds
_FAILURES = (ImportError, OSError, ValueError, subprocess.SubprocessError)


def render(source: str, format: str, *, placed: bool = True) -> bytes | None:
    """The drawing of a DOT source, or None if no Graphviz here can make it. `dot` lays out one not `placed`."""
    # Graphviz holds the interpreter while it works, so its cost is counted beforehand.
    Budget.unlimited().spend(len(source) * (1 if placed and format == "svg" else 10))
    for engine in (in_browser,) if sys.platform == "emscripten" else (bundled, installed):
        try:
            return engine(source, format, placed=placed)
        except _FAILURES:
            continue
    return None


def bundled(source: str, format: str, *, placed: bool = True) -> bytes:
    import pygraphviz  # late: it has no wheel for some systems, and needs libraries that a bare server lacks

    with _LOCK:
        graph = pygraphviz.AGraph(string=source)
        graph.has_layout = placed  # which selects `nop2`, the library's name for `neato -n2`
        try:
            return bytes(graph.draw(format=format, prog=None if placed else "dot"))
        finally:
            graph.close()  # here, not whenever the garbage collector runs, which would be outside the lock


def installed(source: str, format: str, *, placed: bool = True) -> bytes:
    program = shutil.which("dot")
    if program is None:
        raise FileNotFoundError("dot")
    command = [program, *(("-Kneato", "-n2") if placed else ()), f"-T{format}"]
    return subprocess.run(command, input=source.encode(), capture_output=True, check=True, timeout=_PATIENCE).stdout


def in_browser(source: str, format: str, *, placed: bool = True) -> bytes:
    drawing: str | None = import_module("syntagme_worker").draw(source, format, "nop2" if placed else "dot")
    if not drawing:
        raise ValueError(format)
    return drawing.encode()
