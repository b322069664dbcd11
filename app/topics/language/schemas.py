"""The fields that `language` and `compare` answer with."""

from __future__ import annotations

from ...document import _
from ..common.schema import (
    AS_READ,
    CHECKED_UP_TO,
    CHOMSKY_TYPE,
    FLAG,
    INTEGER,
    IS_EMPTY,
    IS_FINITE,
    RULE_NUMBERS,
    SYMBOLS,
    TEXT,
    WORD_LIST,
    array,
    maybe,
    one_of,
    record,
    shared,
    told,
)

_AMBIGUITY = record(
    verdict=one_of("ambiguous", "unambiguous", "unknown"),
    word=maybe(SYMBOLS),
    trees=array(RULE_NUMBERS),
    proof=maybe(TEXT),
    checked_up_to=maybe(INTEGER),
)

LANGUAGE = record(
    **AS_READ,
    type=CHOMSKY_TYPE,
    empty=IS_EMPTY,
    finite=IS_FINITE,
    words=told(WORD_LIST, _("Shortest first.")),
    words_complete=told(FLAG, _("Whether no word within the length is left out.")),
    words_up_to=CHECKED_UP_TO,
    loop=told(maybe(RULE_NUMBERS), _("Rules that make the language infinite.")),
    ambiguity=maybe(_AMBIGUITY),
    ll_k=told(maybe(INTEGER), _("The least k up to 3 for which the grammar is LL(k).")),
    ll_k_gave_up=FLAG,
)

COMPARE = record(
    **AS_READ,
    other=shared("Grammar"),
    other_notes=array(shared("Note")),
    verdict=one_of("different", "same_up_to"),
    word=told(maybe(SYMBOLS), _("A shortest word that tells them apart.")),
    only_in=maybe(one_of("grammar", "other")),
    checked_up_to=CHECKED_UP_TO,
    proof=told(maybe(TEXT), _("Why the languages are equal, if that is proved.")),
)
