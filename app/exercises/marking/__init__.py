"""Marking a student's answer: a score, and findings that locate and name each mistake.

marks      what comes back
typed      sets and rules as people type them
beliefs    what follows from the student's own earlier answers, right or wrong
filling    nullable symbols, sets, the table and the verdict
mistakes   the likely mistake behind one wrong member
runs       a trace, a derivation, a word with two trees
lr_typed   actions and items as people type them
bottom_up  a closure, the ACTION and GOTO table, its verdict, its trace
grammars   a grammar, by its words and its form
"""
