"""The fields that `generate` answers with."""

from __future__ import annotations

from ...document import _
from ..common.schema import AS_READ, SYMBOLS, TEXT, array, record, told

GENERATE = record(
    **AS_READ,
    filename=TEXT,
    source=told(TEXT, _("A whole program, which takes the word as its argument.")),
    command=told(TEXT, _("How to run it.")),
    factored=SYMBOLS,
    inputs=array(TEXT),
    outputs=array(TEXT),
)
