"""Bottom-up parsing. Knuth, "On the translation of languages from left to right" (1965).

augmenting  the start rule, added or written by the author
items       the augmented grammar, and its rules with a dot
automaton   the sets of LR(0) items;  canonical: those of LR(1) items
lalr        lookaheads on the LR(0) automaton
table       ACTION and GOTO for the four methods, with their conflicts
parser      the shift-reduce parser;  examples: a word for each action of a conflict
"""
