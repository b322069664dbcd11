"""A student's work on an exercise, as it travels in the form. The server keeps nothing.

at          the question on show        state.N      right, carried, wrong, or seen for a correction
qN.NAME     a field of question N       released.N   its answer was asked for, so other pages may show it
aided.N     its aid was asked for       basis.N      its right answer, which the next questions are about
before      the work that starting again put aside, as JSON

A field `qN.aside:NAME` is of the answer on the other subject: the student's own result, or that of the correction.
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from ...core.shallow_json import read_json

STATES = ("right", "carried", "wrong", "seen")
_ASIDE = "aside:"


def number(text: str, most: int) -> int:
    return min(int(text), most) if text.isdecimal() and len(text) < 9 else 0


@dataclass
class Attempt:
    """The work on one question."""

    fields: dict[str, str]
    state: str = ""
    released: bool = False
    aided: bool = False
    basis: str = ""
    aside: dict[str, str] = field(default_factory=dict)

    @property
    def is_started(self) -> bool:
        return bool(self.fields or self.state)

    @property
    def aside_as_fields(self) -> dict[str, str]:
        return {_ASIDE + name: value for name, value in self.aside.items()}

    def put(self, name: str, value: str) -> None:
        (self.aside if name.startswith(_ASIDE) else self.fields)[name.removeprefix(_ASIDE)] = value

    def switch_subject(self) -> None:
        """Each of the two subjects keeps its answer. One that has none yet starts from a copy."""
        self.fields, self.aside = self.aside or dict(self.fields), self.fields


@dataclass
class Work:
    """The work on every question."""

    attempts: list[Attempt]
    at: int = 0
    before: str = ""

    @classmethod
    def posted(cls, given: Mapping[str, str], count: int) -> Work:
        attempts = [
            Attempt(
                {},
                state if (state := given.get(f"state.{index}", "")) in STATES else "",
                bool(given.get(f"released.{index}")),
                bool(given.get(f"aided.{index}")),
                given.get(f"basis.{index}", ""),
            )
            for index in range(count)
        ]
        for name, value in given.items():
            prefix, _, own = name.partition(".")
            if prefix[:1] == "q" and prefix[1:].isdecimal() and value.strip():
                attempts[number(prefix[1:], count - 1)].put(own, value)
        return cls(attempts, number(given.get("at", ""), count - 1), given.get("before", ""))

    @property
    def is_started(self) -> bool:
        return any(attempt.is_started for attempt in self.attempts)

    def fields(self, but_answer_of: int | None = None) -> Iterator[tuple[str, str]]:
        """What a form must hold to give this work back. The answer on show has fields of its own."""
        yield "at", str(self.at)
        yield from [("before", self.before)] if self.before else ()
        for index, attempt in enumerate(self.attempts):
            yield f"state.{index}", attempt.state
            flags = {"released": "1" if attempt.released else "", "aided": "1" if attempt.aided else ""}
            yield from (
                (f"{name}.{index}", value) for name, value in (flags | {"basis": attempt.basis}).items() if value
            )
            answer = attempt.aside_as_fields | ({} if index == but_answer_of else attempt.fields)
            yield from ((f"q{index}.{name}", value) for name, value in answer.items())

    def _put_aside(self) -> str:
        return json.dumps(dict(replace(self, before="").fields()), ensure_ascii=False) if self.is_started else ""

    def restarted(self) -> Work:
        return replace(Work.posted({}, len(self.attempts)), before=self._put_aside() or self.before)

    def restored(self) -> Work:
        """The work that was put aside. The present one takes its place, so that this too can be undone."""
        with suppress(ValueError, AttributeError):
            fields = {name: value for name, value in read_json(self.before).items() if isinstance(value, str)}
            "".join((*fields, *fields.values())).encode()  # no page could hold a lone surrogate
            return replace(Work.posted(fields, len(self.attempts)), before=self._put_aside())
        return self
