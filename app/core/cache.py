"""A cache bounded in bytes, for functions of what users send."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import wraps
from sys import getsizeof
from threading import Lock
from typing import TypeVar, TypeVarTuple
from weakref import getweakrefcount

Arguments = TypeVarTuple("Arguments")
T = TypeVar("T")

MB = 1_000_000
_ENTRY = 250  # bytes that a table spends on one entry


def cache_within(most: int) -> Callable[[Callable[[*Arguments], T]], Callable[[*Arguments], T]]:
    """Memoise a function, keeping the latest results that fit in `most` bytes with their arguments.

    Neither may grow afterwards.
    """

    def decorate(function: Callable[[*Arguments], T]) -> Callable[[*Arguments], T]:
        kept: OrderedDict[Hashable, tuple[T, int]] = OrderedDict()
        held, lock = 0, Lock()

        @wraps(function)
        def call(*arguments: *Arguments) -> T:
            nonlocal held
            if entry := kept.get(arguments):
                return entry[0]
            result = function(*arguments)
            size = _ENTRY + _weight((arguments, result), most)
            with lock:
                if size <= most and arguments not in kept:
                    kept[arguments] = result, size
                    held += size
                    while held > most:
                        held -= kept.popitem(last=False)[1][1]
            return result

        return call

    return decorate


def _weight(data: object, most: int) -> int:
    """The bytes of `data` and of all that it holds, counted until they pass `most`."""
    seen: set[int] = set()
    total, waiting = 0, [data]
    while waiting and total <= most:
        each = waiting.pop()
        if id(each) in seen or isinstance(each, type):
            continue
        seen.add(id(each))
        total += getsizeof(each) + _ENTRY * getweakrefcount(each)  # a symbol keeps its entry in the table of symbols
        waiting += _parts(each)
    return total


def _parts(data: object) -> Iterable[object]:
    """What an object holds: the members of a container, or else its attributes."""
    if isinstance(data, Mapping):
        return [*data.keys(), *data.values()]
    if isinstance(data, tuple | list | set | frozenset):
        return data
    if hasattr(data, "__dict__"):
        return [vars(data)]
    return [getattr(data, name, None) for name in getattr(data, "__slots__", ()) if name != "__weakref__"]
