"""Earley's parser: an ambiguous word beside Lark's, and the growth on long lists."""

from __future__ import annotations

from collections.abc import Sequence

from lark import Lark

from app.core.budget import Budget
from app.core.limits import Limit
from app.core.parsing import earley
from app.core.reading import read_grammar, read_word

from .report import Report, Row, at_least, at_most
from .samples import Sample
from .timing import Contestant, calling, race

TARGET = 4  # times Lark's speed
LISTS = {"left-recursive list": "L → L a | a", "right-recursive list": "L → a L | a"}


def _counting(text: str, word: str) -> Contestant:
    grammar = read_grammar(text).grammar
    tokens = read_word(word, grammar).symbols
    return lambda: lambda: earley.parse(grammar, tokens, Budget(Limit.WORK.most)).count


def measure(files: Sequence[Sample]) -> Report:
    word = "a" + "+a" * 100
    peer = Lark('e: e "+" e | "a"', start="e", parser="earley", lexer="basic", ambiguity="forest")
    ours, theirs = race(_counting("E → E + E | a", word), calling(peer.parse, word))
    rows: list[Row] = [
        ("201 ambiguous tokens: Syntagme, Lark", ours, theirs, theirs / ours, at_least(TARGET, theirs / ours))
    ]
    for name, text in LISTS.items():
        short, long = race(_counting(text, "a" * 500), _counting(text, "a" * 5000))
        rows.append((f"{name}: 500, 5,000 tokens", short, long, long / short, at_most(15, long / short)))
    return Report("Earley", ("compared", "first", "second", "ratio", "target"), tuple(rows))
