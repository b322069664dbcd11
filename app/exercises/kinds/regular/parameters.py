"""The parameters of the questions on regular languages."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from .... import options
from ....document import Text, _, joined
from ....topics.common.applying import APPLY, CONSTRUCTION_TITLES
from ...kind import Parameter
from ...model import Question
from ..switches import is_on, switch
from .requirements import FORMS, adjectives

SHOWN = options.flag("shown", _("Show the subject, although the question has a text"))
CARRY_ON = options.flag("carry_on", _("The next questions are about the result"))
SHOWN_PARAMETER, CARRY_ON_PARAMETER = switch(SHOWN, SHOWN.label), switch(CARRY_ON, CARRY_ON.label)

USUAL_FORMS = ("determinise complete", "minimise complete", "minimise trim")
USUAL_SEQUENCES = ("determinise complete", "determinise minimise", "minimise trim", "mirror determinise")


def hides(question: Question) -> bool:
    """The teacher's text then stands for the subject."""
    return not is_on(question, SHOWN, not question.text)


def carries_on(question: Question) -> bool:
    return is_on(question, CARRY_ON, by_default=True)


def sequences(
    known: Mapping[str, object], usual: Sequence[str], title: Callable[[list[str]], Text]
) -> Callable[[str], dict[str, Text]]:
    """The builder's list: each step alone, the usual sequences, and the one that the file gave."""

    def choices(current: str) -> dict[str, Text]:
        listed = (each.split() for each in (*known, *usual, current))
        return {"": "—"} | {" ".join(steps): title(steps) for steps in listed if steps and known.keys() >= set(steps)}

    return choices


def in_turn(names: Sequence[str]) -> Text:
    return joined((CONSTRUCTION_TITLES[name] for name in names), " → ")


FORMS_PARAMETER = Parameter(
    APPLY.narrowed(choices={name: CONSTRUCTION_TITLES[name] for name in FORMS}),
    _("Required form"),
    sequences(FORMS, USUAL_FORMS, lambda names: adjectives(FORMS[name] for name in names)),
)
