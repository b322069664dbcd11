"""What can be wrong with a request about the sets or the trace."""

from __future__ import annotations

from ...document import _

PROBLEMS = {
    "no-such-fact": _("The field {name} names no member of a set and no filled cell of this grammar."),
    "no-tree": _("This word has no derivation tree to draw."),
}
