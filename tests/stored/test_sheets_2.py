"""Worksheets of version 2 and their links, and the links by which browsers know those of version 1."""

import base64
import tomllib
import zlib
from dataclasses import replace

import pytest

from app.exercises import sheets
from app.exercises.model import ExamHeading
from app.render.language import plain
from app.web.practice import sealing

from ..sheets.support import render_file
from ..support.pages import visible
from .test_version_1 import LINKS, sample

LINKS_2 = tomllib.loads(sample("links-2.toml"))["link"]


@pytest.mark.parametrize("link", LINKS_2, ids=lambda link: link["sheet"])
def test_a_link_holds_all_but_what_is_for_paper(client, link):
    solved = sheets.read_solved(sample(link["sheet"]))
    doubts = [plain(doubt, "en") for doubt in solved.doubts()]
    assert [doubt for doubt in doubts if "your own result" not in doubt] == []
    sealed = link["address"].partition("=")[2]
    assert sealed.startswith("2.")
    assert sealing.unseal(sealed) == replace(solved.sheet, grids=False, detail="full", exam=ExamHeading())
    assert [text for text in link["shows"] if text not in visible(client.get(link["address"]).text)] == []


def test_a_sheet_keeps_its_heading_its_formulas_and_its_figures():
    page = render_file(sample("version-2.toml"), "html", True).partition("<body>")[2]
    assert "Université de Lille" in visible(page)
    assert "SUIVANT(S) = {$} et SUIVANT(A) = {b, $}" in visible(page)
    assert "\\" not in visible(page)
    assert (page.count("<svg"), page.count("<mtable")) == (2, 1)


@pytest.mark.parametrize("link", [link for link in LINKS if "sheet" in link], ids=lambda link: link["sheet"])
def test_a_sheet_of_version_1_is_sealed_as_it_was(link):
    """A student's progress is kept under the link. Two builds of zlib may pack the same bytes otherwise."""

    def content(sealed):
        version, payload = sealed.split(".")
        raw = base64.urlsafe_b64decode(payload + "==")
        return version, zlib.decompress(sealing._scrambled(raw[sealing.DIGEST :], raw[: sealing.DIGEST]))

    sealed = sealing.seal(sheets.read_solved(sample(link["sheet"])).sheet)
    assert content(sealed) == content(link["address"].partition("=")[2])
