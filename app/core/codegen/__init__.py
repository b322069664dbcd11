"""Generate a recursive-descent parser, as a student would write it.

    descent, flow      from a grammar, and its attributes, to a description of the functions (program)
    writer             what the four languages share; python, java, ocaml and c print the description
    calls              the same description, run a step at a time

Wirth, "Compiler construction" (1996), §4.1.
"""
