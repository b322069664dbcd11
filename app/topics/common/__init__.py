"""What several topics show: words, trees, derivations and the step player."""
