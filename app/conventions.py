"""A course's conventions. They change how results are written, never what they are."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass, replace
from typing import Any

from . import options
from .document import _
from .job import Job
from .memo import once


@dataclass(frozen=True)
class Profile:
    """A course profile: how sets, cells and stacks are written and ordered."""

    set_names: str = "auto"  # auto (those of the interface's language), premier, premiers or first
    set_epsilon: str = "inside"  # ε inside FIRST, or the nullable symbols apart
    end_marker: str = "$"  # $, #, eof, or none in the sets
    cells: str = "rule"  # a table's cell holds the rule, its number or its right side
    stack_top: str = "right"
    rows: str = "grammar"  # as in the grammar, alphabetical, or the user's own list of symbols
    columns: str = "words"  # the same, or words before signs
    on_paper: bool = False  # no click leads to the rest of a long list or form, so it is written out


_ORDERS = {
    "grammar": ("grammar", "grammaire"),
    "alphabetical": ("alphabetical", "alphabetic", "alphabetique", "alphabet", "alpha", "ordre alphabetique"),
    "words": ("words", "mots"),
}


def order_keyword(order: str) -> str | None:
    """The standard name of an order of rows or columns, in either language. None for a list of symbols."""
    bare = unicodedata.normalize("NFD", order.strip().lower()).replace("\N{COMBINING ACUTE ACCENT}", "")
    return next((keyword for keyword, spellings in _ORDERS.items() if bare in spellings), None)


PRESETS = {
    "premier-suivant": Profile(set_names="premier"),
    "first-follow": Profile("first", "apart", "none", "number", rows="alphabetical", columns="alphabetical"),
}


PRESET = options.choice(
    "profile",
    _("Ready-made conventions"),
    {
        "": _("Default"),
        "premier-suivant": _("PREMIER and SUIVANT, with ε and $"),
        "first-follow": _("NULL, FIRST and FOLLOW, with no end marker"),
    },
    owner="person",
)
_AS_PRESET = {"": _("As in the conventions above")}


ROWS = options.text("rows", _("Order of the rows: grammar, alphabetical, or your own list"), owner="person")
COLUMNS = options.text(
    "columns", _("Order of the columns: grammar, words, alphabetical, or your own list"), owner="person"
)
# The workspace keeps a list of symbols apart from the rule, since it belongs to one grammar.
ROW_ORDER = options.text("row_order", _("First rows, for this grammar"), short_label=_("Order of the rows"))
COLUMN_ORDER = options.text("column_order", _("First columns, for this grammar"), short_label=_("Order of the columns"))
ORDER_LISTS = {ROWS: ROW_ORDER, COLUMNS: COLUMN_ORDER}
PROFILE_OPTIONS = (
    options.choice(
        "set_names",
        _("Names of the sets"),
        {**_AS_PRESET, "premier": "PREMIER, SUIVANT", "premiers": "Premiers, Suivants", "first": "FIRST, FOLLOW"},
        owner="person",
    ),
    options.choice(
        "set_epsilon",
        _("The empty word"),
        {**_AS_PRESET, "inside": _("ε inside the first set"), "apart": _("Nullable symbols apart")},
        owner="person",
    ),
    options.choice(
        "end_marker",
        _("End marker"),
        {**_AS_PRESET, "$": "$", "#": "#", "eof": "eof", "none": _("None in the sets")},
        owner="person",
    ),
    options.choice(
        "cells",
        _("A cell of the table holds"),
        {**_AS_PRESET, "rule": _("The whole rule"), "number": _("Its number"), "right": _("Its right side")},
        owner="person",
    ),
    options.choice(
        "stack_top",
        _("Top of the stack"),
        {**_AS_PRESET, "right": _("On the right"), "left": _("On the left")},
        owner="person",
    ),
    ROWS,
    COLUMNS,
)
CONVENTIONS = (PRESET, *PROFILE_OPTIONS)


@once
def profile_of(job: Job) -> Profile:
    chosen: dict[str, Any] = {option.name: job[option] for option in PROFILE_OPTIONS if job[option]}
    chosen |= {rule.name: job[names] for rule, names in ORDER_LISTS.items() if job[names].strip()}
    return replace(PRESETS.get(job[PRESET], Profile()), **chosen)
