"""First stage: clear away what fonts, word processors, Markdown and HTML leave in a pasted text."""

from __future__ import annotations

import re
import unicodedata

from .guesses import Guesses
from .latex import is_latex, strip_latex
from .signs import ARROW, BARS, PRIMES, WIDE_BLANK
from .source import SourceText, Span

NOT_ASCII = re.compile(r"\r\n?|[\v\f]|[^\n][\u0300-\u036f]{1,8}|[^\x00-\x7f]")
# Word keeps the characters of its Symbol and Wingdings fonts in the private use area.
SYMBOL_FONT = dict(zip("\uf0ae\uf0e0\uf0e8\uf022\uf0de\uf065\uf06c\uf04c\uf0bd\uf0a2\uf0b7\uf0a7\uf0ce\uf0bc",
                       "→→→→⇒ελΛ|′••∈…", strict=True))  # fmt: skip
REPLACEMENTS = {
    **SYMBOL_FONT,
    **{chr(0xF000 + ord(sign)): sign for sign in " |()[]{}+=,;0123456789"},
    **dict.fromkeys(("\r", "\r\n", "\v", "\f", "\x85", "\u2028", "\u2029"), "\n"),
    **dict.fromkeys("ʼʹ", "′"),
    **dict.fromkeys("〈〈", "⟨"),
    **dict.fromkeys("〉〉", "⟩"),
    **dict.fromkeys("\ufe0e\ufe0f", ""),
    "ǀ": "|",
    "∗": "*",
    "≔": ":=",
    "ℎ": "h",
    WIDE_BLANK: WIDE_BLANK,
}

ESCAPED_ARROW = re.compile(r"(?m)^[^\n'\"→]{1,40}?(?:-&gt;|&rarr;|&#8594;|&gt; ?::=)|[|>→] ?&epsilon;")
ENTITY = re.compile(r"&#?\w{2,8};")
HTML_TAG = re.compile(r"<sub>(\w{1,8})</sub>|<br ?/?>(?=[ ]*+$)", re.MULTILINE)
FENCE = re.compile(r'(?m)^[ \t]*+(?:(?:```|~~~)\w*+|"""\)?|[\w.]++ ?= ?(?:[\w.]++\()?r?""")[ \t]*+$')
STRING_RULE = re.compile(rf"""(?m)^[ \t]*+"([\w'<>]{{1,40}}+ *+{ARROW}[^"\n]*+)",?[ \t]*+$""")
# Wikipedia gives each formula twice: as it is shown, then in LaTeX.
SHOWN_TWICE = re.compile(r"(?m)^([^\n→\\]*+→[^\n\\]*?)\{\\displaystyle [^\n]*+")
NAMED_NUMBER = re.compile(
    r"(?mi)^[ \t]*+(?:règle|rule) (\d{1,4}+) ?[:.)](?= )|(?<=\s)\((?:règle|rule) (\d{1,4}+)\)(?=[ \t]*+$)"
)
CODE_RULE = re.compile(rf"(?m)^[^`\n]{{0,40}}+`[^`\n]{{1,40}}?`? *+{ARROW}")
BACKTICKS = re.compile("`++")
BOLD = re.compile(r"(?<![\w*])\*\*(\w[^*\n]{0,200}+)(?<! )\*\*(?![\w*])")
MATH_LINE = re.compile(rf"(?m)^[ \t]*+\$\$?+(?=[^$\n]{{1,40}}?{ARROW}|[ ]*+\|)([^\n]*)\$$")
ESCAPE = re.compile(r"""(?<![\\'"])\\([|*_<>\[\]#+-])""")
NAME_AT_START = r"(?m)^[ \t]*+(?:<[^<>\n]{1,60}+>|\w++['’′]*+)[ \t]*+"
BROKEN_ARROW = re.compile(rf"({NAME_AT_START[4:]})([-−–] >|[-−] →|: :=|:: =|: : =)", re.MULTILINE)
LOOSE_PRIME_ON_LEFT = re.compile(rf"(?m)^[ \t]*+[A-Z] ([{PRIMES}])\1? *+{ARROW}")
BACKTICK_ON_LEFT = re.compile(rf"(?m)^[ \t]*+[A-Za-z]\w*+`++ *+{ARROW}")
BACKTICK_PRIME = re.compile(r"(?<=\w)`++")
MARK_ON_LEFT = re.compile(rf"(?m)^[ \t]*+([A-Z])( [0-9]| ?\^) *+{ARROW}")
LOOSE_PRIME = re.compile(rf"(?<=[A-Z]) (?=[{PRIMES}]++(?:[\s{BARS}A-Z→)]|->|$))")


