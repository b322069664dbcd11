"""Transformations of a grammar, step by step."""
