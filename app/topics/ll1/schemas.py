"""The fields that `analyse` answers with."""

from __future__ import annotations

from ...document import _
from ..common.schema import (
    AS_READ,
    EXAMPLE_WORDS,
    FLAG,
    RULE_NUMBERS,
    SYMBOLS,
    TEXT,
    array,
    by_name,
    maybe,
    record,
    told,
)

_CONFLICT = record(
    "prefix",
    "examples",
    "too_long",
    nonterminal=TEXT,
    lookahead=TEXT,
    rules=RULE_NUMBERS,
    kind=TEXT,
    prefix=maybe(SYMBOLS),
    examples=maybe(EXAMPLE_WORDS),
    too_long=FLAG,
)

ANALYSE = record(
    "sequence",
    **AS_READ,
    nullable=told(SYMBOLS, _("The non-terminals that derive ε.")),
    unproductive=told(SYMBOLS, _("Those that derive no word.")),
    unreachable=told(SYMBOLS, _("Those that the axiom never reaches.")),
    left_recursive=told(SYMBOLS, _("Those that are left-recursive.")),
    first=told(by_name(SYMBOLS), _("By non-terminal. It never holds ε.")),
    follow=told(by_name(SYMBOLS), _("By non-terminal. That of the axiom holds $.")),
    ll1=told(
        record(ok=FLAG, table=by_name(by_name(RULE_NUMBERS)), predict=by_name(SYMBOLS), conflicts=array(_CONFLICT)),
        _("The table gives rule numbers by non-terminal, then by terminal. Empty cells are left out."),
    ),
    sequence=record(symbols=SYMBOLS, first=SYMBOLS, nullable=FLAG),
)
