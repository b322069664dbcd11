import pytest

from app.examples import examples
from app.web.pages import TOPICS

from .support.pages import links, view, visible


def accepts(client, fields):
    if "grammar" not in fields:
        return client.post("/api/v1/check", json=fields | {"words": fields["word"]}).json["results"][0]["accepted"]
    answer = client.post("/api/v1/parse", json=fields | {"method": "earley"}).json
    if answer.get("error", {}).get("code") == "not-context-free":
        return client.post("/api/v1/derive", json=fields).json["verdict"] == "found"
    return answer["accepted"]


@pytest.mark.parametrize("example", examples().values(), ids=examples())
def test_an_example_does_what_it_says(client, example):
    assert example.topic in TOPICS
    assert set(example.title) == set(example.teaches) == {"fr", "en"}
    for words, verdict in ((example.words, True), (example.rejected, False)):
        for word in words:
            assert accepts(client, example.fields(word)) is verdict, word
    assert 'role="alert"' not in view(client, **example.fields())


def test_the_gallery_opens_examples_in_the_workspace(client):
    address = links(view(client, "/examples"))["elle parle vite"]
    assert "Le mot elle parle vite est accepté" in visible(client.get(address).text)
