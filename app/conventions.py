"""A course's conventions. They change how results are written, never what they are."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Profile:
    set_names: str = "auto"  # auto (those of the interface's language), premier, premiers or first
    set_epsilon: str = "inside"  # ε inside FIRST, or the nullable symbols apart
    end_marker: str = "$"  # $, #, eof, or none in the sets
    cells: str = "rule"  # a table's cell holds the rule, its number or its right side
    stack_top: str = "right"
    rows: str = "grammar"  # as in the grammar, alphabetical, or the user's own list of symbols
    columns: str = "words"  # the same, or words before signs


PRESETS = {
    "premier-suivant": Profile(set_names="premier"),
    "first-follow": Profile("first", "apart", "none", "number", rows="alphabetical", columns="alphabetical"),
}
