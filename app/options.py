"""An option is declared once, and becomes a field of the API, of links and of forms, and a flag of the command."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Generic, Literal, TypeVar, cast

from .core.limits import Limit
from .core.problems import InputError, Problem
from .document import Text

T = TypeVar("T", covariant=True)
Kind = Literal["line", "lines", "choice", "integer", "flag", "list"]


@dataclass(frozen=True, eq=False)
class Option(Generic[T]):
    """`convert` takes a JSON value or the text of a field. A passing option is dropped from the next link."""

    name: str
    label: Text
    kind: Kind
    default: T
    convert: Callable[[object], T]
    choices: Mapping[str, Text] = field(default_factory=dict)
    bounds: tuple[int, int] | None = None
    passing: bool = False
    takes_json: bool = False  # any value, as well as text

    def narrowed(self, **changes: Any) -> Option[T]:
        """The same field, where a tool takes fewer of its values or describes it in its own words."""
        narrow = replace(self, **changes)
        if "choices" not in changes:
            return narrow
        convert = (
            _choice(narrow.name, narrow.choices, str(narrow.default))
            if self.kind == "choice"
            else _among(self, narrow.choices)
        )
        return replace(narrow, convert=cast(Callable[[object], T], convert))


def refusal(code: str, name: str, **facts: str | int) -> InputError:
    return InputError(Problem(code, facts={"name": name, **facts}, source=name))


def text(name: str, label: Text, *, default: str = "", lines: bool = False, passing: bool = False) -> Option[str]:
    def convert(value: object) -> str:
        if not isinstance(value, str):
            raise refusal("bad-type", name)
        Limit.TEXT.check(len(value.encode(errors="replace")), name)
        return value

    return Option(name, label, "lines" if lines else "line", default, convert, passing=passing)


def anything(name: str, label: Text) -> Option[object]:
    """Text, or any JSON value: the tool that takes it checks its shape."""

    def convert(value: object) -> object:
        try:
            written = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, separators=(",", ":"))
        except RecursionError:
            raise refusal("bad-type", name) from None
        Limit.TEXT.check(len(written.encode(errors="replace")), name)
        return value

    return Option(name, label, "lines", "", convert, passing=True, takes_json=True)


def choice(
    name: str, label: Text, choices: Mapping[str, Text], *, default: str = "", passing: bool = False
) -> Option[str]:
    """With no default, it is the first choice."""
    default = default or next(iter(choices))
    return Option(name, label, "choice", default, _choice(name, choices, default), choices, passing=passing)


def _choice(name: str, choices: Mapping[str, Text], default: str) -> Callable[[object], str]:
    def convert(value: object) -> str:
        if not isinstance(value, str):
            raise refusal("bad-type", name)
        if value and value not in choices:
            raise refusal("bad-choice", name, choices=", ".join(filter(None, choices)))
        return value or default

    return convert


def _among(option: Option[Any], choices: Mapping[str, Text]) -> Callable[[object], tuple[str, ...]]:
    return several(option.name, option.label, choices, Limit.APPLIED).convert


def integer(name: str, label: Text, default: int, least: int, most: int, *, passing: bool = False) -> Option[int]:
    def convert(value: object) -> int:
        if isinstance(value, bool) or not isinstance(value, int | str):
            raise refusal("bad-type", name)
        if isinstance(value, str):
            if not value.strip():
                return default
            value = int(value) if re.fullmatch(r"\s*-?[0-9]{1,18}\s*", value) else None
        if not isinstance(value, int) or not least <= value <= most:
            raise refusal("bad-number", name, least=least, most=most)
        return value

    return Option(name, label, "integer", default, convert, bounds=(least, most), passing=passing)


def flag(name: str, label: Text, *, passing: bool = False) -> Option[bool]:
    def convert(value: object) -> bool:
        if not isinstance(value, bool | str):
            raise refusal("bad-type", name)
        return value not in (False, "", "0", "false")

    return Option(name, label, "flag", False, convert, passing=passing)


def several(name: str, label: Text, choices: Mapping[str, Text], limit: Limit) -> Option[tuple[str, ...]]:
    """A list of choices: in JSON, or as text with commas or blanks between them."""

    def convert(value: object) -> tuple[str, ...]:
        items = value.replace(",", " ").split() if isinstance(value, str) else value
        if not isinstance(items, list) or not all(isinstance(item, str) for item in items):
            raise refusal("bad-type", name)
        if not set(items) <= choices.keys():
            raise refusal("bad-choice", name, choices=", ".join(choices))
        if len(items) > limit.most:
            raise limit.exceeded(name, name=name)
        return tuple(items)

    return Option(name, label, "list", (), convert, choices)
