"""The definitions of items, closure and the four LR methods."""

from __future__ import annotations

from collections.abc import Iterable

from ...document import Bullets, Paragraph, Section, _
from ...notation import Notation


def reminders(write: Notation) -> Iterable[Section]:
    names = {"first": write.first, "follow": write.follow}
    lr = (
        Paragraph(
            _(
                "An item is a rule with a dot, which says how much of it has been recognised. The grammar is "
                "augmented with a rule S' → S, and state 0 holds S' → • S."
            )
        ),
        Bullets(
            (
                _(
                    "Closure: a state that holds A → α • B β also holds B → • γ for each rule of B. The other items "
                    "are its kernel."
                ),
                _(
                    "Moving the dot over a symbol, in every item of a state that allows it, gives the kernel of the "
                    "next state. Over a terminal that is a shift; over a non-terminal, a GOTO."
                ),
                _(
                    "An item A → α • calls for a reduction: α, the handle, leaves the stack and A takes its place. S' "
                    "→ S • accepts at the end of the word."
                ),
            )
        ),
        Paragraph(
            _(
                "LR(0) reduces whatever comes next, and SLR(1) only before a member of {follow}(A). LR(1) gives each "
                "item its own lookaheads: in the closure of A → α • B β with a, the items of B get {first}(β a). "
                "LALR(1) merges the LR(1) states that differ only by their lookaheads. A grammar with no conflict "
                "under any one of them is unambiguous.",
                **names,
            )
        ),
    )
    yield Section("lr", _("Bottom-up parsing"), lr)
