"""What can be wrong with a drawing or with another program's file, and the guesses of their readers."""

from ...document import _

FILE_PROBLEMS = {
    "drawing-unknown": _(
        "{text} is not understood in this {format} text, and it could change the automaton. Write it more plainly, "
        "or remove it."
    ),
    "drawing-no-state": _("This drawing has no state."),
    "drawing-no-label": _("The arrow from {name} to {other} has no label. Write its letter, or ε to read nothing."),
    "drawing-dots": _("These dots stand for states that are not drawn. Draw them all."),
    "drawing-junction": _(
        "Arrows enter and leave this point, which is not a state. Draw each arrow from state to state."
    ),
    "jflap-no-automaton": _("This XML file is not a finite automaton saved by JFLAP."),
    "jflap-state-id": _("This state has no number, or that of another state. Save the file again from JFLAP."),
    "jflap-unknown-state": _("No state has this number. Save the file again from JFLAP."),
    "jflap-bracket": _("In JFLAP, a square bracket opens a range such as [0-9], and {text} is not one."),
}
FILE_NOTES = {
    "drawing-first-initial": _("No state is marked as initial, so the first one, {name}, is taken."),
    "drawing-no-initial": _("No state is marked as initial, so no word is accepted."),
    "drawing-no-final": _("No state is marked as final, so no word is accepted."),
    "drawing-same-name": _("Two states are named {name}. The second is called {other} here."),
    "drawing-labelled-start": _("The arrow {text} comes from no state: it marks {name} as initial, and reads nothing."),
    "jflap-comma": _("As in JFLAP, {text} is read as a word, commas included, and not as a choice of letters."),
    "jflap-word": _("As in JFLAP, {text} is read as a word, letter after letter."),
    "jflap-typed-epsilon": _(
        "{text} is read as the empty word. JFLAP would take it for a letter: there, leave the label empty."
    ),
    "jflap-several-initial": _("Several states are initial, and all are kept. JFLAP would keep only one."),
}
FILE_OFFERS = {"jflap-choice": _("Read commas as a choice of letters")}
