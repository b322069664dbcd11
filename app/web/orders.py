"""The order of a table's rows and columns. A rule, such as alphabetical, is the person's; a list is the text's."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ..conventions import COLUMNS, CONVENTIONS, ORDER_LISTS, ROWS, order_keyword
from ..document import Styled, Text, _
from ..job import Job
from ..notation import listed, typed_names
from ..options import Option
from ..subjects.grammar import ties
from ..subjects.grammar.request import notation
from ..subjects.remarks import Remark

LISTS = {rule: replace(names, owner=ties.NAMES) for rule, names in ORDER_LISTS.items()}
_RULES: dict[str, Text] = {
    "": _("As in the conventions above"),
    "grammar": _("As in the grammar"),
    "alphabetical": _("Alphabetical"),
}
_CHOICES = {ROWS: _RULES, COLUMNS: _RULES | {"words": _("Words before signs")}}


def sorted_out(given: Mapping[str, str]) -> dict[str, str]:
    """A link may hold a list or any spelling in the field of the rule. Each goes to its own field."""
    fields = dict(given)
    for rule, names in LISTS.items():
        if value := given.get(rule.name, "").strip():
            keyword = order_keyword(value)
            fields |= {rule.name: keyword} if keyword else {rule.name: "", names.name: value}
    return fields


def as_conventions(given: Mapping[str, str]) -> dict[str, str]:
    """The fields as a sheet or an exercise takes them: a list stands in place of its rule."""
    return {rule.name: given[names.name] for rule, names in LISTS.items() if given.get(names.name)}


def controls(given: Mapping[str, str]) -> Iterator[Option[object]]:
    """The conventions, with a menu for each order. A list that the cookie holds is one of its choices."""
    for option in CONVENTIONS:
        if option in LISTS:
            value = given.get(option.name, "")
            choices = _CHOICES[option] | ({} if value in _CHOICES[option] else {value: value})
            yield option.narrowed(label=LISTS[option].short_label, choices=choices)
        else:
            yield option


def remarks(job: Job) -> Iterator[Remark]:
    """On the names of a list that stand for no row, or for no column."""
    write = notation(job)
    for option, symbols, sentence in (
        (LISTS[ROWS], write.rows, _("The order of the rows names what is no non-terminal of this grammar:")),
        (LISTS[COLUMNS], write.columns, _("The order of the columns names what is no terminal of this grammar:")),
    ):
        names = () if order_keyword(job[option]) else typed_names(job[option])
        if unknown := [Styled("code", name) for name in names if write.named(name) not in symbols]:
            yield Remark("unknown-in-order", (sentence, " ", listed(unknown), "."))
