"""The fields that `transform` answers with."""

from __future__ import annotations

from ...document import _
from ..common.schema import AS_READ, FLAG, INTEGER, SYMBOLS, TEXT, array, record, shared, told

_RULES = array(record(left=SYMBOLS, right=SYMBOLS))

TRANSFORM = record(
    **AS_READ,
    result=shared("Grammar"),
    ok=told(FLAG, _("Whether the goal was reached.")),
    steps=array(record(transformation=TEXT, kind=TEXT, message=TEXT, removed=_RULES, added=_RULES)),
    steps_left_out=INTEGER,
)
