"""In a browser, practice neither gives an answer away nor loses one."""

import json

import pytest
from playwright.sync_api import expect

from ..stored.test_version_1 import sample
from .test_browser import press
from .test_progress import EXAM, OWN

OWN_EXERCISE = "/practice/exercise?grammar=S -> a S b | c"


def go(page, index):
    page.locator(f'.questions [value="go:{index}"]').click()
    expect(page.locator(f'.questions [value="go:{index}"]')).to_have_attribute("aria-current", "step")


def first_of(page, symbol):
    return page.get_by_label(f"PREMIER({symbol})", exact=True)


@pytest.mark.site_too
def test_no_page_holds_the_answer_to_an_open_question_unless_asked(page, server):
    page.goto(server + EXAM)
    for index in (3, 2, 0, 1):
        go(page, index)
        assert "L'" not in page.locator("#practice").text_content().replace("′", "'")
    page.get_by_label("Votre grammaire").fill(OWN)
    press(page, "Vérifier")
    expect(page.locator("#feedback")).to_contain_text("Réponse acceptée")
    go(page, 2)
    expect(first_of(page, "Mine")).to_be_visible()

    page.goto(f"{server}{OWN_EXERCISE}&parsing=lr")
    count = page.locator(".questions button").count()
    for index in (*range(1, count), 0, count - 1):
        go(page, index)
        assert "acc" not in page.locator("#practice td").all_text_contents()
    expect(page.locator(".withheld")).to_contain_text("dévoilerait")
    press(page, "L’afficher quand même")
    expect(page.get_by_role("cell", name="acc", exact=True)).to_be_visible()


@pytest.mark.server_only
def test_what_is_typed_during_a_slow_check_stays(page, server):
    page.goto(server + "/practice/path/first-table")
    go(page, 1)
    held = []
    page.route("**/practice/path/*", lambda route: held.append(route))
    fields = page.locator(".sets input")
    fields.nth(0).fill("a")
    with page.expect_request("**/practice/path/*"):
        press(page, "Vérifier")
    fields.nth(1).press_sequentially("b c")
    held[0].continue_()
    expect(page.locator("#feedback")).to_contain_text("Pas encore")
    page.keyboard.type(" d")
    expect(fields.nth(1)).to_have_value("b c d")
    expect(page.locator(".slot").nth(1)).to_have_class("slot")


@pytest.mark.server_only
def test_the_offline_notice_is_on_screen_and_a_draft_outlives_it(page, server):
    page.set_viewport_size({"width": 390, "height": 500})
    page.goto(server + OWN_EXERCISE)
    first_of(page, "S").fill("a c")
    page.route(
        "**/practice/exercise*", lambda route: route.abort() if route.request.method == "POST" else route.continue_()
    )
    press(page, "Vérifier")
    expect(page.locator("#offline")).to_be_in_viewport(ratio=1)
    page.reload()
    expect(page.locator("#offline")).to_be_visible()
    page.unroute("**/practice/exercise*")
    press(page, "Vérifier")
    expect(page.locator("#feedback")).to_contain_text("C’est juste")


@pytest.mark.site_too
def test_starting_again_is_undone_after_a_reload_and_the_exercise_is_listed(page, server):
    page.goto(server + OWN_EXERCISE)
    first_of(page, "S").fill("a c")
    press(page, "Recommencer")
    expect(first_of(page, "S")).to_have_value("")
    page.goto(server + "/practice")
    page.get_by_role("link", name="S -> a S b | c").click()
    page.wait_for_load_state()
    press(page, "Retrouver mes réponses")
    expect(first_of(page, "S")).to_have_value("a c")


def test_an_older_tab_does_not_overwrite_a_newer_one(page, server):
    other = page.context.new_page()
    for each in (page, other):
        each.goto(server + OWN_EXERCISE)
    go(other, 1)
    other.get_by_label("SUIVANT(S)", exact=True).fill("b $")
    page.wait_for_function("() => localStorage['syntagme.practice']?.includes('b $')")
    first_of(page, "S").evaluate("(it) => { it.value = 'a'; it.dispatchEvent(new Event('input', {bubbles: true})) }")
    page.reload()
    expect(first_of(page, "S")).to_have_value("a")
    go(page, 1)
    expect(page.get_by_label("SUIVANT(S)", exact=True)).to_have_value("b $")


def test_storage_that_is_denied_is_said(page, server):
    page.add_init_script("Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }")
    page.goto(server + OWN_EXERCISE)
    first_of(page, "S").fill("a c")
    expect(page.locator("#unsaved")).to_be_visible()
    press(page, "Vérifier")
    expect(page.locator("#feedback")).to_contain_text("C’est juste")


@pytest.mark.server_only  # the list holds a server's addresses
def test_a_stored_list_of_exercises_opens(page, server):
    page.goto(server + "/practice")
    page.evaluate("(stored) => Object.assign(localStorage, stored)", json.loads(sample("practice-opened-1.json")))
    page.reload()
    page.get_by_role("link", name="S -> a S b | c").click()
    expect(first_of(page, "S")).to_be_visible()


@pytest.mark.server_only
def test_a_refusal_is_told_in_the_servers_words(page, server):
    page.goto(server + OWN_EXERCISE)
    refusal = page.request.get(server + "/practice/sheet").text()
    page.route("**/practice/exercise*", lambda route: route.fulfill(status=422, body=refusal))
    press(page, "Vérifier")
    expect(page.locator("#offline")).to_contain_text("Ce lien est")


@pytest.mark.server_only
def test_a_form_that_left_before_the_scripts_ran_loses_nothing(page, server):
    page.goto(server + OWN_EXERCISE)
    go(page, 1)
    page.get_by_label("SUIVANT(S)", exact=True).fill("b $")
    page.route("**/practice.js*", lambda route: route.abort())
    page.reload()
    first_of(page, "S").fill("a")
    page.unroute("**/practice.js*")
    with page.expect_navigation():
        press(page, "Vérifier")
    expect(page.locator('[name="q1.S"]')).to_have_value("b $")
    first_of(page, "S").fill("a c")
    page.reload()
    expect(first_of(page, "S")).to_have_value("a c")
    expect(page.locator('[name="q1.S"]')).to_have_value("b $")
