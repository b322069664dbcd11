"""A teacher's own LaTeX file, filled with a sheet. docs/worksheets.md lists the placeholders."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress

from ...core.limits import Limit
from ...core.problems import InputError, Problem
from ...core.reading import decode
from ...render import latex

SOURCE = "template"
FIELDS = ("Heading", "Title", "Institution", "Course", "Date", "Duration", "Name", "Points")

_COMMENT = re.compile(r"\\.|(%.*)")
_PLACEHOLDER = re.compile(r"\\Syntagme([A-Za-z]*)")
_BODY = re.compile(r"\\SyntagmeBody(?![A-Za-z])")
_BEGIN, _END = (re.compile(rf"\\{word}\s*\{{document\}}") for word in ("begin", "end"))
_INPUT_ENCODING = re.compile(r"\\(?:usepackage|RequirePackage)\s*\[([\w, ]{1,40})\]\s*\{inputenc\}")
_CODECS = {"latin2": "iso8859-2", "latin9": "iso8859-15", "applemac": "mac-roman", "cp1250": "cp1250", "cp850": "cp850"}

# XeTeX and LuaTeX have their own fonts. Computer Modern gives way to its twin, which has outlines in T1.
_FONTS = r"""\ifdefined\Umathcode\else
\ifdefined\inputencoding\inputencoding{utf8}\fi
\usepackage[T1]{fontenc}
\def\syn@twin#1#2#3{\edef\syn@a{#1}\def\syn@b{#2}\ifx\syn@a\syn@b\def#1{#3}\fi}
\syn@twin\rmdefault{cmr}{lmr}\syn@twin\sfdefault{cmss}{lmss}\syn@twin\ttdefault{cmtt}{lmtt}
\fi"""
# A package that is loaded again with no option never clashes. But a font of symbols replaces `amssymb`.
_SYMBOLS = r"\ifdefined\nRightarrow\else\@ifpackageloaded{unicode-math}{}{\usepackage{amssymb}}\fi"
# As in our own files. Messages bring their own French spacing, and a symbol such as `:=` must get none.
_BODY_STYLE = (
    r"\setlength{\parindent}{0pt}\setlength{\parskip}{0.5em}\setlength{\emergencystretch}{5em}"
    r"\ifdefined\NoAutoSpacing\NoAutoSpacing\fi"
)
# A `longtable` refuses two columns, so it gets pages of its own.
_ONE_COLUMN = r"""\newif\ifsyn@columns
\AddToHook{env/longtable/before}{\if@twocolumn\syn@columnstrue\onecolumn\LTleft\fill\else\syn@columnsfalse\fi}
\AddToHook{env/longtable/after}{\ifsyn@columns\twocolumn\fi}"""
# `\maketitle` erases itself and what it prints, which the next copy needs.
_NEXT_COPY = r"""\def\syn@titles{maketitle,@maketitle,thanks,title,author,date,and,%
  @title,@author,@date,@subtitle,@subject}
\AtBeginDocument{\@for\syn@a:=\syn@titles\do{\expandafter\global\expandafter\let
  \csname syn@kept\syn@a\expandafter\endcsname\csname\syn@a\endcsname}}
\newcommand\synnextcopy{\clearpage\setcounter{page}{1}%
  \@for\syn@a:=section,footnote,figure,table,equation,question\do{\@ifundefined{c@\syn@a}{}{\setcounter{\syn@a}{0}}}%
  \@for\syn@a:=\syn@titles\do{\expandafter\global\expandafter\let
  \csname\syn@a\expandafter\endcsname\csname syn@kept\syn@a\endcsname}}"""


def read_template(file: str | bytes) -> str:
    """The text of a template, in which the exercises have one place."""
    try:
        text = _decoded(file) if isinstance(file, bytes) else re.sub("\r\n?", "\n", file.removeprefix("\ufeff"))
        Limit.TEXT.check(len(text))
    except InputError as error:
        raise error.about(SOURCE) from None
    code = _without_comments(text)
    start, end = _inside(code)
    for name in _PLACEHOLDER.findall(code):
        if name not in ("Body", "IfCorrection", *FIELDS):
            names = ", ".join(rf"\Syntagme{each}" for each in ("Body", *FIELDS, "IfCorrection"))
            raise _refusal("template-placeholder", name=rf"\Syntagme{name[:40]}", names=names)
    if len(_BODY.findall(code, start.end(), end.start())) != 1:
        raise _refusal("template-no-body")
    return _INPUT_ENCODING.sub(lambda found: found[0].replace(found[1], "utf8"), text)


def _decoded(data: bytes) -> str:
    """Some older encodings cannot be told from Latin-1, but by the name that the file gives."""
    text = decode(data)
    declared = _INPUT_ENCODING.search(_without_comments(text))
    with suppress(UnicodeDecodeError):
        data.decode()
        return text
    codec = _CODECS.get(declared[1].strip()) if declared and b"\0" not in data else None
    return decode(data.decode(codec, "replace").encode()) if codec else text


def _refusal(code: str, **facts: str) -> InputError:
    return InputError(Problem(code, facts=facts, source=SOURCE))


def _without_comments(text: str) -> str:
    """Of the same length, so that places carry over."""
    return _COMMENT.sub(lambda found: " " * len(found[0]) if found[1] else found[0], text)


def _inside(code: str) -> tuple[re.Match[str], re.Match[str]]:
    start = _BEGIN.search(code)
    end = start and _END.search(code, start.end())
    if not start or not end:
        raise _refusal("template-no-document")
    return start, end


def fields_in(template: str) -> list[str]:
    found = _PLACEHOLDER.findall(_without_comments(template))
    return [name for name in FIELDS if name in found]


def filled(template: str, copies: Sequence[Mapping[str, str]], macros: str, solutions: bool) -> str:
    """The template, with the inside of its `document` once for each copy.

    A copy is the LaTeX of `Body` and of each of `FIELDS`. `macros` defines what they use.
    """
    code = _without_comments(template)
    start, end = _inside(code)
    place = _BODY.search(code, start.end())
    assert place
    top = max(code.find(r"\documentclass", 0, start.start()), 0)  # the preamble may use the fields
    used = fields_in(template)

    def fields(copy: Mapping[str, str]) -> str:
        return "".join(f"\\long\\def\\Syntagme{name}{{{copy[name]}}}\n" for name in used)

    def inside(copy: Mapping[str, str]) -> str:
        body = f"\\par\\begingroup{_BODY_STYLE}\n\n{copy['Body']}\n\n\\endgroup "
        return template[start.end() : place.start()] + body + template[place.end() : end.start()]

    everything = "".join(text for copy in copies for text in copy.values())
    packages = (_SYMBOLS if name == "amssymb" else rf"\usepackage{{{name}}}" for name in latex.packages(everything))
    columns = [_ONE_COLUMN] if "twocolumn" in code else []
    ours = [r"\makeatletter", _FONTS, *packages, *columns, *([_NEXT_COPY] if copies[1:] else []), r"\makeatother"]
    return "".join(
        [
            template[:top],
            f"\\long\\def\\SyntagmeIfCorrection#1#2{{#{1 if solutions else 2}}}\n{fields(copies[0])}",
            template[top : start.start()],
            "\n".join(["\n% Added by Syntagme", *ours, *latex.setup(everything), macros, start[0]]),
            inside(copies[0]),
            *(f"\n\\synnextcopy\n{fields(copy)}{inside(copy)}" for copy in copies[1:]),
            template[end.start() :],
        ]
    )
