"""The sheets of `grammars/sheets/`, in the order of their names."""

from __future__ import annotations

from functools import cache

from ... import resources
from ..model import Sheet
from .file import read_sheet


@cache
def shipped() -> dict[str, Sheet]:
    paths = sorted((resources.GRAMMARS / "sheets").glob("*.toml"))
    return {path.stem.partition("-")[2]: read_sheet(path.read_text(encoding="utf-8")) for path in paths}
