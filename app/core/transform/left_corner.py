"""The left-corner transform: it removes left recursion, and the grammar grows only polynomially.

Rosenkrantz and Lewis, "Deterministic left corner parsing" (1970). The new symbol A_B derives what is left of an A
once a B has been found at its start.
"""

from __future__ import annotations

from ..grammar import Form, Symbol
from .draft import GrammarDraft


def to_left_corner_form(draft: GrammarDraft) -> None:
    """Apply the left-corner transform.

    For a grammar with no unit rule and no ε-rule but the axiom's. Its own symbols then start with terminals."""
    old = dict(draft.rules)
    rules: dict[Symbol, list[Form]] = {}
    goals, size = {draft.start: None}, 0
    queue = list(goals)
    for goal in queue:
        rests: dict[Symbol, Symbol] = {}  # A_B, for each B that can start A
        corners = [goal]
        for corner in corners:
            for lead in [right[0] for right in old[corner] if right and not right[0].is_terminal]:
                if lead not in rests:
                    rests[lead] = draft.fresh(goal, [f"{goal.name}_{lead.name}".replace("'", "p")])
                    if lead != goal:
                        corners.append(lead)
        for corner in corners:
            # After a B comes A_B; if B is A itself, that may also be the end.
            endings: list[Form] = [()] if corner == goal else []
            if corner in rests:
                endings.append((rests[corner],))
            for right in old[corner]:
                # B → a γ gives A → a γ A_B, and B → C γ gives A_C → γ A_B.
                head, body = (rests[right[0]], right[1:]) if right and right[0] in rests else (goal, right)
                rules.setdefault(head, []).extend(body + ending for ending in endings)
                size += len(endings)
                fresh = [symbol for symbol in dict.fromkeys(body) if symbol in old and symbol not in goals]
                goals |= dict.fromkeys(fresh)
                queue += fresh
        draft.check_growth(size, len(corners))
    draft.change("left-corner", dict.fromkeys(old, ()) | rules)
    draft.remove_ruleless()
