"""What an administrator can set: in `create_app`'s configuration, or else in the environment after `SYNTAGME_`."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping

from .limits import ServerLimit

_ORIGIN = re.compile(r"https?://(\*\.)?[A-Za-z0-9.-]+(:[0-9]+)?")


def settings(config: Mapping[str, object]) -> dict[str, object]:
    """The configuration, completed. A value that makes no sense stops the server from starting."""

    def given(name: str, default: object) -> str:
        return str(config.get(name, os.environ.get(f"SYNTAGME_{name}") or default))

    def number(name: str, default: int) -> int:
        if not given(name, default).isdecimal():
            raise ValueError(f"{name} must be a whole number")
        return int(given(name, default))

    origins = [origin.rstrip("/") for origin in given("FRAME_ANCESTORS", "").split()]
    if not all(map(_ORIGIN.fullmatch, origins)):
        raise ValueError("FRAME_ANCESTORS must list origins, such as https://moodle.example.org")
    public = str(config.get("PUBLIC_URL") or os.environ.get("SYNTAGME_PUBLIC_URL") or "").strip()
    return {
        **config,
        "PUBLIC_URL": f"https://{public}" if public and "://" not in public else public,
        "RUNTIME": given("RUNTIME", ""),
        "WORKERS": number("WORKERS", min(max(os.cpu_count() or 2, 2), 4)),
        "QUEUE": number("QUEUE", 64),
        "DEADLINE": min(number("DEADLINE", ServerLimit.TIME.most), ServerLimit.TIME.most) or ServerLimit.TIME.most,
        "FRAME_ANCESTORS": " ".join(origins),
    }
