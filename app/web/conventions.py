"""The browser remembers the course's conventions in a cookie: `1.` then the fields, as in a query."""

from __future__ import annotations

from collections.abc import Mapping
from urllib.parse import parse_qsl, urlencode

from flask import Response, request

from ..conventions import CONVENTIONS, PRESET

COOKIE = "syntagme-conventions"
VERSION = "1"
YEAR = 365 * 24 * 3600


def _usable(fields: Mapping[str, str]) -> dict[str, str]:
    values = ((option, fields.get(option.name, "")) for option in CONVENTIONS)
    return {
        option.name: value for option, value in values if value in option.choices or option.kind != "choice" if value
    }


def recalled(given: Mapping[str, str]) -> dict[str, str]:
    """The remembered conventions, unless the request names its own."""
    version, _, query = request.cookies.get(COOKIE, "").partition(".")
    if version != VERSION or any(option.name in given for option in CONVENTIONS):
        return {}
    return _usable(dict(parse_qsl(query)))


def remember(response: Response, given: Mapping[str, str]) -> None:
    """Only a posted form is the user's own doing: following a link changes nothing."""
    if PRESET.name not in request.form:
        return
    path = request.script_root or "/"
    if query := urlencode({name: value for name, value in _usable(given).items() if len(value) < 300}):
        response.set_cookie(COOKIE, f"{VERSION}.{query}", YEAR, path=path, httponly=True, samesite="Lax")
    elif COOKIE in request.cookies:
        response.delete_cookie(COOKIE, path=path)
