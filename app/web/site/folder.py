"""A site in a folder, for a host to serve."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from flask import render_template

from ... import resources
from ...conventions import profile_of
from ...document import Text, _
from ...exercises.model import Sheet
from ...exercises.practice import path as graded_path
from ...exercises.prose import Prose
from ...job import Job
from ...render.language import plain
from ..factory import build_app
from ..practice import sheet_path
from .bundle import EngineBundle
from .engine import SETTINGS
from .failure import CannotBuild
from .files import Files, write_files
from .shell import INDEX, SitePlan, shell_files

RECORD = "syntagme-site.json"  # {version, build, files}: pages learn of a new build, and that build what it replaces
VERSION = 1
SERVICE_WORKER = "service-worker.js"
_NOT_PAGES = ("/api/v1/", "/healthz", "/teach/engine")


def site_files(bundle: EngineBundle, sheets: Sequence[Sheet] = ()) -> Files:
    listed = [(_title(sheet, number), sheet_path(sheet)) for number, sheet in enumerate(sheets, 1)]
    build, files = shell_files(bundle, SitePlan({"SHEETS": listed}))
    redirections = dict(_redirections())
    offline = json.dumps({"build": build, "files": sorted(files), "pages": list(redirections)})
    script = (resources.STATIC / "js" / "site" / SERVICE_WORKER).read_text(encoding="utf-8")
    files[SERVICE_WORKER] = f"const SITE = {offline};\n\n{script}".encode()
    files |= {f"{path[1:]}/{INDEX}": page for path, page in redirections.items()}
    return files | {RECORD: json.dumps({"version": VERSION, "build": build, "files": sorted(files)}).encode()}


def _title(sheet: Sheet, number: int) -> str:
    title = Prose(sheet.version, profile_of(Job(sheet.conventions))).line(sheet.title)
    return plain(title, sheet.lang) or plain(_("Sheet {number}", number=number), sheet.lang)


def _redirections() -> Iterator[tuple[str, bytes]]:
    """A small page where the server has each of its own, so that a link also opens without the `#`."""
    app = build_app(SETTINGS)
    rules = [rule for rule in app.url_map.iter_rules() if "GET" in (rule.methods or ()) and not rule.arguments]
    paths = [rule.rule for rule in rules if "." not in rule.rule and not rule.rule.startswith(_NOT_PAGES)]
    with app.test_request_context():
        for path in sorted({*paths, *(f"/practice/path/{name}" for name in graded_path.entries())} - {"/"}):
            yield path, render_template("site/redirection.html", path=path).encode()


def check_folder(folder: Path) -> None:
    """Refuse a file, and a folder that holds somebody's own front page."""
    if file := next((each for each in (folder, *folder.parents) if each.is_file()), None):
        raise CannotBuild(_("{name} is a file, and the site needs a folder.", name=str(file)))
    if (folder / INDEX).exists() and not (folder / RECORD).exists():
        raise CannotBuild(_taken(folder / INDEX))


def write_site(folder: Path, files: Files) -> None:
    """Only the files of an earlier build are replaced or removed. The front page changes last, once all is there."""
    old = _earlier_files(folder)
    for path in files:
        if path not in (*old, RECORD) and (folder / path).exists():
            raise CannotBuild(_taken(folder / path))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Should this build be cut short, the next one knows what is ours.
        unfinished = json.loads(files[RECORD]) | {"build": None, "files": sorted({*old, *files})}
        (folder / RECORD).write_text(json.dumps(unfinished), encoding="utf-8")
        in_order = sorted(files.keys() - {RECORD}, key=lambda path: path == INDEX)
        write_files(folder, {path: files[path] for path in in_order})
        for path in old - files.keys():
            _remove(folder, path)
        (folder / RECORD).write_bytes(files[RECORD])
    except OSError as error:
        raise CannotBuild(
            _("The folder {name} cannot be written: {reason}.", name=str(folder), reason=str(error.strerror))
        ) from None


def _taken(file: Path) -> Text:
    return _("{name} exists, and Syntagme did not write it. Choose a new folder, or move that file.", name=str(file))


def _earlier_files(folder: Path) -> set[str]:
    try:
        paths = json.loads((folder / RECORD).read_bytes())["files"]
        return {path for path in paths if (folder / path).resolve().is_relative_to(folder.resolve())}
    except (OSError, ValueError, KeyError, TypeError):
        return set()


def _remove(folder: Path, path: str) -> None:
    (folder / path).unlink(missing_ok=True)
    with suppress(OSError):  # the first folder that is not empty
        for parent in Path(path).parents[:-1]:
            (folder / parent).rmdir()
