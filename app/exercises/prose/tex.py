"""The commands that a formula may use beside its symbols, and what a typed character stands for."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from ...document import MathWords
from ...render import math_symbols as symbols


def _commands(names: str) -> tuple[str, ...]:
    return tuple(f"\\{name}" for name in names.split())


ALPHABETS = _commands("mathrm mathit mathbf mathsf mathtt mathcal mathbb mathfrak boldsymbol")
ACCENTS = _commands("hat widehat tilde widetilde bar vec dot ddot check breve acute grave")
OPTIONAL = _commands("sqrt xrightarrow xleftarrow")  # they may have a first argument in square brackets
_STACKED = _commands("overset underset stackrel")
_OVER = _commands("overrightarrow overleftarrow overbrace underbrace phantom boxed")
ARGUMENTS = {
    **dict.fromkeys((*ALPHABETS, *ACCENTS, *OPTIONAL, *_OVER, *_commands("overline underline")), 1),
    **dict.fromkeys((*_STACKED, *_commands("frac dfrac tfrac binom")), 2),
}
COSTLY = (*OPTIONAL, *_STACKED, *_OVER, *ACCENTS, r"\boldsymbol")
STYLES = _commands("displaystyle textstyle scriptstyle")
DECLARATIONS = {f"\\{name}": f"\\math{name}" for name in ("rm", "it", "bf", "sf", "tt", "cal")}
WORDS = {
    **{command: command[1:] for command in _commands("text textit textbf texttt textsf textsc")},
    **dict.fromkeys(_commands("textrm textnormal mbox operatorname"), "text"),
    r"\emph": "textit",
}
IN_WORDS = {
    **{f"\\{sign}": sign for sign in "{}$%#&_ "},
    **dict.fromkeys(("~", r"\,", r"\;", r"\quad"), " "),
    **dict.fromkeys(_commands("dots ldots"), "…"),
    r"\textbackslash": "\\",
    "{": "",
    "}": "",
}
SYNONYMS = {
    r"\mathscr": r"\mathcal",
    r"\bm": r"\boldsymbol",
    r"\lt": "<",
    r"\gt": ">",
    r"\colon": ":",
    r"\enspace": "\\ ",
    "\\\n": "\\ ",
}
COMPOUNDS = {  # they are in packages that not every reader has
    r"\llbracket": ("[", r"\!", "["),
    r"\rrbracket": ("]", r"\!", "]"),
    r"\coloneqq": (":", "="),
    **{f"\\{letter}": (r"\mathbb", "{", letter, "}") for letter in "NZQR"},
}
ENVIRONMENT_SYNONYMS = {
    "align": "aligned",
    "split": "aligned",
    "gather": "gathered",
    "equation": "gathered",
    "eqnarray": "array",
}
DELIMITERS: dict[str, str] = {
    **{sign: sign for sign in (*symbols.BRACKETS, *"()[]|/.", r"\|", r"\vert", r"\Vert")},
    "<": r"\langle",
    ">": r"\rangle",
    r"\mid": "|",
}
PRIMES = "'’′"

_AS_THEY_ARE = re.compile(r"[a-zA-Z0-9+\-*/=<>()\[\]|.,;:!?@]|\\.+")
_BY_CHARACTER: dict[str, Sequence[str]] = {
    **{character: (command,) for command, character in reversed(symbols.SYMBOLS.items())},
    **{
        sign: (same,)
        for sign, same in zip(
            "−–·•ɛ∆µ", ("-", "-", r"\cdot", r"\bullet", r"\varepsilon", r"\Delta", r"\mu"), strict=True
        )
    },
    "⟦": COMPOUNDS[r"\llbracket"],
    "⟧": COMPOUNDS[r"\rrbracket"],
    "≔": COMPOUNDS[r"\coloneqq"],
}
_BY_NAME = {"DOUBLE-STRUCK CAPITAL": r"\mathbb", "SCRIPT CAPITAL": r"\mathcal"}


def typed(token: str) -> Sequence[str | MathWords]:
    """The tokens for a character. One that TeX has no command for is set as a word."""
    if _AS_THEY_ARE.fullmatch(token):
        return (token,)
    token = unicodedata.normalize("NFC", token)
    if token in _BY_CHARACTER:
        return _BY_CHARACTER[token]
    name, letter = unicodedata.name(token, "") if len(token) == 1 else "", unicodedata.normalize("NFKC", token)
    for words, command in _BY_NAME.items():
        if words in name and letter.isascii():
            return command, "{", letter, "}"
    if letter.isascii() and letter.isalpha() and name.startswith("MATHEMATICAL ITALIC"):
        return (letter,)
    return "{", MathWords(token, "textit" if token[:1].isalpha() else "text"), "}"


def script_of(token: str) -> str:
    """`^` if the token opens an exponent or is one, `_` for an index, and else nothing."""
    if token in ("^", "_", ""):
        return token
    if token[0] in PRIMES:
        return "^"
    kind = unicodedata.decomposition(token).partition(" ")[0] if len(token) == 1 else ""
    return {"<super>": "^", "<sub>": "_"}.get(kind, "")


_UNWRITTEN = (*ALPHABETS, *STYLES, *symbols.SIZES, *_commands("left middle right limits hline"))


def as_plain(tokens: Sequence[str | MathWords]) -> str:
    """A formula on one line, with characters for its symbols: `{a^n b^n ∣ n ≥ 0}`."""
    groups: list[list[str]] = [[]]
    before: list[str] = []  # for each open group, the token that it follows
    previous = ""
    for token in tokens:
        if isinstance(token, MathWords):
            groups[-1].append(token.text)
        elif token == "{":
            groups.append([])
            before.append(previous)
        elif token in ("}", "}]"):
            content, opener = "".join(groups.pop()), before.pop()
            if opener in ("^", "_"):
                content = content.strip()
                content = f"{content} " if len(content) == 1 else f"({content})"
            elif (opener.rstrip("[") in ARGUMENTS and opener not in ALPHABETS) or opener == "argument":
                content = f"({content.strip()})"
                token = "argument" if ARGUMENTS.get(opener) == 2 or token == "}]" else token
            groups[-1].append(content)
        elif not (token in _UNWRITTEN or (token == "." and previous in _UNWRITTEN)):
            groups[-1].append(_spelled(token))
        previous = token if isinstance(token, str) else ""
    return re.sub(r" (?=[,)}^_])", "", " ".join("".join(groups[0]).split())).replace("^*", "*")


def _spelled(token: str) -> str:
    if token.startswith((r"\begin", r"\end")) or token in (*symbols.SPACES, "&"):
        return " "
    if token.startswith(r"\not "):
        return f" {unicodedata.normalize('NFC', _spelled(token[5:]).strip() + chr(0x338))} "
    sign = symbols.SYMBOLS.get(token) or {"\\\\": " ; ", ",": ", ", "[": "["}.get(token) or token.strip("\\[")
    return f" {sign} " if token in (*symbols.RELATIONS, *symbols.FUNCTIONS, *"=<>", r"\bmod") else sign
