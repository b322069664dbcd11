"""Second stage: cut the clean text into lines of tokens. Words stay whole until the left sides are known."""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from .guesses import Guesses
from .names import bracketed_name, latin, spelled, unescape
from .signs import ARROW, BARS, DOUBLE_PRIMES, OPERATORS, PRIMES, WIDE_BLANK
from .source import Span


class TokenKind(Enum):
    """The kind of a token of a grammar's text."""

    WORD = auto()
    SIGN = auto()
    QUOTED = auto()
    EXACT = auto()  # a terminal about which nothing is guessed
    NAME = auto()  # ⟨a non-terminal⟩
    ANGLED = auto()  # <a name>, or a tag
    ARROW = auto()
    BAR = auto()
    DOTS = auto()
    CLASS = auto()  # [a-z]
    FAULT = auto()  # an error if it stands in a rule; its text is the problem's code
    # Later stages give these kinds to tokens whose role they have found.
    NUMBER = auto()
    OPEN = auto()
    CLOSE = auto()
    POSTFIX = auto()

    __hash__ = object.__hash__  # that of Enum runs in Python, once for each token


SIGN = TokenKind.SIGN  # looking a member up is slow, and a text may have half a million tokens
GLUED, SPACED, APART = range(3)
NAMES = (TokenKind.WORD, TokenKind.NAME, TokenKind.ANGLED)
SYMBOLS = (*NAMES, TokenKind.QUOTED, TokenKind.EXACT)


class GrammarToken:
    """A token of a grammar's text.

    Never changed once made. Every stage asks each token for its `sign`, so it is stored.
    """

    __slots__ = ("end", "gap", "kind", "sign", "start", "text")

    def __init__(self, kind: TokenKind, text: str, start: int, end: int, gap: int = SPACED) -> None:
        self.kind = kind
        self.text = text
        self.start = start
        self.end = end
        self.gap = gap  # from the token before
        self.sign = text if kind is SIGN else ""

    def taken_as(self, kind: TokenKind, text: str | None = None) -> GrammarToken:
        return GrammarToken(kind, self.text if text is None else text, self.start, self.end, self.gap)


class TokenLine(NamedTuple):
    """The tokens of one line, and its indentation."""

    tokens: list[GrammarToken]
    indent: int


def span(tokens: Sequence[GrammarToken]) -> Span:
    return Span(tokens[0].start, tokens[-1].end)


LETTERS = r"[\w\u0300-\u036f]++"
OPERATOR = "|".join(map(re.escape, sorted(OPERATORS - {"||"}, key=lambda sign: (-len(sign), sign))))
TOKEN = re.compile(
    rf"""(?P<blank>[^\S\n]*+)(?:
        (?P<plain>[A-Za-z0-9]++(?=[ \n|+*(),;]))
      | (?P<word>{LETTERS}) | (?P<newline>\n|\Z) | (?P<arrow>{ARROW}) | (?P<bar>[{BARS}])
      | (?P<quoted>'''(?!\S) | ``[^`'\n]++'' | '[^'\n]*+' | "[^"\n]*+" | [‘’][^‘’\n]*+[’‘] | [“”„][^“”„\n]*+[”“]
            | «[^«»\n]++» | `[^`'\s]++' | `[^`\n]++` | ‘[^‘’'\s]++')
      | (?P<exact>⟦[^⟦⟧\n]++⟧) | (?P<name>⟨[ ]*+[^⟨⟩\n{{,][^⟨⟩\n,]*+⟩)
      | (?P<angled></?\w[\w'’′ ./-]*+(?<![ -])>)
      | (?P<dots>\.\.\.++|…|⋯|\.[ ]\.[ ]\.|·[ ]?·[ ]?·)
      | (?P<class>\[(?=_?\w-\w)(?:[0-9]-[0-9]|[a-z]-[a-z]|[A-Z]-[A-Z]|[À-ÿ]-[À-ÿ]|\w){{1,20}}+\])
      | (?P<open_quote>['"‘’“”«⟦]) | (?P<private>[\ue000-\uf8ff])
      | (?P<sign>%[a-z]{{3,}}+ | (?<!\S)[-+*/<>=!&%^~:]{{2,4}}+(?!\S) | (?:{OPERATOR})(?![>→]) | \S))""",
    re.VERBOSE,
)
MORE_LETTERS = re.compile(rf"(?:-?{LETTERS})++")
PRIME_RUN = re.compile(rf"[{PRIMES}{DOUBLE_PRIMES}‴]++")
PRIMED_LEFT = re.compile(rf"(\w)([{PRIMES}{DOUBLE_PRIMES}‴]++)[ \t{WIDE_BLANK}]*+(?:{ARROW}|[:=!]\s)")
SHORT_QUOTE = re.compile(r"""(?:'([^'\s]{1,20}+)'|"([^"\s]{1,20}+)"|[‘’]([^‘’\s]{1,20}+)’)([^'"’\s]{1,20}+['"’])?""")
LOOSE_LEFT = re.compile(rf"(?m)^[ \t]*+<[ ]\w[\w' -]*+>[ \t]*+{ARROW}")
LOOSE_ANGLED = re.compile(r"<[ ]?\w[\w' -]*+>")
LINE_COMMENT = re.compile(r"(?:#|//|--[ ]|%(?!start|end|token|term|nterm|empty))[^\n]*+")
END_COMMENT = re.compile(r"//[^\n]*+")
COMMAND = re.compile(r"\\[A-Za-z]++")
BLOCK_COMMENTS = {"/*": "*/", "(*": "*)"}
KINDS = {
    "arrow": TokenKind.ARROW,
    "bar": TokenKind.BAR,
    "dots": TokenKind.DOTS,
    "class": TokenKind.CLASS,
    "sign": TokenKind.SIGN,
}
FAULTS = {"open_quote": "open-quote", "private": "private-character"}
DASHES = {"−": "-", "–": "-", "—": "-", "‐": "-", "‑": "-", "⋅": "·", "∙": "·"}


