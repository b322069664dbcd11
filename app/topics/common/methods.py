"""The methods of parsing. Each tool that takes one narrows this option to those that it knows."""

from __future__ import annotations

from ... import options
from ...document import _

LR_NAMES = {"lr0": "LR(0)", "slr1": "SLR(1)", "lalr1": "LALR(1)", "lr1": "LR(1)"}
METHOD = options.choice(
    "method",
    _("Method"),
    {
        "auto": _("Automatic"),
        "ll1": "LL(1)",
        "earley": "Earley",
        "backtracking": _("Backtracking"),
        "cyk": "CYK",
        **LR_NAMES,
    },
    owner="view",
)
