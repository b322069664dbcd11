"""The JSON API: `POST /api/v1/TOOL`."""

from __future__ import annotations

from flask import Blueprint, Response, abort, g, request

from ..core.problems import InputError, Problem
from ..core.shallow_json import read_json
from ..options import refusal
from ..render import json
from ..render.language import LANGUAGES
from ..topics import registry
from ..topics.model import Answer, prepare
from .visitor import language

blueprint = Blueprint("api", __name__)


def respond(answer: Answer, status: int = 200) -> Response:
    return Response(json.encode(answer, language()), status, mimetype="application/json")


@blueprint.get("/healthz")
def health() -> Response:
    return respond({"status": "ok"})


@blueprint.post("/api/v1/<name>")
def run_tool(name: str) -> Response:
    tool = registry.tool(name) or abort(404)
    try:
        body = read_json(request.get_data())
    except ValueError:
        body = None
    if not isinstance(body, dict):
        raise InputError(Problem("bad-body", source="body"))
    if not isinstance(body.get("lang"), str | None):
        raise refusal("bad-type", "lang")
    if body.get("lang") in LANGUAGES:
        g.lang = body["lang"]
    return respond(tool.answer(prepare(tool, body | {"page_lang": language()})))