def scan(guesses: Guesses, latex: bool) -> list[TokenLine]:
    """The lines that hold something besides comments."""
    return _Scanner(guesses, latex).lines()


class _Scanner:
    def __init__(self, guesses: Guesses, latex: bool) -> None:
        self.guesses = guesses
        self.latex = latex
        self.text = text = guesses.source.text
        self.primed = {latin(spelled(letter + primes)) for letter, primes in PRIMED_LEFT.findall(text)}
        self.loose_angles = LOOSE_LEFT.search(text) is not None
        self.last_closer = {opener: text.rfind(closer) for opener, closer in BLOCK_COMMENTS.items()}

    def lines(self) -> list[TokenLine]:
        lines: list[TokenLine] = []
        tokens: list[GrammarToken] = []
        position = indent = 0
        while match := TOKEN.match(self.text, position):
            blank, start, group = match["blank"], match.end("blank"), match.lastgroup
            if group == "newline":
                if tokens:
                    lines.append(TokenLine(tokens, indent))
                if not match["newline"]:
                    break
                tokens, position = [], match.end()
            elif (
                group == "sign" and self.text[start] in "#/-%(" and (end := self._comment(start, in_line=bool(tokens)))
            ):
                position = end
            else:
                if not tokens:
                    indent = len(blank.replace(WIDE_BLANK, "\t").expandtabs(4))
                wide = blank and (len(blank) > 2 or "\t" in blank or WIDE_BLANK in blank)
                glued = tokens and tokens[-1].end == start
                kind, text, position = self._token(match, start)
                tokens.append(GrammarToken(kind, text, start, position, GLUED if glued else APART if wide else SPACED))
        return lines

    def _comment(self, start: int, in_line: bool) -> int | None:
        """The end of the comment that starts here."""
        opener, end = self.text[start : start + 2], None
        if self.last_closer.get(opener, -1) > start + 1 and (opener == "/*" or self.text[start + 2] in " \n*"):
            if in_line and "comments" in self.guesses.listed("literal"):
                return self._unless_literal(Span(start, start + 2))
            end = self.text.index(BLOCK_COMMENTS[opener], start + 2) + 2
        elif not in_line and (match := LINE_COMMENT.match(self.text, start)):
            end = match.end()
        elif opener == "//" and self.text[start - 1].isspace():
            if "comments" in self.guesses.listed("literal"):
                return self._unless_literal(Span(start, start + 2))
            end = match.end() if (match := END_COMMENT.match(self.text, start)) else None
        return self._unless_literal(Span(start, end)) if end and in_line else end

    def _unless_literal(self, comment: Span) -> int | None:
        return comment.end if self.guesses.heuristic("comments", comment) else None

    def _token(self, match: re.Match[str], start: int) -> tuple[TokenKind, str, int]:
        group = match.lastgroup or ""
        text, end = match[group], match.end()
        if group == "plain":  # no prime, hyphen or accent to look after
            return TokenKind.WORD, text, end
        if group == "sign" and not (self.loose_angles or self.latex):
            return SIGN, DASHES.get(text, text), end
        if group == "word":
            return self._word(start)
        if group == "quoted":
            inside = text[2:-2] if text.startswith("``") else text[1:-1]
            return TokenKind.QUOTED, (inside.strip() or inside) if self.latex or text[0] == "«" else inside, end
        if group == "exact":
            return TokenKind.EXACT, unescape(text[1:-1]), end
        if group == "name":
            return TokenKind.NAME, unescape(bracketed_name(text[1:-1])), end
        if group == "angled":
            return TokenKind.ANGLED, bracketed_name(text[1:-1]), end
        if group in FAULTS:
            return TokenKind.FAULT, FAULTS[group], end
        if self.loose_angles and (name := LOOSE_ANGLED.match(self.text, start)):
            return TokenKind.ANGLED, bracketed_name(name[0][1:-1]), name.end()
        if self.latex and (command := COMMAND.match(self.text, start)):
            return TokenKind.FAULT, "latex-command", command.end()
        return KINDS[group], DASHES.get(text, text), end

    def _word(self, start: int) -> tuple[TokenKind, str, int]:
        end = start
        while letters := MORE_LETTERS.match(self.text, end):
            end = self._after_primes(letters.end())
            if end == letters.end():
                break
        word = spelled(self.text[start:end])
        if latin(word) != word and self.guesses.heuristic("lookalike", Span(start, end)):
            word = latin(word)
        return TokenKind.WORD, word, end

    def _after_primes(self, start: int) -> int:
        """Skip the primes that follow a letter. The last of them may open a quoted terminal instead."""
        run = PRIME_RUN.match(self.text, start)
        if not run:
            return start
        letter, last = self.text[start - 1], run.end() - 1
        known = latin(spelled(letter + run[0])) in self.primed
        if quote := SHORT_QUOTE.match(self.text, last):
            inside = quote[1] or quote[2] or quote[3]
            if known:  # in `E')'` nothing else accounts for the second quote
                return last if not quote[4] and not any(map(str.isalnum, inside)) else run.end()
            if not any(map(str.isupper, inside)):
                return last
        return run.end() if known or self.text[last] not in '"”' else last
