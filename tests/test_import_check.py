"""The script that keeps imports going one way, on small made-up packages."""

import runpy
from pathlib import Path

import pytest

check = runpy.run_path(str(Path(__file__).parents[1] / ".ci" / "check_imports.py"))["check"]


def faults(root, files):
    for name, text in files.items():
        path = root / "app" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    return list(check(root))


def test_imports_that_go_down_pass(tmp_path):
    files = {
        "__init__.py": "def create_app():\n from .web import views",
        "cli.py": "from . import create_app, topics\nfrom .web.views import page",
        "web/views.py": "import flask\nfrom ..render import html\nfrom .. import resources",
        "render/html.py": "from ..document import Table",
        "topics.py": "from .core.sets import first",
        "resources.py": "",
        "core/__init__.py": "from . import sets",
        "core/sets.py": "import collections.abc\nfrom . import grammar",
        "core/grammar.py": "",
    }
    assert faults(tmp_path, files) == []


@pytest.mark.parametrize(
    ("name", "text", "fault"),
    [
        ("core/sets.py", "from ..document import Table", ":1: core may not import app.document"),
        ("core/sets.py", "from ..resources import STATIC", ":1: core may not import app.resources"),
        ("core/sets.py", "import flask", ":1: core may import the standard library only, not flask"),
        ("topics/__init__.py", "from ..render.html import page", ":1: topics may not import app.render.html"),
        ("render/html.py", "from ..job import Job", ":1: render may not import app.job"),
        ("web/views.py", "def view():\n from ..cli import main", ":2: web may not import app.cli"),
        ("options.py", "if TYPE_CHECKING:\n from .job import Job", ":2: options may not import app.job"),
        ("examples.py", "from .topics import TOOLS", ":1: examples may not import app.topics"),
        ("cli.py", "import app.topics", ":1: the import of app.topics must be relative"),
        ("helpers.py", "", ": helpers has no place in MAY_IMPORT"),
    ],
)
def test_a_fault_is_named_with_its_place(tmp_path, name, text, fault):
    assert faults(tmp_path, {name: text}) == [f"app/{name}{fault}"]


def test_a_cycle_within_a_layer_is_spelled_out(tmp_path):
    files = {"core/a.py": "from . import b", "core/b.py": "from .c import x", "core/c.py": "from .a import y"}
    assert faults(tmp_path, files) == ["cycle: app.core.a -> app.core.b -> app.core.c -> app.core.a"]
