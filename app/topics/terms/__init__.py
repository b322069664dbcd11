"""Abstract syntax trees, terms and railroad diagrams."""
