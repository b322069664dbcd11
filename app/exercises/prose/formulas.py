"""Read a formula typed in TeX. A sheet may come from anyone, so nothing typed reaches TeX unless it is listed here.

The formula is parsed, then written anew with every argument in braces.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager

from ...core.problems import excerpt
from ...document import Math, MathWords, Styled, Text, _
from ...render import math_symbols as symbols
from . import tex
from .faults import TextLimit, Unreadable

_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|['’′]+|.[\u0300-\u036f]*", re.DOTALL)
_NAME = re.compile(r"\s*\{\s*([a-zA-Z]+)\*?\s*\}")
_COLUMNS = re.compile(r"\s*\{((?:\s*\|?\s*[lcr]){1,30}\s*\|?\s*)\}")
_ROW_GAP = re.compile(r"\[\s*-?[\d.]+\s*(?:pt|mm|cm|em|ex)\s*\]")
_ENDS = ("", "}", "&", "\\\\", r"\end", r"\right", r"\middle")  # what ends a row of atoms
_COSTLY = 3  # levels for a command that TeX sets several times over


def read_formula(source: str, is_display: bool = False) -> Math:
    """Raises `Unreadable`."""
    if len(source) > (most := TextLimit.FORMULA.most):
        raise Unreadable(0, _("it has more than {most} characters", most=most))
    reader = _FormulaReader(source)
    reader.row()
    if is_display and reader.peek() == "\\\\":
        reader = _FormulaReader(source)
        reader.lines()
    reader.expect("")
    if not reader.tokens:
        raise Unreadable(0, _("it is empty"))
    return Math(tuple(reader.tokens), tex.as_plain(reader.tokens), is_display)


def _code(source: str) -> Text:
    return Styled("code", excerpt(source, 30))


class _FormulaReader:
    """Recursive descent, to a bounded depth. `tokens` receives what was read."""

    def __init__(self, source: str) -> None:
        self.source, self.at, self.depth = source, 0, 0
        self.tokens: list[str | MathWords] = []
        self.closer = ""  # one more token that ends a row: that of an optional argument, or of a formula within words

    # Tokens

    def peek(self) -> str:
        while self.source[self.at : self.at + 1].isspace():
            self.at += 1
        return found[0] if (found := _TOKEN.match(self.source, self.at)) else ""

    def take(self) -> str:
        token = self.peek()
        self.at += len(token)
        return token

    def skip(self, token: str) -> bool:
        return self.peek() == token and bool(self.take())

    def expect(self, wanted: str, opened_at: int = 0) -> None:
        if (token := self.peek()) == wanted:
            self.take()
        elif token in ("&", "\\\\"):
            raise self.fault(_("{sign} belongs between the cells of an array, aligned or cases", sign=_code(token)))
        elif wanted:
            raise Unreadable(opened_at, _("{sign} is missing, to close what opens here", sign=_code(wanted)))
        else:
            raise self.fault(_("{sign} closes nothing", sign=_code(token)))

    def fault(self, reason: Text, before: str = "") -> Unreadable:
        return Unreadable(self.at - len(before), reason)

    @contextmanager
    def nested(self, levels: int = 1, closer: str = "") -> Iterator[None]:
        outer, self.closer = self.closer, closer
        self.depth += levels
        if self.depth > TextLimit.FORMULA_DEPTH.most:
            raise self.fault(_("it is nested too deeply"))
        yield
        self.depth -= levels
        self.closer = outer

    # Atoms and their scripts

    def row(self) -> None:
        while (token := self.peek()) not in (*_ENDS, self.closer):
            if token in tex.STYLES:
                self.tokens.append(self.take())
            elif token in tex.DECLARATIONS:
                self.declaration()
            else:
                self.scripted()

    def scripted(self) -> None:
        if tex.script_of(self.peek()):
            self.tokens += "{}"
        else:
            self.atom()
        if self.tokens[-1] in (*symbols.LARGE, *symbols.FUNCTIONS) and self.skip(r"\limits"):
            self.tokens.append(r"\limits")
        elif self.tokens[-1] in symbols.SPACES and tex.script_of(self.peek()):
            self.tokens += "{}"
        seen, previous = set(), ""
        while script := tex.script_of(token := self.peek()):
            if script in seen and not (previous[0] in tex.PRIMES and script == "^"):
                raise self.fault(_("two exponents or two indices follow each other: add braces"))
            if script in seen:
                self.tokens += "{}"
            seen.add(script)
            previous = self.take()
            if token[0] in tex.PRIMES:
                self.tokens.append("'" * len(token))
                continue
            self.tokens.append(script)
            if token == script:
                self.argument(token)
            else:
                self.small_letters(token, script)

    def small_letters(self, first: str, script: str) -> None:
        """A run such as `ⁿ⁺¹` is one exponent."""
        run = first
        while (token := self.source[self.at : self.at + 1]) not in "^_" + tex.PRIMES and tex.script_of(token) == script:
            run += self.take()
        self.tokens += ["{", *(token for each in unicodedata.normalize("NFKC", run) for token in tex.typed(each)), "}"]

    def argument(self, command: str, levels: int = 1) -> None:
        token = self.peek()
        if token in (*_ENDS, self.closer, *tex.STYLES, *tex.DECLARATIONS) or token in ("^", "_"):
            raise self.fault(_("something must follow {sign}", sign=_code(command)))
        with self.nested(levels):
            if token == "{":
                self.group()
            else:
                self.tokens.append("{")
                self.atom()
                self.tokens.append("}")

    def group(self) -> None:
        start = self.at
        self.tokens.append(self.take())
        first = len(self.tokens)
        self.row()
        self.expect("}", start)
        # TeX drops the braces around a lone accent, and would then find two exponents in `{\hat a^2}^3`.
        if self.tokens[first:] and self.tokens[first] in tex.ACCENTS:
            self.tokens += "{}"
        self.tokens.append("}")

    def atom(self) -> None:
        if self.peek() == "{":
            with self.nested():
                return self.group()
        typed = self.take()
        token = tex.SYNONYMS.get(typed, typed)
        if token in ("%", "$"):
            raise self.fault(_("write {escaped} for the sign {sign}", escaped=_code(f"\\{token}"), sign=token), typed)
        if token in (*symbols.SYMBOLS, *symbols.FUNCTIONS, *symbols.SPACES, r"\bmod"):
            self.tokens.append(token)
        elif token.startswith("\\"):
            self.command(token, typed)
        else:
            self.tokens += tex.typed(token)
        return None

    # Commands

    def command(self, token: str, typed: str) -> None:
        start = self.at - len(typed)
        if token == r"\binom":  # in braces, or latex2mathml would put an exponent on its first bracket
            self.tokens.append("{")
            self.with_arguments(token, start)
            self.tokens.append("}")
        elif token in tex.ARGUMENTS:
            self.with_arguments(token, start)
        elif token in tex.WORDS:
            self.words(token)
        elif token == r"\begin":
            self.environment(start)
        elif token == r"\left":
            self.fenced(start)
        elif token in symbols.SIZES:
            self.tokens += [token, self.delimiter(token)]
        elif token == r"\not" and (after := tex.typed(self.peek())[0]) in (*symbols.RELATIONS, *"=<>", r"\exists"):
            self.take()
            self.tokens.append(r"\nexists" if after == r"\exists" else rf"\not {after}")
        elif token in (r"\mod", r"\pmod"):
            self.tokens += [r"\;", *(["("] if token == r"\pmod" else []), MathWords("mod"), r"\;"]
            self.argument(token)
            self.tokens += [")"] if token == r"\pmod" else []
        elif token in tex.COMPOUNDS:
            self.tokens += tex.COMPOUNDS[token]
        elif token in (r"\not", r"\hline", r"\limits"):
            raise Unreadable(start, _("{command} cannot stand here", command=_code(typed)))
        else:
            raise Unreadable(start, _("{command} is not among the known commands", command=_code(typed)))

    def with_arguments(self, command: str, start: int) -> None:
        levels = _COSTLY if command in tex.COSTLY else 1
        if command in tex.OPTIONAL and self.skip("["):
            self.tokens += [f"{command}[", "{"]
            with self.nested(levels, "]"):
                self.row()
                self.expect("]", start)
            self.tokens.append("}]")
        else:
            self.tokens.append(command)
        first = len(self.tokens)
        for _argument in range(tex.ARGUMENTS[command]):
            self.argument(command, levels)
        self.check_capitals(command, first, start)

    def check_capitals(self, command: str, first: int, start: int) -> None:
        """These alphabets have no small letters and no digits: TeX would print other signs, and say nothing."""
        if command in (r"\mathcal", r"\mathbb") and any(
            isinstance(each, str) and len(each) == 1 and (each.islower() or each.isdigit())
            for each in self.tokens[first:]
        ):
            raise Unreadable(start, _("{command} takes capital letters only", command=_code(command)))

    def declaration(self) -> None:
        """`{\\cal L}` is the older way to write `\\mathcal{L}`."""
        start, first = self.at, len(self.tokens)
        command = tex.DECLARATIONS[self.take()]
        self.tokens += [command, "{"]
        with self.nested(closer=self.closer):
            self.row()
        self.tokens.append("}")
        self.check_capitals(command, first, start)

    def delimiter(self, command: str) -> str:
        token = tex.DELIMITERS.get(str(tex.typed(self.peek())[0]))
        if token is None:
            raise self.fault(_("a bracket or a dot must follow {command}", command=_code(command)))
        self.take()
        return token

    def fenced(self, start: int) -> None:
        self.tokens += [r"\left", self.delimiter(r"\left")]
        with self.nested():
            self.row()
            while self.skip(r"\middle"):
                self.tokens += [r"\middle", self.delimiter(r"\middle")]
                self.row()
        self.expect(r"\right", start)
        self.tokens += [r"\right", self.delimiter(r"\right")]

    def words(self, command: str) -> None:
        """The argument of `\\text`, which may hold formulas in its turn."""
        if self.peek() != "{":
            raise self.fault(_("braces must follow {command}", command=_code(command)))
        start, font, text, depth = self.at, tex.WORDS[command], "", 0
        self.tokens.append(self.take())
        while (found := _TOKEN.match(self.source, self.at)) and (found[0] != "}" or depth):
            token, self.at = found[0], found.end()
            depth += {"{": 1, "}": -1}.get(token, 0)
            if token == "$" or token in tex.WORDS:
                self.tokens += [MathWords(text, font)] if text else []
                text = ""
                self.within_words(token)
            elif token.startswith("\\") and token not in tex.IN_WORDS:
                raise self.fault(_("{command} cannot stand among words", command=_code(token)), token)
            elif not (token.isspace() and text.endswith(" ")):
                text += tex.IN_WORDS.get(token, " " if token.isspace() else token)
        self.expect("}", start)
        self.tokens += [*([MathWords(text, font)] if text else []), "}"]
        if command == r"\operatorname" and self.peek() not in ("(", *_ENDS) and not tex.script_of(self.peek()):
            self.tokens.append(r"\,")

    def within_words(self, token: str) -> None:
        start = self.at - len(token)
        with self.nested(closer="$"):
            if token != "$":
                return self.words(token)
            self.row()
            if not self.skip("$"):
                raise Unreadable(start, _("write {escaped} for the sign {sign}", escaped=_code(r"\$"), sign="$"))
        return None

    # Environments

    def environment(self, start: int) -> None:
        typed = self.name(r"\begin")
        name = tex.ENVIRONMENT_SYNONYMS.get(typed, typed)
        if name not in symbols.ENVIRONMENTS:
            raise Unreadable(start, _("{name} is not among the known environments", name=_code(typed)))
        columns = symbols.ENVIRONMENTS[name][0] or ("rcl" if typed == "eqnarray" else self.columns())
        self.tokens += ["{", rf"\begin{{{name}}}" + (f"{{{columns}}}" if name == "array" else "")]
        with self.nested(2):
            self.cells(len(columns.replace("|", "")), is_ruled=name == "array")
        if not self.skip(r"\end") or self.name(r"\end") != typed:
            raise Unreadable(start, _("{sign} is missing, to close what opens here", sign=_code(rf"\end{{{typed}}}")))
        self.tokens += [rf"\end{{{name}}}", "}"]

    def lines(self) -> None:
        """A whole displayed formula that breaks its lines with no environment."""
        self.tokens.append(r"\begin{gathered}")
        self.cells(1, is_ruled=False)
        self.tokens.append(r"\end{gathered}")

    def name(self, command: str) -> str:
        if not (found := _NAME.match(self.source, self.at)):
            raise self.fault(_("braces must follow {command}", command=_code(command)))
        self.at = found.end()
        return str(found[1])

    def columns(self) -> str:
        if not (found := _COLUMNS.match(self.source, self.at)):
            raise self.fault(_("an array needs its columns, such as {example}", example=_code("{l|cr}")))
        self.at = found.end()
        return "".join(found[1].split())

    def cells(self, width: int, is_ruled: bool) -> None:
        for _row in range(TextLimit.FORMULA_ROWS.most):
            while is_ruled and self.skip(r"\hline"):
                self.tokens.append(r"\hline")
            if self.peek() in ("[", "*"):  # or it would be taken for an option of the line break
                self.tokens += "{}"
            self.row()
            for _column in range(width - 1):
                if self.skip("&"):
                    self.tokens.append("&")
                    self.row()
            if self.peek() == "&":
                raise self.fault(_("this row has more cells than there are columns"))
            if not self.skip("\\\\"):
                return
            if gap := _ROW_GAP.match(self.source, self.at):
                self.at = gap.end()
            if self.peek() in (r"\end", ""):
                return
            self.tokens.append("\\\\")
        raise self.fault(_("it has more than {most} rows", most=TextLimit.FORMULA_ROWS.most))
