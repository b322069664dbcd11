"""Marking a student's answer: a score, and findings that locate and name each mistake.

marks       what comes back
answers     answers to the LL(1) questions, from JSON or as typed; `lr_answers` does the same for LR
typed       sets and rules as people type them; `lr_typed` reads actions and items
implied     what follows from the student's own earlier answers, right or wrong
filling     nullable symbols, sets, the table and the verdict
mistakes    the likely mistake behind one wrong member
runs        a trace, a derivation, a word with two trees
bottom_up   a closure, the ACTION and GOTO table, its verdict, its trace
grammars    a grammar, by its words and its form
report      a mark in words
"""
