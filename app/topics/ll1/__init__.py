"""Nullable symbols, FIRST and FOLLOW, the LL(1) table and the predictive parser."""
