"""The Chomsky hierarchy: a grammar's type, and derivations in a grammar of any type."""
