"""The questions on regular languages: write an automaton or an expression, and carry out a construction."""
