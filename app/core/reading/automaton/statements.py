"""Parse one statement of a typed automaton: a transition, or a list of states or of letters."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ...grammar import straight_primes
from ...problems import InputError, Place, Problem
from ..source import SourceText, Span

Heading = Literal["initial", "final", "states", "alphabet"]

_HIDDEN = "\ue000"  # stands for each character between quotes, so that patterns pass over them
_QUOTED = re.compile(r"""(?<![\w'"’′])(?<!label=)(?:'(?:[^'\s]|[^'\s][^']{0,200}?[^'\s]| )'|"[^"]{1,200}+")""")
_STATE = rf"(?:\w++(?:(?<=_)\{{\w++\}})?['’′]*+|{_HIDDEN}++)"
_STATES = rf"{_STATE}(?:\s*+[,|]\s*+{_STATE})*+"
_SET = r"\{[^{}]*+\}|∅|Ø"
_ARROW = r"(?:[-–—=]{0,4}+[→⟶↦⇒]|[-–—=]{1,4}+>)"
_FROM, _TO = rf"(?P<source>{_STATE})", rf"\s*+(?P<targets>{_SET}|{_STATES})"
_ON = r"(?P<letters>.{1,400}?)"

_TRANSITIONS = [
    re.compile(pattern)
    for pattern in (
        rf"{_FROM}\s++(?P<letters>\S)\s++(?P<targets>{_STATE})",  # q0 a q1, whatever the sign
        rf"{_FROM}\s*+(?:{_ARROW}|[-–—]{{1,4}}+){_ON}{_ARROW}{_TO}",  # q0 -a-> q1
        rf"\w{{0,10}}+\s*+[(\[]\s*+{_FROM}\s*+[,;]{_ON}[)\]]\s*+(?:{_ARROW}|:?=|∋){_TO}",  # δ(q0, a) = q1
        rf"{_FROM}\s*+{_ARROW}{_TO}\s*+\[\s*+label\s*+=\s*+\"?{_ON}\"?\s*+\]",  # Graphviz
        rf"{_FROM}\s*+{_ARROW}{_TO}\s*+(?::|(?:on|sur|par|avec)\b|(?=[(\[])){_ON}",  # q0 -> q1 : a
        rf"[(<⟨\[]\s*+{_FROM}\s*+[,;]{_ON}[,;]\s*+(?P<targets>{_SET}|{_STATE})\s*+[)>⟩\]]",  # (q0, a, q1)
        rf"{_FROM}(?:\s*+[,:]|\s){_ON}(?:{_ARROW}|=){_TO}",  # q0, a -> q1
    )
]
_BARE = [
    re.compile(pattern)
    for pattern in (
        rf"{_FROM}\s++(?P<letters>{_SET}|[^\s,|]++(?:\s*+[,|]\s*+[^\s,|]++)*+)\s{_TO}",  # q0 a,b q1,q2
        rf"{_FROM}(?P<loose>\s*+,|\s){_ON}[\s,](?P<targets>{_SET}|{_STATE})",  # q0, a, q1 and q0 a b q1
    )
]
_NO_LETTER = re.compile(rf"\(?{_STATE}(?:\s*+(?:{_ARROW}|,)\s*+|\s++){_STATE}\)?")

_KIND = r"(?:(?:[ée]tats?|states?)[ _])?"
_WORDS: dict[Heading, str] = {
    "initial": rf"{_KIND}(?:init|initiale?s?|initiaux|start|starting|(?:de )?d[ée]part|d[ée]but|entr[ée]es?)",
    "final": rf"{_KIND}(?:finale?s?|finaux|fin|end|accept(?:s|ing|ants?|eurs?)?|termina(?:l|ux)|sorties?)",
    "states": r"[ée]tats|states",
    "alphabet": r"alphabet|sigma|lettres|letters",
}
_SIGNS: dict[Heading, str] = {
    "initial": r"I|[Qq]_?[0₀i](?!\s*:)",
    "final": "F|T|Q_?[fF]",
    "states": "Q",
    "alphabet": r"Σ|∑|A(?!\s*:)",
}
_HEADINGS = {
    heading: re.compile(
        rf"(?:(?i:{words})(?i:[ _]states?)?\s*+[:=]|(?:{_SIGNS[heading]})\s*+[:=](?!.*{_ARROW}))(?P<list>.*)"
    )
    for heading, words in _WORDS.items()
}
_BARE_HEADINGS = {
    heading: re.compile(rf"(?i:{words})(?i:[ _]states?)?\s++(?!.*{_ARROW})(?P<list>.*)")
    for heading, words in _WORDS.items()
}
_ARROWED: dict[Heading, re.Pattern[str]] = {
    "initial": re.compile(rf"(?:{_ARROW}|>)\s*+(?P<list>{_STATES})"),
    "final": re.compile(rf"(?:\*\s*+|(?={_STATES}\s*+{_ARROW}$))(?P<list>{_STATES})\s*+{_ARROW}?"),
}
_OPENING = re.compile(
    r"\s*+(?:[-•]\s)?(?:(?:δ|Δ|∆|(?i:delta|transitions?)|[ET](?=\s*+=\s*+\{\s*+\())\s*+(?:[:=]|$))?\s*+\{?"
)
_COMMENT = re.compile(r"^\s*+(?:#|%|//)|(?<=\s)(?://|#)")
_AWAITS_LETTER = re.compile(rf"(?:(?:^|;)\s*+{_STATE}|[,|:{{-])\s*+$")  # there, # is a letter
# A semicolon outside brackets, or a comma that follows a whole transition or comes before a heading.
_BETWEEN = re.compile(
    r"(?P<skip>[({][^(){}]*+[)}])|;|(?<=\))[,\s](?=\s*+\()|,(?=\s*+\w{1,10}+\(\s*+\w)"
    rf"|,(?=\s*+\w{{1,20}}+\s*+(?::|=(?!>))|\s++{_STATE}\s++(?!{_ARROW}\s|=\s)[^\s,|]++\s++{_STATE}\s*+(?:,|$))"
)
_ITEM = re.compile(r"(?:[^\s,|;{}]|(?<=_)\{\w++\})++")


class TypedName(NamedTuple):
    """A state or a letter as it was typed, without its quotes."""

    text: str
    place: Place
    span: Span  # in the clean text
    quoted: bool = False


class TransitionStatement(NamedTuple):
    """A transition as it was typed."""

    source: TypedName
    letters: tuple[TypedName, ...]
    targets: tuple[TypedName, ...]
    loose: bool  # nothing but position tells its letters from its states


class ListStatement(NamedTuple):
    """A list of states or of letters, under its heading."""

    heading: Heading
    items: tuple[TypedName, ...]
    rival: TransitionStatement | None = None  # `start a q1` may also be a transition


def refusal(code: str, place: Place | None, **facts: str) -> InputError:
    return InputError(Problem(code, place, facts, "automaton"))


class StatementLine:
    """One line of a typed automaton, which may hold several statements."""

    def __init__(self, source: SourceText, start: int, end: int) -> None:
        self.source = source
        self.start = start
        self.text = text = re.sub(r"\s", " ", source.text[start:end])
        masked = _QUOTED.sub(lambda match: _HIDDEN * len(match[0]), text.replace(_HIDDEN, "\ufffd"))
        signs = (match.start() for match in _COMMENT.finditer(masked))
        comment = next((at for at in signs if not _AWAITS_LETTER.search(masked[max(at - 80, 0) : at])), None)
        self.masked = masked[:comment].rstrip()

    def in_text(self, start: int, end: int) -> Span:
        return Span(self.start + start, self.start + end)

    def spans(self) -> Iterator[tuple[int, int]]:
        """Where each statement of the line stands."""
        opening = _OPENING.match(self.masked)
        start = opening.end() if opening else 0
        whole = _TRANSITIONS[0].fullmatch(self.masked.strip())
        cuts = [] if whole else [cut.start() for cut in _BETWEEN.finditer(self.masked, start) if not cut["skip"]]
        for end in (*cuts, len(self.masked)):
            piece = self.masked[start:end].rstrip(" \t,.")
            if piece.count("}") > piece.count("{"):
                piece = piece.removesuffix("}").rstrip()
            if piece.strip():
                yield start + len(piece) - len(piece.lstrip()), start + len(piece)
            start = end + 1

    def statement(self, start: int, end: int) -> TransitionStatement | ListStatement:
        for heading, pattern in (*_HEADINGS.items(), *_ARROWED.items()):
            if match := pattern.fullmatch(self.masked, start, end):
                return self._listing(heading, match)
        for heading, pattern in _BARE_HEADINGS.items():
            if match := pattern.fullmatch(self.masked, start, end):
                rival = _TRANSITIONS[0].fullmatch(self.masked, start, end) or _BARE[0].fullmatch(
                    self.masked, start, end
                )
                return self._listing(heading, match)._replace(rival=self._arrow(rival) if rival else None)
        place = self.source.place(*self.in_text(start, end))
        if _NO_LETTER.fullmatch(self.masked, start, end):
            raise refusal("no-letter", place)
        for pattern in (*_TRANSITIONS, *_BARE):
            match = pattern.fullmatch(self.masked, start, end)
            if match and not re.search(_ARROW, match["letters"]) and (arrow := self._arrow(match)):
                return arrow
        raise refusal("bad-transition", place)

    def _listing(self, heading: Heading, match: re.Match[str]) -> ListStatement:
        items = self._items(*match.span("list"))
        return ListStatement(heading, tuple(item for item in items if item.quoted or item.text not in ("∅", "Ø")))

    def _arrow(self, match: re.Match[str]) -> TransitionStatement | None:
        """None if its label holds no letter."""
        targets = () if match["targets"] in ("∅", "Ø") else self._items(*match.span("targets"))
        start, end = match.span("letters")
        typed = match["letters"].strip()
        start += match["letters"].index(typed)
        end = start + len(typed)
        if len(typed) > 2 and typed[0] + typed[-1] in ("()", "[]") and typed[1:-1].strip(" ,|"):
            start, end = start + 1, end - 1
        letters = (self._item(start, end),) if len(typed) == 1 else self._items(start, end)
        source = self._item(*match.span("source"))
        return TransitionStatement(source, letters, targets, "loose" in match.groupdict()) if letters else None

    def _items(self, start: int, end: int) -> tuple[TypedName, ...]:
        return tuple(self._item(*match.span()) for match in _ITEM.finditer(self.masked, start, end))

    def _item(self, start: int, end: int) -> TypedName:
        quoted = not self.masked[start:end].strip(_HIDDEN)
        text = self.text[start + 1 : end - 1] if quoted else self.text[start:end]
        span = self.in_text(start, end)
        return TypedName(text, self.source.place(*span), span, quoted)


def state_name(item: TypedName) -> str:
    """q0, q_0, q_{0} and q₀ are one state."""
    if item.quoted:
        return item.text
    if not re.fullmatch(_STATE, item.text):
        raise refusal("bad-state", item.place, name=item.text[:60])
    name = straight_primes(unicodedata.normalize("NFKC", item.text))
    return re.sub(r"(?<=\w)_(?=[0-9])|_\{|\}", "", name) or item.text
