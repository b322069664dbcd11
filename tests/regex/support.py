"""What must hold of any text that is given to the reader of expressions."""

import re
from dataclasses import replace
from pathlib import Path

from app.conventions import Profile
from app.core.problems import InputError
from app.core.reading.regex.reader import read_regex
from app.core.reading.roles import UnreadText
from app.render import language
from app.subjects.regex.subject import RegexSubject
from app.topics.problems import describe

_LINES = Path(__file__).with_name("forms.txt").read_text(encoding="utf-8").splitlines()
FORMS = [
    tuple(part.replace("⏎", "\n") for part in f"{line}  ⊢  ".split("  ⊢  ")[:3]) for line in _LINES if "  ⊢  " in line
]


def read(text, **choices):
    return RegexSubject.read(text, Profile(), choices)


def doubts(subject):
    return [remark for remark in subject.remarks if remark.condition]


def check_round_trip(subject):
    try:
        again = read(subject.canonical())
    except InputError as error:
        raise AssertionError((subject.canonical(), error.problems)) from None
    assert again.expression is subject.expression, subject.canonical()
    assert set(again.alphabet) == set(subject.alphabet), subject.canonical()
    assert not doubts(again), subject.canonical()


def check_text(text):
    """It is refused in words, or else it reads back, has a role for each character, and offers other readings."""
    try:
        reading = read_regex(text)
    except InputError as error:
        assert language.plain(describe(error.problems[0]), "fr")
        if isinstance(error, UnreadText):
            error.spans()
        return
    subject = RegexSubject(reading.expression, reading.alphabet, Profile(), reading.union, reading)
    check_round_trip(subject)
    covered = {offset for span in subject.spans for offset in range(span.start, span.end)}
    assert covered >= {match.start() for match in re.finditer(r"\S", text)}
    for remark in subject.remarks:
        assert language.plain(remark.text, "fr")
        assert remark.offers or not remark.condition or remark.code == "regex-maybe-operator"
        for _label, chosen in remark.offers:
            other = read_regex(text, replace(reading.log.options, **chosen))
            assert (other.expression, other.alphabet) != (reading.expression, reading.alphabet)
