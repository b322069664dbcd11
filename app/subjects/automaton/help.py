"""How to write an automaton."""

from ...document import _
from ..help import HelpExample, HelpSection

SECTIONS = (
    HelpSection(
        _("Transitions"),
        _(
            "Name the initial and the final states, then write one transition a line: a state, a letter and a state. "
            "Part several letters or several targets with commas. A transition on ε reads nothing."
        ),
        (
            HelpExample("initial: p\nfinal: q\np a,b p\np a q", "initial: p\nfinal: q\np a p\np b p\np a q", "ba"),
            HelpExample("initial: 0\nfinal: 1\n0 -a-> 0\n0 -eps-> 1", "initial: 0\nfinal: 1\n0 a 0\n0 ε 1", "aa"),
            HelpExample(
                "Σ = {a, b}\nI = {q0}\nF = {q1}\nδ(q0, a) = q1",
                "alphabet: a, b\ninitial: q0\nfinal: q1\nq0 a q1",
                "a",
            ),
        ),
    ),
)
