"""The builder loses no sheet, in a real browser."""

import json

import pytest
from playwright.sync_api import expect

from .support import SAMPLE, text_of

FILL_THE_STORAGE = """() => {
  for (let size = 1 << 22, key = 0; size; key += 1) {
    try { localStorage.setItem(`x${key}`, "x".repeat(size)); } catch { size >>= 1; }
  }
}"""


def title(page):
    return page.locator("[name=title]")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def listed(page):
    return page.locator("#kept-sheets [data-do=open]")


def opened(page, address):
    page.goto(address)
    expect(page.locator("main[aria-busy]")).to_have_count(0)
    return page


def stored_before(page, server, name):
    page.goto(f"{server}/help")
    page.evaluate("stored => Object.assign(localStorage, stored)", json.loads(text_of(SAMPLE.with_name(name))))
    opened(page, f"{server}/teach")


@pytest.fixture
def begun(page, server):
    """A sheet in progress."""
    title(opened(page, f"{server}/teach?grammar=S→aS|b")).fill("Partiel")
    return page


def test_an_exercise_from_the_workspace_leaves_the_sheet_in_progress(begun, server):
    page = begun
    page.goto(f"{server}/?grammar=A→xA|y")
    page.get_by_role("link", name="En faire un exercice").click()
    page.wait_for_load_state()
    press(page, "Ajouter une question")
    expect(page.locator("#offer")).to_be_hidden()
    page.reload()
    expect(page.locator("[name=e0-grammar]")).to_have_value("A→xA|y")
    expect(listed(page)).to_have_text(["Sans titre · A→xA|y", "Partiel"])

    page.goto(f"{server}/teach?grammar=B→zB|t")
    page.locator("#append-to").select_option(label="Partiel")
    press(page, "L’ajouter à la feuille")
    expect(page.locator("[name=e1-grammar]")).to_have_value("B→zB|t")
    page.reload()
    expect(page.locator("[name=e1-grammar]")).to_have_value("B→zB|t")
    expect(page.locator("[name=e0-grammar]")).to_have_value("S→aS|b")
    press(page, "↶ Annuler")
    expect(page.locator(".exercise")).to_have_count(1)


@pytest.mark.site_too
def test_other_sheets_open_beside_it(begun):
    page = begun
    press(page, "Feuilles prêtes")
    page.locator("[value='shipped ll1']").click()
    expect(listed(page)).to_have_count(2)
    page.go_back()
    expect(title(page)).to_have_value("Partiel")
    page.locator("[name=file]").set_input_files(SAMPLE)
    expect(listed(page)).to_have_count(3)
    press(page, "Revenir à ma feuille précédente")
    expect(title(page)).to_have_value("Partiel")

    page.locator("#library summary").click()
    page.locator("#library [aria-current=true] [data-do=duplicate]").click()
    expect(title(page)).to_have_value("Partiel (copie)")
    page.locator("#library [aria-current=true] [data-do=delete]").click()
    expect(listed(page)).to_have_count(3)
    page.locator("#deleted button").click()
    expect(title(page)).to_have_value("Partiel (copie)")
    expect(listed(page)).to_have_count(4)


@pytest.mark.site_too
def test_undo_and_redo_go_through_keys_and_buttons(begun):
    page, questions = begun, begun.locator(".questions > li")
    count = questions.count()
    page.locator("[value='remove 0 0']").click()
    expect(questions).to_have_count(count - 1)
    title(page).press("End")
    title(page).press_sequentially(" 2")
    for _ in range(3):  # the keys are one step, or two on a slow machine
        page.keyboard.press("Control+z")
    expect(questions).to_have_count(count)
    for _ in range(3):
        page.keyboard.press("Control+y")
    expect(title(page)).to_have_value("Partiel 2")
    expect(questions).to_have_count(count - 1)


@pytest.mark.server_only
def test_keys_typed_before_a_slow_answer_stay(begun):
    page, held = begun, []
    count = page.locator(".questions > li").count()

    def hold_the_first_action(route):
        if held or "add 0" not in route.request.post_data:
            route.continue_()
        else:
            held.append(route)

    page.route("**/teach", hold_the_first_action)
    press(page, "Ajouter une question")
    title(page).fill("Tapé entre-temps")
    while not held:
        page.wait_for_timeout(10)
    held[0].continue_()
    expect(page.locator(".questions > li")).to_have_count(count + 1)
    expect(title(page)).to_have_value("Tapé entre-temps")
    expect(title(page)).to_be_focused()


def test_two_tabs_follow_each_other_on_one_sheet_and_keep_apart_on_two(begun, server):
    older, newer = begun, opened(begun.context.new_page(), f"{server}/teach")
    press(newer, "Ajouter un exercice")
    newer.locator("[name=e1-grammar]").fill("B → b")
    expect(older.locator("[name=e1-grammar]")).to_have_value("B → b")
    title(older).fill("Partiel de mai")
    expect(title(newer)).to_have_value("Partiel de mai")

    press(newer, "Nouvelle")
    expect(title(newer)).to_have_value("")
    title(newer).fill("Rattrapage")
    title(older).fill("Partiel de juin")
    for tab, name in ((older, "Partiel de juin"), (newer, "Rattrapage")):
        tab.reload()
        expect(title(tab)).to_have_value(name)
        expect(listed(tab)).to_have_count(2)


