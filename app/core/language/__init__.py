"""What a grammar generates: its words, their number, and the words that tell two trees or two grammars apart.

lengths      the useful rules, and the shortest word of and around each symbol
size         empty, finite or infinite
slices       the words of each non-terminal, a length at a time, on which these three rest:
words        the first words
ambiguity    a word with two trees, or a proof from `provers`
comparison   a word of one grammar that another lacks
inclusion    a word of a grammar that an automaton rejects
regularity   a proof that the language is regular
equations    the iterates of the least fixed point
"""
