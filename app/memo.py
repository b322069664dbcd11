"""Results that are worked out once, and kept for as long as the object that they are about."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, wraps
from typing import TypeVar, TypeVarTuple, cast

Owner = TypeVar("Owner", bound="Memoised")
Arguments = TypeVarTuple("Arguments")
T = TypeVar("T")


class Memoised:
    """An object that never changes, so that what follows from it can be kept."""

    @cached_property
    def _memo(self) -> dict[tuple[object, ...], object]:
        return {}

    def has_computed(self, function: Callable[..., object]) -> bool:
        return (function,) in self._memo


def once(compute: Callable[[Owner, *Arguments], T]) -> Callable[[Owner, *Arguments], T]:
    """Keep a function's result with its first argument. The others must be hashable."""

    @wraps(compute)
    def kept(owner: Owner, *arguments: *Arguments) -> T:
        key = (kept, *arguments)
        if key not in owner._memo:
            owner._memo[key] = compute(owner, *arguments)
        return cast(T, owner._memo[key])

    return kept
