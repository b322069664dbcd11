"""A wide table, printed by Chromium and read back from the PDF."""

import re
import subprocess
from urllib.parse import urlencode

import pytest

from ..support.needs import need
from .support import get, wide_grammar

COUNT = 20
FIELDS = {"grammar": wide_grammar(COUNT), "tab": "lr-table", "lang": "en"}


def printed(page):
    pdf = page.pdf(format="A4", margin=dict.fromkeys(("left", "right"), "15mm"))
    command = [need("pdftotext"), "-raw", "-", "-"]
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()


def assert_whole(text):
    """A rule is reduced under each closing terminal and under the end marker: those are the last columns of ACTION."""
    assert len(re.findall(r"r\s*1\s*9", text)) == COUNT + 1


@pytest.mark.parametrize("scripted", [True, False])
def test_the_workspace_prints_every_column(browser, server, scripted):
    if server.endswith("#") and not scripted:
        pytest.skip("a site needs JavaScript")
    with browser.new_context(java_script_enabled=scripted) as context:
        page = context.new_page()
        page.goto(f"{server}/?{urlencode(FIELDS)}")
        assert_whole(printed(page))
        assert not page.locator(".bands").count()


def test_the_html_file_prints_every_column(browser, client):
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(get(client, "/export/lr-table/lr-table.html", **FIELDS).text)
        assert_whole(printed(page))
