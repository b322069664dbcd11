"""The limits of requests, links and workers. docs/limits.md states the same table."""

from __future__ import annotations

from ..core.limits import BaseLimit


class ServerLimit(BaseLimit):
    BODY = "body", 8_000_000  # a text within its limit can take six times the room once it is escaped
    INFLATED = "inflated", 2_000_000  # bytes in a compressed link
    TIME = "time", 10  # seconds of a worker, before its answer starts and between two parts of it
    SITE_TIME = "site-time", 30  # the same in a browser, where Python takes up to three times as long
    STREAMING = "streaming", 120  # seconds of a worker for a whole download
    MEMORY = "memory", 1_500_000_000  # bytes of a worker
