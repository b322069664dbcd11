from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe

from app.examples import first_example
from app.topics.registry import GROUPS
from app.web.contents import example_of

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
# Only colours differ in the dark.
SCHEMES = {"light": {}, "dark": {"runOnly": ["color-contrast", "link-in-text-block"]}}
AUDIT = """async ([context, options]) => (await axe.run(context ?? document, {resultTypes: ["violations"], ...options}))
    .violations.map(each => [each.id, each.nodes.map(node => node.html.slice(0, 200))])"""


def violations(page, address, context=None):
    page.goto(address)
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    page.evaluate(Axe().axe_script)
    found = []
    for scheme, options in SCHEMES.items():
        page.emulate_media(color_scheme=scheme)
        found += page.evaluate(AUDIT, [context, options])
    return found


@pytest.mark.parametrize("path", PATHS, ids=range(len(PATHS)))
def test_axe_finds_nothing_light_or_dark(page, server, path):
    assert violations(page, server + path) == []


def test_nor_in_the_results_of_any_tab(page, server):
    of_grammars = {tab for group in GROUPS["grammar"] for tab in group.tabs}
    found = {}
    for tab in dict.fromkeys(tab for groups in GROUPS.values() for group in groups for tab in group.tabs):
        fields = GRAMMAR if tab in of_grammars else example_of(tab).fields()
        found[tab] = violations(
            page, f"{server}/?{urlencode(fields | {'tab': tab})}", "#verdicts, #controls, #document"
        )
    assert {tab: each for tab, each in found.items() if each} == {}


def test_the_audit_can_fail(page):
    assert [name for name, _nodes in violations(page, "data:text/html,<img id=a src=''>", "#a")] == ["image-alt"]
