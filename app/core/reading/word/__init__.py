"""Read a word: `aabb`, `a a b b`, `w = a²b²$`, `3+4*5`."""

from __future__ import annotations

import re
import unicodedata

from ...cache import MB, cache_within
from ...grammar import Form, Grammar, terminal
from ...limits import Limit
from ...problems import InputError, Note, Problem, excerpt
from ...word import Token, Word
from ..characters import clean_characters
from ..names import unescape
from ..signs import EPSILON_LETTERS
from ..source import SourceText, Span, validate_text
from .classes import LexemeClasses, lexeme_classes
from .cuts import Cuts, FirstError
from .lexicon import Lexicon
from .notes import about_classes, about_cut
from .wrapping import QUOTES, bare_word, without_markup

RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
# In `0^21^2`, the digit before the second sign is the next base.
EXPONENT = r"\^(?:\{[0-9]++\}|\([0-9]++\)|[0-9]+(?=[0-9]\^)|[0-9]++)?"


def read_word(
    text: str,
    grammar: Grammar,
    *,
    forms: bool = False,
    end: str = "",
    classes: LexemeClasses | None = None,
    first_error: FirstError | None = None,
) -> Word:
    """The tokens of a word; with `forms`, of a sentential form.

    `end` is one more spelling of the end marker. With `first_error`, a cut that the language accepts is preferred.
    """
    lexicon = _lexicon(grammar.symbols if forms else grammar.terminals, classes or lexeme_classes(grammar))
    source = without_markup(clean_characters(validate_text(text, "word")), lexicon)
    reader = _WordReader(source, lexicon, first_error)
    reader.read(bare_word(source.text, lexicon, end.strip()))
    return Word(tuple(reader.tokens), (*reader.notes.values(), *about_classes(reader.tokens, lexicon)))


def spelt_word(text: str, alphabet: Form) -> Word | None:
    """The word of one letter a character, if the text is that. Over `[a-z=]`, `eps` and `w=ab` are such words."""
    letters = {letter.name: letter for letter in alphabet}
    if not text or not letters.keys() >= set(text) or any(len(name) > 1 and name in text for name in letters):
        return None
    Limit.TOKENS.check(len(text), "word")
    return Word(tuple(Token(letters[character], character) for character in text))


@cache_within(4 * MB)
def _lexicon(symbols: Form, classes: LexemeClasses) -> Lexicon:
    return Lexicon(symbols, classes)


class _WordReader:
    """Handles quotes, powers and their parentheses. The lexicon cuts the text between them."""

    def __init__(self, source: SourceText, lexicon: Lexicon, first_error: FirstError | None) -> None:
        self.source = source
        self.lexicon = lexicon
        self.first_error = first_error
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
        if used.isdisjoint(EPSILON_LETTERS):
            marks.append(rf"(?<![^\W\d_a-zA-Z])[{EPSILON_LETTERS}]")
        return re.compile("|".join(marks))

    def _add(self, tokens: list[Token]) -> None:
        self.made += len(tokens)
        Limit.TOKENS.check(self.made, "word")
        self.tokens += tokens
        if tokens:
            self.operand = len(self.tokens) - 1

    def _cut(self, text: str, is_all: bool = False) -> None:
        cuts = Cuts(text, self.lexicon)
        Limit.TOKENS.check(len(cuts.best), "word")
        taken = cuts.accepted(self.first_error) if is_all and self.first_error else cuts.best
        self._add(cuts.tokens(taken))
        for note in about_cut(cuts, taken, is_all and " " not in self.lexicon.terminals):
            self.notes.setdefault(note.code, note)

    def _quoted(self, text: str) -> None:
        inside = text[1:-1].strip() if text[0] == "«" else text[1:-1]
        if inside in self.lexicon.terminals and not (self.lexicon.classes.string and text[0] == '"'):
            self._add([Token(terminal(inside), inside)])
        elif self.lexicon.classes.string:
            self._add([Token(self.lexicon.classes.string, text)])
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
