"""Small grammars made to order, and variants of a given one."""
