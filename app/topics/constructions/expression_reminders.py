"""Reminders on the constructions between expressions and automata."""

from ...document import Section

SECTIONS: tuple[Section, ...] = ()
