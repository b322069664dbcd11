"""The command line: a subcommand for the server, sites, sheets and each tool, and a flag for each option."""

from __future__ import annotations

import argparse
import os
from collections.abc import Sequence
from pathlib import Path

from ..conventions import CONVENTIONS
from ..document import _
from ..render.language import LANGUAGES, plain
from ..subjects.lexer.field import LEXER
from ..subjects.request import WORD
from ..topics import registry
from ..topics.model import COMMON_OPTIONS, Tool
from ..topics.problems import flag

DEFAULT_PORT = 8000
FORMATS = ("latex", "markdown", "html")
_FILE_HELP = _("A file, or - for standard input.")
_WORD_FILE_HELP = _("Read the word from this file, or from standard input with -.")
_RUNTIME_HELP = _("Take Pyodide and Viz.js from this folder, instead of downloading them with npm.")
_OUTPUT_HELP = _("Write to this file, in UTF-8, instead of standard output.")


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """With no subcommand, it is `serve`."""
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in ("-h", "--help")):
        arguments = ["serve", *arguments]
    tool = registry.tool(arguments[0])
    return _parser(arguments[0], system_language()).parse_args(_tied(arguments, tool) if tool else arguments)


def system_language() -> str:
    setting = os.environ.get("LC_ALL") or os.environ.get("LC_MESSAGES") or os.environ.get("LANG") or ""
    return "en" if setting.startswith("en") else "fr"


def _tied(arguments: Sequence[str], tool: Tool) -> list[str]:
    """Each value is tied to its flag, so that a word such as `-a+b` is not taken for one."""
    valued = {flag(option.name) for option in (*COMMON_OPTIONS, *tool.fields) if option.kind != "flag"}
    prepared: list[str] = []
    for argument in arguments:
        if prepared and prepared[-1] in valued:
            prepared[-1] += f"={argument}"
        else:
            prepared.append(argument)
    return prepared


def _parser(asked: str, lang: str) -> argparse.ArgumentParser:
    about = plain(_("Formal grammars and parsing, worked out and explained."), lang)
    parser = argparse.ArgumentParser(prog="syntagme", description=about)
    commands = parser.add_subparsers(dest="command", required=True)
    serve = commands.add_parser("serve", help=plain(_("Start the web application."), lang))
    serve.add_argument("--host", default="127.0.0.1")
    serve.add_argument("--port", type=int, default=DEFAULT_PORT)
    serve.add_argument("--prefix", default="", help=plain(_("The path to serve under, such as /syntagme."), lang))
    serve.add_argument("--no-browser", action="store_true", help=plain(_("Do not open the browser."), lang))
    serve.add_argument("--lang", choices=LANGUAGES, default=lang)
    summary = plain(_("Print a worksheet."), lang)
    sheet = commands.add_parser("sheet", help=summary, description=summary)
    sheet.add_argument("file", metavar="FILE.toml", help=plain(_FILE_HELP, lang))
    sheet.add_argument("--format", choices=("latex", "html", "moodle", "scorm"), default="latex")
    sheet.add_argument("--solutions", action="store_true", help=plain(_("With its correction."), lang))
    sheet.add_argument(
        "--detail", choices=("full", "brief"), help=plain(_("With this correction, whichever the sheet names."), lang)
    )
    sheet.add_argument("--template", metavar="FILE.tex", help=plain(_("A LaTeX file of your own, to fill."), lang))
    variants_help = plain(_("In a SCORM package, give each student a variant."), lang)
    sheet.add_argument("--variants", action="store_true", help=variants_help)
    sheet.add_argument("--runtime", metavar="FOLDER", type=Path, help=plain(_RUNTIME_HELP, lang))
    sheet.add_argument("--lang", choices=LANGUAGES, default=lang, help=plain(_("The language of errors."), lang))
    _declare_site(commands, lang)
    is_known = asked in ("serve", "site", "sheet", *registry.TOOLS)
    for name in registry.TOOLS:  # only the help needs every topic loaded
        if (name == asked or not is_known) and (tool := registry.tool(name)):
            summary = plain(tool.summary, lang)
            _declare(commands.add_parser(name, help=summary, description=summary, allow_abbrev=False), tool, lang)
        else:
            commands.add_parser(name)
    for command in commands.choices.values():
        command.add_argument("--output", metavar="FILE", default="-", help=plain(_OUTPUT_HELP, lang))
    return parser


def _declare_site(commands: argparse._SubParsersAction[argparse.ArgumentParser], lang: str) -> None:
    summary = plain(_("Write Syntagme as static files, which need no server."), lang)
    site = commands.add_parser("site", help=summary, description=summary)
    site.add_argument("folder", metavar="FOLDER", help=plain(_("The folder to write, and then to publish."), lang))
    sheet_help = _("Put this sheet on the front page, or all those of this folder. It may be repeated.")
    site.add_argument("--sheet", metavar="FILE.toml", action="append", default=[], help=plain(sheet_help, lang))
    site.add_argument("--runtime", metavar="FOLDER", type=Path, help=plain(_RUNTIME_HELP, lang))
    site.add_argument("--lang", choices=LANGUAGES, default=lang, help=plain(_("The language of errors."), lang))


def _declare(command: argparse.ArgumentParser, tool: Tool, lang: str) -> None:
    """In the help, the options on how a subject is read stand under its name, and only if the tool takes it."""
    command.set_defaults(file=None, word_file=None)
    if tool.subjects or tool.source:
        command.add_argument("file", metavar="FILE", nargs="?", help=plain(_FILE_HELP, lang))
    if any(option.name == WORD.name for option in tool.options):
        command.add_argument("--word-file", metavar="FILE", help=plain(_WORD_FILE_HELP, lang))
    output = command.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help=plain(_("Print the API's answer."), lang))
    output.add_argument("--format", choices=("text", *FORMATS), help=plain(_("Print in this format."), lang))
    command.add_argument("--lang", choices=LANGUAGES, default=lang)
    headings = {option.name: each.field.label for each in tool.subjects for option in each.reading_options}
    headings |= {option.name: _("Course conventions") for option in CONVENTIONS}
    groups: dict[str, argparse._ActionsContainer] = {"": command}
    for option in dict.fromkeys((*tool.fields, *COMMON_OPTIONS)):
        title = plain(headings.get(option.name, ""), lang)
        if title not in groups:
            groups[title] = command.add_argument_group(title)
        name, label, group = flag(option.name), plain(option.label, lang).replace("%", "%%"), groups[title]
        if not title and option not in tool.fields:
            label = argparse.SUPPRESS
        if option.name == LEXER.name:
            group.add_argument(name, help=label, metavar="FILE")
        elif option.kind == "flag":
            group.add_argument(name, action="store_true", default=None, help=label)
        elif option.kind == "list":
            group.add_argument(name, action="extend", type=_items, help=label, metavar=",".join(option.choices))
        else:
            group.add_argument(name, help=label, metavar="|".join(filter(None, option.choices)) or None)


def _items(value: str) -> list[str]:
    return value.replace(",", " ").split()
