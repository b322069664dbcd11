"""A schema as the rows of a table, with its types written as in TypeScript."""

from __future__ import annotations

import json
from typing import NamedTuple

from ...document import Text
from ...topics.model import Schema


class FieldRow(NamedTuple):
    """A field of a schema, as a row of the reference page."""

    name: str  # with a final ? if the field may be absent
    shape: str
    description: Text
    default: str


def rows(schema: Schema) -> list[FieldRow]:
    return [
        FieldRow(name, shape(field), field.get("description", ""), str(field.get("default", "")))
        for name, field in _marked(schema).items()
    ]


def _marked(schema: Schema) -> dict[str, Schema]:
    return {name if name in schema["required"] else f"{name}?": field for name, field in schema["properties"].items()}


def shape(schema: Schema) -> str:
    match schema:
        case {"$ref": str(target)}:
            return target.rpartition("/")[2]
        case {"anyOf": choices}:
            return " | ".join(map(shape, choices))
        case {"enum": names}:
            return " | ".join(map(json.dumps, names))
        case {"items": item}:
            return f"({shape(item)})[]" if "anyOf" in item or "enum" in item else f"{shape(item)}[]"
        case {"properties": _}:
            return "{" + ", ".join(f"{name}: {shape(field)}" for name, field in _marked(schema).items()) + "}"
        case {"additionalProperties": value}:
            return f"{{[name]: {shape(value)}}}"
        case {"type": "integer", "minimum": least, "maximum": most}:
            return f"{least} … {most}"
        case {"type": str(kind)}:
            return kind
    return " | ".join(schema.get("type", ["string", "JSON"]))
