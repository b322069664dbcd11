"""What the stages of the reader share: the user's choices, and the notes and problems gathered so far."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict
from typing import Protocol

from ..problems import InputError, Note, Offer, Place, Problem
from .options import ReadingOptions
from .source import MOST_PROBLEMS, SourceText

MOST_NOTES_OF_A_KIND = 12
ALL = "*"


class Located(Protocol):
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


def excerpt(text: str, most: int = 60) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def _entry(name: str) -> str:
    """A name as it stands in a list parted by blanks."""
    return name.replace(" ", "␣")


class Guesses:
    """The state of one reading: its source text, the user's options, and the notes and problems so far."""

    def __init__(self, source: SourceText, options: ReadingOptions) -> None:
        self.source = source
        self.options = options
        self._lists = {option: dict.fromkeys(value.split()) for option, value in asdict(options).items()}
        self._notes: dict[str, dict[str, Note]] = {}
        self._problems: list[Problem] = []

    @property
    def notes(self) -> tuple[Note, ...]:
        notes = (note for kind in self._notes.values() for note in kind.values())
        return tuple(sorted(notes, key=lambda note: note.line or 0))

    def note(self, code: str, at: Located | None, *offers: Offer, key: str = "", **facts: str | int) -> None:
        """State a guess, once for each `key`."""
        kind = self._notes.setdefault(code, {})
        if key not in kind and len(kind) < MOST_NOTES_OF_A_KIND:
            kind[key] = Note(code, self.source.line(at.start) if at else None, facts, offers)

    def doubt(self, code: str, at: Located, symbol: str, *lists: str) -> None:
        """State a guess about one symbol, and offer to put it in any of these lists."""
        if len(self._notes.get(code, ())) < MOST_NOTES_OF_A_KIND:
            self.note(code, at, *(self.adding(option, symbol) for option in lists), key=symbol, text=excerpt(symbol))

    def heuristic(self, code: str, at: Located) -> bool:
        """Whether the heuristic `code` applies here: it does unless the user turned it off. A note offers the other."""
        if self.chose("literal", code, at):
            return False
        if code not in self._notes:
            self.note(code, at, self.adding("literal", code), text=self.quote(at))
        return True

    def listed(self, option: str) -> list[str]:
        return [entry.replace("␣", " ") for entry in self._lists[option]]

    def chose(self, option: str, name: str, at: Located | None) -> bool:
        """Whether the user put this name in that list. If so, a note offers the way back."""
        entries = self._lists[option]
        if not entries or _entry(name) not in entries:
            return False
        noted, key = self._notes.get("chosen", {}), f"{option} {name}"
        if key not in noted and len(noted) < MOST_NOTES_OF_A_KIND:
            undo = Offer("undo", {option: " ".join(entry for entry in entries if entry != _entry(name))})
            text = self.quote(at) if at and option == "literal" else excerpt(name)
            self.note("chosen", at, undo, key=key, option=option, text=text)
        return True

    def obeyed(self, option: str, at: Located | None = None) -> None:
        """Say that an option with one value took effect, and offer the way back."""
        value = getattr(self.options, option).strip()
        self.note("chosen", at, Offer("undo", {option: ""}), key=option, option=option, text=excerpt(value))

    def adding(self, option: str, name: str) -> Offer:
        entries = {**self._lists[option], _entry(name): None}
        return Offer(option, {option: " ".join(entries)}, {"text": excerpt(name)})

    def quote(self, at: Located) -> str:
        return excerpt(" ".join(self.source.text[at.start : min(at.end, at.start + 200)].split()))

    def problem(self, code: str, at: Located, **facts: str | int) -> None:
        if len(self._problems) < MOST_PROBLEMS:
            place = self.source.place(at.start, at.end)
            self._problems.append(Problem(code, place, {"text": self.quote(at), **facts}))

    def check(self) -> None:
        """Stop here if anything was wrong."""
        if self._problems:
            raise InputError(*sorted(self._problems, key=_position))


def setting(option: str, value: str) -> Offer:
    return Offer(option, {option: value}, {"text": excerpt(value)})


def listing(names: Iterable[str], most: int = 6) -> str:
    shown = [excerpt(name, 30) for name, _ in zip(names, range(most + 1), strict=False)]
    return ", ".join([*shown[:most], "…"] if len(shown) > most else shown)


def _position(problem: Problem) -> tuple[int, int]:
    place = problem.place or Place(0)
    return place.line, place.column
