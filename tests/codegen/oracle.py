"""What the engine's general parser says of a word. It shares nothing with the generator."""

from app.core.budget import Budget
from app.core.parsing import earley


def parsed(grammar, word):
    """A derivation or a rejection, and None for the other."""
    forest = earley.parse(grammar, word, Budget(10**7))
    return next(iter(forest.trees(1)), None), forest.rejection
