"""The names of the transformations, which conflicts and errors speak of too."""

from __future__ import annotations

from ...document import Link, Styled, _

TITLES = {
    "useless": _("Remove useless symbols"),
    "epsilon": _("Remove ε-rules"),
    "unit": _("Remove unit rules"),
    "cycles": _("Remove cycles"),
    "left-recursion": _("Remove left recursion"),
    "factor": _("Factor on the left"),
    "chomsky": _("Put in Chomsky form"),
    "greibach": _("Put in Greibach form"),
    "ll1": _("Make it LL(1)"),
    "substitute": _("Substitute a non-terminal"),
    "rename": _("Rename a symbol"),
    "levels": _("Give operators their levels"),
}


def proposal(name: str, then: str = "", main: bool = True) -> Link:
    """A button that shows a transformation. If the result is taken, the tab `then` opens on it."""
    changes = {"tab": "transform", "apply": name, "only": "", "then": then}
    return Link(Styled("strong", TITLES[name]) if main else TITLES[name], changes)
