"""Read a word: `aabb`, `a a b b`, `w = a²b²$`, `3+4*5`."""

from __future__ import annotations

import re
import unicodedata

from ..cache import MB, cache_within
from ..grammar import Form, Grammar, terminal
from ..limits import Limit
from ..problems import InputError, Note, Offer, Problem
from ..word import Token, Word
from .cleaning import clean_characters
from .guesses import excerpt
from .latex import is_latex, strip_latex
from .lexicon import Lexicon
from .names import unescape
from .signs import EPSILON_LETTERS, EPSILONS, LAMBDAS, LIKELY_EPSILONS
from .source import SourceText, Span, validate_text

NAMING = re.compile(r"\s*+\$?(mot|word|[a-zω])_?[0-9₀-₉]?['’′]?\s*+(:?=(?!=)|:)[ ]*+")
LONGEST_OFFER = 200
QUOTES = {"'": "'", '"': '"', "‘": "’", "“": "”", "«": "»", "`": "`"}
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
# In `0^21^2`, the digit before the second sign is the next base.
EXPONENT = r"\^(?:\{[0-9]++\}|\([0-9]++\)|[0-9]+(?=[0-9]\^)|[0-9]++)?"


def read_word(text: str, grammar: Grammar, *, forms: bool = False, end: str = "") -> Word:
    """The tokens of a word; with `forms`, of a sentential form. `end` is one more spelling of the end marker."""
    source = clean_characters(validate_text(text, "word"))
    lexicon = _lexicon(grammar.symbols if forms else grammar.terminals)
    if "\\" not in lexicon.characters and (is_latex(source.text) or "\\$" in source.text):
        source = strip_latex(source)
    reader = _WordReader(source, lexicon)
    reader.read(_without_wrapping(source.text, lexicon, end.strip()))
    return Word(tuple(reader.tokens), tuple(reader.notes.values()))


@cache_within(4 * MB)
def _lexicon(symbols: Form) -> Lexicon:
    return Lexicon(symbols)


def _without_wrapping(text: str, lexicon: Lexicon, marker: str) -> Span:
    """Leave out `w =`, the quotes or dollars around the word, and its end marker."""
    start, end = 0, len(text.rstrip("\n"))
    # Where `=` is a terminal, `x = 1` is a word.
    naming = NAMING.match(text)
    if naming and naming[1] not in lexicon.names:
        usual = naming[1] in ("w", "m", "u", "ω", "mot", "word") and lexicon.characters.isdisjoint(naming[2])
        start = naming.end() if usual or not lexicon.identifier else 0
    blanks = "\n\t" if " " in lexicon.terminals else None
    for _ in range(3):
        piece = text[start:end]
        start, end = end - len(piece.lstrip(blanks)), start + len(piece.rstrip(blanks))
        piece = text[start:end]
        if piece in lexicon.names or not piece:
            break
        closer = {**QUOTES, "$": "$"}.get(piece[0])
        wrapped = closer and len(piece) > 1 and piece.find(closer, 1) == len(piece) - 1
        if wrapped and piece[0] not in lexicon.terminals and piece[1:-1] not in lexicon.terminals:
            if lexicon.string and piece[0] == '"':
                break
            start, end = start + 1, end - 1
        for spelling in ("$", marker):
            unclaimed = not any(name.endswith(spelling) for name in lexicon.terminals)
            if spelling and unclaimed and text.endswith(spelling, start, end):
                joined = spelling[0].isalnum() and text[start:end][: -len(spelling)][-1:].isalpha()
                end -= 0 if joined and lexicon.identifier else len(spelling)
                break
        if not wrapped and text[end - 1 : end] not in QUOTES.values():
            break
    piece = text[start:end].strip()
    is_empty = piece in EPSILONS or piece in LAMBDAS or (len(piece) == 1 and piece in EPSILON_LETTERS)
    if piece in LIKELY_EPSILONS or piece == "mot vide":  # unless it can be a word of this grammar
        is_empty = not lexicon.identifier and not lexicon.characters.issuperset(piece)
    return Span(start, start if is_empty and piece not in lexicon.names else max(start, end))


