"""What can be wrong with an automaton or a regular grammar."""

from ...document import Message, _

PROBLEMS: dict[str, Message] = {
    "no-dot": _("Drawing an automaton needs Graphviz, which this server lacks. Its DOT file can be downloaded."),
    "not-linear": _(
        "This grammar is not regular: in the rule {rule}, the right side should hold at most one non-terminal, "
        "at its start or at its end."
    ),
    "mixed-linear": _(
        "This grammar is not regular: it mixes a right-linear rule, {right}, and a left-linear one, {left}."
    ),
    "not-one-left": _("This grammar is not regular: the left side of the rule {rule} is not one non-terminal."),
    "bad-transition": _(
        "This part of the automaton is not a transition. Write a state, a letter and a state, as in q0 a q1."
    ),
    "no-letter": _("This transition has no letter. Write q0 a q1, or q0 ε q1 to read nothing."),
    "letter-or-state": _("Is {name} a letter or a state? Write q0 a,b q1 for two letters, q0 a q1,q2 for two states."),
    "bad-state": _("{name} cannot name a state. Use letters and digits, or put the name in quotes."),
    "bad-letter": _("{name} is not a letter. Part letters with commas, and put signs in quotes."),
    "undeclared-state": _("{name} is not among the states that the automaton declares."),
    "undeclared-letter": _("{name} is not in the alphabet that the automaton declares."),
    "no-state": _("This automaton has no state. Write one transition a line, as in q0 a q1."),
}
