"""The definitions of the sets, the table and the parser. Explanations cite these clauses by their numbers."""

from __future__ import annotations

from collections.abc import Iterable

from ...document import Bullets, Paragraph, Section, Styled, Text, _
from ...notation import Notation


def _clauses(*clauses: tuple[str, Text]) -> Bullets:
    return Bullets(tuple((Styled("strong", f"{number}. "), text) for number, text in clauses))


def reminders(write: Notation) -> Iterable[Section]:
    names = {"first": write.first, "follow": write.follow}
    repeat = Paragraph(_("Apply the clauses to every rule, again and again, until a whole pass adds nothing."))
    nullable = (
        Paragraph(_("A non-terminal is nullable if it derives ε.")),
        _clauses(
            ("1", _("With a rule A → ε, A is nullable.")),
            ("2", _("With a rule A → Y₁ … Yₙ whose symbols are all nullable, A is nullable.")),
        ),
        repeat,
    )
    first = (
        Paragraph(
            _(
                "{first}(α) holds the terminals that can start a form derived from α. Many courses also put ε there "
                "when α derives ε.",
                **names,
            )
        ),
        _clauses(
            ("1a", _("For a rule A → Y₁ … Yₙ, the terminals of {first}(Y₁) go into {first}(A).", **names)),
            ("1b", _("So do those of {first}(Yⱼ), whenever all the symbols before Yⱼ are nullable.", **names)),
            ("1c", _("If all the symbols of the rule are nullable, ε goes into {first}(A).", **names)),
            ("2", _("For a rule A → ε, ε goes into {first}(A).", **names)),
            ("3", _("For a terminal a, {first}(a) holds a alone.", **names)),
        ),
        repeat,
    )
    follow = (
        Paragraph(
            _(
                "{follow}(A) holds the terminals that can come just after A in a sentential form. It never holds ε.",
                **names,
            )
        ),
        _clauses(
            ("1", _("The end marker goes into {follow} of the axiom, in the courses that use one.", **names)),
            ("2", _("For a rule A → α B β, the terminals of {first}(β) go into {follow}(B).", **names)),
            ("3", _("For a rule A → α B, all of {follow}(A) goes into {follow}(B).", **names)),
            ("4", _("The same holds for a rule A → α B β where β derives ε.")),
        ),
        repeat,
    )
    table = (
        Paragraph(_("The cell M[A, a] says which rule to apply to A when the next token is a.")),
        _clauses(
            ("1", _("A → α goes into M[A, a] for each terminal a of {first}(α).", **names)),
            ("2", _("If α derives ε, A → α also goes into M[A, b] for each b of {follow}(A).", **names)),
        ),
        Paragraph(
            _(
                "Those terminals are the rule's predict set. The grammar is LL(1) if no cell holds two rules. "
                "Ambiguity, left recursion and common prefixes each cause a conflict, provided that the rules "
                "concerned are useful; a grammar with none of them may still have one."
            )
        ),
    )
    trace = (
        Paragraph(
            _(
                "The stack starts with the axiom over the end marker. At each step, look at its top and at the next "
                "token:"
            )
        ),
        Bullets(
            (
                _(
                    "A non-terminal is replaced by the right side of the rule in its cell, whose first symbol goes on "
                    "top."
                ),
                _("A terminal must equal the token: it is popped, and the token is read."),
                _(
                    "The word is accepted when both are the end marker. An empty cell or a different terminal is an "
                    "error."
                ),
            )
        ),
        Paragraph(
            _(
                "In panic mode the parser goes on after an error. An empty cell M[A, b] is marked sync if b is in "
                "{follow}(A): there A is popped, unless nothing else is left on the stack. At any other empty cell "
                "the token is skipped. A terminal that does not match is popped.",
                **names,
            )
        ),
    )
    return (
        Section("nullable", write.nullable, nullable),
        Section("first", write.first, first),
        Section("follow", write.follow, follow),
        Section("table", _("LL(1) table"), table),
        Section("trace", _("Predictive parsing"), trace),
    )
