"""Why a site cannot be made."""

from __future__ import annotations

from ...document import Text


class CannotBuild(Exception):
    """`reason` names the cause and the mend."""

    def __init__(self, reason: Text) -> None:
        self.reason = reason
