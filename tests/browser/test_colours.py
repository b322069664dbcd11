"""The editor's colours and the line that states the dialect, in real Chromium."""

import pytest
from playwright.sync_api import expect

from .test_workspace import open_view


def painted(page, letter):
    return page.locator(f".editor:not([hidden], .second) .mirror .{letter}")


def test_each_role_shows_in_place_as_one_types(page, server):
    open_view(page, server, grammar="S → aS", word="")
    page.locator("#grammar").press("Control+End")
    page.keyboard.type(" | id  // fin")
    expect(painted(page, "t")).to_have_text(["a", "id"])
    expect(painted(page, "n")).to_have_text(["S", "S"])
    expect(painted(page, "s")).to_have_text(["// fin"])
    expect(painted(page, "s")).to_have_css("text-decoration-line", "line-through")
    page.keyboard.type('\nS → "b')
    expect(painted(page, "x")).to_contain_text(['"'])


@pytest.mark.server_only
def test_a_key_shows_before_the_server_answers(page, server):
    open_view(page, server, grammar="S → 😀 S\nS → b", word="")
    page.route(f"{server}/", lambda route: None)
    page.locator("#grammar").press("Control+Home")
    page.keyboard.type("T → S\n")
    expect(page.locator(".editor:not([hidden], .second) .mirror > div")).to_have_text(["T → S", "S → 😀 S", "S → b"])
    expect(painted(page, "t")).to_have_text(["😀", "b"])


def test_a_part_of_the_dialect_is_changed_and_back_undoes_it(page, server):
    open_view(page, server, grammar="S → aSb | ab", word="")
    page.locator("[data-part=spacing] summary").click()
    page.locator("[data-part=spacing]").get_by_role("link", name="Espacés").click()
    expect(painted(page, "t")).to_have_text(["aSb", "ab"])
    page.go_back()
    expect(painted(page, "t")).to_have_text(["a", "b", "a", "b"])


def test_a_doubt_is_beside_the_verdict_on_a_phone(page, server):
    page.set_viewport_size({"width": 390, "height": 800})
    open_view(page, server, grammar="A → a [B] {C}\nB → b\nC → c", word="a")
    expect(page.locator("#verdicts .doubt")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_choices_go_with_the_text_that_is_replaced_and_return_with_it(page, server):
    open_view(page, server, grammar="S → aSb | e", word="", epsilon="e")
    page.locator("#grammar").press("Control+a")
    page.keyboard.insert_text("S → eS | c")
    expect(painted(page, "t")).to_have_text(["e", "c"])
    page.keyboard.press("Control+z")
    expect(painted(page, "e")).to_have_text(["e"])
