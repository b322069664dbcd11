"""The definitions of grammars, derivations and trees."""

from __future__ import annotations

from collections.abc import Iterable

from ...document import Paragraph, Section, _
from ...notation import Notation


def reminders(write: Notation) -> Iterable[Section]:
    grammar = (
        _(
            "A context-free grammar has terminals, non-terminals, an axiom, and rules A → α that each rewrite one "
            "non-terminal as a sequence of symbols. ε is the empty sequence."
        ),
        _(
            "A derivation applies rules one after another: ⇒ is one step, and ⇒* any number. It is leftmost if each "
            "step rewrites the first non-terminal. A sentential form is a sequence derived from the axiom; the "
            "language holds those made of terminals alone."
        ),
        _(
            "In a derivation tree, a node and its children spell a rule, and the leaves spell the word. A grammar is "
            "ambiguous if some word has two trees."
        ),
    )
    yield Section("grammar", _("Grammars, derivations and trees"), tuple(map(Paragraph, grammar)))
