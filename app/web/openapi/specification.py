"""The OpenAPI 3.1 document. Requests follow from the tools' options; descriptions are messages, still to translate."""

from __future__ import annotations

from collections.abc import Iterable

from ...core.limits import Limit
from ...document import _
from ...options import Option
from ...topics import registry
from ...topics.common.answers import sentence
from ...topics.common.schema import FLAG, INTEGER, SHARED, TEXT, array, one_of, record, shared, told
from ...topics.model import COMMON_OPTIONS, Schema, Tool

SUMMARY = _("Post a JSON object to a tool, and get a JSON object back. A conflict or a rejected word is a result.")
FAILURES = {
    "400": _("The body is not a JSON object, lacks a field, or has one of the wrong type."),
    "413": _("The body is too large. The code is “limit”."),
    "422": _("The input cannot be used. Past a limit, the code is “limit”."),
    "503": _("The server is busy. Try again after the seconds given in Retry-After."),
}


def _field(option: Option[object]) -> Schema:
    if option.kind == "choice":
        return one_of(*option.choices) | {"default": option.default}
    if option.kind == "list":
        return array(one_of(*option.choices))
    if option.bounds:
        least, most = option.bounds
        is_a_value = isinstance(option.default, int) and least <= option.default <= most  # or else it means "none"
        return INTEGER | {"minimum": least, "maximum": most} | ({"default": option.default} if is_a_value else {})
    if option.kind == "flag":
        return FLAG
    return {} if option.takes_json else TEXT | {"maxLength": Limit.TEXT.most}


def _fields(options: Iterable[Option[object]]) -> dict[str, Schema]:
    return {option.name: told(_field(option), sentence(option.label)) for option in options}


def common_fields() -> Schema:
    fields = {"lang": told(TEXT, _("The language of the messages: fr or en.")), **_fields(COMMON_OPTIONS)}
    return record(*fields, **fields)


def own_fields(tool: Tool) -> Schema:
    """The fields of a tool's request. Of several subjects, any one will do, so none is required."""
    fields, required = _fields(tool.fields), set(tool.required)
    if tool.needs_subject and len(tool.subjects) == 1:
        required.add(tool.subjects[0].field.name)
    return record(*(name for name in fields if name not in required), **fields)


def _json(schema: Schema, **more: object) -> Schema:
    return {"content": {"application/json": {"schema": schema, **more}}}


def _operation(tool: Tool) -> Schema:
    body = _json({"allOf": [own_fields(tool), shared("Options")]}, example=tool.example)
    failures = {status: {"$ref": f"#/components/responses/{status}"} for status in FAILURES}
    return {
        "operationId": tool.name,
        "summary": sentence(tool.summary),
        "requestBody": {"required": True, **body},
        "responses": {"200": told(_json(tool.schema), _("The answer")), **failures},
    }


def specification(root: str) -> Schema:
    """The OpenAPI document. `root` is the path under which the application is served."""
    failures = {status: told(_json(shared("Failure")), meaning) for status, meaning in FAILURES.items()}
    failures["503"]["headers"] = {"Retry-After": {"schema": INTEGER}}
    return {
        "openapi": "3.1.0",
        "info": {"title": "Syntagme", "version": "1", "description": SUMMARY},
        "servers": [{"url": root or "/"}],
        "paths": {f"/api/v1/{tool.name}": {"post": _operation(tool)} for tool in registry.tools()},
        "components": {"schemas": SHARED | {"Options": common_fields()}, "responses": failures},
    }
