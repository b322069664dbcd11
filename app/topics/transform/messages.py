"""What can be wrong with a transformation."""

from __future__ import annotations

from ...document import _

PROBLEMS = {
    "no-symbol": _("Say which symbol to work on."),
    "not-nonterminal": _("{symbol} is a terminal, and this transformation works on a non-terminal."),
    "reserved-name": _("{symbol} cannot be a name: it would be read as ε, the end marker, a bar or an arrow."),
    "bad-name": _("Give a new name, which no symbol of the grammar has yet."),
    "bad-level": _("Write left, right or none, then the operators of that level. An operator has only one level."),
    "no-level": _("The operator {operator} has no level. List the levels, the loosest first, as in: left + -"),
}
