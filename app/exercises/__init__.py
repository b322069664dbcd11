"""Exercises: what they are made of, how they are generated, and how answers are marked."""
