"""From an expression to an automaton, and back."""

from __future__ import annotations

from ...document import Paragraph, Section, _
from ..common.applying import CONSTRUCTION_TITLES
from ..common.reminders import algorithm, definitions

_THOMPSON = (
    Paragraph(
        _(
            "Each subexpression gets an automaton with one entry, which no transition enters, and one exit, which none "
            "leaves. There are at most two states for each letter and operator."
        )
    ),
    definitions(
        (_("A letter, ε or ∅"), _("Two states, with a transition on the letter, a transition on ε, or none.")),
        (_("Union"), _("ε leads from a new entry to both entries, and from both exits to a new exit.")),
        (
            _("Concatenation"),
            _("The exit of the first is merged with the entry of the second. Some courses join them by ε."),
        ),
        (
            _("Star"),
            _(
                "ε leads from a new entry to the old one, and from the old exit to a new one; then back from the old "
                "exit to the old entry, and straight from the new entry to the new exit."
            ),
        ),
    ),
)
_GLUSHKOV = (
    Paragraph(
        _(
            "Also called the Berry–Sethi algorithm. An expression with n letters gives an automaton with n + 1 states "
            "and no ε-transition, which need not be deterministic."
        )
    ),
    algorithm(
        _("Linearise the expression: number its letters from 1 to n. These are its positions."),
        _(
            "Find the positions that can start a word, those that can end one, and those that can follow each. In ef, "
            "each first position of f follows each last one of e. In e*, each first position of e follows each last "
            "one."
        ),
        _(
            "State 0 leads to the first positions, and each position to those that follow it, on the "
            "letter of the target."
        ),
        _("The last positions are final, and so is 0 if ε is in the language."),
    ),
)
_RESIDUALS = (
    definitions(
        (_("Residual"), _("u⁻¹L is the set of the words v such that uv is in L. It is also called a left quotient.")),
        (
            _("Brzozowski's derivative"),
            _(
                "It gives a residual from an expression: a⁻¹a = ε, a⁻¹b = a⁻¹ε = a⁻¹∅ = ∅, a⁻¹(e|f) = a⁻¹e | a⁻¹f and "
                "a⁻¹(e*) = (a⁻¹e)e*. For a concatenation, a⁻¹(ef) = (a⁻¹e)f, with the term a⁻¹f too if e holds ε."
            ),
        ),
        (
            _("Myhill–Nerode theorem"),
            _(
                "A language is regular if and only if it has finitely many residuals. They are then the states of its "
                "minimal complete automaton: L is initial, a leads from R to a⁻¹R, and R is final if it holds ε."
            ),
        ),
    ),
    Paragraph(
        _(
            "Two expressions may stand for one residual: compare their words, not their writing. The empty residual is "
            "a sink, which some courses do not draw."
        )
    ),
)
_ELIMINATION = (
    Paragraph(
        _(
            "Also called the Brzozowski–McCluskey algorithm. It works on a generalised automaton, whose arrows are "
            "labelled by expressions."
        )
    ),
    algorithm(
        _("Add a new initial state α and a new final state ω, joined to the old ones by ε."),
        _(
            "Take out a state q, with loop s. For each arrow e from p to q and each arrow f from q to r, add the term "
            "es*f to the label from p to r. p and r may be the same state."
        ),
        _("Repeat until only α and ω are left. The label between them is the expression."),
    ),
    Paragraph(_("Every order gives the same language, but the expressions may differ greatly in length.")),
)
_ARDEN = (
    Paragraph(
        _(
            "If ε ∉ A, the equation X = AX ∪ B has one solution, the language A*B. If ε ∈ A, that is only the least of "
            "its solutions."
        )
    ),
    algorithm(
        _(
            "Give each state an unknown: the language that is accepted from it. Its equation has a term aY for each "
            "transition on a to the state of Y, and the term ε if it is final."
        ),
        _(
            "Take an unknown. If it occurs on its own right side, apply the lemma. Then substitute it "
            "in the other equations."
        ),
        _("Repeat until the unknowns of the initial states are known. The language is their union."),
    ),
    Paragraph(_("Some courses take the words that lead to each state instead: then X = XA ∪ B gives BA*.")),
)

SECTIONS = (
    Section("thompson", CONSTRUCTION_TITLES["thompson"], _THOMPSON),
    Section("glushkov", CONSTRUCTION_TITLES["glushkov"], _GLUSHKOV),
    Section("residuals", CONSTRUCTION_TITLES["residuals"], _RESIDUALS),
    Section("elimination", CONSTRUCTION_TITLES["eliminate"], _ELIMINATION),
    Section("arden", CONSTRUCTION_TITLES["arden"], _ARDEN),
)
