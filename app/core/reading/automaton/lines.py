"""Read the lines that are no table: each as statements, or as sentences if it has the words of one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ...problems import InputError, Problem
from ..source import Span
from .cleaning import RULER
from .labels import is_label
from .lexing import UnreadSentence
from .names import is_set, members
from .plainness import TITLES, is_plain, is_word
from .sentences import SentenceParser, Sentences
from .sketch import ENDS, AutomatonSketch, ListStatement, Statement, TransitionStatement, TypedName, check_size
from .statements import StatementParser
from .triples import announced_order
from .vocabulary import (
    WORD_CLASS,
    folded,
    is_prose,
)

MOST_PROBLEMS = 20
_LEADS_ON = re.compile(r"(?:,|\b(?:et|and|est|sont|is|are))[ \t]*+$")
_NO_TARGET = re.compile(r"[\s|]*+\w++[\s|]++[^\s|]++(?:[\s|]++[-–—/]|\s*+\|\s*+\|)[\s|]*+")
_OPENS = re.compile(r"[=:][ \t]*+[({⟨]|\b[A-Z][ ]?\(")


class LinePiece(NamedTuple):
    """A piece of a line. It `is_plain` if it is a statement, and nothing in it hints at a sentence."""

    span: Span
    statements: list[Statement] | None
    is_plain: bool


class ParsedLine(NamedTuple):
    span: Span
    pieces: list[LinePiece]
    is_plain: bool = False


class LineReader:
    def __init__(self, sketch: AutomatonSketch, masked: str) -> None:
        self.sketch = sketch
        self.masked = masked
        self.parser = StatementParser(sketch.source.text, masked)
        self.order = ""  # of the columns, if a header names them
        self._found: list[Statement] = []
        self._problems: list[Problem] = []
        self._states: set[str] = set()
        self._sentences = SentenceParser(self.parser, self._states)

    def read(self, spans: Iterable[Span], rows: Iterable[str]) -> list[Statement]:
        """`rows` are the states of the table that stands among these lines."""
        lines = list(self._parse(spans))
        plain = [each for line in lines for piece in line.pieces if piece.is_plain for each in piece.statements or ()]
        self._states.update(rows, _states_of(plain))
        blocks = list(self._blocks(lines))
        for block in (block for block in blocks if self._needs_sentences(block)):
            with suppress(UnreadSentence):
                self._states.update(_states_of(list(self._sentences.transitions(_extent(block)))))
        for block in blocks:
            self._read_block(block)
        if self._problems:
            self.sketch.transitions += (each for each in self._found if isinstance(each, TransitionStatement))
            raise InputError(*self._problems)
        states = _states_of(self._found) | set(rows)
        found = [_settled(each, states) for each in self._found]
        worded = {each.heading for each in found if isinstance(each, ListStatement) and not each.name}
        return [self._on_a_sign(each, states) or each for each in found] if worded >= set(ENDS) else found

    def _on_a_sign(self, statement: Statement, states: set[str]) -> TransitionStatement | None:
        """Once the initial and the final states are given in words, `A = B` reads = from the state A."""
        if not isinstance(statement, ListStatement) or statement.heading in ENDS or len(statement.items) != 1:
            return None
        source, target = statement.name, statement.items[0]
        if not source or not (source.text in states or target.text in states) or source.text == "Q":
            return None
        sign = re.compile(r"\s++([=:])\s++").fullmatch(self.masked, source.span.end, target.span.start)
        letters = self.parser.names(*sign.span(1)) if sign and not is_set(target) else ()
        return TransitionStatement(source, letters, (target,), "bare") if letters else None

    def _parse(self, spans: Iterable[Span]) -> Iterator[ParsedLine]:
        count = 0
        for span in spans:
            if RULER.fullmatch(self.masked, *span):
                self.sketch.give("markup", [span])
            elif not self.order and count < 100 and (order := announced_order(self.masked[slice(*span)])):
                self.order = order
                self.sketch.give("declaration", [span])
            elif self.order == "middle" and _NO_TARGET.fullmatch(self.masked, *span):
                self.sketch.give("operator", [span])
            else:
                pieces = []
                for piece in self.parser.pieces(span):
                    statements = self.parser.statements(piece)
                    are_plain = statements is not None and all(is_plain(each, self.masked) for each in statements)
                    pieces.append(LinePiece(piece, statements, are_plain))
                    check_size(count := count + 1)
                yield ParsedLine(span, pieces, all(piece.is_plain for piece in pieces))

    def _blocks(self, lines: Sequence[ParsedLine]) -> Iterator[list[ParsedLine]]:
        """The lines that one sentence may run over."""
        block: list[ParsedLine] = []
        depth = 0
        for line in lines:
            if block and not (depth > 0 or self._goes_on(block[-1], line)):
                yield block
                block = []
            block.append(line)
            text = self.masked[slice(*line.span)]
            if depth > 0 or _OPENS.search(text):
                depth = max(0, depth + sum(map(text.count, "({⟨")) - sum(map(text.count, ")}⟩")))
        if block:
            yield block

    def _goes_on(self, line: ParsedLine, following: ParsedLine) -> bool:
        if following.is_plain:
            return not line.is_plain and _LEADS_ON.search(self.masked, *line.span) is not None
        return not line.is_plain or self.masked[slice(*line.span)].rstrip()[-1] in ",:="

    def _needs_sentences(self, block: list[ParsedLine]) -> bool:
        if len(block) == 1:
            return not block[0].is_plain
        said = [each for piece in block[0].pieces for each in piece.statements or ()]
        is_open_list = bool(said) and isinstance(said[-1], ListStatement)
        return is_open_list or not all(line.is_plain for line in block)

    def _read_block(self, block: list[ParsedLine]) -> None:
        """As a whole if it can be; or else line by line, then piece by piece."""
        if len(block) > 1 and self._needs_sentences(block) and self._take(_extent(block), block) is None:
            return
        for line in block:
            if line.is_plain or len(line.pieces) < 2 or self._take(line.span, [line]) is not None:
                for piece in line.pieces:
                    self._read_piece(piece, line)
                self.sketch.give("operator", [_without_blanks(self.masked, line.span)])

    def _read_piece(self, piece: LinePiece, line: ParsedLine) -> None:
        unread = None
        if not piece.is_plain and not self._names_states(piece):
            span = line.span if len(line.pieces) == 1 else piece.span
            if (unread := self._take(span, [ParsedLine(span, [piece])])) is None:
                return
        if piece.statements is not None and not (unread and self._is_sentence(piece.statements[0])):
            self._found += piece.statements
            self.sketch.give("declaration" if isinstance(piece.statements[0], ListStatement) else "arrow", [piece.span])
            return
        words = re.findall(r"[^\W\d_]{2,}", self.masked[slice(*piece.span)])
        if unread and len(words) > 1 and any(map(is_prose, words)):
            error = self.sketch.refusal("unread-sentence", unread)
        else:
            error = self.sketch.refusal(self.parser.fault(piece.span), piece.span)
        self._problems += error.problems
        if len(self._problems) >= MOST_PROBLEMS:
            raise InputError(*self._problems)

    def _names_states(self, piece: LinePiece) -> bool:
        """Whether the words that hint at a sentence are known states."""
        if piece.statements is None:
            return False
        first = piece.statements[0]
        if isinstance(first, ListStatement):
            return first.heading != "alphabet" and all(item.text in self._states for item in first.items)
        assert isinstance(first, TransitionStatement)
        ends = (first.source, *(each for item in first.targets for each in (members(item) if is_set(item) else [item])))
        is_wordy = len(first.letters) > 1 and any(is_prose(item.text) for item in first.letters)
        return not is_wordy and all(map(is_label, first.letters)) and all(item.text in self._states for item in ends)

    def _is_sentence(self, first: Statement) -> bool:
        """Whether what passes for a statement is rather a sentence that could not be read."""
        if isinstance(first, ListStatement):
            words = (item.text for item in first.items if not item.quoted and item.text not in self._states)
            classes = {WORD_CLASS[folded(word)] for word in words if is_prose(word)}
            return not first.rival and bool(classes - {"I", "F"})
        assert isinstance(first, TransitionStatement)
        is_wordy = any(not item.quoted and any(map(is_prose, item.text.split("'"))) for item in first.letters)
        is_linked = any(item.text in self._states for item in (first.source, *first.targets))
        if len(first.letters) > 1 and "," not in self.masked[first.letters[0].span.end : first.letters[-1].span.start]:
            return is_wordy or (is_prose(first.source.text) and not is_linked)
        ends = [item.text for item in (first.source, *first.targets)]
        is_wordy = is_wordy and any(len(end) > 2 and end.isalpha() for end in ends)
        return bool(self._states) and not is_linked and (is_wordy or folded(first.source.text) in TITLES)

    def _take(self, span: Span, lines: list[ParsedLine]) -> Span | None:
        """Read this stretch as sentences, or say where that fails."""
        try:
            said = self._sentences.read(span)
        except UnreadSentence as unread:
            return unread.span
        if stray := next((item for item in said.strays if item.text in self._states), None):
            return stray.span
        pieces = [piece for line in lines for piece in line.pieces]
        lost = (piece for piece in pieces if _is_lost(piece, said, bool(self._states)))
        if piece := next(lost, None):
            return piece.span
        self._found += said.statements
        self.sketch.all_states += said.all_states
        self.sketch.must_not_be_states += said.strays
        transitions = (each for each in said.statements if isinstance(each, TransitionStatement) and each.targets)
        self.sketch.give("arrow", (Span(each.source.span.end, each.targets[0].span.start) for each in transitions))
        self.sketch.give("declaration", said.clauses)
        self.sketch.give("skipped", said.skipped)
        if said.skipped:
            skipped = said.skipped[0] if said.clauses else span
            self.sketch.note("skipped", skipped, " ".join(self.sketch.text(skipped)[:200].split()))
        return None


def _is_lost(piece: LinePiece, said: Sentences, has_states: bool) -> bool:
    """Whether sentences would skip what is a transition: a plain one, or any in a text that has no other."""
    first = piece.statements[0] if piece.statements else None
    if not isinstance(first, TransitionStatement) or (first.form == "loose" and len(first.letters) > 1):
        return False
    is_read = any(clause.start < piece.span.end and piece.span.start < clause.end for clause in said.clauses)
    has_short_ends = all(len(item.text) < 3 and not is_word(item) for item in (first.source, *first.targets))
    is_alone = not has_states and folded(first.source.text) not in TITLES
    return not is_read and (piece.is_plain or has_short_ends or is_alone)


def _extent(block: list[ParsedLine]) -> Span:
    return Span(block[0].span.start, block[-1].span.end)


def _without_blanks(masked: str, span: Span) -> Span:
    return Span(span.start, span.start + len(masked[slice(*span)].rstrip()))


def _states_of(statements: Iterable[Statement]) -> set[str]:
    states: set[str] = set()
    for each in statements:
        if isinstance(each, TransitionStatement):
            states.add(each.source.text)
            are_names = each.source.text[0] == "{"
            states.update((item.text for item in each.targets) if are_names else _with_members(each.targets))
        elif isinstance(each, ListStatement) and each.heading not in ("alphabet", None) and not each.rival:
            states.update(_with_members(each.items))
    return states


def _with_members(items: Iterable[TypedName]) -> Iterator[str]:
    for item in items:
        yield item.text
        yield from (member.text for member in members(item)) if is_set(item) else ()


def _settled(statement: Statement, states: set[str]) -> Statement:
    """`final q1 q2` lists two states, but `start a q1` is a transition."""
    if not isinstance(statement, ListStatement) or not (rival := statement.rival):
        return statement
    is_transition = rival.source.text in states or (statement.heading in ENDS and rival.letters[0].text not in states)
    return rival if is_transition else statement
