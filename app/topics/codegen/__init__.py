"""Recursive-descent parsers: the program, and its calls a step at a time."""
