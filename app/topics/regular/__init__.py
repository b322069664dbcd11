"""Finite automata, regular grammars and the pumping lemma."""
