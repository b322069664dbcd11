"""Parsers for any context-free grammar: Earley's, CYK, and top-down with backtracking."""
