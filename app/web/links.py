"""Fields as the query of a link. Long ones travel packed: `z=1.` and their JSON, in zlib and URL-safe base64."""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Mapping
from urllib.parse import urlencode

from ..core.problems import InputError, Problem
from ..core.shallow_json import read_json
from .limits import ServerLimit

PACKED = "z"
VERSION = "1"
LONG_FIELD = 400  # characters once escaped; shorter fields stay legible


def shorten(fields: Mapping[str, str]) -> dict[str, str]:
    """The same fields, the long ones packed into one."""
    long = {name: value for name, value in fields.items() if len(urlencode({name: value})) > LONG_FIELD}
    short = {name: value for name, value in fields.items() if name not in long}
    return {PACKED: pack(long)} | short if long else short


def pack(fields: Mapping[str, str]) -> str:
    data = zlib.compress(json.dumps(fields, ensure_ascii=False, separators=(",", ":")).encode())
    return f"{VERSION}.{base64.urlsafe_b64encode(data).decode().rstrip('=')}"


def inflated(data: bytes, source: str) -> object:
    """The JSON that a link holds, or None if it is cut short."""
    inflater = zlib.decompressobj()
    text = inflater.decompress(data, ServerLimit.INFLATED.most)
    if inflater.unconsumed_tail:
        raise ServerLimit.INFLATED.exceeded(source)
    return read_json(text) if inflater.eof else None


def unpack(packed: str) -> dict[str, str]:
    version, _, payload = packed.partition(".")
    if version != VERSION:
        raise InputError(Problem("newer-link" if version.isdecimal() and payload else "bad-link", source=PACKED))
    try:
        fields = inflated(base64.urlsafe_b64decode(payload + "=="), PACKED)
        json.dumps(fields, ensure_ascii=False).encode()  # no page could hold a lone surrogate
    except (ValueError, zlib.error):
        fields = None
    if not isinstance(fields, dict) or not all(isinstance(value, str) for value in fields.values()):
        raise InputError(Problem("bad-link", source=PACKED))
    return fields
