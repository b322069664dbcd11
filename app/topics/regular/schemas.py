"""The fields that `regular` answers with."""

from __future__ import annotations

from ...document import _
from ..common.schema import (
    AS_READ,
    FLAG,
    INTEGER,
    IS_ACCEPTED,
    IS_EMPTY,
    IS_FINITE,
    SYMBOLS,
    TEXT,
    TOKENS,
    array,
    maybe,
    one_of,
    record,
    shared,
    told,
)

_REFUTATION = record(
    word=SYMBOLS,
    bound=INTEGER,
    verdict=one_of("refuted", "not_refuted", "unknown"),
    splits=array(record(u=SYMBOLS, v=SYMBOLS, exponent=maybe(INTEGER))),
)

REGULAR = record(
    *("grammar", "notes", "witnesses", "automaton", "right_linear", "left_linear", "tokens", "path"),
    **AS_READ,
    empty=IS_EMPTY,
    finite=IS_FINITE,
    witnesses=record(shortest=maybe(SYMBOLS), longest=maybe(SYMBOLS), long=maybe(SYMBOLS)),
    automaton=told(shared("Automaton"), _("The automaton that was typed, or else that of the grammar.")),
    right_linear=maybe(TEXT),
    left_linear=maybe(TEXT),
    tokens=TOKENS,
    accepted=told(maybe(FLAG), IS_ACCEPTED),
    path=told(maybe(array(TEXT)), _("The states of an accepting run.")),
    pumping=told(maybe(record(u=SYMBOLS, v=SYMBOLS, w=SYMBOLS)), _("A split of the word whose v can be pumped.")),
    refutation=maybe(_REFUTATION),
)
