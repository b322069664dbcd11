"""The fields that `read` answers with."""

from __future__ import annotations

from ...document import _
from ..common.schema import TEXT, about_any_subject, told

READ = about_any_subject(
    "exported",
    text=told(TEXT, _("A text that reads back as the same subject.")),
    exported=told(TEXT, _("The subject in the format asked for.")),
)
