import random
import re

import pytest
from jsonschema import Draft202012Validator

from app import create_app
from app.topics import registry

from ..support.registry import TOOLS
from . import hostile

CLIENT = create_app({"WORKERS": 0, "PROPAGATE_EXCEPTIONS": True}).test_client()
DOCUMENT = CLIENT.get("/api/v1/openapi.json?lang=en").json


def closed(schema):
    """The published schemas leave room for later fields. Today's answers must hold none that is not described."""
    if isinstance(schema, list):
        return [closed(each) for each in schema]
    if not isinstance(schema, dict):
        return schema
    more = {"additionalProperties": False} if "properties" in schema else {}
    return {key: closed(value) for key, value in schema.items()} | more


def faults(schema, value, adapt=closed):
    validator = Draft202012Validator(adapt(schema | {"components": DOCUMENT["components"]}))
    return [(error.json_path, error.message[:200]) for error in validator.iter_errors(value)]


def answer_faults(name, response):
    described = DOCUMENT["paths"][f"/api/v1/{name}"]["post"]["responses"][str(response.status_code)]
    if "$ref" in described:
        described = DOCUMENT["components"]["responses"][str(response.status_code)]
    return faults(described["content"]["application/json"]["schema"], response.json)


@pytest.mark.parametrize("name", TOOLS)
def test_the_example_fits_the_request_and_gets_the_answer_described(name):
    body = DOCUMENT["paths"][f"/api/v1/{name}"]["post"]["requestBody"]["content"]["application/json"]
    Draft202012Validator.check_schema(body["schema"])
    assert not faults(body["schema"], body["example"], adapt=dict)
    response = CLIENT.post(f"/api/v1/{name}", json=body["example"])
    assert response.status_code == 200
    assert not answer_faults(name, response)


@pytest.mark.parametrize("name", TOOLS)
def test_answers_on_the_examples_fit_their_schema(name):
    rng = random.Random(name)
    for _ in range(2 if name in ("language", "compare", "exercise") else 15):
        response = CLIENT.post(f"/api/v1/{name}", json=hostile.some_fields(rng, TOOLS[name].options))
        assert not answer_faults(name, response)


def test_the_document_follows_the_prefix():
    assert CLIENT.get("/api/v1/openapi.json", base_url="http://localhost/cours").json["servers"] == [{"url": "/cours"}]


@pytest.mark.parametrize(("lang", "title"), [("en", "API reference"), ("fr", "Référence de l")])
def test_the_reference_needs_no_script_and_no_other_site(lang, title):
    page = CLIENT.get(f"/api?lang={lang}").text
    assert title in page
    assert all(f"POST /api/v1/{name}<" in page for name in registry.TOOLS)
    assert "<script" not in page.partition("<body")[2]  # the site's search box has one, in the head
    assert not re.search(r'(?:src|href)="(?:https?:)?//', page)
