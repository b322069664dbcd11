"""The cookie in which the browser keeps a person's settings: `1.` then the fields, as in a query."""

from __future__ import annotations

from collections.abc import Mapping
from urllib.parse import parse_qsl, urlencode

from flask import Response, g, request

NAME = "syntagme-conventions"
VERSION = "1"
YEAR = 365 * 24 * 3600


def encoded(fields: Mapping[str, str]) -> str:
    return f"{VERSION}.{urlencode(sorted((name, value) for name, value in fields.items() if value))}"


def decoded(text: str) -> dict[str, str] | None:
    version, _, query = text.partition(".")
    return dict(parse_qsl(query)) if version == VERSION else None


def stored() -> dict[str, str] | None:
    """None if the person has set nothing, or if the browser keeps no cookie here, as in another site's frame."""
    return decoded(request.cookies.get(NAME, ""))


def change(fields: Mapping[str, str]) -> None:
    """These replace their stored values, once the answer is sent."""
    g.cookie_changes = g.get("cookie_changes", {}) | dict(fields)


def send_changes(response: Response) -> Response:
    if changes := g.get("cookie_changes"):
        value = encoded((stored() or {}) | changes)
        response.set_cookie(NAME, value, YEAR, path=request.script_root or "/", httponly=True, samesite="Lax")
    return response
