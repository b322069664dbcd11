"""A worksheet on regular languages, its link, and the fields that a browser keeps of a student's table."""

import tomllib

from app.exercises import sheets
from app.web.practice import sealing

from ..sheets.support import render_file
from ..support.pages import visible
from .test_version_1 import sample

LINK = tomllib.loads(sample("links-regular-2.toml"))


def test_the_sheet_asks_what_it_asked():
    subject = visible(render_file(sample(LINK["sheet"]), "html", False).partition("<body>")[2])
    asked = ("complet, déterministe minimal", "Marquez d’abord", "3, 2.", "table du produit", "linéaire à gauche")
    assert [text for text in asked if text not in subject] == []
    assert ")*" not in subject


def test_the_link_opens_it_and_takes_a_kept_table(client):
    assert sealing.unseal(LINK["address"].partition("=")[2]) == sheets.read_solved(sample(LINK["sheet"])).sheet
    kept = {"at": "1", "q1.t0.1": "1", "q1.t1.1": "1", "q1.text": "initial: x; final: y; x a y; y a y"}
    page = client.post(LINK["address"] + "&exercise=2", data=kept | {"do": "check"}).text
    assert 'name="state.1" value="right"' in page