def clean_characters(source: SourceText) -> SourceText:
    """One spelling for each character: composed accents, plain blanks, upright letters, line feeds."""
    return source.rewrite(NOT_ASCII, lambda match: _character(match[0]))


def _character(text: str) -> str:
    if text in REPLACEMENTS:
        return REPLACEMENTS[text]
    if len(text) > 1:
        return unicodedata.normalize("NFC", _character(text[0]) + text[1:])
    category = unicodedata.category(text)
    if category in ("Cf", "Zs"):
        return "" if category == "Cf" else " "
    if "①" <= text <= "⑳":
        return f"({unicodedata.normalize('NFKC', text)})"
    # NFKC alone would also flatten powers, subscripts, double primes and the sets ℕ and ℝ.
    styled = "\U0001d400" <= text <= "\U0001d7ff" or "\uff01" <= text <= "\uff5e" or "ﬀ" <= text <= "ﬆ"
    return unicodedata.normalize("NFKC" if styled else "NFC", text)


def clean(guesses: Guesses) -> bool:
    """Replace the source by its clean text. Tell whether it was LaTeX."""
    source = guesses.source
    if "&" in source.text and ESCAPED_ARROW.search(source.text):
        import html  # imported late: its table of entities is slow to load, and seldom needed

        source = source.rewrite(ENTITY, lambda match: html.unescape(match[0]))
    source = _strip_markup(clean_characters(source))
    latex = is_latex(source.text)
    if latex:
        source = strip_latex(source)
    else:
        guesses.source = source = source.rewrite(MATH_LINE, lambda match: match[1].removesuffix("$"))
        escape = ESCAPE.search(source.text)
        if escape and guesses.heuristic("escapes", Span(*escape.span())):
            source = source.rewrite(ESCAPE, lambda match: match[1])
    source = source.rewrite(BROKEN_ARROW, lambda match: match[1] + match[2].replace(" ", ""))
    source = source.rewrite(NAMED_NUMBER, lambda match: f"({match[1] or match[2]})")
    if LOOSE_PRIME_ON_LEFT.search(source.text):
        source = source.rewrite(LOOSE_PRIME, "")
    guesses.source = source
    _join_marks(guesses)
    return latex


def _join_marks(guesses: Guesses) -> None:
    """`E 0 →` from a PDF, or `E^ →`, is one name if that mark never follows anything but such a capital."""
    text = guesses.source.text
    lefts = list(MARK_ON_LEFT.finditer(text))
    if not lefts:
        return
    names = {match[1] + match[2] for match in lefts}
    marked = re.compile("|".join(map(re.escape, sorted(names))))
    rest = marked.sub("", text)
    if not any(name[-1] in rest for name in names) and guesses.heuristic(
        "marks", Span(lefts[0].start(1), lefts[0].end(2))
    ):
        guesses.source = guesses.source.rewrite(marked, lambda match: match[0][0] + match[0][-1].replace("^", "'"))


def _strip_markup(source: SourceText) -> SourceText:
    source = source.rewrite(HTML_TAG, lambda match: f"_{match[1]}" if match[1] else "")
    source = source.rewrite(FENCE, "").rewrite(BOLD, lambda match: match[1])
    source = source.rewrite(STRING_RULE, lambda match: match[1])
    if "\\displaystyle" in source.text:
        source = source.rewrite(SHOWN_TWICE, lambda match: match[1])
    if BACKTICK_ON_LEFT.search(source.text):
        source = source.rewrite(BACKTICK_PRIME, lambda match: "'" * len(match[0]))
    # Backticks around a rule or its left side are Markdown; elsewhere they quote a terminal.
    return source.rewrite(BACKTICKS, "") if CODE_RULE.search(source.text) else source
