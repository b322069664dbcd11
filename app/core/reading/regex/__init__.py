"""Read a regular expression however it was written, and state every guess.

`reader` runs these steps in turn:

    cleaning             the text as it would be printed
    layout               the alphabet, the definitions, and what is skipped
    scanner, classes     tokens, some of which could still mean two things
    wrappers, letters,   what each of those means in this text
    powers, operators
    parser               the expression

`jflap` makes the same tokens from a JFLAP file. Each guess answers one of the questions of `options`.
"""
