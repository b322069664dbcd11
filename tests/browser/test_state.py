"""Undo, the person's settings and the view, in real Chromium."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from ..support.grammars import EXPRESSIONS

pytestmark = pytest.mark.site_too

RECURSIVE = "E → E + a | a"


def open_view(page, server, **fields):
    page.goto(f"{server}/?{urlencode({'grammar': EXPRESSIONS, 'word': '3+4*5'} | fields)}")


def set_convention(page, name, value):
    page.locator("#conventions").evaluate("each => each.open = true")
    page.select_option(f"[name={name}]", value)
    expect(page.locator("main[aria-busy]")).to_have_count(0)


def test_undo_and_redo_cross_typing_a_transformation_clicks_and_a_reload(page, server):
    open_view(page, server, grammar=RECURSIVE, tab="transform", apply="left-recursion")
    editor, typed = page.locator("#grammar"), RECURSIVE + " | b"
    editor.press("Control+End")
    page.keyboard.type(" | b")
    expect(page.locator("#document")).to_contain_text("b E'")
    page.get_by_role("link", name="Utiliser cette grammaire").first.click()
    expect(editor).not_to_have_value(typed)
    result = editor.input_value()
    page.get_by_role("link", name="LR", exact=True).click()
    page.wait_for_url("**tab=lr-table**")
    page.reload()
    page.get_by_role("button", name="↶ Annuler", exact=True).click()
    expect(editor).to_have_value(typed)
    page.keyboard.press("Control+z")
    expect(editor).to_have_value(RECURSIVE)
    page.keyboard.press("Control+Shift+z")
    page.keyboard.press("Control+y")
    expect(editor).to_have_value(result)
    expect(page.locator(".as-read")).to_contain_text("E'")


def test_undo_brings_back_the_choices_that_went_with_a_text(page, server):
    open_view(page, server, grammar="S → A a b | c S\nA → a | ε", word="", tab="table", settle="4:a")
    page.fill("#grammar", RECURSIVE)
    expect(page.locator("#dropped")).to_contain_text("A → ε dans M[A, a]")
    page.keyboard.press("Control+z")
    expect(page.get_by_role("link", name="Annuler le choix de A → ε")).to_be_visible()
    expect(page.locator("#dropped")).to_be_empty()


def test_a_convention_keeps_the_step_and_outlasts_back(page, server):
    page.goto(server)
    page.get_by_role("link", name="Trace", exact=True).click()
    page.get_by_role("slider").fill("5")
    page.wait_for_url("**step=5")
    set_convention(page, "end_marker", "#")
    expect(page.locator(".lanes dd").first).to_contain_text("#")
    expect(page.locator(".count")).to_have_text("5 / 17")
    page.go_back()
    expect(page.locator("#table thead th").last).to_have_text("#")
    page.go_forward()
    expect(page.locator(".count")).to_have_text("5 / 17")


def test_a_click_right_after_a_step_keeps_that_step(page, server):
    open_view(page, server, tab="trace")
    page.evaluate("for (const each of ['[data-move=forward]', '#project']) document.querySelector(each).click()")
    page.wait_for_url("**project=1**")
    expect(page.locator(".count")).to_have_text("2 / 17")


def test_a_second_tab_follows_a_change_made_in_the_first(page, server):
    other = page.context.new_page()
    for each in (page, other):
        each.goto(server)
    set_convention(page, "end_marker", "#")
    other.fill("#word", "1")
    expect(other.locator("#table thead th").last).to_have_text("#")


def test_english_lasts_through_a_reload_and_a_new_visit(page, server):
    page.goto(server)
    page.fill("#word", "1+2")
    page.get_by_role("button", name="English").click()
    expect(page.get_by_role("button", name="Analyse", exact=True)).to_be_visible()
    for again in (page.reload, lambda: page.goto(server)):
        again()
        expect(page.locator("#verdicts")).to_contain_text("The word nb + nb is accepted")
        expect(page.get_by_role("link", name="Examples")).to_be_visible()


@pytest.mark.server_only
def test_an_old_verdict_is_dimmed_while_the_network_is_cut(page, server):
    open_view(page, server)
    page.context.set_offline(True)
    page.fill("#word", "3+")
    expect(page.locator("#offline")).to_be_visible()
    expect(page.locator("#verdicts")).to_have_css("opacity", "0.4")
    page.context.set_offline(False)
    page.press("#word", "Enter")
    expect(page.locator("#verdicts")).to_contain_text("rejeté")
    expect(page.locator("#verdicts")).to_have_css("opacity", "1")


def test_a_filter_follows_the_typing_and_keeps_the_cursor(page, server):
    grammar = "\n".join(f"E{n} → E{n} 'op{n}' E{n + 1} | E{n + 1}" for n in range(12)) + "\nE12 → 'id'"
    open_view(page, server, grammar=grammar, word="", tab="lr-table")
    rows = page.locator('[data-name="lr-table"] tbody th')
    page.get_by_label("Filtrer").press("1")
    expect(rows).to_have_text(["1"])
    page.keyboard.type("0-11")
    expect(rows).to_have_text(["10", "11"])
    page.locator('[data-name="lr-table"] td [data-key]').first.click()
    expect(page.get_by_role("dialog")).to_contain_text("ACTION[10,")
    page.reload()
    expect(rows).to_have_text(["10", "11"])


def test_on_a_phone_the_verdict_comes_into_view(page, server):
    page.set_viewport_size({"width": 390, "height": 700})
    open_view(page, server)
    expect(page.locator("#verdicts")).to_be_in_viewport(ratio=1)
    page.fill("#word", "3+")
    page.get_by_role("button", name="Analyser").click()
    expect(page.locator("#verdicts")).to_contain_text("rejeté")
    expect(page.locator("#verdicts")).to_be_in_viewport(ratio=1)


def test_an_address_with_a_tab_and_no_text_opens_that_tab_on_the_latest_text(page, server):
    open_view(page, server, grammar=RECURSIVE, word="a", tab="lr-trace")
    page.goto(f"{server}/?tab=sets")
    expect(page.locator("#grammar")).to_have_value(RECURSIVE)
    expect(page.locator(".tabs [aria-current]")).to_have_text("PREMIER et SUIVANT")


def test_no_rule_stays_lit_once_the_player_is_gone(page, server):
    open_view(page, server, tab="trace")
    expect(page.locator(".rules [data-lit]")).to_have_count(1)
    page.get_by_role("link", name="Passes").click()
    expect(page.locator("[data-lit]")).to_have_count(0)


def test_a_projected_link_that_cannot_be_read_can_be_left(page, server):
    open_view(page, server, grammar='S → "a', project="1")
    page.get_by_role("link", name="Quitter").click()
    expect(page.locator("#grammar")).to_be_visible()


def test_a_key_elsewhere_leaves_a_tabs_field_alone(page, server):
    open_view(page, server, tab="sets")
    page.fill("#controls [name=sequence]", "T' E'")
    page.wait_for_url("**sequence=**")
    page.fill("#word", "7")
    page.wait_for_url("**word=7**")
    expect(page.locator("#controls [name=sequence]")).to_have_value("T' E'")


def test_a_links_conventions_do_not_follow_into_ones_own_texts(page, server):
    open_view(page, server, grammar=RECURSIVE, word="a")
    set_convention(page, "end_marker", "#")
    for leave in ("Syntagme", "Récentes"):
        open_view(page, server, profile="")
        expect(page.locator("#table thead th").last).to_have_text("$")
        page.get_by_text(leave, exact=True).click()
        if leave == "Récentes":
            page.get_by_role("button", name=RECURSIVE).click()
        expect(page.locator("#table thead th").last).to_have_text("#")


def test_a_conflict_writes_its_declaration_and_undo_takes_it_out(page, server):
    grammar = "E -> E+E | a"
    open_view(page, server, grammar=grammar, word="", tab="lr-table")
    page.get_by_role("link", name="Réduire : %left +").click()
    expect(page.locator("#grammar")).to_have_value(f"%left +\n{grammar}")
    expect(page.locator("#verdicts")).to_contain_text("son seul conflit est tranché")
    page.get_by_role("button", name="↶ Annuler", exact=True).click()
    expect(page.locator("#grammar")).to_have_value(grammar)
    expect(page.locator("#verdicts")).to_contain_text("contient plusieurs actions")
