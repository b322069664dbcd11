"""Why a grammar has no automaton, or an automaton no drawing."""

from ...document import Message, _

PROBLEMS: dict[str, Message] = {
    "no-dot": _("Drawing an automaton needs Graphviz, which does not work here. Its DOT file can be downloaded."),
    "no-automaton": _("No finite automaton is known for this language."),
    "not-linear": _(
        "This grammar is not regular: in the rule {rule}, the right side should hold at most one non-terminal, "
        "at its start or at its end."
    ),
    "mixed-linear": _(
        "This grammar is not regular: it mixes a right-linear rule, {right}, and a left-linear one, {left}."
    ),
    "not-one-left": _("This grammar is not regular: the left side of the rule {rule} is not one non-terminal."),
}
