"""The ways of answering: the fields that a page shows, and the answer that they make.

Each has its macro in `templates/practice/forms.html`. Fields are named within their question.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from ...core.grammar import END, Form, Rule, Symbol
from ...core.limits import Limit
from ...core.ll import predictive
from ...core.problems import InputError
from ...document import Cell, Styled, Table, Text, _, cell
from ...job import Job
from ...notation import EPSILON, Notation, notation
from ...render.language import plain
from ...subjects.grammar.view import rule_lines
from ...topics.ll1 import table as ll1
from ...topics.ll1.trace import trace_table
from ..marking import runs
from ..marking.marks import Finding, Member
from . import chomsky
from .attempt import Attempt
from .markers import own_grammar
from .run_findings import on_word

Fields = Mapping[str, str]
STEPS, MOVE = "steps", "move"


class Slot(NamedTuple):
    """A field for one set or one cell."""

    name: str
    label: Text
    row: Symbol
    holds: Callable[[Finding], bool]
    group: str = ""  # names the keys that serve here, where the row does not


class Key(NamedTuple):
    """A button that puts `text` in a field. One with a `row` only serves in that row."""

    text: str
    label: Text
    row: str = ""


@dataclass(frozen=True)
class Way:
    """A stepwise way keeps the right moves made so far in the field STEPS."""

    macro: str
    answer: Callable[[Job, Fields], object]
    view: Callable[[Attempt], dict[str, object]] = lambda attempt: {}
    slots: Callable[[Job], list[Slot]] = lambda job: []
    is_stepwise: bool = False
    is_bounded: bool = True  # its page grows with the grammar
    typed_moves: Callable[[Job, str], list[str]] | None = None  # if steps can also be typed, in the field MOVE


def check_size(job: Job) -> None:
    grammar = job.analysis.grammar
    cells = len(grammar.nonterminals) * (len(grammar.terminals) + 1)
    symbols = sum(len(rule.right) for rule in grammar.rules)
    Limit.PRACTICE_RULES.check(len(grammar.rules))
    Limit.PRACTICE_SYMBOLS.check(symbols)
    Limit.PRACTICE_CELLS.check(cells)


def _row_slots(label: Callable[[Notation, Symbol], Text]) -> Callable[[Job], list[Slot]]:
    def slot(write: Notation, row: Symbol) -> Slot:
        return Slot(write.code(row), label(write, row), row, lambda finding: finding.nonterminal is row)

    return lambda job: [slot(notation(job), row) for row in notation(job).rows]


def _rule_slots(job: Job) -> list[Slot]:
    def slot(rule: Rule) -> Slot:
        return Slot(str(rule.number), notation(job).numbered_rule(rule), rule.head, lambda found: found.rule == rule)

    return list(map(slot, job.grammar.rules))


def _cell_slots(job: Job) -> list[Slot]:
    write = notation(job)

    def slot(row: Symbol, column: Symbol) -> Slot:
        name = f"{write.code(row)} {write.code(column)}"
        return Slot(name, write.cell(row, column), row, lambda it: it.nonterminal is row and it.symbol is column)

    return [slot(row, column) for row in write.rows for column in write.columns]


def member_keys(attempt: Attempt) -> dict[str, object]:
    """ε and the end marker are always offered: leaving them out would give part of the answer."""
    write, reader = notation(attempt.job), attempt.read.reader

    def key(member: Member) -> Key:
        if member is None:
            return Key("ε", EPSILON)
        spellings = [write.label(member), f"'{member.name}'", write.code(member)][member.name in "{},;" :]
        return Key(
            next((each for each in spellings if reader.members(each) == (member,)), member.name), write.symbol(member)
        )

    return {"keys": [*map(key, write.columns), key(None)], "separator": ", "}


def _table(job: Job, fields: Fields) -> object:
    rows: dict[str, dict[str, str]] = {}
    for name, value in fields.items():
        row, _blank, column = name.partition(" ")
        rows.setdefault(row, {})[column] = value
    return rows


def _table_view(attempt: Attempt) -> dict[str, object]:
    write, reader = notation(attempt.job), attempt.read.reader

    def key(rule: Rule) -> Key:
        entry = plain(write.entry(rule), "en")
        text = entry if reader.rules(entry, rule.head) == (rule,) else f"({rule.number})"
        return Key(text, write.numbered_rule(rule), write.code(rule.head))

    return {"keys": list(map(key, write.grammar.rules)), "separator": " | "}


def _verdict(job: Job, fields: Fields) -> object:
    conflict = {name: fields.get(name, "") for name in ("nonterminal", "lookahead")}
    return {"ok": fields.get("ok", ""), "conflicts": [conflict]}


def _rule_keys(write: Notation) -> list[Key]:
    return [Key(str(rule.number), write.numbered_rule(rule)) for rule in write.grammar.rules]


def _trace_view(attempt: Attempt) -> dict[str, object]:
    job, done = on_word(attempt), len(attempt.read.moves(attempt.answer))
    Limit.PRACTICE_STEPS.check(len(predictive.parse(job.grammar, job.analysis.table, attempt.word).steps), "word")
    whole = trace_table(job)
    rows = [list(row) for row in islice(whole.rows(), done + 1)]
    if done < len(rows):
        rows[done][-1] = cell(Styled("marked", "?"))
    actions = {"match": _("Match"), "accept": _("Accept"), "error": _("Error"), "conflict": _("Conflict")}
    if job.analysis.table.ok:
        del actions["conflict"]
    return {
        "so_far": Table("trace", whole.title, whole.header, lambda: rows, len(rows), whole.align),
        "moves": [_rule_keys(notation(job)), [Key(*action) for action in actions.items()]],
        "aid": (_("See the LL(1) table"), [ll1.ll1_table(job)]),
    }


def _derivation_view(attempt: Attempt) -> dict[str, object]:
    write = notation(attempt.job)

    def rows() -> Iterator[list[Cell]]:
        form: Form = (write.grammar.start,)
        for index, move in enumerate([*attempt.read.moves(attempt.answer), None]):
            at = runs.leftmost(form)
            shown = write.window(form, range(0) if at is None else range(at, at + 1))
            rule = write.numbered_rule(move) if isinstance(move, Rule) else "" if at is None else Styled("marked", "?")
            yield [cell("⇒" if index else ""), cell(shown), cell(rule)]
            form = runs.rewritten(form, move) or () if isinstance(move, Rule) else form

    made, header = list(rows()), (_("Step"), _("Sentential form"), _("Rule"))
    so_far = Table("leftmost", _("Leftmost derivation"), header, lambda: made, len(made), "rll")
    return {"so_far": so_far, "moves": [_rule_keys(write)]}


def _word_view(attempt: Attempt) -> dict[str, object]:
    write = notation(attempt.job)
    keys = [Key(write.typed((symbol,)) + " ", write.symbol(symbol)) for symbol in write.columns if symbol is not END]
    return {"keys": keys}


def _grammar_view(attempt: Attempt) -> dict[str, object]:
    keys = [Key(" → ", "→"), Key(" | ", "|"), Key("ε", EPSILON)]
    try:
        own = Notation(own_grammar(attempt), attempt.job.profile)
    except InputError:
        return {"keys": keys}
    return {"keys": keys, "as_read": list(islice(rule_lines(own), Limit.PRACTICE_RULES.most))}


def _as_given(job: Job, fields: Fields) -> object:
    return dict(fields)


def field(name: str) -> Callable[[Job, Fields], object]:
    return lambda job, fields: fields.get(name, "")


WAYS = {
    "nonterminals": Way("ticks", _as_given, slots=_row_slots(Notation.symbol)),
    "first": Way("sets", _as_given, member_keys, _row_slots(Notation.first_of)),
    "follow": Way("sets", _as_given, member_keys, _row_slots(Notation.follow_of)),
    "rules": Way("sets", _as_given, member_keys, _rule_slots),
    "table": Way("table", _table, _table_view, _cell_slots),
    "verdict": Way("verdict", _verdict),
    "trace": Way("steps", field(STEPS), _trace_view, is_stepwise=True),
    "derivation": Way("steps", field(STEPS), _derivation_view, is_stepwise=True),
    "word": Way("word", field("word"), _word_view),
    "grammar": Way("grammar", field("text"), _grammar_view, is_bounded=False),
    "type": Way("chomsky_type", field("type"), lambda attempt: {"types": chomsky.NAMES}, is_bounded=False),
    "paper": Way("paper", field(""), is_bounded=False),
}
