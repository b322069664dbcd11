from urllib.parse import urlencode

import pytest

from app.examples import first_example
from app.topics.registry import GROUPS
from app.web.contents import example_of

from ..support.axe import violations
from ..support.browsing import show_in_place
from ..support.grammars import DANGLING_ELSE, EXPRESSIONS

GRAMMAR = {"grammar": EXPRESSIONS, "word": "1+2"}
VIEWS = [
    {"grammar": DANGLING_ELSE + "\nU → u | e", "word": "ibtaea", "tab": "table", "why": "cell S' e", "settle": "3:e"},
    GRAMMAR | {"word": "1+*2", "tab": "trace", "recover": "1", "step": "8"},
    {"grammar": "S → a\nS b"},
    GRAMMAR | {"project": "1", "conceal": "1"},
    *(first_example(subject).fields() for subject in GROUPS),
]
PATHS = ["/examples", "/help", "/reminders", "/api", "/nothing", *("/?" + urlencode(fields) for fields in VIEWS)]


def audit(page, within=None):
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    return violations(page, within)


@pytest.mark.parametrize("path", PATHS, ids=range(len(PATHS)))
def test_axe_finds_nothing_light_or_dark(page, server, path):
    page.goto(server + path)
    assert audit(page) == []


def test_nor_in_the_results_of_any_tab(page, server):
    of_grammars = {tab for group in GROUPS["grammar"] for tab in group.tabs}
    found = {}
    page.goto(server)
    for tab in dict.fromkeys(tab for groups in GROUPS.values() for group in groups for tab in group.tabs):
        if tab in of_grammars:
            show_in_place(page, "grammar", tab, GRAMMAR)
        else:
            show_in_place(page, example_of(tab).subject, tab, example_of(tab).fields())
        found[tab] = audit(page, "#verdicts, #controls, #document")
    assert {tab: each for tab, each in found.items() if each} == {}


@pytest.mark.parametrize(
    ("markup", "rule"),
    [
        ("<img src=''>", "image-alt"),
        ("<p>legible</p><p style='color: #eee'>faint</p>", "color-contrast"),
        ("<div><p>legible</p></div><div style='background: #111'><p>drowned</p></div>", "color-contrast"),
        (
            "<style>@media (prefers-color-scheme: dark) { p { background: #111 } }</style><p>by day</p>",
            "color-contrast",
        ),
    ],
)
@pytest.mark.server_only
def test_the_audit_can_fail(page, markup, rule):
    page.set_content(f"<main>{markup}</main>")
    assert {name for name, _nodes in audit(page, "main")} == {rule}
