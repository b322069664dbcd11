"""The fields that `read` answers with."""

from __future__ import annotations

from ...document import _
from ..common.schema import AS_READ, TEXT, record, told

READ = record("exported", **AS_READ, exported=told(TEXT, _("The grammar in the format asked for.")))
