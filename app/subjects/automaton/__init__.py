"""The finite automaton as a subject."""