class _WordReader:
    """Handles quotes, powers and their parentheses. The lexicon cuts the text between them."""

    def __init__(self, source: SourceText, lexicon: Lexicon) -> None:
        self.source = source
        self.lexicon = lexicon
        self.tokens: list[Token] = []
        self.notes: dict[str, Note] = {}
        self.openers: list[int] = []  # among the tokens
        self.operand: int | None = None  # where the last operand starts
        self.made = 0  # tokens, those that a power of 0 took back included

    def read(self, within: Span) -> None:
        text, position = self.source.text, within.start
        for match in self._marks(within).finditer(text, *within):
            self._cut(text[position : match.start()])
            position = match.end()
            if match.lastgroup == "power":
                self._raise(match)
            elif match.lastgroup == "quoted":
                self._quoted(match[0])
            elif match.lastgroup == "exact":
                name = unescape(match[0][1:-1])
                self._add([Token(terminal(name), name)])
            elif match.lastgroup == "bracket":
                self._bracket(match)
        self._cut(text[position : within.end], is_all=position == within.start)

    def _marks(self, within: Span) -> re.Pattern[str]:
        """What has a meaning of its own here: nothing that the grammar's symbols are written with."""
        used = self.lexicon.characters
        powers = [] if "^" in used else [EXPONENT]
        if used.isdisjoint(RAISED):
            powers.append(f"[{RAISED}]++|ⁿ")
        power = "|".join(powers) or "(?!)"
        quotes = [
            f"{opener}[^{opener}{closer}\n]*+{closer}"
            for opener, closer in QUOTES.items()
            if not any(opener in name for name in self.lexicon.terminals)
        ]
        marks = [f"(?P<power>{power})", rf"(?P<quoted>(?<![A-Z'])(?:{'|'.join(quotes) or '(?!)'}))"]
        if re.compile(rf"\)(?:{power})").search(self.source.text, *within):
            marks.append(r"(?P<bracket>[()])")
        marks.append("(?P<exact>⟦[^⟦⟧]++⟧)")
        if used.isdisjoint("·*×"):
            marks.append("·")  # concatenation
        if "ε" not in used:
            marks.append(r"(?<![^\W\d_a-zA-Z])ε")
        return re.compile("|".join(marks))

    def _add(self, tokens: list[Token]) -> None:
        self.made += len(tokens)
        Limit.TOKENS.check(self.made, "word")
        self.tokens += tokens
        if tokens:
            self.operand = len(self.tokens) - 1

    def _cut(self, text: str, is_all: bool = False) -> None:
        tokens, fork = self.lexicon.cut(text)
        self._add(tokens)
        if fork is not None:
            cut = excerpt(" ".join(token.lexeme for token in tokens[:60]))
            can_offer = is_all and 0 < len(fork.other) <= LONGEST_OFFER and " " not in self.lexicon.terminals
            offers = (Offer("word", {"word": fork.other}, {"text": excerpt(fork.other)}),) if can_offer else ()
            facts = {"text": excerpt(fork.lexeme), "cut": cut}
            self.notes.setdefault("two-cuts", Note("two-cuts", None, facts, offers))

    def _quoted(self, text: str) -> None:
        inside = text[1:-1].strip() if text[0] == "«" else text[1:-1]
        if inside in self.lexicon.terminals and not (self.lexicon.string and text[0] == '"'):
            self._add([Token(terminal(inside), inside)])
        elif self.lexicon.string:
            self._add([Token(self.lexicon.string, text)])
        else:
            start = len(self.tokens)
            self._cut(inside)
            self.operand = start

    def _bracket(self, match: re.Match[str]) -> None:
        """Parentheses group the base of a power. If they are terminals too, they are repeated with it."""
        if match[0] == "(":
            self.openers.append(len(self.tokens))
        if match[0] in self.lexicon.terminals or (match[0] == ")" and not self.openers):
            self._add([Token(terminal(match[0]), match[0])])
        elif match[0] == "(":
            self.operand = None
        if match[0] == ")" and self.openers:
            self.operand = self.openers.pop()

    def _raise(self, match: re.Match[str]) -> None:
        digits = unicodedata.normalize("NFKC", match[0]).strip("^{}()")
        if self.operand is None or not digits.isdigit():
            raise InputError(Problem("bad-power", self.source.place(*match.span()), source="word"))
        start, base = self.operand, self.tokens[self.operand :]
        if self.openers[-1:] == [start] and [token.lexeme for token in base] == ["("]:
            self.openers.clear()  # in `(^3 a )^3`, each parenthesis is a base
        count = min(int(digits.lstrip("0")[:9] or 0), Limit.TOKENS.most + 1)
        Limit.TOKENS.check(self.made + len(base) * (count - 1), "word")
        if count == 0:
            del self.tokens[start:]
        self._add(base * (count - 1))
        self.operand = None
        if len(base) > 1 and base[0].lexeme == "(":
            text = excerpt("".join(token.lexeme for token in base))
            self.notes.setdefault("bracket-power", Note("bracket-power", facts={"text": text}))