def test_a_tab_that_has_missed_a_change_keeps_both_versions(begun, server):
    asleep = begun.context.new_page()
    asleep.add_init_script("addEventListener('storage', (event) => event.stopImmediatePropagation())")
    expect(title(opened(asleep, f"{server}/teach"))).to_have_value("Partiel")
    title(begun).fill("Plus récente")
    asleep.wait_for_function("() => Object.values(localStorage).join().includes('Plus récente')")
    title(asleep).fill("Plus ancienne")
    expect(asleep.locator("#forked")).to_be_visible()
    expect(listed(begun)).to_have_text(["Plus ancienne", "Plus récente"])
    expect(title(begun)).to_have_value("Plus récente")


def test_a_write_that_crossed_this_tabs_own_does_not_replace_it(begun, server):
    other = begun.context.new_page()
    other.goto(f"{server}/help")
    other.wait_for_function("() => Object.values(localStorage).join().includes('Partiel')")
    other.evaluate("""() => {
      const record = JSON.parse(localStorage.getItem(localStorage.key(0)));
      const crossed = { ...record, fields: { ...record.fields, title: "Croisée" }, writers: { other: 1 } };
      localStorage.setItem(localStorage.key(0), JSON.stringify(crossed));
    }""")
    expect(listed(begun)).to_have_text(["Partiel", "Croisée"])


@pytest.mark.parametrize("trouble", ["full", "denied"])
def test_a_storage_that_fails_is_said_and_a_reload_still_loses_nothing(page, server, trouble):
    if trouble == "denied":
        page.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw new DOMException('') }})")
    opened(page, f"{server}/teach?grammar=S→a")
    if trouble == "full":
        page.evaluate(FILL_THE_STORAGE)
    title(page).fill("Un titre qui ne tient plus")
    expect(page.locator(f"#storage-{trouble}")).to_be_in_viewport()
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    expect(title(page)).to_have_value("Un titre qui ne tient plus")
    expect(page.locator(f"#storage-{trouble}")).to_be_visible()


def test_the_sheet_of_version_1_joins_the_list_and_stays_plain_until_it_is_converted(page, server):
    stored_before(page, server, "browser-1.json")
    expect(page.locator("[name=e0-q6-word]")).to_have_value("id + id * id")
    page.locator("[name=header]").fill("De $1 à $2, *sans* calculatrice")
    page.reload()
    expect(page.locator(".paper")).to_contain_text("De $1 à $2, *sans* calculatrice")
    expect(listed(page)).to_have_text(["Partiel de juin"])
    page.get_by_role("button", name="Activer la mise en forme").click()
    expect(page.locator("[name=version]")).to_have_value("2")
    expect(page.locator(".paper")).to_contain_text("De $1 à $2, *sans* calculatrice")


def test_the_sheets_of_version_2_open(page, server):
    stored_before(page, server, "builder-2.json")
    expect(title(page)).to_have_value("Partiel de janvier")
    expect(page.locator("#total")).to_contain_text("1 1/3 point")
    expect(page.locator(".paper math")).to_be_visible()
    expect(page.locator("#deleted-sheets")).to_contain_text("Brouillon")


def hold(page, pattern):
    """The requests wait in the list."""
    held = []
    page.route(pattern, lambda route: held.append(route))
    return held


def release(page, held):
    while not held:
        page.wait_for_timeout(10)
    held[0].continue_()


@pytest.mark.server_only
def test_a_form_that_will_be_replaced_is_not_shown(begun, server):
    page = begun.context.new_page()
    held = hold(page, "**/teaching.js*")
    page.goto(f"{server}/teach", wait_until="commit")
    expect(page.locator("#opening")).to_be_visible()
    expect(title(page)).to_be_attached()
    expect(title(page)).to_be_hidden()
    release(page, held)
    expect(title(page)).to_be_visible()
    assert title(page).input_value() == "Partiel"


@pytest.mark.server_only
def test_the_form_works_if_the_modules_do_not_load(begun, server):
    page = begun.context.new_page()
    page.route("**/teaching.js*", lambda route: route.fulfill(content_type="text/javascript", body=""))
    page.goto(f"{server}/teach")
    expect(title(page)).to_be_visible()
    title(page).fill("Sans script")
    press(page, "Mettre l’aperçu à jour")
    page.wait_for_load_state()
    expect(page.locator(".paper")).to_contain_text("Sans script")


@pytest.mark.parametrize("stored", [[], ["Partiel"]])
@pytest.mark.server_only
def test_what_is_typed_before_the_modules_come_is_kept(page, server, stored):
    for name in stored:
        title(opened(page, f"{server}/teach?grammar=S→a")).fill(name)
    page = page.context.new_page()
    page.route("**/opening.js*", lambda route: route.fulfill(content_type="text/javascript", body=""))
    held = hold(page, "**/teaching.js*")
    page.goto(f"{server}/teach", wait_until="commit")
    title(page).fill("Trop tôt")
    release(page, held)
    expect(page.locator(".paper")).to_contain_text("Trop tôt")
    expect(listed(page)).to_have_text(["Trop tôt", *stored])


def test_the_list_writes_a_title_as_the_paper_does(begun):
    title(begun).fill(r"**TD** sur $a^n$ et $\varepsilon$")
    expect(listed(begun)).to_have_text(["TD sur a^n et ε"])
    press(begun, "Nouvelle")
    expect(listed(begun)).to_have_text(["Sans titre", "TD sur a^n et ε"])
