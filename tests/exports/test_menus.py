"""The Export menus in a browser."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from .support import PARSE

READ = "async (type) => (await (await navigator.clipboard.read())[0].getType(type)).text()"


@pytest.fixture
def page(browser):
    """Not the usual one: Chromium logs the inline styles of copied HTML as errors, though it keeps them."""
    with browser.new_context(locale="fr-FR", permissions=["clipboard-read", "clipboard-write"]) as context:
        yield context.new_page()


def test_copying_and_settings_that_outlive_the_typing(page, server):
    page.goto(f"{server}/?{urlencode(PARSE)}")

    def copied(menu, name, kind):
        button = menu.get_by_role("button", name=name)
        button.click()
        expect(button).to_have_text("Copié ✓")
        return page.evaluate(READ, kind)

    menu = page.locator("#sets .export")
    menu.locator("summary").click()
    assert "\\begin{document}" not in copied(menu, "Copier (LaTeX)", "text/plain")
    assert "<table" in copied(menu, "Copier (Word", "text/html")
    assert copied(menu, "Copier (Beamer", "text/plain").splitlines()[1].endswith("fait une diapositive.")
    expect(menu.get_by_role("status")).to_contain_text("À coller dans un cadre Beamer")
    menu.get_by_label("Vierge").check()
    page.locator("#grammar").fill("Zed → x + y * z")
    expect(page.locator("#sets tbody th")).to_have_text(["Zed"])
    menu.locator("summary").click()
    assert copied(menu, "Copier (CSV (virgules))", "text/plain").splitlines()[1] == "Zed,,"
    page.keyboard.press("Escape")
    expect(page.locator(".export[open]")).to_have_count(0)

    menu = page.locator("#tree .export")
    menu.locator("summary").click()
    assert "PNG" in copied(menu, "image", "image/png")[:8]


def test_copying_from_a_server_on_plain_http(page, server):
    page.add_init_script("delete window.ClipboardItem")
    page.goto(f"{server}/?{urlencode(PARSE)}")
    page.locator("#sets .export summary").click()
    page.get_by_role("button", name="Copier (Markdown)").click()
    expect(page.get_by_text("Copié ✓")).to_be_visible()
    assert page.evaluate(READ, "text/plain").startswith("| Non-terminal |")
    expect(page.get_by_role("button", name="image")).to_have_count(0)


@pytest.mark.server_only
def test_a_menu_without_javascript(browser, server):
    with browser.new_context(java_script_enabled=False, locale="fr-FR") as context:
        page = context.new_page()
        page.goto(f"{server}/?{urlencode(PARSE)}")
        menu = page.locator("#tree .export")
        menu.locator("summary").click()
        menu.get_by_label("Sans les feuilles ε").check()
        with page.expect_download() as download:
            menu.get_by_role("button", name="LaTeX").click()
        source = download.value.path().read_text(encoding="utf-8")
    assert "\\begin{forest}" in source
    assert "epsilon" not in source
