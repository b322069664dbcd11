"""Proofs that a grammar is unambiguous. A parser that never has a choice builds at most one tree for a word."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ..budget import Budget
from ..grammar import Grammar
from ..ll.llk import least_k
from ..lr.table import Tables
from ..problems import InputError
from ..sets import compute_sets


class Proof(NamedTuple):
    """Why a grammar is unambiguous."""

    method: str  # the key of a prover, or "empty" or "finite"
    name: str = ""  # the class of grammars, as it is written: LL(2)


Prover = Callable[[Grammar, Budget], str | None]
"""Given useful rules only, names a class of unambiguous grammars that they belong to. It may raise `Exhausted`."""


def _ll(grammar: Grammar, budget: Budget) -> str | None:
    k = least_k(grammar, budget).k
    return None if k is None else f"LL({k})"


def _lr(grammar: Grammar, budget: Budget) -> str | None:
    with suppress(InputError):  # an automaton past the limits proves nothing
        return "LR(1)" if Tables(grammar, compute_sets(grammar), budget).is_lr1() else None
    return None


PROVERS: dict[str, Prover] = {
    "ll": _ll,
    "lr": _lr,
}
"""Tried in this order."""
