"""The fields that `read` answers with."""

from __future__ import annotations

from ...document import _
from ..common.schema import INTEGER, TEXT, about_any_subject, array, maybe, record, told

_SIGNS = array(TEXT)
READ = about_any_subject(
    "exported",
    text=told(TEXT, _("A text that reads back as the same subject.")),
    spans=told(
        array(record(start=INTEGER, end=INTEGER, role=TEXT)),
        _("The role of each character that is not blank, by its offset in code points."),
    ),
    dialect=told(
        maybe(
            record(
                spacing=TEXT,
                arrow=_SIGNS,
                bar=_SIGNS,
                epsilon=_SIGNS,
                terminator=_SIGNS,
                ebnf=_SIGNS,
                line_break=maybe(TEXT),
            )
        ),
        _("What the signs of a grammar's text mean; null for another tool's file, or another subject."),
    ),
    exported=told(TEXT, _("The subject in the format asked for.")),
)
