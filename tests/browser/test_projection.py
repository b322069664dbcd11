"""Projection in real Chromium: what fits the screen, what a clicker reaches, and what hidden results give away."""

from pathlib import Path
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from app.examples import examples, first_example
from app.topics.registry import GROUPS

SCREENS = [{"width": 1280, "height": 720}, {"width": 1024, "height": 768}]
INSPECT = Path(__file__).with_name("screen.js").read_text(encoding="utf-8")
HOME = first_example("grammar").fields()

# All that shows, with its place, colours and tooltip, but for the question itself: the subject and its rules.
LOOK = """() => [...document.querySelectorAll("main *")]
    .filter(each => each.checkVisibility())
    .filter(each => !each.parentNode.closest(".rules, .stated table, #predict th, #hand-form"))
    .map(each => {
        const style = getComputedStyle(each), box = each.getBoundingClientRect();
        const texts = [...each.childNodes].filter(child => child.nodeType === Node.TEXT_NODE).map(text => text.data);
        const isRule = each.matches(".rules, #predict th, #hand-form");
        return [each.tagName, isRule || texts.join("").trim(), each.title, each.ariaLabel, style.color,
                style.background, style.boxShadow, ...[box.x, box.y, box.width, box.height].map(Math.round)].join(" ");
    })"""


def project(page, server, fields, **more):
    page.goto(f"{server}/?{urlencode(fields | {'project': '1'} | more)}")


def press(page, key, times=1):
    for _ in range(times):
        page.keyboard.press(key)


def follow(page, link):
    """Click, and wait until the new results are in place."""
    link.evaluate("link => new Promise(done => (document.addEventListener('shown', () => done()), link.click()))")


def faults(page, *kinds):
    """Go through every screen at both sizes. Give the text that is cut off, too small, or on no screen at all."""
    found = {}
    for size in sorted(SCREENS, key=lambda size: size != page.viewport_size):
        page.set_viewport_size(size)
        page.evaluate("new Promise(requestAnimationFrame)")
        report = page.evaluate(INSPECT)
        found |= {(size["width"], kind): report[kind] for kind in ("cut", "small", "missed", *kinds) if report[kind]}
    return found


def test_every_tab_fits_both_screens_legibly(page, server):
    found = {}
    for subject, groups in GROUPS.items():
        own = [example for example in examples().values() if example.subject == subject]
        for tab in (tab for group in groups for tab in group.tabs):
            example = next((each for each in own if each.options.get("tab") == tab), first_example(subject))
            project(page, server, example.fields(), tab=tab)
            found[subject, tab] = faults(page)
    assert {view: each for view, each in found.items() if each} == {}


def test_the_home_page_keeps_every_column_of_its_table(page, server):
    project(page, server, HOME)
    assert faults(page) == {}


@pytest.mark.parametrize("tab", ["trace", "lr-trace"])
def test_a_player_shows_console_tree_and_table_whole_and_the_clicker_goes_past_it(page, server, tab):
    project(page, server, HOME, tab=tab)
    parts = page.locator(".console, .stage svg, .player table")
    places = "all => all.map(each => JSON.stringify(each.getBoundingClientRect()))"
    first = parts.evaluate_all(places)
    press(page, "PageDown", 16)
    expect(page.locator(".count")).to_have_text("17 / 17")
    assert parts.evaluate_all(places) == first
    for part in parts.all():
        expect(part).to_be_in_viewport(ratio=0.99)
    press(page, "PageDown")
    expect(page.locator("#verdicts")).to_be_in_viewport()
    assert faults(page, "followed") == {}


def test_a_long_grammar_and_its_table_go_on_several_screens(page, server):
    rules = [f"N{at} → keyword{at} N{(at + 1) % 34} | stop{at % 5}" for at in range(34)]
    project(page, server, {"grammar": "\n".join(rules)}, tab="table")
    expect(page.locator("#table td").first).to_be_in_viewport()
    assert faults(page) == {}
    page.evaluate("for (const back = document.querySelector('[data-turn]'); !back.disabled; ) back.click()")
    expect(page.locator(".rules .left").first).to_be_in_viewport()


