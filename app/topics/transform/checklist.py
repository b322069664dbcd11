"""A grammar's properties, each by name, with a button where one can be mended."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.transform.draft import GrammarDraft
from ...core.transform.operators import expression_head
from ...core.transform.pipeline import TRANSFORMATIONS
from ...document import Actions, Block, Cell, Paragraph, Section, Table, Text, _, cell
from ...job import Job
from ...subjects.grammar.request import analysis_of, grammar_of, notation
from ..common.transformations import proposal

_PROPERTIES: dict[str, Text] = {
    "useless": _("No useless symbol"),
    "epsilon": _("No ε-rule"),
    "unit": _("No unit rule"),
    "cycles": _("No cycle"),
    "left-recursion": _("No left recursion"),
    "factor": _("No common prefix"),
    "ll1": _("No LL(1) conflict"),
    "chomsky": _("Chomsky normal form"),
    "greibach": _("Greibach normal form"),
}


def checklist(job: Job) -> Iterator[Block]:
    write = notation(job)

    def row(name: str) -> list[Cell]:
        faults = tuple(dict.fromkeys(TRANSFORMATIONS[name].faults(analysis_of(job))))
        if not faults:
            return [cell(_PROPERTIES[name]), cell(_("yes"), "good"), Cell()]
        answer = _("no, see {symbols}", symbols=write.symbols(faults))
        return [cell(_PROPERTIES[name]), cell(answer, "warning"), cell(proposal(name, main=False))]

    rows = [row(name) for name in _PROPERTIES]
    title = _("Properties")
    table = Table(
        "properties", title, (_("Property"), _("Holds"), _("To mend it")), lambda: rows, len(rows), "lll", "row"
    )
    proper = _(
        "A proper grammar is, in some courses, one with no ε-rule; most also ask for no cycle and no useless symbol. "
        "An axiom that is on no right side may keep its ε-rule."
    )
    others = ["substitute", "rename"]
    if expression_head(GrammarDraft(grammar_of(job))):
        others.insert(0, "levels")
    if not analysis_of(job).table.ok:
        yield Actions((proposal("ll1", then="overview"),))
    yield Section("properties", title, (table, Paragraph(proper)), reminder="transform")
    yield Section(
        "others", _("Other transformations"), (Actions(tuple(proposal(name, main=False) for name in others)),)
    )
