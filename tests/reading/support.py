"""Short ways to state what a text reads as."""

import pytest

from app.core.problems import InputError
from app.core.reading import ReadingOptions, read_grammar
from app.render.language import LANGUAGES, plain
from app.subjects.grammar.wording import describe_note, describe_offer
from app.topics.problems import describe


def read(text, **options):
    """The reading, once its notes have proved that they can be put into words."""
    reading = read_grammar(text, ReadingOptions(**options))
    for note in reading.notes:
        for message in (describe_note(note), *map(describe_offer, note.offers)):
            assert all(plain(message, lang) for lang in LANGUAGES)
    return reading


def shown(grammar):
    """Rules parted by ` ‖ `, symbols by blanks, with no help from the writer under test."""
    parts, left = [], None
    for rule in grammar.rules:
        parts.append("|" if rule.left == left else "‖ " + " ".join(symbol.name for symbol in rule.left) + " →")
        parts += [symbol.name for symbol in rule.right] or ["ε"]
        left = rule.left
    return " ".join(parts).removeprefix("‖ ")


def codes(reading):
    return [note.code for note in reading.notes]


def problems(function, *arguments, **options):
    with pytest.raises(InputError) as caught:
        function(*arguments, **options)
    for problem in caught.value.problems:
        assert problem.code == "limit" or all(plain(describe(problem), lang) for lang in LANGUAGES)
    return caught.value.problems
