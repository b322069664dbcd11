"""What each subcommand does."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from ..conventions import profile_of
from ..core.limits import Limit
from ..core.problems import InputError, Problem
from ..core.reading import decode
from ..core.writing import saved
from ..document import Document, Styled, Text, Verdict, _
from ..job import Job
from ..options import refusal
from ..render import json, text
from ..render.language import plain
from ..subjects.detection import likely_subject, subject_by_extension
from ..subjects.lexer.field import LEXER
from ..subjects.lexer.request import text_in_file
from ..subjects.registry import DEFAULT
from ..subjects.remarks import Remark
from ..subjects.request import WORD, read_as
from ..topics import problems, registry
from ..topics.common.doubts import beside_verdict, proviso
from ..topics.model import PAGE_LANG, Tool, prepare
from . import arguments, output

if TYPE_CHECKING:
    from ..exercises.sheets.solving import SolvedSheet
    from ..web.site.bundle import EngineBundle

DONE, REJECTED, FAILED = 0, 1, 2


def run(line: Sequence[str]) -> int:
    lang = arguments.system_language()
    try:
        with output.printed_to("-"):  # the help
            chosen = arguments.parse(line)
        lang = chosen.lang
        if chosen.command == "serve":
            return _serve(chosen)
        if chosen.command == "site":
            return _write_site(chosen)
        tool = registry.tool(chosen.command)
        return _run_tool(tool, chosen) if tool else _print_sheet(chosen)
    except output.ReaderLeft:
        return DONE
    except output.CannotWrite as failure:
        _warn(failure.reason, lang)
        return FAILED


def _warn(message: Text, lang: str) -> None:
    with suppress(OSError):  # there is nowhere left to say so
        print(plain(message, lang), file=sys.stderr)


def _serve(chosen: argparse.Namespace) -> int:
    from ..web.server import serve  # the other commands start faster without Flask

    with output.printed_to(chosen.output):
        return serve(chosen.host, chosen.port, not chosen.no_browser, chosen.lang, chosen.prefix)


def _read_file(name: str) -> str:
    return decode(_read_bytes(name))


def _read_bytes(name: str) -> bytes:
    most = 4 * Limit.TEXT.most  # the widest encoding takes four bytes a character
    try:
        with sys.stdin.buffer if name == "-" and sys.stdin else open(name, "rb") as file:
            data = file.read(most + 1)
    except OSError:
        raise refusal("no-file", name) from None
    if len(data) > most:
        raise Limit.TEXT.exceeded()
    return data


def _subject_in(file: str, name: str, tool: Tool, given: dict[str, object]) -> str:
    """A saved file names its subject. Any other is that of its extension or else a grammar, unless it reads as none."""
    taken = {subject.field.name: subject for subject in tool.subjects}
    if (named := saved.split(file).subject) in taken:
        return named
    usual = next(each for each in (subject_by_extension(name), DEFAULT, *taken) if each in taken)
    if len(taken) == 1:
        return usual
    job = Job(given | {usual: file})
    likely = likely_subject(file, profile_of(job), usual)
    if likely == usual or likely not in taken:
        return usual
    try:
        read_as(job, taken[usual])
    except InputError:
        return likely
    return usual


def _word_in(chosen: argparse.Namespace) -> str:
    if chosen.word is not None:
        raise InputError(Problem("two-words", source=WORD.name))
    return _read_file(chosen.word_file)


def _definitions_in(value: str) -> str:
    """A file, or else the definitions themselves. A lone word can only be the name of a file."""
    is_name = os.path.isfile(value) or (len(value.split()) == 1 and "=" not in value)
    content = _read_file(value) if is_name else value
    file = saved.split(content)
    if file.subject and saved.LEXER not in file.choices:
        raise refusal("no-tokens", LEXER.name)
    return file.choices.get(saved.LEXER, content)


def _fields_in(content: str, name: str, tool: Tool, given: dict[str, object]) -> dict[str, str]:
    """The rules of a saved grammar look like token definitions, but are never taken for them."""
    if tool.source == LEXER.name and (file := saved.split(content)).subject:
        if file.text.strip():
            return {DEFAULT: content}
        return {LEXER.name: file.choices.get(saved.LEXER, "")}
    return {tool.source or _subject_in(content, name, tool, given): content}


def _read_files(tool: Tool, chosen: argparse.Namespace, given: dict[str, object]) -> None:
    """Into `given`, which the report of an error quotes from."""
    if [chosen.file, chosen.lexer, chosen.word_file].count("-") > 1:
        raise InputError(Problem("one-input"))
    if chosen.word_file is not None:
        given[WORD.name] = _word_in(chosen)
    if chosen.lexer is not None:
        given[LEXER.name] = _definitions_in(chosen.lexer)
    if chosen.file is not None:
        content = _read_file(chosen.file)
        given |= _fields_in(content, chosen.file, tool, given)
        if WORD.name in tool.required and given[WORD.name] is None:
            given[WORD.name] = saved.split(content).choices.get(saved.WORD)
    texts = (option.name for option in tool.fields if option.kind == "lines" and option.name != LEXER.name)
    for name in texts:  # a text of several lines may be given as the name of its file
        if os.path.isfile(path := vars(chosen)[name] or ""):
            given[name] = _read_file(path)


def _run_tool(tool: Tool, chosen: argparse.Namespace) -> int:
    given: dict[str, object] = vars(chosen) | {PAGE_LANG.name: chosen.lang}
    try:
        _read_files(tool, chosen, given)
        job = prepare(tool, given)
        if chosen.word_file is not None and (bare := text_in_file(job, job[WORD])) != job[WORD]:
            job = job.derive({WORD: bare})
        if chosen.json:
            parts: Iterable[str] = (json.encode(tool.answer(job), chosen.lang).decode(), "\n")
        else:
            parts = _written(tool, _explained(tool, job, chosen.lang), chosen.format, chosen.lang)
        output.write(parts, chosen.output)
        return REJECTED if tool.rejects(job) else DONE
    except InputError as error:
        if chosen.json:
            output.write((json.encode(problems.failure(error), chosen.lang).decode(), "\n"), chosen.output)
        else:
            _report(error, given, chosen.lang)
        return FAILED


def _explained(tool: Tool, job: Job, lang: str) -> Document:
    """The doubts follow the verdict. An output that has none, such as a file, is left as it is for the next program."""
    document = list(tool.explain(job))
    provisos = [(proviso(doubt), _other_reading(doubt)) for doubt in tool.doubts(job)]
    if any(isinstance(block, Verdict) for block in document):
        return beside_verdict(document, provisos)
    for each in provisos:
        _warn(each, lang)
    return document


def _other_reading(doubt: Remark) -> Text:
    import shlex  # seldom needed

    if not doubt.offers:
        return ""
    label, chosen = doubt.offers[0]
    flags = " ".join(f"{problems.flag(name)} {shlex.quote(value)}" for name, value in chosen.items())
    return "" if "\n" in flags else (" ", _("Or else: {label} ({flags}).", label=label, flags=Styled("code", flags)))


def _written(tool: Tool, document: Document, format: str | None, lang: str) -> Iterable[str]:
    if format not in arguments.FORMATS:
        return (f"{line}\n" for line in text.lines(document, lang))
    from ..render import exports  # plain text starts faster without the drawing code

    chosen = {"latex": exports.LATEX, "markdown": exports.MARKDOWN, "html": exports.HTML}[format]
    title = f"syntagme {tool.name}" if format == "html" else ""  # a page must have one
    return exports.whole(document, chosen, lang, title)


def _print_sheet(chosen: argparse.Namespace) -> int:
    from ..exercises.sheets import read_solved, render  # only this command needs it

    if reason := _unsuited_flags(chosen):
        _warn(reason, chosen.lang)
        return FAILED
    source = ""
    try:
        source = _read_file(chosen.file)
        solved = read_solved(source)
        if chosen.format == "scorm":
            return _write_package(solved, chosen)
        solved = solved.in_detail(chosen.detail or solved.sheet.detail)
        template = None if chosen.template is None else _read_bytes(chosen.template)
        written = render([solved], chosen.format, chosen.solutions or bool(chosen.detail), template)
        output.write((written.rstrip("\n"), "\n"), chosen.output)
        for doubt in solved.doubts(in_latex=chosen.format == "latex"):
            _warn(doubt, chosen.lang)
        return DONE
    except InputError as error:
        _report(error, {"sheet": source}, chosen.lang)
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
        _warn(failure.reason, chosen.lang)
        return FAILED
    advice = _(
        "In Moodle, add the file as a SCORM package. In its settings, allow one attempt and disable preview mode."
    )
    for each in (*solved.doubts(in_latex=False), *remarks(solved.sheet, assignment), advice, FORGEABLE):
        _warn(each, chosen.lang)
    return DONE


def _engine(chosen: argparse.Namespace) -> EngineBundle:
    from ..web.site.bundle import engine_bundle

    _warn(_("Preparing the engine, which takes about a minute the first time…"), chosen.lang)
    bundle = engine_bundle(chosen.runtime)
    if not bundle.has_bytecode:
        _warn(_("Node.js was not found, so the engine is not compiled: the site will be slower to start."), chosen.lang)
    return bundle


def _write_site(chosen: argparse.Namespace) -> int:
    from ..exercises.sheets import read_solved
    from ..web.site.failure import CannotBuild
    from ..web.site.folder import check_folder, site_files, write_site

    sheets, folder = [], Path(chosen.folder)
    for name in chosen.sheet:
        source = ""
        try:
            source = _read_file(name)
            sheets.append(read_solved(source).sheet)
        except InputError as error:
            _warn(_("The sheet {name} cannot be used.", name=name), chosen.lang)
            _report(error, {"sheet": source}, chosen.lang)
            return FAILED
    try:
        check_folder(folder)
        write_site(folder, site_files(_engine(chosen), sheets))
    except CannotBuild as failure:
        _warn(failure.reason, chosen.lang)
        return FAILED
    done = _(
        "The site is in {folder}. Publish that folder whole. To try it first, run “python -m http.server” in it, and "
        "open http://localhost:8000.",
        folder=str(folder),
    )
    output.write((plain(done, chosen.lang), "\n"), chosen.output)
    return DONE


def _report(error: InputError, given: dict[str, object], lang: str) -> None:
    with suppress(InputError):  # a saved file holds its own token definitions
        given = given | {
            LEXER.name: given.get(LEXER.name) or saved.split(str(given.get(DEFAULT))).choices.get(LEXER.name)
        }
    for problem in error.problems:
        _warn((problems.place(problem), problems.describe(problem, "command")), lang)
        if excerpt := problems.excerpt(problem, str(given.get(problem.source) or "")):
            before, fault, after = excerpt
            _warn(f"    {before}{fault}{after}\n    {' ' * len(before)}{'^' * len(fault)}", lang)
