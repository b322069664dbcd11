"""The tokens of an expression."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ..roles import Role

Kind = Literal[
    "letter",
    "class",
    "all-but",  # `.`, Σ and [^…]
    "epsilon",
    "empty",
    "name",
    "open",
    "close",
    "union",
    "concatenation",
    "star",
    "iteration",
    "option",
    "power",
    # These have yet to be given one of the meanings above.
    "plus",
    "dot",
    "exponent",
    "ellipsis",
    "edge",  # before the first token, and after the last
]
OPERANDS = ("letter", "class", "all-but", "epsilon", "empty", "name")
POSTFIXES = ("star", "iteration", "option", "power", "exponent")
STARTS = frozenset((*OPERANDS, "open"))
ENDS = frozenset((*OPERANDS, *POSTFIXES, "close"))
SEPARATORS = frozenset(("union", "plus"))
ROLES: dict[Kind, Role] = {
    "letter": "terminal",
    "class": "terminal",
    "all-but": "terminal",
    "epsilon": "epsilon",
    "empty": "epsilon",
    "name": "nonterminal",
    "union": "bar",
}


@dataclass(slots=True)
class RegexToken:
    kind: Kind
    text: str
    start: int
    end: int
    letters: tuple[str, ...] = ()  # those that it matches, or that it leaves out
    counts: tuple[int, int | None] = (1, 1)  # of a power: at least, and at most

    def as_letter(self) -> None:
        self.kind, self.letters = "letter", (self.text,)

    @property
    def bare(self) -> str:
        """Its letter, if it is one that neither quotes nor a backslash protect."""
        return self.text if self.kind == "letter" and self.letters[0] == self.text else ""


Tokens = list[RegexToken]
EDGE = RegexToken("edge", "", -1, -1)


def letter_token(name: str, start: int, end: int) -> RegexToken:
    return RegexToken("letter", name, start, end, (name,))


def in_context(*bodies: Sequence[RegexToken]) -> Iterator[tuple[RegexToken, RegexToken, RegexToken]]:
    """Each token, between its neighbours."""
    for tokens in bodies:
        yield from zip([EDGE, *tokens], tokens, [*tokens[1:], EDGE], strict=False)


def is_alternative(before: RegexToken, after: RegexToken) -> bool:
    """Whether what stands between these two is a whole member of a union."""
    is_whole = before.kind in (*SEPARATORS, "open", "edge") and after.kind in (*SEPARATORS, "close", "edge")
    return is_whole and (before.kind in SEPARATORS or after.kind in SEPARATORS)


def is_spaced(before: RegexToken, token: RegexToken, after: RegexToken) -> bool:
    return 0 <= before.end < token.start and token.end < after.start


def has_classes(*bodies: Sequence[RegexToken]) -> bool:
    """Classes are the mark of a programmer's notation."""
    return any(token.kind in ("class", "all-but") and token.text[0] in "[\\" for each in bodies for token in each)


def own_letters(*bodies: Sequence[RegexToken]) -> set[str]:
    return {letter for tokens in bodies for token in tokens for letter in token.letters}
