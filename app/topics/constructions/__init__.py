"""Constructions on automata and expressions, each with its working."""
