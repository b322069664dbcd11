"""The page that credits what a site carries, with the licences."""

from __future__ import annotations

import json
from contextlib import suppress
from importlib import metadata
from typing import NamedTuple

from jinja2 import Environment

from ... import resources
from .libraries import library_credits, licence_of
from .runtime import PYODIDE, PYTHON, VIZ, Runtime


class RuntimeCredit(NamedTuple):
    """A program inside Pyodide or Viz.js. `licence` is an SPDX identifier."""

    name: str
    holder: str
    licence: str
    source: str


CREDITS = (
    RuntimeCredit(
        f"Pyodide {PYODIDE.version}",
        "Pyodide contributors and Mozilla",
        "MPL-2.0",
        f"https://github.com/pyodide/pyodide/tree/{PYODIDE.version}",
    ),
    RuntimeCredit(f"Python {PYTHON}", "Python Software Foundation", "Python-2.0.1", "https://www.python.org"),
    RuntimeCredit("Emscripten", "Emscripten authors", "MIT", "https://github.com/emscripten-core/emscripten"),
    RuntimeCredit(f"Viz.js {VIZ.version}", "Michael Daines", "MIT", "https://github.com/mdaines/viz-js"),
    RuntimeCredit("Graphviz", "AT&T and the Graphviz authors", "EPL-2.0", "https://gitlab.com/graphviz/graphviz"),
    RuntimeCredit(
        "Expat",
        "Thai Open Source Software Center Ltd, Clark Cooper and the Expat maintainers",
        "MIT",
        "https://github.com/libexpat/libexpat",
    ),
)


def licences_page(packages: Runtime) -> str:
    template = (resources.TEMPLATES / "site" / "licences.html").read_text(encoding="utf-8")
    known = {path: json.loads(content)["licenseText"] for path, content in packages.licence_texts.items()}
    texts = {each.licence: known.get(f"licenses/{each.licence}.json", "") for each in CREDITS}
    page = Environment(autoescape=True, trim_blocks=True).from_string(template)
    return page.render(own=_own_licence(), credits=CREDITS, texts=texts, libraries=library_credits())


def _own_licence() -> str:
    with suppress(OSError):  # in a checkout
        return (resources.STATIC.parent / "LICENSE").read_text(encoding="utf-8")
    with suppress(metadata.PackageNotFoundError):
        return licence_of("syntagme")
    return "MIT"
