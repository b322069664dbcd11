"""The parts of a JSON answer that several tools share."""

from __future__ import annotations

from collections.abc import Iterable

from ...core.grammar import Grammar, Symbol
from ...core.writing import write_grammar
from ...document import Styled, Text
from ...subjects.grammar.subject import GrammarSubject
from ...subjects.grammar.view import Remark, remarks
from ..model import Answer


def sentence(text: Text) -> Styled:
    """Text for an answer: a bare tuple of parts would come out as a JSON list."""
    return Styled("formula", text)


def labels(grammar: Grammar, symbols: Iterable[Symbol]) -> list[str]:
    known = grammar.labels
    return [known.get(symbol) or grammar.label(symbol) for symbol in symbols]


def grammar_json(grammar: Grammar) -> Answer:
    return {
        "start": grammar.start.name,
        "nonterminals": [symbol.name for symbol in grammar.symbols if not symbol.is_terminal],
        "terminals": labels(grammar, grammar.terminals),
        "text": write_grammar(grammar),
        "rules": [
            {"number": rule.number, "left": labels(grammar, rule.left), "right": labels(grammar, rule.right)}
            for rule in grammar.rules
        ],
    }


def about_grammar(subject: GrammarSubject, more: Iterable[Remark] = ()) -> Answer:
    """The fields of every answer about a grammar."""
    notes = [
        {
            "code": remark.code,
            "message": sentence(remark.text),
            "line": remark.line,
            "offers": [{"label": sentence(label), "options": dict(chosen)} for label, chosen in remark.offers],
        }
        for remark in (*remarks(subject), *more)
    ]
    return {"grammar": grammar_json(subject.grammar), "notes": notes}
