"""A student at an exercise, and the graded path."""