@pytest.mark.parametrize(
    ("subject", "texts", "word"),
    [
        # LL(1), and it accepts the word; ambiguous and left-recursive, and it rejects it.
        ("grammar", ["S → a S S | b A\nA → a | b", "S → S a S | A b\nA → b | a"], "b a"),
        # An infinite language with the word; a finite one without.
        ("automaton", ["initial: p\nfinal: q\np a q; q b p", "initial: p\nfinal: q\np a q; p b q"], "a b a"),
    ],
    ids=["grammar", "automaton"],
)
def test_hidden_results_look_the_same_in_every_tab_whatever_the_answer(page, server, subject, texts, word):
    def looks(text):
        project(page, server, {subject: text, "word": word}, conceal="1")
        for rank, group in enumerate(GROUPS[subject]):
            follow(page, page.locator(".groups > *").nth(rank))
            for index, tab in enumerate(group.tabs):
                if index:
                    follow(page, page.locator(".tabs > *").nth(index))
                yield tab, page.evaluate(LOOK)
                press(page, "PageDown")  # the next tab must hide it again

    one, other = (dict(looks(text)) for text in texts)
    assert {tab: set(one[tab]) ^ set(other[tab]) for tab in one if one[tab] != other[tab]} == {}


def test_nothing_shows_before_the_script_has_run(page, server):
    page.route("**/*.js", lambda route: route.abort())
    project(page, server, HOME, tab="trace", conceal="1")
    assert page.locator("#verdicts, #document").evaluate_all("all => all.map(each => each.innerText)") == ["", ""]
    page.get_by_role("link", name="Tout afficher").click()
    expect(page.locator(".sentence")).to_be_visible()


def test_a_lecture_starts_hidden_and_a_clicker_reveals_it(page, server):
    page.goto(f"{server}/?{urlencode(HOME | {'tab': 'rounds'})}")
    follow(page, page.get_by_role("link", name="Masquer"))
    follow(page, page.get_by_role("link", name="Projeter"))
    expect(page.locator("#grammar")).to_be_hidden()
    marks = page.locator("#document mark:visible")
    expect(marks).to_have_count(0)
    press(page, "PageDown", 2)  # the sentence before the table, then its first pass
    expect(marks).to_have_text(["oui", "oui"])
    expect(page.get_by_role("columnheader", name="Passe")).to_have_count(1)
    press(page, "PageUp")
    expect(marks).to_have_count(0)
    press(page, "Escape")
    expect(page.locator("#grammar")).to_be_visible()
    expect(page.locator("#verdicts")).to_be_hidden()


def test_what_is_revealed_comes_fully_into_view(page, server):
    page.set_viewport_size(SCREENS[1])
    project(page, server, HOME, tab="lr-items", conceal="1")
    for row in page.locator("#items tbody tr").all():
        expect(row).to_be_hidden()
        press(page, "PageDown")
        expect(row).to_be_in_viewport(ratio=0.99)


def test_a_click_reveals_one_cell_and_the_conflict_waits_for_the_clicker(page, server):
    project(page, server, {"grammar": "S → a | a b"}, tab="table", conceal="1")
    cell, conflict = page.locator('td[data-key="M:S:a"]'), page.get_by_role("heading", name="conflit")
    cell.click()
    expect(cell.get_by_text("✗")).to_be_visible()
    press(page, "PageDown")  # the empty cells
    expect(conflict).to_have_count(0)
    press(page, "PageDown")
    expect(conflict).to_be_in_viewport()


def test_a_hidden_player_starts_again_and_tells_neither_its_length_nor_its_end(page, server):
    project(page, server, HOME, tab="trace")
    press(page, "PageDown", 16)
    follow(page, page.get_by_role("link", name="Masquer les résultats"))
    expect(page.locator(".player")).to_be_hidden()
    press(page, "PageDown", 2)
    expect(page.locator(".count")).to_have_text("2", use_inner_text=True)
    expect(page.get_by_role("slider")).to_have_count(0)
    press(page, "PageDown", 15)
    expect(page.locator("#verdicts")).to_be_hidden()
    press(page, "PageDown")
    expect(page.locator("#verdicts")).to_be_in_viewport()
