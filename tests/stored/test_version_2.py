"""A saved file that names its subject."""

from io import BytesIO

from ..support.pages import visible
from .test_version_1 import sample


def test_an_automaton_opens_as_one(client):
    file = (BytesIO(sample("automaton-2.txt").encode()), "automaton.txt")
    page = client.post("/", data={"grammar": "S → b", "word": "aa", "file": file}).text
    assert "Le mot a a est accepté" in visible(page)
