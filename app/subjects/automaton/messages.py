"""What can be wrong with a typed automaton, and the guesses of its reader."""

from ...document import _

PROBLEMS = {
    "bad-transition": _(
        "This part of the automaton is not a transition. Write a state, a letter and a state, as in q0 a q1."
    ),
    "no-letter": _("This transition lacks its letter or one of its states. Write q0 a q1, or q0 ε q1 to read nothing."),
    "letter-or-state": _("Is {name} a letter or a state? Write q0 a,b q1 for two letters, q0 a q1,q2 for two states."),
    "bad-state": _("{name} cannot name a state. Use letters and digits, or put the name in quotes."),
    "bad-letter": _("{name} is not a letter. Part letters with commas, and put signs in quotes."),
    "undeclared-state": _("{name} is not among the states that the automaton declares."),
    "undeclared-letter": _("{name} is not in the alphabet that the automaton declares."),
    "no-state": _("This automaton has no state. Write one transition a line, as in q0 a q1."),
}
NOTES = {
    "guessed-initial": _("No initial state is given, so {name} is taken. To choose, add a line such as {line}."),
    "no-final": _("No final state is given, so no word is accepted. Add a line such as {line}."),
    "lone-state": _("The state {name} is in no transition. Is it misspelt?"),
    "word-label": _("{name} is read as a word, letter after letter. For a choice of letters, part them with commas."),
    "long-letter": _("{name} is read as a single letter. For a choice of letters, part them with commas."),
}
