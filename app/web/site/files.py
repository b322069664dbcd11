"""A tree of files, held in memory."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from hashlib import sha256
from pathlib import Path

Files = Mapping[str, bytes]
"""Contents by path, with `/` between its parts."""

_OF_NO_USE = (".pyc", ".pyi", ".c", ".so", ".pyd", ".typed")


def digest(files: Files) -> str:
    whole = sha256()
    for path in sorted(files):
        whole.update(f"{path}\0{len(files[path])}\0".encode())
        whole.update(files[path])
    return whole.hexdigest()


def read_files(folder: Path, prefix: str = "", keeps: Callable[[Path], bool] = lambda path: True) -> dict[str, bytes]:
    paths = (path for path in sorted(folder.rglob("*")) if path.is_file() and keeps(path))
    return {f"{prefix}{path.relative_to(folder).as_posix()}": path.read_bytes() for path in paths}


def files_under(folder: Path, prefix: str) -> dict[str, bytes]:
    """Those that a browser can use: none that is hidden, or compiled for this machine."""
    return read_files(folder, prefix, _is_of_use)


def _is_of_use(path: Path) -> bool:
    return "__pycache__" not in path.parts and path.suffix not in _OF_NO_USE and not path.name.startswith(".")


def write_files(folder: Path, files: Files) -> None:
    """In their order."""
    for path, content in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(content)
