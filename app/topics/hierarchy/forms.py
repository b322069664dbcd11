"""What deriving by search and by hand share: the form to start from, and the table of a derivation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ... import options
from ...core.grammar import Form, Rule
from ...core.hierarchy.rewriting import Move, replay
from ...core.problems import InputError
from ...core.reading import read_word
from ...document import Cell, Table, Text, _, cell
from ...job import Job
from ...memo import once
from ...notation import WIDTH, Notation, formula, rule_key
from ...subjects.grammar import ties
from ...subjects.grammar.request import grammar_of, grammar_subject

SOURCE_FORM = options.text(
    "source_form",
    _("Start from this form, not from the axiom"),
    short_label=_("Form to start from"),
    owner=ties.SYMBOLS,
)


@once
def source(job: Job) -> Form:
    if not job[SOURCE_FORM].strip():
        return (grammar_of(job).start,)
    try:
        form = read_word(job[SOURCE_FORM], grammar_of(job), forms=True, end=grammar_subject(job).end).symbols
    except InputError as error:
        raise error.about(SOURCE_FORM.name) from None
    known = set(grammar_of(job).symbols)
    if foreign := next((symbol for symbol in form if symbol not in known), None):
        raise options.refusal("foreign-symbol", SOURCE_FORM.name, symbol=foreign.name)
    return form


def short_rule(write: Notation, rule: Rule, marked: Sequence[int] = ()) -> Text:
    """A numbered rule, cut if it is huge."""
    if max(len(rule.left), len(rule.right)) <= WIDTH:
        return write.numbered_rule(rule, marked)
    right = write.window(rule.right, range(marked[0], marked[0] + 1) if marked else range(0))
    return formula(write.number(rule), " ", write.window(rule.left), " → ", right)


def derivation_table(write: Notation, name: str, start: Form, moves: Sequence[Move]) -> Table:
    """A form a row, with the part about to be rewritten marked, and the rule that does it."""

    def rows() -> Iterator[tuple[Cell, ...]]:
        for index, form in enumerate(replay(start, moves)):
            arrow = "⇒ " if index else ""
            if index == len(moves):
                yield cell(str(index)), cell(formula(arrow, write.window(form))), Cell()
                continue
            rule = Cell((short_rule(write, moves[index].rule),), key=rule_key(moves[index].rule))
            yield cell(str(index)), cell(formula(arrow, write.window(form, moves[index].taken))), rule

    return Table(name, _("Derivation"), (_("Step"), _("Form"), _("Rule to apply")), rows, len(moves) + 1, "rll", "row")
