"""The fields that `derive` answers with."""

from __future__ import annotations

from ...document import _
from ..common.schema import AS_READ, CHOMSKY_TYPE, INTEGER, TOKENS, WORD_LIST, array, maybe, one_of, record, told

DERIVE = record(
    **AS_READ,
    type=CHOMSKY_TYPE,
    tokens=TOKENS,
    verdict=one_of("found", "absent", "unknown"),
    forms=told(maybe(WORD_LIST), _("The sentential forms of the derivation; null if they are too large.")),
    steps=array(record(rule=INTEGER, position=INTEGER)),
    checked_up_to=maybe(INTEGER),
)
