"""The lexer for words: cut a text into the tokens of a grammar."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..grammar import Symbol, terminal
from ..word import Token
from .names import plain_name, spelled
from .signs import IDENTIFIER_NAMES, INTEGER_NAMES, NUMBER_NAMES, REAL_NAMES, STRING_NAMES

LONGEST_GLUED_NAME = 32  # longer names must stand between blanks, which keeps cutting linear
SYNONYMS = ("- − – — ‐", "* × ⋅ ·", "/ ÷", "' ’ ′", "<= ≤", ">= ≥", "!= ≠", "-> →", "| ∣")
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
IDENTIFIER_RUN = re.compile(r"\w++")
DIGIT_RUN = re.compile(r"[0-9]++")
DECIMAL = re.compile(r"(?<![0-9])[0-9]++\.[0-9]++")
FRENCH_DECIMAL = re.compile(r"(?<![0-9])[0-9]++[.,][0-9]++")
CHUNK = re.compile(r"\S++")

# A cut is better if it leaves fewer characters unread, then if it needs fewer lexemes.
NAME_COST, LEXEME_COST, FOREIGN_COST = 0, 1, 1 << 20


class LexerStep(NamedTuple):
    """One way to read the text from some position: a symbol, or nothing for a blank."""

    end: int
    symbol: Symbol | None
    cost: int


class AlternativeCut(NamedTuple):
    """A token at which an equally good cut parts from the one taken."""

    lexeme: str
    other: str  # that cut, with blanks between its tokens; "" if blanks cannot bring it about


class Lexicon:
    """The spellings of a grammar's symbols, and the terminals that stand for numbers, identifiers and strings."""

    def __init__(self, symbols: Iterable[Symbol]) -> None:
        symbols = sorted(symbols, key=lambda symbol: not symbol.is_terminal)
        self.terminals = {symbol.name: symbol for symbol in symbols if symbol.is_terminal}
        self.names = {other: symbol for symbol in symbols for other in _other_spellings(symbol)}
        self.names |= {symbol.name: symbol for symbol in symbols}
        short = (name for name in self.names if len(name) <= LONGEST_GLUED_NAME)
        self._prefixes = {name[:size] for name in short for size in range(1, len(name) + 1)}
        self.characters = {character for symbol in symbols for character in symbol.name}
        self.integer = self._class(INTEGER_NAMES - {"int"}, ("nb", "num"), NUMBER_NAMES, ("int",), REAL_NAMES)
        self.real = self._class(REAL_NAMES - {"float"}, ("nb", "num"), NUMBER_NAMES, ("float",))
        self.identifier = self._class(("id",), IDENTIFIER_NAMES - {"var", "nom", "name"}, IDENTIFIER_NAMES)
        self.string = self._class(STRING_NAMES)
        if "." in self.terminals and self.real == self.integer:
            self.real = None  # the grammar itself says how decimals are written
        sizes = [len(name.rstrip("'")) for name in self.names if name[:1].isalpha()]
        self._has_letters = 1 in sizes
        self._mostly_words = 3 * sizes.count(1) < len(sizes)

    def _class(self, *choices: Iterable[str]) -> Symbol | None:
        """The terminal that stands for a class of lexemes: the first that bears one of these names."""
        for names in map(frozenset, choices):
            for name, symbol in self.terminals.items():
                if name.lower().strip("<>") in names:
                    return symbol
        return None

    def cut(self, text: str) -> tuple[list[Token], AlternativeCut | None]:
        """The best cut, longest tokens first, and a token at which an equally good cut parts from it."""
        lexemes = self._lexemes(text)
        costs = [0] * (len(text) + 1)
        best = [LexerStep(0, None, 0)] * len(text)
        forks: dict[int, LexerStep] = {}
        for start in reversed(range(len(text))):
            steps = [*self._names_at(text, start), *lexemes.get(start, ())]
            steps.append(LexerStep(start + 1, None, NAME_COST if text[start].isspace() and not steps else FOREIGN_COST))
            chosen = steps[0] if len(steps) == 1 else min(steps, key=lambda s: (s.cost + costs[s.end], -s.end))
            best[start], costs[start] = chosen, chosen.cost + costs[chosen.end]
            if len(steps) > 2 and (rival := _rival(chosen, steps, costs)):
                forks[start] = rival
        tokens: list[Token] = []
        fork, start = None, 0
        strays = self._stray_words(text, best)
        while start < len(text):
            step = strays.get(start, best[start])
            lexeme = text[start : step.end]
            if step.cost:
                tokens.append(Token(step.symbol or terminal(lexeme), lexeme))
            elif step.symbol:
                tokens.append(Token(step.symbol, step.symbol.name))
            if fork is None and start in forks and not _stands_apart(text, start, step.end):
                fork = AlternativeCut(lexeme, _other_cut(text, start, forks[start], best))
            start = step.end
        return tokens, fork

    def _names_at(self, text: str, start: int) -> Iterator[LexerStep]:
        end = start + 1
        while end <= len(text) and (piece := text[start:end]) in self._prefixes:
            if piece in self.names:
                yield LexerStep(end, self.names[piece], NAME_COST)
            end += 1

    def _lexemes(self, text: str) -> dict[int, list[LexerStep]]:
        """A number or an identifier runs as far as it can."""
        steps: dict[int, list[LexerStep]] = {}
        for match in CHUNK.finditer(text):
            if len(match[0]) > LONGEST_GLUED_NAME and match[0] in self.names:
                steps[match.start()] = [LexerStep(match.end(), self.names[match[0]], NAME_COST)]
        decimal = DECIMAL if "," in self.characters else FRENCH_DECIMAL
        kinds = ((self.integer, DIGIT_RUN), (self.real, decimal), (self.identifier, IDENTIFIER_RUN))
        for symbol, pattern in kinds:
            for match in pattern.finditer(text) if symbol else ():
                step = LexerStep(match.end(), symbol, LEXEME_COST)
                for start in range(match.start(), match.start() + 1 if pattern is decimal else match.end()):
                    if pattern is not IDENTIFIER_RUN or not text[start].isdigit():
                        steps.setdefault(start, []).append(step)
        return steps

    def _stray_words(self, text: str, best: list[LexerStep]) -> dict[int, LexerStep]:
        """Where terminals are words, a word that is not in the alphabet is one stray token, not one a letter."""
        strays = {}
        by_letter = self._has_letters and not (self._mostly_words and " " in text.strip())
        for match in () if by_letter else re.finditer(r"[^\W\d_]++|[0-9]++", text):
            position = match.start()
            while position < match.end() and best[position].cost != FOREIGN_COST:
                position = best[position].end
            if position < match.end() and (match[0].isalpha() or self.characters.isdisjoint(match[0])):
                strays[match.start()] = LexerStep(match.end(), None, FOREIGN_COST)
        return strays


