"""What is slow to get is kept on disk, under a name that tells its content."""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

KEPT = 16  # entries; those unused for longest go first


def folder() -> Path:
    if chosen := os.environ.get("SYNTAGME_CACHE"):
        return Path(chosen)
    usual = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    return Path(usual, "syntagme")


def recalled(name: str) -> bytes | None:
    """An entry starts with its own digest, so a damaged one is as good as none."""
    entry = folder() / f"{name}.cached"
    try:
        stored = entry.read_bytes()
    except OSError:
        return None
    with suppress(OSError):
        entry.touch()
    return stored[32:] if stored[:32] == sha256(stored[32:]).digest() else None


def cached(name: str, make: Callable[[], bytes]) -> bytes:
    """A cache that cannot be written only costs time."""
    if (content := recalled(name)) is None:
        content = make()
        with suppress(OSError):
            _keep(name, content)
    return content


def _keep(name: str, content: bytes) -> None:
    folder().mkdir(parents=True, exist_ok=True)
    draft = folder() / f"{os.urandom(6).hex()}.cached"  # another build may be writing the same entry
    draft.write_bytes(sha256(content).digest() + content)
    draft.replace(folder() / f"{name}.cached")
    for old in sorted(folder().glob("*.cached"), key=os.path.getmtime)[:-KEPT]:
        old.unlink()
