"""The constructions between expressions and automata."""

from ...document import Message
from .model import Construction

CONSTRUCTIONS: tuple[Construction, ...] = ()
PROBLEMS: dict[str, Message] = {}