def _rival(chosen: LexerStep, steps: list[LexerStep], costs: list[int]) -> LexerStep | None:
    """Another name with which the text is spelled as well, or one identifier that could stand for several names."""
    if chosen.cost != NAME_COST:
        return None
    names = (s for s in steps if s.cost == NAME_COST and s.end != chosen.end and costs[s.end] == costs[chosen.end])
    longer = (step for step in steps if step.cost == LEXEME_COST and step.end > chosen.end)
    return next(names, None) or next(longer, None)


def _other_cut(text: str, fork: int, rival: LexerStep, best: list[LexerStep]) -> str:
    pieces, start = [], 0
    while start < len(text) and rival.cost == NAME_COST:
        end = (rival if start == fork else best[start]).end
        pieces.append(text[start:end])
        start = end
    return " ".join(piece for piece in pieces if not piece.isspace())


def _stands_apart(text: str, start: int, end: int) -> bool:
    """Whether the author's own blanks mark out this token."""
    around = text[max(0, start - 1) : start] + text[end : end + 1]
    return around.isspace()


def _other_spellings(symbol: Symbol) -> Iterator[str]:
    name = symbol.name
    for group in map(str.split, SYNONYMS):
        if name in group:
            yield from group
    if "'" in name:
        yield from (name.replace("'", prime) for prime in "’′")
    if match := re.fullmatch(r"([^\W\d_])([0-9]++)('*+)", plain_name(spelled(name))):
        yield f"{match[1]}_{match[2]}{match[3]}"
        yield name.translate(SUBSCRIPTS)
    if not symbol.is_terminal:
        yield from (f"<{name}>", f"⟨{name}⟩")
