"""What users keep for years must open the same: links, worksheets and the browser's storage."""

import json
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest
from playwright.sync_api import expect

from app.exercises import sheets
from app.web.practice import sealing

from ..support.pages import table, view, visible


def sample(name):
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


LINKS = [
    link
    for name in ("links-1.toml", "links-subjects-1.toml", "links-state-1.toml")
    for link in tomllib.loads(sample(name))["link"]
]
# Inside a rule, a number reads as a symbol: these pages show the same rules with their numbers in the margin.
CORRECTED = {"S → 1 A A | 2 a A c A": "1–2 S → A A | a A c A", "S → 1 a S b | 2 ε": "1–2 S → a S b | ε"}


@pytest.mark.parametrize("link", LINKS, ids=lambda link: link["address"][:40])
def test_a_link_shows_what_it_showed(client, link):
    page = client.get(link["address"])
    assert page.status_code == 200
    assert [text for text in link["shows"] if CORRECTED.get(text, text) not in visible(page.text)] == []


@pytest.mark.parametrize("link", [link for link in LINKS if "sheet" in link], ids=lambda link: link["sheet"])
def test_a_link_for_practice_holds_the_whole_sheet(link):
    sheet = replace(sheets.read_solved(sample(link["sheet"])).sheet, grids=False)  # blank grids are for paper
    assert sealing.unseal(link["address"].partition("=")[2]) == sheet


@pytest.fixture
def returning(page, server):
    """A browser that was last here under version 1."""
    page.goto(f"{server}/help")
    page.evaluate("stored => Object.assign(localStorage, stored)", json.loads(sample("browser-1.json")))
    return page


def test_recent_grammars_open(returning, server):
    returning.goto(server)
    returning.get_by_text("Récentes").click()
    returning.get_by_role("button", name="S -> aSb | e").click()
    expect(returning.get_by_role("status")).to_contain_text("Le mot a b est accepté")


def test_the_builder_opens_on_its_sheet(returning, server):
    returning.goto(f"{server}/teach")
    expect(returning.get_by_role("heading", name="Partiel de juin")).to_be_visible()
    expect(returning.get_by_text("Total : 15 points")).to_be_visible()


def test_progress_in_practice_is_kept(returning, server):
    returning.goto(f"{server}/practice")
    expect(returning.locator("[data-progress]", has_text="Des ensembles à la table")).to_contain_text("1 / 5")


def test_the_cookie_gives_its_conventions_and_its_language(client):
    client.set_cookie("syntagme-conventions", json.loads(sample("person-1.json"))["cookie"])
    page = view(client, grammar="S → a B\nB → b")
    assert table(page, "sets") == [
        ["Non-terminal", "FIRST", "FOLLOW"],
        ["B", "{ b }", "{ # }"],
        ["S", "{ a }", "{ # }"],
    ]


def test_the_steps_of_undo_open(page, server):
    page.goto(f"{server}/help")
    page.evaluate(
        "steps => sessionStorage['syntagme.undo'] = steps", json.loads(sample("person-1.json"))["syntagme.undo"]
    )
    page.goto(server)
    page.get_by_role("button", name="Annuler").click()
    expect(page.get_by_role("status")).to_contain_text("Le mot a b est accepté")
