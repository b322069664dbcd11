from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe

from ..support.grammars import DANGLING_ELSE, EXPRESSIONS
from ..support.registry import TABS

VIEWS = [{"tab": tab} for tab in TABS] + [
    {"grammar": DANGLING_ELSE + "\nU → u | e", "word": "ibtaea", "tab": "table", "why": "cell S' e", "settle": "3:e"},
    {"word": "1+*2", "tab": "trace", "recover": "1", "step": "8"},
    {"grammar": "S → a\nS b"},
    {"project": "1", "conceal": "1"},
]
PATHS = ["/examples", "/help", "/reminders", "/api", "/nothing"]
PATHS += ["/?" + urlencode({"grammar": EXPRESSIONS, "word": "1+2"} | fields) for fields in VIEWS]


@pytest.mark.parametrize("path", PATHS, ids=range(len(PATHS)))
def test_axe_finds_nothing_light_or_dark(page, server, path):
    page.goto(server + path)
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    # Only colours differ in the dark.
    for scheme, options in (("light", {}), ("dark", {"runOnly": ["color-contrast", "link-in-text-block"]})):
        page.emulate_media(color_scheme=scheme)
        results = Axe().run(page, options={"resultTypes": ["violations"], **options})
        assert results.violations_count == 0, results.generate_report()
