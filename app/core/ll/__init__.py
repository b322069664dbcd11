"""Top-down predictive parsing: the LL(1) table, its parser, the reasons behind both, and LL(k)."""
