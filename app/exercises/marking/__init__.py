"""Marking a student's answer: a score, and findings that locate and name each mistake.

marks       what comes back
answers     answers to the LL(1) questions, from JSON or as typed; `lr_answers` does the same for LR
typed       sets and rules as people type them; `lr_typed` reads actions and items
implied     what follows from the student's own earlier answers, right or wrong; `lr_implied` for LR
causes      where a fault starts within one answer
filling     nullable symbols, sets, the table and the verdict
mistakes    the likely mistake behind one wrong member
traces      an LL(1) trace; `lr_traces` for LR
runs        a derivation, a word with two trees
trees       a tree, which `brackets` reads
bottom_up   a closure, the ACTION and GOTO table, its verdict
item_sets   an LR automaton, which `automaton_answers` reads and `pairing` sets beside the true one
triangles   a CYK table
lookaheads  the sets of LL(k), which `word_lists` reads
decorating  the values of attributes, which `value_answers` reads
grammars    a grammar, by its words and its form; `grouping` by the levels of its operators
report      a mark in words
"""
