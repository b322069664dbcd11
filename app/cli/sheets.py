"""The subcommands that hand sheets out: on paper, as a SCORM package, or on a static site."""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from threading import Timer
from typing import TYPE_CHECKING

from ..core.problems import InputError
from ..document import Text, _
from ..render.language import plain
from ..topics import problems
from . import output
from .inputs import read_bytes, read_file
from .status import DONE, FAILED, report, warn

if TYPE_CHECKING:
    from ..exercises.sheets.solving import SolvedSheet
    from ..web.site.bundle import EngineBundle


def print_sheet(chosen: argparse.Namespace) -> int:
    from ..exercises.sheets import read_solved, render  # only this command needs it

    if reason := _unsuited_flags(chosen):
        warn(reason, chosen.lang)
        return FAILED
    source = ""
    try:
        source = read_file(chosen.file)
        solved = read_solved(source)
        if chosen.format == "scorm":
            return _write_package(solved, chosen)
        solved = solved.in_detail(chosen.detail or solved.sheet.detail)
        template = None if chosen.template is None else read_bytes(chosen.template)
        written = render([solved], chosen.format, chosen.solutions or bool(chosen.detail), template)
        output.write((written.rstrip("\n"), "\n"), chosen.output)
        for doubt in solved.doubts(in_latex=chosen.format == "latex"):
            warn(doubt, chosen.lang)
        return DONE
    except InputError as error:
        report(error, {"sheet": source}, chosen.lang)
        return FAILED


def _unsuited_flags(chosen: argparse.Namespace) -> Text:
    """Why a sheet cannot be written so, if it cannot."""
    is_package = chosen.format == "scorm"
    for name in ("solutions", "detail", "template") if is_package else ("variants", "runtime"):
        if vars(chosen)[name]:
            return _("{flag} does not go with --format {format}.", flag=problems.flag(name), format=chosen.format)
    if is_package and chosen.output == "-" and sys.stdout and sys.stdout.isatty():
        return _("A SCORM package is a zip file, which a terminal cannot show. Name it: --output sheet.zip.")
    return ""


def _write_package(solved: SolvedSheet, chosen: argparse.Namespace) -> int:
    from ..exercises.homework.assignment import FORGEABLE, assign, remarks
    from ..web.scorm.package import package
    from ..web.site.failure import CannotBuild

    assignment = assign(solved.sheet, chosen.variants)
    try:
        output.write((package(assignment, _engine(chosen)),), chosen.output)
    except CannotBuild as failure:
        warn(failure.reason, chosen.lang)
        return FAILED
    advice = _(
        "In Moodle, add the file as a SCORM package. In its settings, allow one attempt and disable preview mode."
    )
    for each in (*solved.doubts(in_latex=False), *remarks(solved.sheet, assignment), advice, FORGEABLE):
        warn(each, chosen.lang)
    return DONE


def _engine(chosen: argparse.Namespace) -> EngineBundle:
    from ..web.site.bundle import engine_bundle

    notice = Timer(2, warn, (_("Preparing the engine, which takes about a minute the first time…"), chosen.lang))
    notice.start()
    try:
        bundle = engine_bundle(chosen.runtime)
    finally:
        notice.cancel()
    if not bundle.has_bytecode:
        warn(_("Node.js was not found, so the engine is not compiled: the site will be slower to start."), chosen.lang)
    return bundle


def _sheet_files(names: Iterable[str]) -> Iterator[str]:
    """A folder's are in the order of their names, where 2 comes before 10."""

    def order(file: Path) -> list[str | int]:
        parts = re.split("([0-9]+)", file.name.casefold())
        return [int(part) if rank % 2 else part.strip(" -_") for rank, part in enumerate(parts)]

    for name in names:
        if os.path.isdir(name):
            yield from map(str, sorted(sorted(Path(name).glob("[!.]*.[tT][oO][mM][lL]")), key=order))
        else:
            yield name


def write_site_folder(chosen: argparse.Namespace) -> int:
    from ..exercises.sheets import read_solved
    from ..web.site.failure import CannotBuild
    from ..web.site.folder import check_folder, site_files, write_site

    sheets, folder = [], Path(chosen.folder)
    for name in _sheet_files(chosen.sheet):
        source = ""
        try:
            source = read_file(name)
            sheets.append(read_solved(source).sheet)
        except InputError as error:
            warn(_("The sheet {name} cannot be used.", name=name), chosen.lang)
            report(error, {"sheet": source}, chosen.lang)
            return FAILED
    try:
        check_folder(folder)
        write_site(folder, site_files(_engine(chosen), sheets))
    except CannotBuild as failure:
        warn(failure.reason, chosen.lang)
        return FAILED
    done = _(
        "The site is in {folder}. Publish that folder whole. To try it first, run “python -m http.server” in it, and "
        "open http://localhost:8000.",
        folder=str(folder.resolve()),
    )
    output.write((plain(done, chosen.lang), "\n"), chosen.output)
    return DONE
