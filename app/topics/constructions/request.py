"""The options of a construction, and the chain that a request asks for."""

from __future__ import annotations

from collections.abc import Sequence

from ... import options
from ...document import _
from ...job import Job
from ...memo import once
from ...options import Option, OptionValues
from ...subjects.request import subject_of
from ..common import applying
from ..common.applying import CONSTRUCTION_TITLES, OPERATIONS
from ..common.other import OTHER, first_of, other_of
from .chain import CONSTRUCTIONS, ChainStep, chain
from .model import Settings
from .names import read_names
from .parting import PAIR

APPLY = applying.APPLY.narrowed(label=_("Constructions, in order"), choices=CONSTRUCTION_TITLES)
OPERATION = options.choice(
    "operation", _("Operation"), {name: CONSTRUCTION_TITLES[name] for name in OPERATIONS}, owner="view"
)
NAMED_BY_SETS = options.flag("named_by_sets", _("Name the states by their sets"), owner="view")
MINIMISATION = options.choice(
    "minimisation", _("Method"), {"moore": _("Moore's rounds"), "pairs": _("Table of pairs")}, owner="view"
)
ELIMINATION_ORDER = options.text(
    "elimination_order", _("States to eliminate first"), owner=options.TextOwner("automaton")
)
UNION_SIGN = options.choice("union_sign", _("Sign for union"), {"bar": "|", "plus": "+"}, owner="view")
SIDE = options.choice("side", _("Rules"), {"right": _("Right-linear"), "left": _("Left-linear")}, owner="view")

USES: dict[Option[object], tuple[str, ...]] = {
    NAMED_BY_SETS: ("determinise",),
    MINIMISATION: ("minimise",),
    ELIMINATION_ORDER: ("eliminate", "arden"),
    UNION_SIGN: ("eliminate", "arden"),
    SIDE: ("to-grammar",),
}


def used_by(names: Sequence[str]) -> tuple[Option[object], ...]:
    return tuple(option for option, users in USES.items() if set(users) & set(names))


def settings_of(given: OptionValues, names: Sequence[str]) -> Settings:
    """An option that none of these constructions uses is not looked at."""
    used = used_by(names)
    return Settings(
        order=read_names(given[ELIMINATION_ORDER]) if ELIMINATION_ORDER in used else (),
        named_by_sets=NAMED_BY_SETS in used and given[NAMED_BY_SETS],
        by_pairs=MINIMISATION in used and given[MINIMISATION] == "pairs",
        union="+" if UNION_SIGN in used and given[UNION_SIGN] == "plus" else "|",
        side="left" if SIDE in used and given[SIDE] == "left" else "right",
    )


def takes_other(names: Sequence[str]) -> bool:
    return any(CONSTRUCTIONS[name].takes_other for name in names)


@once
def chain_of(job: Job, names: tuple[str, ...], is_interactive: bool) -> list[ChainStep]:
    settings = settings_of(job, names)._replace(pair=read_names(job[PAIR]), is_interactive=is_interactive)
    other = other_of(job) if takes_other(names) and OTHER in job else None
    return chain(subject_of(job) if other is None else first_of(job), names, other, settings)
