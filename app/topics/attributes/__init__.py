"""Attribute grammars: their equations, and the decorated tree of a word."""
