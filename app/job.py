"""One request, from a page, the API or the command line: its fields, and a memo of what they give."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

from .memo import Memoised
from .options import Option

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Job(Memoised):
    """A request's fields.

    What follows from its fields is a function of the job, which `once` works out a single time.
    """

    _fields: Mapping[str, object]

    def __contains__(self, option: Option[object]) -> bool:
        """Whether the field was given, even blank. A null counts as absent."""
        return self._fields.get(option.name) is not None

    def __getitem__(self, option: Option[T]) -> T:
        return option.convert(self._fields[option.name]) if option in self else option.default

    def derive(self, changes: Mapping[Option[object], object]) -> Job:
        """The same request with some fields changed, and an empty memo."""
        return Job({**self._fields, **{option.name: value for option, value in changes.items()}})
