"""What a grammar generates: its words, ambiguity, LL(k), and comparison with another."""
