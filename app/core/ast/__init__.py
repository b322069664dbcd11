"""The abstract syntax tree (AST) of a derivation, inferred for any grammar.

parts      the role of each symbol: operand, operator, keyword, bracket, tail
phrases    the operands and operators of one rule → one node
building   a derivation → its abstract tree, with tails and loops folded to the left
"""
