"""The Chomsky type, and the rule that bars the next type up."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.grammar import Rule
from ...core.hierarchy import types
from ...core.hierarchy.types import Classification
from ...core.reduced import without_end
from ...document import Block, Cell, Paragraph, Section, Styled, Table, Text, Verdict, _, cell
from ...job import Job
from ...notation import Notation, formula, rule_key
from ...subjects.grammar.request import grammar_of, notation
from .forms import short_rule

_RIGHT, _LEFT = formula("A → w B"), formula("A → B w")


def _name(found: Classification) -> Text:
    if found.type == 0:
        return _("This grammar is of type 0: unrestricted.")
    if found.type == 1:
        if found.not_strict:
            return _("This grammar is of type 1: non-contracting.")
        return _("This grammar is of type 1: context-sensitive.")
    if found.type == 2:
        return _("This grammar is of type 2: context-free.")
    if found.not_left_linear:
        return _("This grammar is of type 3: regular, and right-linear ({shape}).", shape=_RIGHT)
    if found.not_right_linear:
        return _("This grammar is of type 3: regular, and left-linear ({shape}).", shape=_LEFT)
    return _("This grammar is of type 3: regular, both right-linear and left-linear.")


def _not_regular(write: Notation, found: Classification) -> Text:
    if rule := found.neither_linear:
        places = [index for index, symbol in enumerate(rule.right) if not symbol.is_terminal]
        shown = short_rule(write, rule, places)
        if len(places) > 1:
            return _("The rule {rule} bars type 3: it has several non-terminals on its right side.", rule=shown)
        return _("The rule {rule} bars type 3: its non-terminal stands between terminals.", rule=shown)
    assert found.not_left_linear
    assert found.not_right_linear
    return _(
        "Two rules together bar type 3: {right} is right-linear, and {left} is left-linear.",
        right=short_rule(write, found.not_left_linear, [len(found.not_left_linear.right) - 1]),
        left=short_rule(write, found.not_right_linear, [0]),
    )


def _barred(write: Notation, found: Classification) -> Text:
    """Why the grammar is not of the next type up."""
    if found.type == 3:
        return ""
    if not found.not_context_free:
        return _not_regular(write, found)
    if not found.contracting:
        rule = short_rule(write, found.not_context_free)
        return _("The rule {rule} bars type 2: its left side is more than one non-terminal.", rule=rule)
    rule = short_rule(write, found.contracting)
    if found.contracting == found.erases_axiom and (user := found.uses_axiom):
        return _(
            "The rule {rule} bars type 1: it is allowed only if the axiom is on no right side, and it is in {user}.",
            rule=rule,
            user=short_rule(write, user, [user.right.index(write.grammar.start)]),
        )
    return _("The rule {rule} bars type 1: its right side is shorter than its left side.", rule=rule)


def _ladder(write: Notation, found: Classification) -> Table:
    def kept_by_all(culprit: Rule | None) -> Cell:
        return cell(_("No: {rule}", rule=short_rule(write, culprit))) if culprit else cell(_("Yes"), "good")

    def row(number: int, name: Text, shape: Text, kept: Cell) -> tuple[Cell, ...]:
        return cell(str(number)), cell(name), cell(shape), kept

    def either(shape: Text) -> Text:
        return _("{one} or {other}", one=shape, other=formula("A → w"))

    rows = (
        row(3, _("Right-linear"), either(_RIGHT), kept_by_all(found.not_right_linear)),
        row(3, _("Left-linear"), either(_LEFT), kept_by_all(found.not_left_linear)),
        row(2, _("Context-free"), formula("A → α"), kept_by_all(found.not_context_free)),
        row(1, _("Context-sensitive"), formula("α A β → α γ β, γ ≠ ε"), kept_by_all(found.not_strict)),
        row(1, _("Non-contracting"), formula("α → β, |α| ≤ |β|"), kept_by_all(found.contracting)),
        row(0, _("Unrestricted"), formula("α → β"), kept_by_all(None)),
    )
    header = (_("Type"), _("Name"), _("Shape of the rules"), _("Do all the rules have it?"))
    return Table("types", _("The Chomsky hierarchy"), header, lambda: rows, len(rows), "clll", "row")


def _remarks(write: Notation, found: Classification) -> Iterator[Block]:
    if found.type == 1 and found.not_strict:
        text = _(
            "The rule {rule} does not rewrite one non-terminal within a context that it keeps. No rule shortens a "
            "form, "
            "though, and such a grammar has an equivalent in the strict form: it counts as type 1.",
            rule=short_rule(write, found.not_strict),
        )
        yield Paragraph(text, "info")
    if found.type == 1 and found.erases_axiom:
        rule = short_rule(write, found.erases_axiom)
        yield Paragraph(_("The rule {rule} is allowed, since the axiom is on no right side.", rule=rule), "info")
    if found.type >= 2 and found.contracting:
        text = _(
            "Types 2 and 3 allow ε-rules, which type 1 does not. They can be removed, so the language is also of type "
            "1."
        )
        yield Paragraph(text, "info")
    if found.type < 3:
        yield Paragraph(_("This is the type of the grammar: a simpler one may generate the same language."))


def _shape(write: Notation, rule: Rule) -> tuple[int, Text]:
    right, left = types.is_right_linear(rule), types.is_left_linear(rule)
    if right or left:
        return 3, _("Right-linear and left-linear") if right and left else _("Right-linear") if right else _(
            "Left-linear"
        )
    if rule.is_context_free:
        return 2, _("Context-free")
    if (offset := types.rewritten_in_context(rule)) is not None:
        return 1, _("Context-sensitive, in {context}", context=write.window(rule.left, range(offset, offset + 1)))
    return (0, _("Contracting")) if types.is_contracting(rule) else (1, _("Non-contracting"))


def _rule_by_rule(write: Notation, found: Classification) -> Section:
    rules = without_end(write.grammar).rules

    def rows() -> Iterator[tuple[Cell, ...]]:
        for rule in rules:
            number, shape = _shape(write, rule)
            if not write.grammar.is_context_free and not rule.right and rule.is_context_free:
                allowed = rule.head == write.grammar.start and not found.uses_axiom
                shape = shape if allowed else _("Context-free, but contracting")
            yield Cell((short_rule(write, rule),), key=rule_key(rule)), cell(shape), cell(str(number))

    title = _("Rule by rule")
    table = Table(
        "rule-types", title, (_("Rule"), _("Shape"), _("Type of the rule alone")), rows, len(rules), "llc", "row"
    )
    return Section("rule-types", title, (table,), folded=True)


def verdict(write: Notation, found: Classification) -> Verdict:
    return Verdict((Styled("strong", _name(found)), " ", _barred(write, found)), "info")


def hierarchy(write: Notation, found: Classification) -> tuple[Block, ...]:
    """Each type, with the rule that bars it."""
    legend = _(
        "A and B are non-terminals, w is a word, and α, β and γ are any sequences of symbols. "
        "Type 1 also allows the axiom an ε-rule, if it is on no right side."
    )
    return _ladder(write, found), Paragraph(Styled("quiet", legend)), *_remarks(write, found)


def type_document(job: Job) -> Iterator[Block]:
    write, found = notation(job), types.classify(grammar_of(job))
    yield verdict(write, found)
    yield Section("types", _("The Chomsky hierarchy"), hierarchy(write, found), reminder="types")
    if grammar_of(job).rules:
        yield _rule_by_rule(write, found)
