"""A saved regular expression, with its reading choices."""

from io import BytesIO

from app.core.writing.saved import split

from ..support.pages import visible
from .test_version_1 import sample


def test_an_expression_opens_with_its_choices(client):
    file = (BytesIO(sample("regex-2.txt").encode()), "regex.txt")
    page = client.post("/", data={"grammar": "S → b", "word": "abbc", "file": file}).text
    assert "Le mot a b b c est accepté" in visible(page)
    assert client.post("/api/v1/read", json={"regex": sample("regex-2.txt")}).json["text"] == "ab⁺c?"


def test_it_is_still_saved_so(client):
    text, choices, _subject = split(sample("regex-2.txt"))
    del choices["subject"]
    exported = client.post("/api/v1/read", json={"regex": text, "export": "syntagme", **choices}).json["exported"]
    assert split(exported) == split(sample("regex-2.txt"))
