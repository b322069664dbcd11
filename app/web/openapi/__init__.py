"""The API described: for programs at `/api/v1/openapi.json`, and for people at `/api`.

specification   the OpenAPI document
reference       the same schemas as the rows of a page
"""

from __future__ import annotations

import json

from flask import Blueprint, Response, current_app, render_template, request

from ...topics import registry
from ...topics.common.schema import SHARED
from ..api import respond
from .reference import rows
from .specification import FAILURES, SUMMARY, common_fields, own_fields, specification

blueprint = Blueprint("openapi", __name__)

_OWN_SERVER = "http://127.0.0.1:8000/"  # a static site has no API, so it describes that of `syntagme serve`


@blueprint.get("/api/v1/openapi.json")
def document() -> Response:
    return respond(specification(_OWN_SERVER.rstrip("/") if current_app.config["IS_SITE"] else request.script_root))


@blueprint.get("/api")
def page() -> str:
    tools = [
        (tool, json.dumps(tool.example, ensure_ascii=False), rows(own_fields(tool)), rows(tool.schema))
        for tool in registry.tools()
    ]
    shapes = {name: rows(schema) for name, schema in SHARED.items()}
    return render_template(
        "api.html",
        root=_OWN_SERVER if current_app.config["IS_SITE"] else request.url_root,
        summary=SUMMARY,
        tools=tools,
        common=rows(common_fields()),
        shapes=shapes,
        failures=FAILURES,
    )
