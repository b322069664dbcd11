"""The link that opens a sheet for practice."""

from __future__ import annotations

from ipaddress import ip_address
from urllib.parse import urlsplit

from flask import current_app, request

from ...exercises.sheets.solving import SolvedSheet
from ..practice import sheet_path


def public_root() -> str:
    """The address at which students reach this server, with no final slash."""
    return str(current_app.config["PUBLIC_URL"] or request.url_root).rstrip("/")


def is_loopback(address: str) -> bool:
    """Whether the address names the computer of whoever opens it."""
    host = (urlsplit(address).hostname or "").rstrip(".")
    try:
        number = ip_address(host)
    except ValueError:
        return host.rpartition(".")[2] == "localhost"
    return number.is_loopback or number.is_unspecified


def practice_path(solved: SolvedSheet) -> str:
    """The path that opens a sheet for practice, from the root of any installation."""
    return sheet_path(solved.sheet)
